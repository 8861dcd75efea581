// Each script in `faults` states its right answer, which the embedded Z3 does not give without the guards.
import { readdirSync, readFileSync } from 'node:fs';
import type { Backend } from '@anysmt/smt-core';
import { describe, expect, it } from 'vitest';
import { readScript } from '../../smtlib/dist/index.js';
import { available } from '../../solver-host/test/available.js';
import { library, z3, z3Wasm } from '../dist/index.js';
import { unguardedZ3Wasm } from './unguarded.js';

const folder = new URL('./faults/', import.meta.url);
const formulasIn = (script: string) =>
  [...readScript(script)].flatMap((command) => (command.kind === 'assert' ? [command.term] : []));
const cases = readdirSync(folder).map((name) => {
  const script = readFileSync(new URL(name, folder), 'utf8');
  return { name, formulas: formulasIn(script), status: script.match(/:status (\w+)/)?.[1] };
});

async function statusOf(backend: Backend, formulas, { rewrite = false, scoped = false } = {}) {
  const solver = await backend.open({ rewrite, timeoutMs: 30_000 });
  if (scoped) await solver.check();
  if (scoped) solver.push();
  solver.assert(formulas);
  return (await solver.check().finally(() => solver.dispose())).status;
}

describe.each([...(available(library) ? [z3()] : []), z3Wasm()])('$name', (backend) => {
  it.each(cases)('answers $status to $name', async ({ formulas, status }) => {
    expect(await statusOf(backend, formulas)).toBe(status);
    expect(await statusOf(backend, formulas, { rewrite: true, scoped: true })).toBe(status);
  });
});

const unguarded = await unguardedZ3Wasm();

it.each(cases)('without the guards, the embedded build fails $name', async ({ formulas, status }) => {
  expect(await statusOf(unguarded, formulas)).not.toBe(status);
});

it('does not believe a model in which the embedded build has compared lambdas by itself', async () => {
  const formulas = formulasIn(`
    (declare-const k Int)
    (assert (= (seq.unit (store (lambda ((x Int)) x) k 0)) (seq.unit (store (lambda ((x Int)) (+ x 1)) k 0))))`);
  expect(await statusOf(unguarded, formulas)).toBe('sat');
  expect(await statusOf(z3Wasm(), formulas)).toBe('unknown');
});

// Both are satisfiable, but Z3 only guesses a root whose exponent is unknown, so it may give up.
it.each([
  '(assert (<= (- 0.5) e (- 0.5))) (assert (= (^ 9.0 e) (/ 1 3)))',
  '(assert (<= 9 x 9)) (assert (or (= e 1) (= e (- 0.5)))) (assert (= (^ x e) (/ 1 3)))',
])('does not refute a power with a negative exponent: %s', async (script) => {
  const formulas = formulasIn(`(declare-const x Real) (declare-const e Real) ${script}`);
  expect(await statusOf(unguarded, formulas, { scoped: true })).toBe('unsat');
  for (const scoped of [false, true]) expect(await statusOf(z3Wasm(), formulas, { scoped })).not.toBe('unsat');
});
