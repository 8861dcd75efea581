// Claims on which a solver would have to compare two exact multipliers, dividers or roots.
import { constant, Float64, ite, or } from '@anysmt/smt-core';
import { expect, test } from 'vitest';
import { bitwuzlaWasm, wasmBuild } from '../../backend-bitwuzla/dist/index.js';
import { available } from '../../solver-host/test/available.js';
import { fp2bv } from '../src/index.js';

const [a, b, x, y, limit] = ['a', 'b', 'x', 'y', 'limit'].map((name) => constant(name, Float64));
const ordered = [a.ge(1), a.le(b), b.le(100), x.ge(1), x.le(y), y.le(100)];
/** No comparison has both results, so only a model shows that they belong together. */
const crossed = (smaller, larger) => or(smaller.gt(limit).and(larger.le(limit)), x.isNaN());

async function statusOf(formula) {
  const solver = await fp2bv(bitwuzlaWasm(), { sketch: false }).open();
  solver.assert(...ordered, formula);
  return (await solver.check().finally(() => solver.dispose())).status;
}

if (available(wasmBuild)) {
  test.each([
    ['products', crossed(a.mul(x), y.mul(b))],
    ['products that are rounded up', crossed(a.mul(x, 'RTP'), b.mul(y, 'RTP'))],
    ['quotients', crossed(a.div(y), b.div(x))],
    ['roots', crossed(a.sqrt(), b.sqrt())],
    ['fused sums', crossed(a.fma(x, 1), b.fma(y, 1))],
    [
      'products of sorted factors',
      ite(a.lt(x), a, x)
        .mul(ite(a.lt(x), x, a))
        .neq(a.mul(x)),
    ],
    ['the roots of one number in two modes', x.sqrt('RTN').nextUp().lt(x.sqrt('RTP'))],
  ])('%s keep their order', async (_, formula) => expect(await statusOf(formula)).toBe('unsat'));

  test('the order of products is not strict', async () => expect(await statusOf(a.mul(x).ge(b.mul(y)))).toBe('sat'));
}
