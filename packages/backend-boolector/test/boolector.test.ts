import { conformance } from '@anysmt/conformance';
import { fp2bv } from '@anysmt/fp2bv';
import { ArrayOf, BitVec, Bool, constant, FunctionOf } from '@anysmt/smt-core';
import { describe, expect, it } from 'vitest';
import { itSolvesDeepTerms, itTakesOptions, solve } from '../../solver-host/test/adapter-checks.js';
import { available } from '../../solver-host/test/available.js';
import { boolector, library } from '../dist/index.js';

if (available(library)) {
  conformance(boolector(), { describe, it });
  conformance(fp2bv(boolector()), { describe, it });

  describe('boolector', () => {
    itSolvesDeepTerms(boolector());
    itTakesOptions(boolector, { engine: 'fun', 'rewrite-level': 2, 'var-subst': false }, [
      [{ rewrite: 1 }, /'rewrite'.*no such option/],
      [{ 'sat-engine': 'glucose' }, /it takes lingeling, /],
      [{ 'rewrite-level': 7 }, /it takes 0 to 3/],
      [{ incremental: true }, /anysmt sets it/],
    ]);

    it('refuses arrays as arguments', async () => {
      const array = constant('a', ArrayOf(BitVec(8), Bool));
      const formula = constant('f', FunctionOf([array.sort], Bool)).apply(array);
      await expect(solve(boolector(), formula)).rejects.toThrow('a function cannot take or give an array');
    });
  });
}
