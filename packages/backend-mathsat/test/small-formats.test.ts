import { fp2bv } from '@anysmt/fp2bv';
import { constant, Float, literal } from '@anysmt/smt-core';
import { expect, it } from 'vitest';
import { available } from '../../solver-host/test/available.js';
import { library, mathsat } from '../dist/index.js';

const [wide, narrow] = [Float(5, 4), Float(4, 4)];

if (available(library)) {
  it.each([
    constant('x', Float(3, 2)).eq(8),
    literal(wide, 6).sub(constant('x', wide), 'RTP').toFloat(narrow).lt(literal(wide, 3.5).toFloat(narrow)),
  ])('fp2bv supplies the formats on which MathSAT fails: %s', async (formula) => {
    const solver = await fp2bv(mathsat()).open({ rewrite: false });
    expect((await solver.check({ assume: [formula] })).status).toBe('sat');
    await solver.dispose();
  });
}
