// What Z3, cvc5 and SMT-LIB 2.7 have on integers and reals, written in our operators.
import {
  type BitVec,
  Int,
  ite,
  literal,
  Rational,
  Real,
  SortError,
  type Term,
  UnsupportedError,
} from '@anysmt/smt-core';
import { make, rewrite } from '@anysmt/smt-core/backend';
import { wellKnownSymbol } from '@anysmt/smt-core/internal';
import { sortsOf } from '../errors.js';
import { textLimits } from '../limits.js';
import { asInteger, asReal } from './conversions.js';
import { expansion, recursion } from './expansions.js';
import type { BuiltIn } from './functions.js';

type Integer = Term<Int>;

const real = (term: Term) => asReal(term) as Term<Real>;

function raised(base: Term<Real>, exponent: bigint): Term<Real> {
  if (exponent === 1n) return base;
  const half = raised(base, exponent >> 1n);
  return exponent % 2n === 0n ? half.mul(half) : half.mul(half).mul(base);
}

function wholeValueOf(term: Term): bigint | undefined {
  const value = rewrite(term).value as bigint | Rational | undefined;
  const fraction = value === undefined ? undefined : Rational.from(value);
  return fraction?.denominator === 1n ? fraction.numerator : undefined;
}

/** As in Z3, zero to the power of zero is unspecified. So is a negative power of zero, which is a quotient by zero. */
const zeroToZero = (sort: Term['sort']) => wellKnownSymbol('0^0', sort) as Term<Real>;

function anyPower(base: Term<Real>, exponent: Term<Real>): Term<Real> {
  const ofZero = ite(exponent.eq(0), zeroToZero(Real), ite(exponent.gt(0), 0, literal(Real, 1).div(0)));
  return ite(base.eq(0), ofZero, make('pow', [base, exponent]) as Term<Real>);
}

const power: BuiltIn = (args, indices) => {
  const isNumber = ({ sort }: Term) => sort === Int || sort === Real;
  if (args.length !== 2 || indices.length > 0 || !args.every(isNumber))
    throw new SortError(`^ expects two integers or reals, but got ${sortsOf(args)}`);
  const exponent = wholeValueOf(args[1]);
  if (exponent === undefined) return anyPower(real(args[0]), real(args[1]));
  const size = exponent < 0n ? -exponent : exponent;
  if (size > textLimits.exponent)
    throw new UnsupportedError(`the exponent of ^ is above the limit of ${textLimits.exponent}`);
  // The cast is safe, since integers have the same methods as reals.
  const base = args[1].sort === Real || exponent < 0n ? real(args[0]) : (args[0] as Term<Real>);
  if (exponent === 0n) return ite(base.eq(0), zeroToZero(base.sort), 1);
  return exponent > 0n ? raised(base, size) : literal(Real, 1).div(raised(base, size));
};

/** For an exponent that is not negative. */
function integerPower(base: Integer, exponent: Integer): Integer {
  const known = wholeValueOf(exponent);
  if (known !== undefined && known <= textLimits.exponent)
    return known > 0n ? (raised(base as never, known) as never) : literal(Int, 1);
  return recursion({ name: 'power', range: Int }, [base, exponent], (call, x, n) =>
    ite(n.le(0), 1, x.mul(call(x, n.sub(1)))),
  );
}

const logarithm = (operand: Integer) =>
  recursion({ name: 'log2', range: Int }, [operand], (call, n) => ite(n.le(1), 0, call(n.div(2)).add(1)));

const remainder = expansion('rem', ['Int', 'Int'], (x: Integer, y: Integer) =>
  ite(y.ge(0), x.mod(y), x.mod(y).neg()),
)[1];

export const numberFunctions: readonly (readonly [string, BuiltIn])[] = [
  ['^', power],
  ['rem', (args, indices) => remainder(args.map(asInteger), indices)],
  expansion('**', ['Int', 'Int'], (x: Integer, n: Integer) =>
    ite(n.ge(0), integerPower(x, n.abs()), literal(Int, 1).div(integerPower(x, n.abs()))),
  ),
  expansion('sqrt', ['Number'], (x: Term) => anyPower(real(x), literal(Real, '1/2'))),
  expansion('int.pow2', ['Int'], (n: Integer) => ite(n.lt(0), 0, integerPower(literal(Int, 2), n))),
  expansion('int.log2', ['Int'], logarithm),
  expansion(
    'iand',
    ['Int', 'Int'],
    (x: Integer, y: Integer, width: number) =>
      (x.toBitVec(width) as Term<BitVec>).and(y.toBitVec(width)).unsignedToInt(),
    1,
  ),
  expansion('div_total', ['Int', 'Int'], (x: Integer, y: Integer) => ite(y.eq(0), 0, x.div(y))),
  expansion('mod_total', ['Int', 'Int'], (x: Integer, y: Integer) => ite(y.eq(0), x, x.mod(y))),
  expansion('/_total', ['Number', 'Number'], (x: Term, y: Term) => ite(real(y).eq(0), 0, real(x).div(real(y)))),
];
