import { raisingOperators } from '../operators/table.js';
import { type Float, RoundingMode } from '../sorts.js';
import { makeLiteral } from '../terms/make.js';
import type { Term } from '../terms/types.js';
import { modeNames } from '../values/rounding.js';
import { build } from './build.js';
import { isLiteral, type Rule, type Rules, truth } from './rule.js';

const STORES_TO_SKIP = 64;

const isSignChange = (x: Term) => x.op === 'fp.neg' || x.op === 'fp.abs';

const ignoresSign =
  (op: `fp.${'abs' | 'isNormal' | 'isSubnormal' | 'isZero' | 'isInfinite' | 'isNaN'}`): Rule =>
  ([x]) =>
    isSignChange(x) ? build(op, x.args) : undefined;

/** A real literal under a symbolic mode is one of five floats, so that a backend needs no reals for it. */
const byMode =
  (op: 'fp.from_real' | 'fp.raises'): Rule =>
  ([mode, real], indices) => {
    if (!isLiteral(real)) return undefined;
    const cases = modeNames.map((name) => makeLiteral(RoundingMode, name));
    const results = cases.map((literal) => build(op, [literal, real], indices));
    return results.reduceRight((rest, result, i) => build('ite', [build('=', [mode, cases[i]]), result, rest]));
  };

const select: Rule = ([array, index]) => {
  let inner = array;
  for (let skipped = 0; inner.op === 'store' && skipped < STORES_TO_SKIP; skipped++) {
    if (inner.args[1] === index) return inner.args[2];
    if (!isLiteral(index) || !isLiteral(inner.args[1])) break;
    inner = inner.args[0];
  }
  if (inner.op === 'const_array') return inner.args[0];
  return inner === array || (inner.op === 'store' && isLiteral(inner.args[1]))
    ? undefined
    : build('select', [inner, index]);
};

/** Rules for floats, numbers and arrays. Those that change how hard floating point is to solve belong to `fp2bv`. */
export const theoryRules = (): Rules => ({
  'fp.neg': ([x]) => (x.op === 'fp.neg' ? x.args[0] : undefined),
  'fp.abs': ignoresSign('fp.abs'),
  'fp.isNormal': ignoresSign('fp.isNormal'),
  'fp.isSubnormal': ignoresSign('fp.isSubnormal'),
  'fp.isZero': ignoresSign('fp.isZero'),
  'fp.isInfinite': ignoresSign('fp.isInfinite'),
  'fp.isNaN': ignoresSign('fp.isNaN'),
  'fp.lt': ([x, y]) => (x === y ? truth(false) : undefined),
  'fp.to_fp': ([, x], [eb, sb]) => ((x.sort as Float).eb === eb && (x.sort as Float).sb === sb ? x : undefined),
  'fp.from_bits': ([bits], [eb]) =>
    bits.op === 'fp.to_ieee_bv' && (bits.args[0].sort as Float).eb === eb ? bits.args[0] : undefined,
  'fp.from_real': byMode('fp.from_real'),
  'fp.raises': (args, indices) =>
    raisingOperators[indices[1]] === 'fp.from_real' ? byMode('fp.raises')(args, indices) : undefined,

  neg: ([x]) => (x.op === 'neg' ? x.args[0] : undefined),
  '<': ([x, y]) => (x === y ? truth(false) : undefined),
  '<=': ([x, y]) => (x === y ? truth(true) : undefined),
  to_int: ([x]) => (x.op === 'to_real' ? x.args[0] : undefined),

  select,
  store: ([array, index, element]) =>
    array.op === 'store' && array.args[1] === index ? build('store', [array.args[0], index, element]) : undefined,
});
