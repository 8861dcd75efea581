import { readdirSync, readFileSync } from 'node:fs';
import { conformance } from '@anysmt/conformance';
import { fp2bv } from '@anysmt/fp2bv';
import { constant, Float32 } from '@anysmt/smt-core';
import { make } from '@anysmt/smt-core/backend';
import { regex, Str } from '@anysmt/smt-core/strings';
import { describe, expect, it } from 'vitest';
import { readScript } from '../../smtlib/dist/index.js';
import {
  itFoldsWideVectors,
  itLowersOnly,
  itRefusesArraysAsIndices,
  itSolvesDeepTerms,
  itTakesOptions,
} from '../../solver-host/test/adapter-checks.js';
import { available } from '../../solver-host/test/available.js';
import { itRunsInAThread } from '../../solver-host/test/thread-checks.js';
import { cvc5Wasm, wasmBuild } from '../dist/index.js';

const faults = new URL('./faults/', import.meta.url);

if (available(wasmBuild)) {
  conformance(cvc5Wasm(), { describe, it });
  conformance(fp2bv(cvc5Wasm()), { describe, it });

  describe('cvc5-wasm', () => {
    // Each script states its right answer. They have the shapes that cvc5 has got wrong since this build's release.
    it.each(readdirSync(faults))('answers %s, at once and assertion by assertion', async (name) => {
      const script = readFileSync(new URL(name, faults), 'utf8');
      const formulas = [...readScript(script)].flatMap((command) => (command.kind === 'assert' ? [command.term] : []));
      for (const isIncremental of [false, true]) {
        const solver = await cvc5Wasm().open({ rewrite: false });
        for (const formula of formulas) {
          if (isIncremental) await solver.check();
          solver.assert(formula);
        }
        expect((await solver.check()).status).toBe(script.match(/:status (\w+)/)?.[1]);
        await solver.dispose();
      }
    });

    it('gives up on an equation of regular expressions, and then answers the next check', async () => {
      const solver = await cvc5Wasm().open({ rewrite: false });
      const [equation] = [...readScript('(assert (= (re.range "1" "b") (re.range "0" "a")))')].map(({ term }) => term);
      expect(await solver.check({ assume: [equation] })).toMatchObject({ status: 'unknown', reason: 'incomplete' });
      expect((await solver.check({ assume: [constant('s', Str).eq('a')] })).status).toBe('sat');
      await solver.dispose();
    });

    // No constant can stand for a regular expression, so the host cannot cut this one, and cvc5 recurses on it.
    let deep = regex('a');
    for (let i = 0; i < 150_000; i++) deep = make('re.comp', [make('re.++', [deep, regex('b')])]);
    itRunsInAThread(cvc5Wasm, new URL('../dist/index.js', import.meta.url), {
      backend: cvc5Wasm(),
      formula: make('str.in_re', [constant('s', Str), deep]),
      detail: /out of bounds|call stack/,
    });
    itFoldsWideVectors(cvc5Wasm());
    itSolvesDeepTerms(cvc5Wasm(), 20_000);
    itRefusesArraysAsIndices(cvc5Wasm());
    itLowersOnly(fp2bv, cvc5Wasm(), Float32, 'all');
    itTakesOptions(cvc5Wasm, { 'bv-solver': 'bitblast-internal', 'static-learning': false }, [
      [{ bitblst: 'eager' }, /'bitblst'/],
      [{ incremental: false }, /anysmt sets it/],
    ]);
  });
}
