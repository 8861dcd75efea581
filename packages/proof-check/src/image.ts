// What an operator can give when its operands range over sets. Every rounded result comes from the core's evaluator.
import { type Float, FloatValue, type ModeName, type Term, type Value } from '@anysmt/smt-core';
import { build, make } from '@anysmt/smt-core/backend';
import { compute } from '@anysmt/smt-core/internal';
import {
  allOf,
  between,
  common,
  FALSE,
  floatAt,
  greater,
  hasRanks,
  infinityOf,
  isRanked,
  lesser,
  meet,
  NAN,
  negated,
  only,
  piecesOf,
  TRUE,
  truths,
  type ValueSet,
  ZEROS,
} from './sets.js';
import { bySign, floatOfBits, type SetOf, wordImage } from './words.js';

/** Every way to take one item from each list. */
function combinations<T>(lists: readonly T[][]): T[][] {
  let all: T[][] = [[]];
  for (const list of lists) {
    const longer: T[][] = [];
    for (const chosen of all) for (const item of list) longer.push([...chosen, item]);
    all = longer;
  }
  return all;
}

function endsOf(format: Float, { low, high, nan }: ValueSet): FloatValue[] {
  if (nan) return [FloatValue.from(format, NaN)];
  return low === high ? [floatAt(format, low)] : [floatAt(format, low), floatAt(format, high)];
}

/** The least set that holds a rounding term's results on these operands. Rounding down and up enclose every mode. */
function spanOfResults(term: Term, operandLists: Value[][]): ValueSet {
  const mode = term.args[0].value as ModeName | undefined;
  let { low, high } = NAN;
  let nan = false;
  for (const each of mode ? [mode] : ['RTN', 'RTP']) {
    for (const operands of operandLists) {
      const result = only(compute(term, [each as ModeName, ...operands]) as FloatValue);
      if (result.nan) nan = true;
      else [low, high] = low > high ? [result.low, result.high] : [lesser(low, result.low), greater(high, result.high)];
    }
  }
  return { low, high, nan };
}

/**
 * While no operand crosses into an infinity, or changes its sign where signs matter, an operation is monotone in each
 * operand, and so is its rounding. Its extremes then lie at the corners, as does a NaN: that needs a zero, an infinity or
 * a whole piece of negative numbers under a root.
 */
function arithmetic(term: Term, setOf: SetOf, signsMatter: boolean): ValueSet[] {
  const format = term.args[1].sort as Float;
  const infinity = infinityOf(format);
  const cuts = signsMatter ? [-infinity, 0n, infinity] : [-infinity, infinity];
  // x + x, x - x, x × x and x / x are monotone in x on each piece too.
  const isTied = term.args.length === 3 && term.args[1] === term.args[2];
  const operands = term.args.slice(isTied ? 2 : 1);
  return combinations(operands.map((operand) => piecesOf(setOf(operand), cuts))).map((box) => {
    if (box.includes(NAN)) return NAN;
    const corners = combinations(box.map((piece) => endsOf(format, piece)));
    return spanOfResults(term, isTied ? corners.map(([x]) => [x, x]) : corners);
  });
}

const fromInteger = (term: Term, setOf: SetOf): ValueSet[] =>
  bySign(term.args[1], setOf).map(({ low, high }) => spanOfResults(term, [[low], [high]]));

function classTest(term: Term, x: ValueSet): ValueSet[] {
  const format = term.args[0].sort as Float;
  const [normal, infinity] = [1n << BigInt(format.sb - 1), infinityOf(format)];
  const classes = piecesOf(x, [-infinity, -normal, -1n, 0n, 1n, normal, infinity]);
  return classes.map((piece) => only(compute(term, [endsOf(format, piece)[0]]) as boolean));
}

function comparison({ op, args }: Term, x: ValueSet, y: ValueSet): ValueSet[] {
  const isTied = args[0] === args[1];
  if (!hasRanks(x) || !hasRanks(y)) return [FALSE];
  // With both zeros at one rank, ranks compare as the floats do.
  const [xLow, xHigh, yLow, yHigh] = [x.low, x.high, y.low, y.high].map((rank) => (rank < 0n ? rank + 1n : rank));
  const [less, equal, more] = [!isTied && xLow < yHigh, xLow <= yHigh && yLow <= xHigh, !isTied && xHigh > yLow];
  const unordered = x.nan || y.nan;
  if (op === 'fp.lt') return truths(less, equal || more || unordered);
  return op === 'fp.leq' ? truths(less || equal, more || unordered) : truths(equal, less || more || unordered);
}

function identity(x: ValueSet, y: ValueSet): [canHold: boolean, canFail: boolean] {
  const isSingle = (set: ValueSet) => (set.nan ? !hasRanks(set) : set.low === set.high);
  return [meet(x, y), !(meet(x, y) && isSingle(x) && isSingle(y))];
}

function extremum(x: ValueSet, y: ValueSet, choose: typeof lesser): ValueSet[] {
  const results = [...(x.nan ? [y] : []), ...(y.nan ? [x] : [])];
  if (hasRanks(x) && hasRanks(y)) results.push(between(choose(x.low, y.low), choose(x.high, y.high)));
  // Between opposite zeros the choice is unspecified.
  return meet(common(x, ZEROS), negated(y)) ? [...results, ZEROS] : results;
}

/** A remainder is no larger than either operand. */
function remainder(format: Float, x: ValueSet, y: ValueSet): ValueSet {
  const [sizeOfX, sizeOfY] = [x, y].map(({ low, high }) => greater(~low, high));
  const size = hasRanks(x) && hasRanks(y) ? lesser(sizeOfX, sizeOfY) : -1n;
  return { low: ~size, high: size, nan: x.nan || y.nan || sizeOfX === infinityOf(format) || meet(y, ZEROS) };
}

/** Whether an `ite` has the value of its last operand but for the sign of a zero. */
export function onlyResignsZero({ args: [condition, changed, x] }: Term): boolean {
  const isZero = (term: Term) => (term.value as FloatValue | undefined)?.kind === 'zero';
  return changed.op === 'ite' && changed.args.slice(1).every(isZero) && condition === build('fp.isZero', [x]);
}

/** 1 for an `ite` that compares its branches and takes the larger, -1 for one that takes the smaller, else 0. */
export function directionOf({ op, args: [condition, x, y] }: Term): number {
  if (op !== 'ite' || (condition.op !== 'fp.lt' && condition.op !== 'fp.leq')) return 0;
  const [smaller, larger] = condition.args;
  return x === larger && y === smaller ? 1 : x === smaller && y === larger ? -1 : 0;
}

/** The members of `x` that are NaN, or do not fall short of every number in `other`. */
function reaching(direction: number, x: ValueSet, other: ValueSet): ValueSet {
  if (direction < 0) return negated(reaching(1, negated(x), negated(other)));
  return hasRanks(other) ? { ...x, low: greater(x.low, other.low === 0n ? -1n : other.low) } : common(x, NAN);
}

function conditional(term: Term, condition: ValueSet, first: ValueSet, second: ValueSet): ValueSet[] {
  const direction = directionOf(term);
  const x = direction ? reaching(direction, first, second) : first;
  const y = direction && !first.nan ? reaching(direction, second, first) : second;
  const results = meet(condition, FALSE) ? [y] : [];
  if (!meet(condition, TRUE)) return results;
  if (!onlyResignsZero(term)) return [...results, x];
  return meet(y, ZEROS) ? [...results, common(x, ZEROS)] : results;
}

const pairs = new WeakMap<Term, readonly Term[]>();

/** A long conjunction or disjunction is read as pairs that nest to the left, so that a proof can name its parts. */
function pairOf(term: Term): readonly Term[] {
  const { op, args } = term;
  if (args.length <= 2) return args;
  const pair = pairs.get(term) ?? [args.slice(0, -1).reduce((all, next) => make(op, [all, next])), ...args.slice(-1)];
  pairs.set(term, pair);
  return pair;
}

/** Sets that together hold every value of a term whose operands lie in their non-empty sets. */
export function image(term: Term, setOf: SetOf): ValueSet[] {
  const { op, args, sort } = term;
  const set = (position: number) => setOf(args[position]);
  const can = (truth: ValueSet) => (arg: Term) => meet(setOf(arg), truth);
  switch (op) {
    case 'not':
      return truths(meet(set(0), FALSE), meet(set(0), TRUE));
    case 'and':
      return truths(pairOf(term).every(can(TRUE)), pairOf(term).some(can(FALSE)));
    case 'or':
      return truths(pairOf(term).some(can(TRUE)), pairOf(term).every(can(FALSE)));
    case 'xor': {
      const [canAgree, canDiffer] = identity(set(0), set(1));
      return truths(canDiffer, canAgree);
    }
    case '=':
      return isRanked(args[0].sort) ? truths(...identity(set(0), set(1))) : [allOf(sort)];
    case 'ite':
      return conditional(term, set(0), set(1), set(2));
    case 'fp.lt':
    case 'fp.leq':
    case 'fp.eq':
      return comparison(term, set(0), set(1));
    case 'fp.isNaN':
    case 'fp.isInfinite':
    case 'fp.isNormal':
    case 'fp.isSubnormal':
    case 'fp.isZero':
    case 'fp.isNegative':
    case 'fp.isPositive':
      return classTest(term, set(0));
    case 'fp.neg':
      return [negated(set(0))];
    case 'fp.abs':
      return piecesOf(set(0), [0n]).map((piece) => (piece.low < 0n ? negated(piece) : piece));
    case 'fp.min':
      return extremum(set(0), set(1), lesser);
    case 'fp.max':
      return extremum(set(0), set(1), greater);
    case 'fp.rem':
      return [remainder(sort as Float, set(0), set(1))];
    case 'fp.add':
    case 'fp.sub':
    case 'fp.to_fp':
    case 'fp.roundToIntegral':
      return arithmetic(term, setOf, false);
    case 'fp.mul':
    case 'fp.div':
    case 'fp.fma':
    case 'fp.sqrt':
      return arithmetic(term, setOf, true);
    case 'fp.from_ubv':
    case 'fp.from_sbv':
      return fromInteger(term, setOf);
    case 'fp.from_bits':
      return floatOfBits(term, setOf);
    default:
      return wordImage(term, setOf);
  }
}
