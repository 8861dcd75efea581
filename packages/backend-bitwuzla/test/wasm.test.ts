import { conformance } from '@anysmt/conformance';
import { fp2bv } from '@anysmt/fp2bv';
import { constant, Float32 } from '@anysmt/smt-core';
import { hostedBackend } from '@anysmt/solver-host';
import { describe, it } from 'vitest';
import {
  itFoldsWideVectors,
  itHandlesQuantifiers,
  itLowersOnly,
  itRefusesArraysAsIndices,
  itSolvesDeepTerms,
  itTakesOptions,
} from '../../solver-host/test/adapter-checks.js';
import { available } from '../../solver-host/test/available.js';
import { itRunsInAThread } from '../../solver-host/test/thread-checks.js';
import { bitwuzla, bitwuzlaWasm, wasmBuild } from '../dist/index.js';

if (available(wasmBuild)) {
  conformance(bitwuzlaWasm(), { describe, it });
  conformance(fp2bv(bitwuzlaWasm()), { describe, it });

  describe('bitwuzla-wasm', () => {
    // With floats declared, the solver reaches the code that the build leaves out.
    const { capabilities } = bitwuzla();
    const child = new URL('../dist/thread.js', import.meta.url);
    itRunsInAThread(bitwuzlaWasm, new URL('../dist/index.js', import.meta.url), {
      backend: hostedBackend({ name: 'with floats', edition: 2, capabilities, child, library: wasmBuild }),
      formula: constant('f', Float32).gt(1.5),
      detail: /mpfr_\w+, which this build leaves out/,
    });
    itFoldsWideVectors(bitwuzlaWasm());
    itSolvesDeepTerms(bitwuzlaWasm());
    itRefusesArraysAsIndices(bitwuzlaWasm());
    itHandlesQuantifiers(bitwuzlaWasm());
    itLowersOnly(fp2bv, bitwuzlaWasm(), Float32, 'all');
    itTakesOptions(bitwuzlaWasm, { abstraction: false, 'bv-solver': 'preprop', rwl: 1, 'pp-normalize': true }, [
      [{ abstracton: true }, /'abstracton'.*no such option/],
      [{ 'bv-solver': 'guess' }, /'bv-solver' to guess: invalid mode/],
      [{ 'rewrite-level': 9 }, /'rewrite-level' to 9/],
      [{ 'sat-solver': 'kissat' }, /kissat/i],
      [{ 'produce-models': false }, /anysmt sets it/],
    ]);
  });
}
