// Finds two abstract operations whose results a model has in the wrong order. The lemma that rules this out speaks of all
// their bits, and costs only a few comparators. Without it, a claim that rests on monotonicity or on commutativity needs
// the exact multipliers, and a solver can seldom compare two of those.
import { monotonicity, ordersOf } from '@anysmt/fp-analysis';
import type { FloatValue, Term } from '@anysmt/smt-core';
import type { Operator } from '@anysmt/smt-core/backend';

// Tuned on the tuning half of the verifiers' families.
const MOST = { operations: 200, pairs: 16, sums: 16 };

const RELATED: ReadonlySet<Operator> = new Set(['fp.mul', 'fp.div', 'fp.sqrt', 'fp.fma']);

/** A model of the circuits, as it shows in floats and in formulas about them. */
export interface CircuitModel {
  floatOf(term: Term): FloatValue;
  holds(formula: Term): boolean;
}

const sizeOf = ({ bits, sort }: FloatValue) => BigInt.asUintN(sort.eb + sort.sb - 1, bits);

/** Whether the magnitudes of the operands put a first result at or below a second. This spares building most lemmas. */
function mayBeOrdered(op: Operator, [a, b]: readonly bigint[], [c, d]: readonly bigint[]): boolean {
  if (op === 'fp.fma') return (a <= c && b <= d) || (a >= c && b >= d);
  return a <= c && (op === 'fp.sqrt' || (op === 'fp.div' ? b >= d : b <= d));
}

/** The lemmas on the sums above two operations, which are exact and so violate none, but are as hard to compare. */
function onSumsAbove(pairs: [Term, Term][], terms: readonly Term[]): Term[] {
  const sumsOf = new Map<Term, Term[]>();
  const bare = (term: Term) => (term.op === 'fp.neg' ? term.args[0] : term);
  for (const sum of terms) {
    if (sum.op !== 'fp.add') continue;
    for (const operand of sum.args.slice(1).map(bare)) if (!sumsOf.get(operand)?.push(sum)) sumsOf.set(operand, [sum]);
  }
  const lemmas = new Set<Term>();
  for (const [x, y] of pairs) {
    for (const one of sumsOf.get(x) ?? []) {
      for (const other of sumsOf.get(y) ?? []) {
        if (one === other || lemmas.size >= MOST.sums) continue;
        const isInPlace = (bare(one.args[1]) === x) === (bare(other.args[1]) === y);
        const { size } = lemmas;
        for (const [first, second] of [
          [one, other],
          [other, one],
        ]) {
          const lemma = monotonicity(first, second, ordersOf(second)[isInPlace ? 0 : 1]);
          if (lemma) lemmas.add(lemma);
        }
        if (lemmas.size > size) pairs.push([one, other]);
      }
    }
  }
  return [...lemmas];
}

/** Lemmas of monotonicity that a model violates, between a culprit and another abstract operation among the terms. */
export function violatedOrder(
  culprits: ReadonlySet<Term>,
  terms: readonly Term[],
  isAbstract: (term: Term) => boolean,
  model: CircuitModel,
): Term[] {
  const isRelated = (term: Term) => RELATED.has(term.op) && isAbstract(term);
  const operations = [...new Set([...culprits, ...terms].filter(isRelated))].slice(0, MOST.operations);
  const sizes = new Map<Term, bigint>();
  function sizeIn(term: Term): bigint {
    if (!sizes.has(term)) sizes.set(term, sizeOf(model.floatOf(term)));
    return sizes.get(term) as bigint;
  }
  const [lemmas, pairs]: [Term[], [Term, Term][]] = [[], []];
  for (const one of operations) {
    for (const other of operations) {
      const isAlike = one !== other && one.op === other.op && one.sort === other.sort && one.args[0] === other.args[0];
      if (!isAlike || !(culprits.has(one) || culprits.has(other)) || pairs.length === MOST.pairs) continue;
      const isAbove =
        one.op === 'fp.fma'
          ? model.floatOf(one).toNumber() >= model.floatOf(other).toNumber()
          : sizeIn(one) > sizeIn(other);
      for (const operands of isAbove ? ordersOf(other) : []) {
        if (!mayBeOrdered(one.op, one.args.slice(1).map(sizeIn), operands.slice(1).map(sizeIn))) continue;
        const lemma = monotonicity(one, other, operands) as Term;
        if (model.holds(lemma)) continue;
        lemmas.push(lemma);
        pairs.push([one, other]);
        break;
      }
    }
  }
  return lemmas.length > 0 ? [...lemmas, ...onSumsAbove(pairs, terms)] : [];
}
