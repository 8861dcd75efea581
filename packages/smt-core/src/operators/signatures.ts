import { enforceLimit } from '../limits.js';
import { BitVec, Bool, Float, Int, Real, RoundingMode, type Sort } from '../sorts.js';

type Operands = readonly { readonly sort: Sort }[];

/** An operator's sort rule. */
export interface Signature {
  /** How many numerals index the operator, as the two of `(_ extract 7 0)`; -1 when that varies. */
  readonly indices: number;
  /** What the operator takes, in words, for error messages. */
  readonly expects: string;
  /** The sort of the result, or nothing when the operands are wrong. */
  readonly sort: (args: Operands, indices: readonly number[]) => Sort | false;
}

export const signature = (expects: string, sort: Signature['sort'], indices = 0): Signature => ({
  indices,
  expects,
  sort,
});

export const widthOf = (term: { readonly sort: Sort }): number => (term.sort as BitVec).width;
export const formatOf = (term: { readonly sort: Sort }): Float => term.sort as Float;

/** Whether exactly the operands from `first` on, `count` of them, have one sort of this kind. */
function alike(args: Operands, kind: Sort['kind'], count: number, first = 0): boolean {
  if (args.length !== first + count || args[first].sort.kind !== kind) return false;
  for (let i = first + 1; i < args.length; i++) if (args[i].sort !== args[first].sort) return false;
  return true;
}

const numbers = (args: Operands, count: number) => alike(args, 'Int', count) || alike(args, 'Real', count);
const rounds = (args: Operands, kind: Sort['kind'], count: number) =>
  alike(args, kind, count, 1) && args[0].sort === RoundingMode;
const same = (args: Operands) => args[0].sort.kind !== 'Function' && args.every((arg) => arg.sort === args[0].sort);

export const negation = signature('one Boolean', (args) => alike(args, 'Bool', 1) && Bool);
export const connective = signature('two Booleans', (args) => alike(args, 'Bool', 2) && Bool);
export const junction = signature(
  'two or more Booleans',
  (args) => args.length > 1 && alike(args, 'Bool', args.length) && Bool,
);
export const equality = signature('two terms of one sort', (args) => args.length === 2 && same(args) && Bool);
export const difference = signature('terms of one sort', (args) => args.length > 0 && same(args) && Bool);
export const conditional = signature(
  'a Boolean and two terms of one sort',
  (args) =>
    args.length === 3 &&
    args[0].sort === Bool &&
    args[1].sort === args[2].sort &&
    args[1].sort.kind !== 'Function' &&
    args[1].sort,
);

const twoVectors = 'two bit-vectors of one width';
export const bitVecUnary = signature('one bit-vector', (args) => alike(args, 'BitVec', 1) && args[0].sort);
export const bitVecBinary = signature(twoVectors, (args) => alike(args, 'BitVec', 2) && args[0].sort);
export const bitVecTest = signature('one bit-vector', (args) => alike(args, 'BitVec', 1) && Bool);
export const bitVecRelation = signature(twoVectors, (args) => alike(args, 'BitVec', 2) && Bool);
export const bitVecComparison = signature(twoVectors, (args) => alike(args, 'BitVec', 2) && BitVec(1));
export const bitVecToInt = signature('one bit-vector', (args) => alike(args, 'BitVec', 1) && Int);
export const intToBitVec = signature('one integer', (args, [width]) => alike(args, 'Int', 1) && BitVec(width), 1);
export const rotation = { ...bitVecUnary, indices: 1 };
export const concatenation = signature(
  'two bit-vectors',
  (args) =>
    args.length === 2 &&
    args[0].sort.kind === 'BitVec' &&
    args[1].sort.kind === 'BitVec' &&
    BitVec(widthOf(args[0]) + widthOf(args[1])),
);
export const extraction = signature(
  'one bit-vector, with width > high ≥ low',
  (args, [high, low]) => alike(args, 'BitVec', 1) && high < widthOf(args[0]) && low <= high && BitVec(high - low + 1),
  2,
);
export const extension = signature(
  'one bit-vector',
  (args, [more]) => alike(args, 'BitVec', 1) && BitVec(widthOf(args[0]) + more),
  1,
);
export const repetition = signature(
  'one bit-vector, at least once',
  (args, [times]) => alike(args, 'BitVec', 1) && times > 0 && BitVec(widthOf(args[0]) * times),
  1,
);

const twoFloats = 'two floats of one format';
export const floatUnary = signature('one float', (args) => alike(args, 'Float', 1) && args[0].sort);
export const floatBinary = signature(twoFloats, (args) => alike(args, 'Float', 2) && args[0].sort);
export const floatTest = signature('one float', (args) => alike(args, 'Float', 1) && Bool);
export const floatRelation = signature(twoFloats, (args) => alike(args, 'Float', 2) && Bool);
export const floatRemainder = signature(twoFloats, (args) => {
  if (!alike(args, 'Float', 2)) return false;
  enforceLimit('remainderExponentBits', formatOf(args[0]).eb, 'the exponent width under fp.rem');
  return args[0].sort;
});
export const rounding = (count: 1 | 2 | 3) =>
  signature(
    `a rounding mode and ${['one float', twoFloats, 'three floats of one format'][count - 1]}`,
    (args) => rounds(args, 'Float', count) && args[1].sort,
  );
export const roundingFrom = (kind: Sort['kind'], name: string) =>
  signature(`a rounding mode and ${name}`, (args, [eb, sb]) => rounds(args, kind, 1) && Float(eb, sb), 2);
export const floatFromBits = signature(
  'one bit-vector as wide as the format',
  (args, [eb, sb]) => alike(args, 'BitVec', 1) && widthOf(args[0]) === eb + sb && Float(eb, sb),
  2,
);
export const floatFromFields = signature(
  'three bit-vectors, the first of one bit',
  (args) =>
    args.length === 3 &&
    args.every((arg) => arg.sort.kind === 'BitVec') &&
    widthOf(args[0]) === 1 &&
    Float(widthOf(args[1]), widthOf(args[2]) + 1),
);
export const floatToBits = signature(
  'one float',
  (args) => alike(args, 'Float', 1) && BitVec(formatOf(args[0]).eb + formatOf(args[0]).sb),
);
export const floatToBitVec = signature(
  'a rounding mode and one float',
  (args, [width]) => rounds(args, 'Float', 1) && BitVec(width),
  1,
);
export const floatToReal = signature('one float', (args) => {
  if (!alike(args, 'Float', 1)) return false;
  enforceLimit('realExponentBits', formatOf(args[0]).eb, 'the exponent width under fp.to_real');
  return Real;
});

export const numberUnary = signature('one integer or real', (args) => numbers(args, 1) && args[0].sort);
export const numberBinary = signature('two integers or two reals', (args) => numbers(args, 2) && args[0].sort);
export const numberRelation = signature('two integers or two reals', (args) => numbers(args, 2) && Bool);
export const intBinary = signature('two integers', (args) => alike(args, 'Int', 2) && Int);
export const realBinary = signature('two reals', (args) => alike(args, 'Real', 2) && Real);
export const intToReal = signature('one integer', (args) => alike(args, 'Int', 1) && Real);
export const realToInt = signature('one real', (args) => alike(args, 'Real', 1) && Int);
export const realTest = signature('one real', (args) => alike(args, 'Real', 1) && Bool);
export const divisibility = signature(
  'one integer and a positive divisor',
  (args, [n]) => alike(args, 'Int', 1) && n > 0 && Bool,
  1,
);

export const selection = signature('an array and one of its indices', (args) => {
  const array = args[0]?.sort;
  return args.length === 2 && array.kind === 'Array' && array.index === args[1].sort && array.element;
});
export const storage = signature('an array, one of its indices and one of its elements', (args) => {
  const array = args[0]?.sort;
  return (
    args.length === 3 &&
    array.kind === 'Array' &&
    array.index === args[1].sort &&
    array.element === args[2].sort &&
    array
  );
});
export const application = signature('a function and its arguments', (args) => {
  const fn = args[0]?.sort;
  const fits = fn?.kind === 'Function' && fn.domain.length === args.length - 1;
  return fits && fn.domain.every((sort, i) => sort === args[i + 1].sort) && fn.range;
});
export const quantification = signature(
  'one or more different variables and a Boolean',
  (args) =>
    args.length > 1 &&
    args[args.length - 1].sort === Bool &&
    new Set(args.slice(0, -1).filter((arg) => 'op' in arg && arg.op === 'var')).size === args.length - 1 &&
    Bool,
);

/** For what has a constructor of its own, because its sort does not follow from its operands. */
export const constructed = signature('to be built by its own constructor', () => false);
