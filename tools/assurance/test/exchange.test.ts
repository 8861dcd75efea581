// What the cache and the queue write, on the fuzzer's scripts, which have every operator.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { constant } from '@anysmt/smt-core';
import { Pacer, replace, subterms, valueKey } from '@anysmt/smt-core/backend';
import { solveAll } from 'anysmt';
import { expect, it, onTestFinished } from 'vitest';
import { keyOf } from '../../../packages/anysmt/src/cache/entry.js';
import { readModel, writeModel } from '../../../packages/anysmt/src/exchange/models.js';
import { readTerms, writeTerms } from '../../../packages/anysmt/src/exchange/terms.js';
import { generate } from '../src/fuzz/generate.js';
import { topics } from '../src/fuzz/world.js';

const scripts = Array.from({ length: 800 }, (_, i) => generate(i + 1, i < 600 ? undefined : topics[i % topics.length]));
const formulasIn = ({ steps }) => steps.flatMap((step) => step.formulas);
const throughJson = (data) => JSON.parse(JSON.stringify(data));
const keyFor = async (asserted) =>
  (await keyOf({ asserted, assumed: [], wantsCore: false, minimize: undefined }, {}, new AbortController().signal))[0];

function renamed(formulas) {
  const constants = subterms(formulas).filter(({ op }) => op === 'const');
  const names = constants.map((old, i) => [old, constant(`other ${constants.length - i}`, old.sort)]);
  return formulas.map((formula) => replace(formula, names));
}

it('terms and models are read back as they were written', async () => {
  for (const script of scripts) {
    const [list, positions] = await writeTerms(formulasIn(script), { withNames: true, pacer: new Pacer() });
    const terms = await readTerms(throughJson(list), new Pacer());
    expect(terms.filter((term, position) => positions.get(term) !== position)).toEqual([]);
    const model = readModel(throughJson(writeModel(script.planted, positions)), terms);
    for (const [symbol, value] of script.planted)
      if (positions.has(symbol)) expect(valueKey(model.get(symbol))).toBe(valueKey(value));
  }
});

it('a key is the same under other names, and differs between scripts', async () => {
  const keys = new Set();
  for (const formulas of scripts.map(formulasIn)) {
    keys.add(await keyFor(formulas));
    expect(await keyFor(renamed(formulas))).toBe(await keyFor(formulas));
  }
  expect(keys.size).toBe(scripts.length);
});

it('a cache gives the same answers to renamed queries, and has every one that it can check', async () => {
  const cache = mkdtempSync(join(tmpdir(), 'anysmt-cache-'));
  onTestFinished(() => rmSync(cache, { recursive: true }));
  const queries = [...scripts.slice(0, 40), ...scripts.slice(600, 640)].map(formulasIn);
  const options = { cache, config: false, timeoutMs: 1_000, core: true };
  const first = await solveAll(queries, options);
  const kept = [...first.keys()].filter((i) => first[i].status === 'unsat' || (first[i].model && !first[i].unchecked));
  expect(kept.length).toBeGreaterThan(queries.length / 2);
  const second = await solveAll(
    kept.map((i) => renamed(queries[i])),
    { ...options, timeoutMs: undefined },
  );
  expect(second.map(({ status, by, core }) => [status, by, core?.length])).toEqual(
    kept.map((i) => [first[i].status, `cache (${first[i].by})`, first[i].core?.length]),
  );
});
