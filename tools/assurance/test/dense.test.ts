import { type Bool, evaluate, type Term } from '@anysmt/smt-core';
import { floatOperators, operators, replace, subterms, theoryNames, uses } from '@anysmt/smt-core/backend';
import { describe, expect, it } from 'vitest';
import { unguardedBitwuzla } from '../../../packages/backend-bitwuzla/test/unguarded.js';
import { installed } from '../src/backends.js';
import { generateDense } from '../src/fuzz/dense/generate.js';
import { densePlayers, denseTrial } from '../src/fuzz/dense/trial.js';
import { literalOf, TruthTable } from '../src/fuzz/dense/truth-table.js';
import { report } from '../src/fuzz/fuzz.js';
import { isSolver, playerNames } from '../src/fuzz/players.js';
import { expand, print, verdictsOf } from '../src/fuzz/script.js';
import { leaveOut } from './support.js';

const backends = await installed(playerNames.filter(isSolver), leaveOut);
const seeds = (count: number) => Array.from({ length: count }, (_, i) => i + 1);
const formulasOf = (seed: number, theories = theoryNames) =>
  generateDense(seed, theories).steps.flatMap((step) => step.formulas);

it('a seed gives one script, and the scripts have both answers and every operator but those that have a fuzzer topic of their own', () => {
  expect(print(generateDense(5, theoryNames))).toBe(print(generateDense(5, theoryNames)));
  expect(new Set(seeds(30).flatMap((seed) => verdictsOf(generateDense(seed, theoryNames))))).toEqual(
    new Set(['sat', 'unsat']),
  );
  const used = new Set<string>(subterms(seeds(300).flatMap((seed) => formulasOf(seed))).map(({ op }) => op));
  // No adapter gets `distinct`.
  const unused = Object.keys(operators).filter((op) => !used.has(op) && op !== 'distinct');
  const others = unused.filter((op) => !/^(?:(?:str|re|seq)\.|union|intersection|setminus)/.test(op));
  expect(new Set(others)).toEqual(
    new Set([...floatOperators, 'construct', 'field', 'is', 'hinted', 'lambda', 'recursive', 'pble', 'pow']),
  );
});

it('a truth table agrees with the evaluator', () => {
  for (const seed of seeds(60)) {
    const formulas = formulasOf(seed, ['bitVectors', 'integers', 'reals', 'nonlinear', 'quantifiers'] as never);
    const symbols = subterms(formulas).filter(({ op }) => op === 'const' || op === 'var');
    const table = new TruthTable([...new Map(symbols.map((symbol) => [symbol.name, symbol])).values()]);
    const row = (seed * 2654435761) % table.rows;
    const values = symbols
      .filter(({ op }) => op === 'const')
      .map((symbol) => [symbol, literalOf(symbol.sort, table.column(symbol)[row])] as const);
    for (const formula of formulas.filter((formula) => !uses(formula, 'quantifiers') || seed % 4 === 0))
      expect(evaluate(expand(replace(formula, values)) as Term<Bool>), `${formula}`).toBe(
        table.column(formula)[row] === 1,
      );
  }
});

/** Scripts on which a solver crashed, stalled or had no right model, before its adapter kept clear of that. */
const formerFindings: Record<string, number[]> = {
  z3: [844, 2023, 3017, 4705],
  yices: [14264, 14376, 18202, 23745],
  mathsat: [23, 93, 186, 193, 348, 616, 751, 776, 2858, 3252, 3850, 4520, 8381, 10464],
};

describe.each(backends)('$name', (backend) => {
  it('answers as enumeration does', async () => {
    for (const seed of [...seeds(backend.name === 'z3-wasm' ? 8 : 20), ...(formerFindings[backend.name] ?? [])]) {
      const { script, finding } = await denseTrial(seed, densePlayers([backend], 300));
      expect(finding && (await report(script, finding, 10_000))).toBeUndefined();
    }
  });
});

const bitwuzla = backends.find(({ name }) => name === 'bitwuzla');

it.runIf(bitwuzla)("the fault of Bitwuzla's normaliser is found with the guard off, and shrinks", async () => {
  const [first, count] = [2060, 20];
  const trials = async (backend) => {
    const all = [];
    for (const seed of seeds(count)) all.push(await denseTrial(first + seed, densePlayers([backend], 300)));
    return all.filter(({ finding }) => finding);
  };
  expect(await trials(bitwuzla)).toEqual([]);
  const [{ script, finding }] = await trials(await unguardedBitwuzla());
  expect(finding.kind).toBe('wrong unsat');
  const text = await report(script, finding, 60_000);
  expect(text).toMatch(/bvadd.*bvshl/);
  expect(text.length).toBeLessThan(print(script).length / 2);
});
