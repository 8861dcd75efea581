// Node is the judge of the translation. No solver is needed: the terms are evaluated on the same inputs.
import { createModel } from 'anysmt';
import { expect } from 'vitest';
import { compile } from '../src/replay.js';
import { run } from '../src/symbolic/run.js';
import { spell, Unshown } from '../src/symbolic/snapshot.js';
import { readProgram } from '../src/syntax/program.js';
import { asInNode } from '../src/witness.js';

export const ROUNDS = Number(process.env.VERIFIER_ROUNDS ?? 1);

function matches(ours, real): boolean {
  if (ours instanceof Unshown)
    return ours.words.includes(Array.isArray(real) || ArrayBuffer.isView(real) ? 'array' : typeof real);
  if (typeof ours !== 'object' || !ours || typeof real !== 'object' || !real) return Object.is(ours, real);
  const keysOf = (value) => Object.keys(Array.isArray(value) ? [...value] : value).sort();
  const keys = keysOf(ours);
  return (
    ours.constructor === real.constructor &&
    String(keys) === String(keysOf(real)) &&
    keys.every((key) => matches(ours[key], real[key]))
  );
}

/**
 * Runs `main` on each input both ways. An input is a function from the name and sort of a symbol to its value. It gives how
 * many were compared, which leaves out those that get to something outside the subset.
 */
export function compareWithNode(source: string, inputs, settings = {}): number {
  const program = readProgram(source);
  const inNode = compile(program);
  const wrongGuesses = new Set<string>();
  const runNow = () => {
    const own = run(program, 'main', {
      unwind: 8,
      length: 3,
      checks: [],
      deadline: Infinity,
      wrongGuesses,
      ...settings,
    });
    const terms = new Set([
      ...own.calls[0].path.conditions(),
      ...own.inputs.plain,
      ...own.inputs.lengths.map(({ term }) => term),
    ]);
    for (const { number, isGiven } of own.inputs.numbers)
      for (const term of [number.integer?.term ?? number.double, number.isMinusZero, isGiven]) terms.add(term);
    for (const { args } of terms) for (const arg of args) terms.add(arg);
    return { ...own, symbols: [...terms].filter(({ op }) => op === 'const') };
  };
  let [ours, compared] = [runNow(), 0];
  for (const input of inputs) {
    const modelNow = () =>
      asInNode(createModel(ours.symbols.map((symbol) => [symbol, input(symbol.name, symbol.sort)])), ours);
    let model = modelNow();
    const taken = () => ours.stops.filter(({ path }) => path.isTakenBy(model));
    while (taken()[0]?.cause.kind === 'guess') {
      wrongGuesses.add(taken()[0].cause.what);
      ours = runNow();
      model = modelNow();
    }
    const [stop, ...others] = taken();
    expect(others).toEqual([]);
    if (!ours.calls[0].path.isTakenBy(model) || (stop && stop.cause.kind !== 'failure')) continue;
    const args = ours.calls[0].inputs.map((read) => read(model));
    const ending = inNode('main', args);
    const agrees =
      'returned' in ending
        ? !stop && ours.end?.isTakenBy(model) && matches(ours.result(model), ending.returned)
        : stop?.site.line === ending.place?.line;
    if (!agrees) {
      const said = stop ? `${stop.cause.what} at line ${stop.site.line}` : spell(ours.result(model));
      const real = 'returned' in ending ? spell(ending.returned) : `${ending.thrown} at line ${ending.place?.line}`;
      expect.fail(`main(${args.map(spell)}) of\n${source}\ngives ${said}\nbut in Node ${real}`);
    }
    compared++;
  }
  return compared;
}

/** The same for lists of numbers and booleans, all of which must stay within the subset. */
export function expectSameAsNode(source: string, inputs: readonly (number | boolean)[][]): void {
  expect(
    compareWithNode(
      source,
      inputs.map((args) => (name) => args[Number(name.slice('input'.length))]),
    ),
    source,
  ).toBe(inputs.length);
}
