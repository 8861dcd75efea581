// Datatypes whose values correspond one to one to the floats of a format, or to the rounding modes. A bit-vector would not do:
// it has many NaNs, so that equal values could differ and a quantifier would range over too many.
//
// A float's box has a variant for NaN, one for the infinities, and one for each number of ones that a finite exponent can start with.
// That variant holds the sign, and the bits after those ones and their closing zero.
import {
  BitVec,
  type Datatype,
  type Float,
  FloatValue,
  ite,
  literal,
  RoundingMode,
  type Sort,
  type Term,
  type Value,
} from '@anysmt/smt-core';
import { make, modeNames, partsOf } from '@anysmt/smt-core/backend';
import { byVariant, construct, declareDatatypes } from '@anysmt/smt-core/internal';

type Bits = Term<BitVec>;
export type Boxed = Float | RoundingMode;

const [NAN, INFINITE, FINITE] = [0, 1, 2];

export const isBoxed = (sort: Sort): sort is Boxed => sort.kind === 'Float' || sort.kind === 'RoundingMode';

const runsOf = ({ eb }: Float) => Array.from({ length: eb }, (_, ones) => ones);
/** How many bits follow a run of ones and its zero. */
const restOf = ({ eb, sb }: Float, ones: number) => eb + sb - 2 - ones;
const prefixOf = (ones: number): Bits => literal(BitVec(ones + 1), (2n << BigInt(ones)) - 2n);

export function boxFor(sort: Boxed): Datatype {
  const holding = (name: string, width: number) => ({ name, fields: [{ name: `${name} bits`, sort: BitVec(width) }] });
  const variants =
    sort.kind === 'Float'
      ? [
          { name: 'NaN', fields: [] },
          holding('infinite', 1),
          ...runsOf(sort).map((ones) => holding(`finite ${ones}`, 1 + restOf(sort, ones))),
        ]
      : modeNames.map((name) => ({ name, fields: [] }));
  return declareDatatypes([{ name: `box of ${sort}`, variants }])[0];
}

export function box(term: Term): Term {
  if (!isBoxed(term.sort)) return term;
  const sort = boxFor(term.sort);
  if (term.sort.kind === 'RoundingMode')
    return modeNames.reduce(
      (rest, name, i) => make('ite', [term.eq(name), construct(sort, i, []), rest]),
      construct(sort, 0, []),
    );
  const x = term as Term<Float>;
  const [bits, top]: [Bits, number] = [x.toBits(), x.sort.eb + x.sort.sb - 1];
  const sign = bits.extract(top, top);
  const number = runsOf(x.sort).reduceRight(
    (rest, ones) =>
      make('ite', [
        bits.bit(top - 1 - ones),
        rest,
        construct(sort, FINITE + ones, [sign.concat(bits.extract(restOf(x.sort, ones) - 1, 0))]),
      ]),
    construct(sort, INFINITE, [sign]),
  );
  return make('ite', [x.isNaN(), construct(sort, NAN, []), number]);
}

/** The term of `sort` that a term stands for, which is its box if it has one. */
export function unbox(sort: Sort, term: Term): Term {
  if (!isBoxed(sort)) return term;
  if (sort.kind === 'RoundingMode')
    return byVariant(
      term,
      modeNames.map((name, i) => [i, literal(RoundingMode, name)]),
    );
  const held = (variant: number) => make('field', [term], [variant, 0]) as Bits;
  const finite = runsOf(sort).map((ones) => {
    const [bits, rest] = [held(FINITE + ones), restOf(sort, ones)];
    return [
      FINITE + ones,
      bits
        .extract(rest, rest)
        .concat(prefixOf(ones))
        .concat(bits.extract(rest - 1, 0))
        .asFloat(sort),
    ] as const;
  });
  return byVariant(term, [
    [NAN, literal(sort, Number.NaN)],
    [INFINITE, ite(held(INFINITE).eq(1), literal(sort, -Infinity), Infinity)],
    ...finite,
  ]);
}

export function unboxValue(sort: Boxed, value: Value): Value {
  const { variant, fields } = partsOf(boxFor(sort), value);
  if (sort.kind === 'RoundingMode') return modeNames[variant];
  if (variant < FINITE) return FloatValue.from(sort, variant === NAN ? Number.NaN : fields[0] ? -Infinity : Infinity);
  const [bits, ones] = [fields[0] as bigint, variant - FINITE];
  const rest = restOf(sort, ones);
  const sign = (bits >> BigInt(rest)) << BigInt(sort.eb + sort.sb - 1);
  return FloatValue.fromBits(
    sort,
    sign | ((prefixOf(ones).value as bigint) << BigInt(rest)) | BigInt.asUintN(rest, bits),
  );
}
