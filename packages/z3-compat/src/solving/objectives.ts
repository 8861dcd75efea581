// Z3's objectives and their three priorities, over anysmt's lexicographic optimisation.
import {
  type BitVec,
  type Bool,
  FloatValue,
  type Int,
  ite,
  type LexicographicProgress,
  literal,
  type Objective,
  type Optimum,
  or,
  Rational,
  Real,
  sum,
  type Term,
} from '@anysmt/smt-core';
import type { Aim } from '@anysmt/smtlib/internal';
import { refuse } from '../missing.js';

const ZERO = new Rational(0n);

/** One objective: a term, or the soft constraints that have one name. */
export interface Goal {
  readonly objective: Objective;
  readonly maximizes: boolean;
  /** The term, or the cost of the violated constraints. */
  readonly term: Term;
  /** What to add to anysmt's value, which knows no negative weights. */
  readonly offset: Rational;
}

function softGoal(aims: readonly Extract<Aim, { kind: 'assert-soft' }>[]): Goal {
  const isNegative = (weight: Rational) => weight.compare(ZERO) < 0;
  const soft = aims.map(({ term, weight }) =>
    isNegative(weight) ? { formula: term.not(), weight: weight.neg() } : { formula: term, weight },
  );
  const offset = aims.reduce((total, { weight }) => (isNegative(weight) ? total.add(weight) : total), ZERO);
  const term = sum(aims.map((aim) => ite(aim.term, literal(Real, 0), aim.weight)));
  return { objective: { soft }, maximizes: false, term, offset };
}

/** The aims that begin an objective. */
export const leading = <T extends Aim>(aims: readonly T[]): T[] => {
  const names = new Set<string>();
  return aims.filter(({ kind, name }) => kind !== 'assert-soft' || (!names.has(name) && names.add(name)));
};

export function goalsOf(aims: readonly Aim[]): Goal[] {
  const soft = aims.flatMap((aim) => (aim.kind === 'assert-soft' ? [aim] : []));
  return leading(aims).map((aim) => {
    if (aim.kind === 'assert-soft') return softGoal(soft.filter(({ name }) => name === aim.name));
    if (aim.term.sort.kind === 'Float') refuse('An objective that is a float, in Optimize,');
    const objective = { [aim.kind]: aim.term, signed: aim.signed } as never;
    return { objective, maximizes: aim.kind === 'maximize', term: aim.term, offset: ZERO };
  });
}

/** Z3's `infinity * oo + number + epsilon * ε`. */
export interface Bound {
  readonly infinity: number;
  readonly number: Rational;
  readonly epsilon: number;
}

export type Range = readonly [lower: Bound, upper: Bound];

/** Where the optimum of the objective at a position is known to lie. */
export function rangeOf(goal: Goal, index: number, optimum?: Optimum<LexicographicProgress>): Range {
  const { status, values, bounds, solved = 0 } = optimum ?? {};
  const better = goal.maximizes ? 1 : -1;
  const at = (value: Rational | FloatValue | bigint | undefined, infinity: number, epsilon = 0): Bound =>
    value === undefined || value instanceof FloatValue
      ? { infinity, number: ZERO, epsilon: 0 }
      : { infinity: 0, number: Rational.from(value).add(goal.offset), epsilon };
  // A later objective's value is no end of its range while an earlier one may still improve.
  const reached = at(index <= solved ? values?.[index] : undefined, -better);
  const isLimit = index === solved && status === 'unattained';
  const proved = at(bounds?.[index], better, isLimit ? -better : 0);
  if (index < solved) return [reached, reached];
  if (isLimit || (index === solved && status === 'unbounded')) return [proved, proved];
  return goal.maximizes ? [reached, proved] : [proved, reached];
}

/** Holds when some objective is better than at this point, which so does not dominate the model. */
export function beyond(goals: readonly Goal[], { model }: LexicographicProgress): Term<Bool> {
  const improvements = goals.map(({ objective, maximizes, term }) => {
    const best = literal(term.sort, model.get(term) as never);
    const [low, high] = maximizes ? [best, term] : [term, best];
    if (term.sort.kind !== 'BitVec') return (low as Term<Int>).lt(high as Term<Int>);
    return (low as Term<BitVec>)['signed' in objective && objective.signed ? 'slt' : 'ult'](high as Term<BitVec>);
  });
  return or(improvements);
}
