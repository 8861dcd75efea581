// Powers of reals with any exponent. They come only from scripts and from `@anysmt/z3-compat`, which settle a base of zero themselves.
import { limits } from '../../limits.js';
import { alike, signature } from '../../operators/signature.js';
import { featureBit } from '../../terms/features.js';
import { abs, bitLength } from '../../values/integers.js';
import { AlgebraicLimitError } from '../algebraic/roots.js';
import { realRoots } from '../algebraic/value.js';
import { Real } from './sorts.js';
import { Rational } from './value.js';

const [ZERO, ONE] = [new Rational(0n), new Rational(1n)];

/** The largest power that is computed has about so many bits. */
const MOST_BITS = 2 ** 17;

export const powerOperators = {
  pow: {
    ...signature('two reals', (args) => alike(args, 'Real', 2) && Real),
    symbol: '^',
    features: () => featureBit.powers | featureBit.nonlinear,
  },
};

function raised(base: Rational, exponent: bigint): Rational {
  if (exponent <= 0n) return exponent === 0n ? ONE : raised(base, -exponent).reciprocal();
  const half = raised(base, exponent >> 1n);
  return exponent % 2n === 0n ? half.mul(half) : half.mul(half).mul(base);
}

function power(base: Rational, exponent: Rational): Rational {
  if (base.compare(ZERO) === 0 || base.compare(ONE) === 0) return base;
  const bits = base.isRational ? bitLength(abs(base.numerator) * base.denominator) : MOST_BITS / 64;
  if (exponent.isRational && Number(abs(exponent.numerator)) * bits <= MOST_BITS) {
    const [whole, degree] = [raised(base, exponent.numerator), Number(exponent.denominator)];
    if (degree === 1) return whole;
    // As in Z3, a negative number has only its odd roots.
    const hasRoot =
      whole.isRational && degree <= limits.algebraicDegree && (degree % 2 === 1 || base.compare(ZERO) > 0);
    if (hasRoot) return realRoots([whole.neg(), ...Array<Rational>(degree - 1).fill(ZERO), ONE]).at(-1) as Rational;
  }
  throw new AlgebraicLimitError(`${base} to the power of ${exponent} has no exact value here`);
}

export const powerSemantics = { pow: ([base, exponent]: Rational[]) => power(base, exponent) };
