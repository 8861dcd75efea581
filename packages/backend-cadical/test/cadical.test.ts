import { conformance } from '@anysmt/conformance';
import { fp2bv } from '@anysmt/fp2bv';
import { ArrayOf, BitVec, constant, constantArray, Float32, FunctionOf } from '@anysmt/smt-core';
import { describe, expect, it } from 'vitest';
import {
  itFoldsWideVectors,
  itLowersOnly,
  itRefusesArraysAsIndices,
  itSolvesDeepTerms,
  itTakesOptions,
  solve,
} from '../../solver-host/test/adapter-checks.js';
import { available } from '../../solver-host/test/available.js';
import { itRunsInAThread } from '../../solver-host/test/thread-checks.js';
import { cadical, wasmBuild } from '../dist/index.js';

if (available(wasmBuild)) {
  conformance(cadical(), { describe, it });
  conformance(fp2bv(cadical()), { describe, it });

  describe('cadical', () => {
    itRunsInAThread(cadical, new URL('../dist/index.js', import.meta.url));
    itFoldsWideVectors(cadical(), [31, 32, 33, 64, 65]);
    itSolvesDeepTerms(cadical());
    itRefusesArraysAsIndices(cadical());
    itLowersOnly(fp2bv, cadical(), Float32, 'all');
    itTakesOptions(cadical, { elim: false, restartint: 5 }, [
      [{ elmi: true }, /'elmi'.*no such option/],
      [{ elim: 7 }, /'elim' to 7/],
      [{ elim: 'fast' }, /whole number/],
      [{ factor: true }, /anysmt sets it/],
    ]);

    const Word = BitVec(32);
    const [i, j, k] = ['i', 'j', 'k'].map((name) => constant(name, Word));
    const Memory = ArrayOf(Word, Word);
    const [a, b] = ['a', 'b'].map((name) => constant(name, Memory));
    const heap = constant('heap', ArrayOf(Word, Memory));
    const [hash, page] = [constant('hash', FunctionOf([Memory], Word)), constant('page', FunctionOf([Word], Memory))];
    const table = Array.from({ length: 2_000 }).reduce((rest, _, at) => rest.store(at, at * 7), a);
    const bits = constantArray(ArrayOf(BitVec(1), Word), 0);

    it.each([
      ['a long table', 'sat', [table.select(i).eq(7 * 1_234), i.ult(2_000)]],
      ['a value that the table lacks', 'unsat', [table.select(i).eq(8), i.ult(2_000)]],
      ['stores that commute', 'unsat', [i.neq(j), a.store(i, 1).store(j, 2).neq(a.store(j, 2).store(i, 1))]],
      ['stores that do not', 'sat', [a.store(i, 1).store(j, 2).neq(a.store(j, 2).store(i, 1))]],
      [
        'an equality above a read',
        'unsat',
        [a.store(i, 1).eq(b.store(j, 2)), k.neq(i), k.neq(j), a.select(k).neq(b.select(k))],
      ],
      [
        'constant arrays with an index to spare',
        'unsat',
        [constantArray(Memory, 0).store(i, 1).eq(constantArray(Memory, 1))],
      ],
      ['constant arrays with none', 'sat', [bits.store(0, i).store(1, j).eq(constantArray(bits.sort, 5))]],
      [
        'a row that is written back',
        'unsat',
        [heap.store(i, heap.select(i).store(j, heap.select(i).select(j))).neq(heap)],
      ],
      ['rows that differ', 'sat', [heap.select(i).neq(heap.select(j)), heap.select(k).eq(a.store(1, 2))]],
      ['equal arrays as arguments', 'unsat', [hash.apply(a).neq(hash.apply(a.store(i, a.select(i))))]],
      ['different arrays as arguments', 'sat', [hash.apply(a).neq(hash.apply(a.store(i, j)))]],
      ['arrays as results', 'unsat', [i.eq(j), page.apply(i).neq(page.apply(j))]],
      ['a product that does not matter', 'unsat', [i.mul(j).udiv(k).ult(5), i.mul(j).udiv(k).ugt(9)]],
      ['a product that does', 'sat', [i.mul(j).eq(0x1234_5679), i.ugt(1), j.ugt(1), i.urem(j).neq(0)]],
    ])('decides %s', async (_, status, formulas) => {
      expect((await solve(cadical(), ...formulas)).status).toBe(status);
    });
  });
}
