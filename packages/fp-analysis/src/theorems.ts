// Facts about floats that a solver takes very long to find in their circuits.
import type { Term } from '@anysmt/smt-core';
import { build, type Operator, uses } from '@anysmt/smt-core/backend';
import { onceUsing, type Pass } from '@anysmt/smt-core/internal';
import { simplified } from './identities.js';

/** The most pairs of operations that one comparison relates. Relating two long chains costs time and proves nothing. */
const MOST_PAIRS = 24;

const COMPARISONS: ReadonlySet<Operator> = new Set(['fp.lt', 'fp.leq', 'fp.eq', '=']);
/** Rounding in these modes commutes with negation. */
const SYMMETRIC: readonly unknown[] = ['RNE', 'RNA', 'RTZ'];

const not = (formula: Term) => build('not', [formula]);
const size = (x: Term) => simplified('fp.abs', [x]);
/** Holds if either is NaN. */
const notAbove = (x: Term, y: Term) => not(simplified('fp.lt', [y, x]));

const COMMUTATIVE: ReadonlySet<Operator> = new Set(['fp.add', 'fp.mul', 'fp.fma']);

const swapped = ([mode, x, y, ...rest]: readonly Term[]) => [mode, y, x, ...rest];

/** The operands of `other` in the order in which they most likely correspond to those of `one`. */
function aligned(one: Term, { op, args }: Term): readonly Term[] {
  return COMMUTATIVE.has(op) && (args[1] === one.args[2] || args[2] === one.args[1]) ? swapped(args) : args;
}

/** The operands of an operation in each order that gives the same result. */
export const ordersOf = ({ op, args }: Term): (readonly Term[])[] =>
  COMMUTATIVE.has(op) ? [args, swapped(args)] : [args];

/**
 * That an operation is monotonic, from one application to another in the same mode. `operands` are those of the other, in
 * one of their orders. A NaN operand gives a NaN result.
 */
export function monotonicity(one: Term, other: Term, operands = aligned(one, other)): Term | undefined {
  const [[mode, a, b, addend], [otherMode, c, d, otherAddend]] = [one.args, operands];
  if (mode !== otherMode || a?.sort !== c?.sort) return undefined;
  const given = (premises: Term[], conclusion: Term) => build('or', [...premises.map(not), conclusion]);
  const isNegative = (x: Term) => simplified('fp.isNegative', [x]);
  const differInSign = (x: Term, y: Term) => build('xor', [isNegative(x), isNegative(y)]);
  const isSmaller = (x: Term, y: Term) => notAbove(size(x), size(y));
  const roundAlike = () => (SYMMETRIC.includes(mode.value) ? [] : [not(differInSign(one, other))]);
  const bySize = (premise: Term) => given([isSmaller(a, c), premise, ...roundAlike()], isSmaller(one, other));
  switch (one.op) {
    case 'fp.add':
      return given([notAbove(a, c), notAbove(b, d)], notAbove(one, other));
    case 'fp.sqrt':
      return given([notAbove(a, c)], notAbove(one, other));
    case 'fp.mul':
      return bySize(isSmaller(b, d));
    case 'fp.div':
      return bySize(isSmaller(d, b));
    case 'fp.fma': {
      const growsUp = build('and', [not(differInSign(c, d)), isSmaller(a, c), isSmaller(b, d)]);
      const growsDown = build('and', [differInSign(a, b), isSmaller(c, a), isSmaller(d, b)]);
      return given([build('or', [growsUp, growsDown]), notAbove(addend, otherAddend)], notAbove(one, other));
    }
    default:
      return undefined;
  }
}

/** A remainder is no larger than either operand. */
export function remainderBounds(remainder: Term): Term {
  const [x, y] = remainder.args.map(size);
  return build('and', [notAbove(size(remainder), x), notAbove(size(remainder), y)]);
}

/** The like operations at corresponding places in two terms. */
function parallelsOf(x: Term, y: Term): [Term, Term][] {
  const pairs: [Term, Term][] = [[x, y]];
  const like: [Term, Term][] = [];
  for (const [one, other] of pairs) {
    if (one === other || one.op !== other.op || one.args.length !== other.args.length || like.length >= MOST_PAIRS)
      continue;
    like.push([one, other]);
    for (const [i, arg] of aligned(one, other).entries()) if (uses(arg, 'floats')) pairs.push([one.args[i], arg]);
  }
  return like;
}

function theoremsOn(term: Term): Term[] {
  if (term.op === 'fp.rem') return [remainderBounds(term)];
  if (!COMPARISONS.has(term.op) || term.args[0].sort.kind !== 'Float') return [];
  return parallelsOf(term.args[0], term.args[1]).flatMap(([x, y]) =>
    [monotonicity(x, y) ?? [], monotonicity(y, x) ?? []].flat(),
  );
}

/** Adds that compared operations are monotonic, and that remainders are small. */
export const floatTheorems: Pass = {
  name: 'theorems',
  appliesTo: onceUsing('floats'),
  start({ trail, constrain }) {
    const seen = new Set<Term>();
    function visit(term: Term): void {
      trail.add(seen, term);
      if (!uses(term, 'variables')) for (const theorem of theoremsOn(term)) constrain(theorem);
    }
    return {
      async apply(formulas, pacer) {
        await pacer.postOrder(formulas, (term) => !uses(term, 'floats') || seen.has(term), visit);
        return formulas;
      },
    };
  },
};
