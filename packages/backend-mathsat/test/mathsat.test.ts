import { conformance } from '@anysmt/conformance';
import { fp2bv } from '@anysmt/fp2bv';
import {
  ArrayOf,
  BitVec,
  constant,
  Float32,
  Float64,
  FunctionOf,
  Int,
  RNA,
  RNE,
  RoundingMode,
  Uninterpreted,
} from '@anysmt/smt-core';
import { describe, expect, it } from 'vitest';
import {
  itLowersOnly,
  itRefusesArraysAsIndices,
  itSolvesDeepTerms,
  itTakesOptions,
  operatorsSent,
  solve,
} from '../../solver-host/test/adapter-checks.js';
import { available } from '../../solver-host/test/available.js';
import { library, mathsat } from '../dist/index.js';

if (available(library)) {
  conformance(mathsat(), { describe, it });
  conformance(fp2bv(mathsat()), { describe, it });

  describe('mathsat', () => {
    itSolvesDeepTerms(mathsat());
    itRefusesArraysAsIndices(mathsat());
    itLowersOnly(fp2bv, mathsat(), Float32, ['fp.fma', 'fp.rem', 'fp.min', 'fp.max', 'fp.to_ubv', 'fp.to_sbv']);
    itTakesOptions(mathsat, { 'preprocessor.simplification': 1, 'theory.bv.eager': true }, [
      [{ 'theory.fp': 1 }, /'theory.fp'.*no such option/],
      [{ 'theory.fp.mode': 7 }, /out of range.*theory.fp.mode/],
      [{ model_generation: false }, /anysmt sets it/],
    ]);

    const x = constant('x', Float32);

    it('keeps its own adder for every mode but RNA', async () => {
      const usesOwn = async (mode) => (await operatorsSent(fp2bv, mathsat(), x.add(x, mode).gt(1))).includes('fp.add');
      expect(await Promise.all([RNE, constant('mode', RoundingMode), RNA].map(usesOwn))).toEqual([true, true, false]);
    });

    it('keeps its own adder beside a remainder of doubles', async () => {
      const [u, v] = ['u', 'v'].map((name) => constant(name, Float64));
      const sent = await operatorsSent(fp2bv, mathsat(), u.add(v).rem(v).gt(1));
      expect(sent).toContain('fp.add');
      expect(sent).not.toContain('fp.rem');
    });

    it('has right models of a quotient by zero', async () => {
      const f = constant('f', FunctionOf([BitVec(1)], BitVec(1)));
      const [u, v, w] = ['u', 'v', 'w'].map((name) => f.apply(constant(name, BitVec(1))));
      expect((await solve(mathsat(), u.eq(v.sdiv(w)))).status).toBe('sat');
      expect((await solve(mathsat(), u.eq(f.apply(0).udiv(f.apply(1))))).status).toBe('sat');
    });

    it('has right models of arrays indexed by an uninterpreted sort', async () => {
      const [u, v] = ['u', 'v'].map((name) => constant(name, Uninterpreted('U')));
      const array = constant('a', ArrayOf(u.sort, Int));
      expect((await solve(mathsat(), array.select(u).eq(3), array.select(v).eq(4))).status).toBe('sat');
    });

    it('refuses its own floats in an array indexed by integers, where lowered ones work', async () => {
      const array = constant('a', ArrayOf(Int, Float32));
      const formula = array.select(constant('i', Int)).lt(array.select(constant('j', Int)));
      await expect(solve(mathsat(), formula)).rejects.toThrow('an array indexed by numbers');
      expect((await solve(fp2bv(mathsat(), { mode: 'all' }), formula)).status).toBe('sat');
    });

    it('refuses a function that gives arrays', async () => {
      const f = constant('f', FunctionOf([Int], ArrayOf(Int, Int)));
      await expect(solve(mathsat(), f.apply(0).neq(f.apply(1)))).rejects.toThrow('a function cannot give an array');
    });
  });
}
