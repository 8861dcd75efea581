import * as fp2bv from '@anysmt/fp2bv';
import { operators, subterms } from '@anysmt/smt-core/backend';
import { expect, it } from 'vitest';
import { report, trial } from '../src/fuzz/fuzz.js';
import { generate } from '../src/fuzz/generate.js';
import { playerNames, playersFor } from '../src/fuzz/players.js';
import { print } from '../src/fuzz/script.js';
import { topics } from '../src/fuzz/world.js';
import { faulty, leaveOut } from './support.js';

const players = await playersFor(fp2bv, playerNames, 2000, leaveOut);
const faultyPlayers = await playersFor(faulty, ['yices'], 20_000, () => {});
const seeds = (count: number) => Array.from({ length: count }, (_, i) => i + 1);

it('a seed gives one script, and the scripts have every operator', () => {
  expect(print(generate(5))).toBe(print(generate(5)));
  const scripts = [
    ...seeds(600).map((seed) => generate(seed)),
    ...seeds(200).map((seed) => generate(seed, topics[seed % topics.length])),
  ];
  const formulas = scripts.flatMap(({ steps }) => steps.flatMap((step) => step.formulas));
  const used = new Set<string>(subterms(formulas).map(({ op }) => op));
  expect(Object.keys(operators).filter((op) => !used.has(op))).toEqual([]);
});

it.each([...seeds(16), 36])('the backends agree on script %i', async (seed) => {
  const { script, finding } = await trial(seed, players);
  expect(finding && (await report(script, finding, 10_000))).toBeUndefined();
});

it.runIf(faultyPlayers.length > 0)('a fault is found, and its script shrinks', async () => {
  for (const seed of seeds(2000)) {
    const { script, finding } = await trial(seed, faultyPlayers.slice(2, 3));
    if (!finding) continue;
    const text = await report(script, finding, 60_000);
    expect(text).toContain('RNE');
    expect(text.length).toBeLessThan(print(script).length);
    return;
  }
  expect.unreachable('no script showed the fault');
});
