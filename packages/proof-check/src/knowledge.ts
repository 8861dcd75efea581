// Checks single deductions. It keeps a set of values for each term, and for a finite float perhaps a polynomial form. A
// step only names its rule and its claim. The checker recomputes the image or the form in exact arithmetic, and accepts
// the claim if it removes no value that those allow.
import { type Float, FloatValue, type Term } from '@anysmt/smt-core';
import { Dyadic, ONE, ZERO } from './dyadic.js';
import { Form } from './form.js';
import { directionOf, image, onlyResignsZero } from './image.js';
import { atLeast, atMost, type Bounds, boundsOf, roundOff } from './reals.js';
import { demand } from './rejection.js';
import * as sets from './sets.js';
import { FALSE, isWithin, meet, TRUE, type ValueSet } from './sets.js';
import type { Deduction, Inequality } from './steps.js';

/** A set of open assumptions, with a bit for each by its depth. */
type Causes = bigint;

/** A fact, with the assumptions that it rests on. */
type Known<Fact> = readonly [Fact, Causes];

/** What has been checked to hold in every model of some assertions, within the current case. */
export class Knowledge {
  /** Once it has been shown that there is no such model, the assumptions that this needs. */
  contradiction: Causes | undefined;
  readonly #sets = new Map<Term, Known<ValueSet>>();
  readonly #forms = new Map<Term, Known<Form>>();
  /** The causes of all that the current step has read. */
  #read: Causes = 0n;
  /** For each open assumption, the sets as they were before it. */
  readonly #trail: { readonly earlier: Map<Term, Known<ValueSet>>; readonly contradiction: Causes | undefined }[] = [];
  #unknowns = 0;

  /** Takes the assertions to hold, and with them the parts of their conjunctions. */
  constructor(assertions: readonly Term[]) {
    const pending = assertions.map((assertion): [Term, boolean] => [assertion, true]);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [formula, holds] = next;
      if (isWithin(this.setOf(formula), sets.only(holds))) continue;
      this.#restrict(formula, sets.only(holds));
      if (formula.op === 'not') pending.push([formula.args[0], !holds]);
      if (formula.op === (holds ? 'and' : 'or')) for (const part of formula.args) pending.push([part, holds]);
    }
  }

  get isContradictory(): boolean {
    return this.contradiction !== undefined;
  }

  /** The values that a term can have. */
  readonly setOf = (term: Term): ValueSet => {
    const known = this.#sets.get(term);
    if (known) return this.#use(known);
    demand(sets.isRanked(term.sort), 'a term is no float, bit-vector or formula');
    return term.op === 'literal' ? sets.only(term.value as FloatValue | boolean | bigint) : sets.allOf(term.sort);
  };

  /** Real bounds of a term, which must be known to be finite. */
  boundsOf(term: Term): Bounds {
    return boundsOf(term, this.setOf(term));
  }

  /** The form of a term. Only a finite term has one. */
  formOf(term: Term): Form {
    const form = this.#forms.get(term);
    demand(form, 'a term has no form');
    return this.#use(form);
  }

  /** Enters the case that a term lies in a set. */
  assume(term: Term, set: ValueSet): void {
    this.#trail.push({ earlier: new Map(), contradiction: this.contradiction });
    this.conclude(term, set, 1n << BigInt(this.#trail.length - 1));
  }

  /** Leaves the newest case. */
  retract(): void {
    const assumption = this.#trail.pop();
    demand(assumption, 'no case is open');
    for (const [changed, set] of assumption.earlier) this.#sets.set(changed, set);
    this.contradiction = assumption.contradiction;
    this.#forms.clear();
  }

  /** Takes a term to lie in a set, as the caller has shown from these assumptions. */
  conclude(term: Term, set: ValueSet, causes: Causes): void {
    this.#read = causes;
    this.#restrict(term, set);
  }

  /** Makes a formula false that cannot be true while some terms lie in their sets. Throws a `Rejection` unless they do. */
  deny(formula: Term, others: readonly (readonly [Term, ValueSet])[]): void {
    if (this.isContradictory) return;
    this.#read = 0n;
    demand(
      others.every(([term, set]) => isWithin(this.setOf(term), set)),
      'a case of a nogood does not hold',
    );
    this.#restrict(formula, FALSE);
  }

  /** Adds what a step claims, or throws a `Rejection` if that does not follow. */
  deduce(step: Deduction): void {
    if (this.isContradictory) return;
    this.#read = 0n;
    if (step.rule === 'narrow') this.#narrow(step.term, step.to, step.by);
    else if (step.rule === 'bound') this.#bound(step.term, step.low, step.high, step.given);
    else if (step.rule === 'conflict') this.#conflict(step.inequalities);
    else {
      const bounds = this.boundsOf(step.term);
      if (step.rule === 'unknown') this.#setForm(step.term, Form.spanning(bounds, this.#unknowns++));
      else if (step.rule === 'error') this.#setForm(step.term, Form.spanning(bounds));
      else if (step.rule === 'branch') this.#setForm(step.term, this.#branch(step.term, step.branch));
      else if (step.rule === 'chord') this.#setForm(step.term, this.#chord(step.term, step.weight, step.gap));
      else this.#setForm(step.term, this.#operation(step.term, step.rule === 'affine'));
    }
  }

  #use<Fact>([fact, causes]: Known<Fact>): Fact {
    this.#read |= causes;
    return fact;
  }

  #setForm(term: Term, form: Form): void {
    this.#forms.set(term, [form, this.#read]);
  }

  #restrict(term: Term, set: ValueSet): void {
    const before = this.setOf(term);
    const earlier = this.#trail.at(-1)?.earlier;
    if (earlier && !earlier.has(term)) earlier.set(term, this.#sets.get(term) ?? [before, 0n]);
    const after = sets.common(before, set);
    this.#sets.set(term, [after, this.#read]);
    if (sets.isEmpty(after)) this.contradiction ??= this.#read;
  }

  /** No value that is removed may agree with the operator of `by` and the sets of the other terms around it. */
  #narrow(term: Term, to: ValueSet, by: Term): void {
    const isPossible = (removed: ValueSet) => {
      const setOf = (other: Term) => (other === term ? removed : this.setOf(other));
      return image(by, setOf).some((results) => meet(results, this.setOf(by)));
    };
    const follows =
      by === term
        ? image(term, this.setOf).every((results) => isWithin(sets.common(results, this.setOf(term)), to))
        : !sets.without(this.setOf(term), to).some(isPossible);
    demand(follows, `a narrowing ${by === term ? 'of' : 'under'} ${by.op} loses a value`);
    this.#restrict(term, to);
  }

  #branch(term: Term, branch: Term): Form {
    demand(term.op === 'ite', 'a term has no branches');
    const [condition, x, y] = term.args;
    const isTaken =
      (branch === x && isWithin(this.setOf(condition), TRUE)) ||
      (branch === y && (isWithin(this.setOf(condition), FALSE) || onlyResignsZero(term)));
    demand(isTaken, 'a branch is not known to be taken');
    return this.formOf(branch);
  }

  /** With `d = x - y` and a weight w from 0 to 1, `max(x, y) - (wx + (1 - w)y)` is `max(-wd, (1 - w)d)`. */
  #chord(term: Term, weight: number, gap: number): Form {
    const { op, args } = term;
    const direction = op === 'fp.max' || op === 'fp.abs' ? 1 : op === 'fp.min' ? -1 : directionOf(term);
    demand(direction !== 0 && weight >= 0 && weight <= 1, 'a term has no chord');
    // A minimum is the negated maximum of the negations.
    const candidate = (operand: Term, sign: number): [Form, Bounds] => {
      const [form, [low, high]] = [this.formOf(operand), this.boundsOf(operand)];
      return sign > 0 ? [form, [low, high]] : [form.negated(), [high.negated(), low.negated()]];
    };
    const [x, [xLow, xHigh]] = candidate(args.at(-2) ?? args[0], direction);
    const [y, [yLow, yHigh]] = candidate(args.at(-1) as Term, op === 'fp.abs' ? -1 : direction);
    const [least, most] = x.minus(y).bounds;
    const [w, rest, width] = [Dyadic.of(weight), ONE.minus(Dyadic.of(weight)), Dyadic.of(gap)];
    const covers = (factor: Dyadic, ...limits: Dyadic[]) => limits.some((limit) => factor.times(limit).le(width));
    const follows = covers(w, least.negated(), yHigh.minus(xLow)) && covers(rest, most, xHigh.minus(yLow));
    demand(follows && ZERO.le(width), 'a chord is further off than its gap');
    const larger = Form.linear(
      [
        [w, x],
        [rest, y],
      ],
      width.shifted(-1),
      width.shifted(-1),
    );
    return direction > 0 ? larger : larger.negated();
  }

  #operation(term: Term, linearises: boolean): Form {
    const { op, args } = term;
    const form = (position: number) => this.formOf(args[position]);
    const product = (x: Form, y: Form, isSquare = false) => (linearises ? x.timesLinearly(y, isSquare) : x.times(y));
    const rounded = (exact: Form) => exact.widened(roundOff(term, this.setOf(term)));
    switch (op) {
      case 'fp.neg':
        return form(0).negated();
      case 'fp.abs': {
        const [low, high] = this.boundsOf(args[0]);
        demand(ZERO.le(low) || high.le(ZERO), 'the sign under fp.abs is not known');
        return ZERO.le(low) ? form(0) : form(0).negated();
      }
      case 'fp.to_fp':
        return rounded(form(1));
      case 'fp.add':
      case 'fp.sub':
        return Form.linear(
          [
            [ONE, form(1)],
            [op === 'fp.add' ? ONE : ONE.negated(), form(2)],
          ],
          ZERO,
          roundOff(term, this.setOf(term)),
        );
      case 'fp.mul':
        return rounded(product(form(1), form(2), args[1] === args[2]));
      case 'fp.fma':
        return rounded(product(form(1), form(2), args[1] === args[2]).plus(form(3)));
      case 'fp.div': {
        const [low, high] = this.boundsOf(args[2]);
        const divisor = low.lt(high) ? form(2) : Form.spanning([low, high]);
        return rounded(product(form(1), divisor.reciprocal(low.max(high.negated()))));
      }
      default:
        // The root is known to be finite, so its operand is not negative.
        demand(op === 'fp.sqrt', `${op} has no form`);
        return rounded(form(1).root());
    }
  }

  /** The nearest floats that are removed must lie outside the form. */
  #bound(term: Term, low: number, high: number, given?: Inequality): void {
    const [form, excess] = [this.formOf(term), given && this.#sumOf([given])];
    const [least, most] = excess ? [form.plus(excess).bounds[0], form.minus(excess).bounds[1]] : form.bounds;
    const format = term.sort as Float;
    const rankAt = (x: number, mode: 'RTP' | 'RTN') => sets.rankOf(FloatValue.from(format, x, mode));
    demand(!Number.isNaN(low) && !Number.isNaN(high), 'a bound is not a number');
    const to = sets.between(rankAt(low === 0 ? -0 : low, 'RTP'), rankAt(high === 0 ? 0 : high, 'RTN'));
    const isOutside = (removed: ValueSet) =>
      atMost(format, removed.high).lt(least) || most.lt(atLeast(format, removed.low));
    const before = this.setOf(term);
    const removed = [sets.between(before.low, to.low - 1n), sets.between(to.high + 1n, before.high)];
    const follows = removed.every((part) => !meet(part, before) || isOutside(sets.common(part, before)));
    demand(follows, `the form of ${term.op} does not give its bound`);
    this.#restrict(term, to);
  }

  #conflict(inequalities: readonly Inequality[]): void {
    demand(ZERO.lt(this.#sumOf(inequalities).bounds[0]), 'a weighted sum of inequalities is no conflict');
    this.contradiction = this.#read;
  }

  /** The weighted sum of `smaller - larger`, which is not positive. */
  #sumOf(inequalities: readonly Inequality[]): Form {
    const parts = inequalities.flatMap(({ comparison, smaller, larger, weight }) => {
      demand(weight >= 0 && this.#orders(comparison, smaller, larger), 'an inequality is not known to hold');
      const factor = Dyadic.of(weight);
      return [[factor, this.formOf(smaller)] as const, [factor.negated(), this.formOf(larger)] as const];
    });
    return Form.linear(parts);
  }

  /** Whether a comparison says `smaller ≤ larger` of two finite terms. */
  #orders(comparison: Term, smaller: Term, larger: Term): boolean {
    const { op, args } = comparison;
    const [inOrder, reversed] = [args[0] === smaller && args[1] === larger, args[0] === larger && args[1] === smaller];
    const [holds, fails] = [TRUE, FALSE].map((truth) => isWithin(this.setOf(comparison), truth));
    if (op === 'fp.lt' || op === 'fp.leq') return (holds && inOrder) || (fails && reversed);
    return (op === 'fp.eq' || op === '=') && holds && (inOrder || reversed);
  }
}
