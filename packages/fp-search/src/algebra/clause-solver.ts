// Conflict-driven clause learning over the simplex, which writes down why each of its clauses holds.
//
// Most comparisons come from lemmas, and have nothing to do with the case at hand. So it does not decide every variable.
// It decides only a literal that justifies a gate, and the premises of a lemma that all hold at the simplex's point.
import type { Fraction, Literal, Logic } from '@anysmt/fp-analysis/algebra';
import { effort } from '@anysmt/fp-analysis/algebra';
import { type Conflict, Simplex } from './simplex.js';

/** How much more a conflict counts than the one before. */
const ACTIVITY_GROWTH = 1.05;
/** Visiting this many clauses costs about as much as one step of arithmetic. */
const CLAUSES_PER_STEP = 4;

/** A clause, with why it holds. Its number is its place in the proof. */
export type ProofStep = { readonly number: number; readonly clause: readonly Literal[] } & (
  | { readonly rule: 'axiom'; readonly isLemma: boolean }
  | { readonly rule: 'sum'; readonly weights: readonly Fraction[] }
  | { readonly rule: 'propagation'; readonly steps: readonly number[] }
);

interface Assigned {
  readonly literal: Literal;
  readonly level: number;
  readonly reason: ProofStep | undefined;
}

export class ClauseSolver {
  readonly simplex = new Simplex();
  readonly proof: ProofStep[] = [];
  isRefuted = false;
  /** The clauses that are not satisfied for good, and the axioms among them. */
  #open: ProofStep[] = [];
  #axioms: ProofStep[] = [];
  readonly #occurrences = new Map<Literal, ProofStep[]>();
  /** By variable. */
  readonly #assigned: (Assigned | undefined)[] = [];
  readonly #lastSigns: number[] = [];
  readonly #activity: number[] = [];
  readonly #trail: Literal[] = [];
  readonly #levels: { readonly start: number; readonly mark: number }[] = [];
  #bump = 1;
  #absorbed = 0;
  #propagated = 0;
  /** Whether a clause may be unit although none of its literals has just become false. */
  #needsSweep = true;
  #nextAxiom = 0;

  constructor(private readonly logic: Logic) {}

  get level(): number {
    return this.#levels.length;
  }

  /** The literals that are asserted or decided, and what follows from them by propagation. */
  get literals(): readonly Literal[] {
    return this.#trail;
  }

  /** Propagates and learns until the literals so far are consistent, or the clauses are refuted. */
  settle(): void {
    for (let conflict = this.#propagate(); conflict && !this.isRefuted; conflict = this.#propagate())
      this.#learnFrom(conflict);
  }

  /** Makes a decision, and tells whether one was needed. If not, the simplex's point satisfies the clauses. */
  decide(): boolean {
    const known = new Map<Literal, boolean>();
    const axioms = this.#axioms;
    effort.steps += axioms.length / CLAUSES_PER_STEP;
    for (let left = axioms.length; left > 0; left--, this.#nextAxiom++) {
      const literal = this.#decisionFor(axioms[this.#nextAxiom % axioms.length], known);
      if (literal) return this.assume(literal);
    }
    return false;
  }

  /** Decides a literal, and tells whether it was open. */
  assume(literal: Literal): boolean {
    if (this.#truthOf(literal) !== 0) return false;
    this.#levels.push({ start: this.#trail.length, mark: this.simplex.mark });
    this.#assign(literal, undefined);
    return true;
  }

  backtrack(level: number): void {
    if (level >= this.level) return;
    const { start, mark } = this.#levels[level];
    for (const literal of this.#trail.splice(start)) this.#assigned[Math.abs(literal)] = undefined;
    this.#levels.length = level;
    this.simplex.undo(mark);
    this.#propagated = Math.min(this.#propagated, start);
    this.#needsSweep = true;
  }

  /** Whether a literal is assigned true or, if it is open, is not false at the simplex's point. */
  mayHold(literal: Literal, known = new Map<Literal, boolean>()): boolean {
    const truth = this.#truthOf(literal);
    if (truth !== 0) return truth > 0;
    let holds = known.get(literal);
    if (holds !== undefined) return holds;
    const meaning = this.logic.meanings[Math.abs(literal)];
    if (meaning.kind === 'comparison')
      holds = !this.simplex.meets(meaning.form, literal > 0 ? meaning.lower : meaning.upper, literal < 0);
    else if (meaning.kind !== 'and') holds = literal * (this.#lastSigns[Math.abs(literal)] ?? -1) > 0;
    else if (literal > 0) holds = meaning.inputs.every((input) => this.mayHold(input, known));
    else holds = meaning.inputs.some((input) => this.mayHold(-input, known));
    known.set(literal, holds);
    return holds;
  }

  /** Whether a literal is true as the conclusion of a lemma. */
  isConcluded(literal: Literal): boolean {
    const reason = this.#assigned[Math.abs(literal)]?.reason;
    return reason?.rule === 'axiom' && reason.isLemma && reason.clause.at(-1) === literal;
  }

  #truthOf(literal: Literal): number {
    const assigned = this.#assigned[Math.abs(literal)];
    return assigned ? (assigned.literal === literal ? 1 : -1) : 0;
  }

  #decisionFor(axiom: ProofStep, known: Map<Literal, boolean>): Literal | undefined {
    const { clause } = axiom;
    if (clause.some((literal) => this.#truthOf(literal) > 0)) return undefined;
    if (axiom.rule === 'axiom' && axiom.isLemma) {
      const premises = clause.slice(0, -1).map((literal) => -literal);
      if (!premises.every((premise) => this.mayHold(premise, known))) return undefined;
      return premises.find((premise) => this.#truthOf(premise) === 0);
    }
    // A gate comes first in its clauses. While it is open, it can follow its inputs.
    if (this.#truthOf(clause[0]) === 0 && this.logic.meanings[Math.abs(clause[0])].kind === 'and') return undefined;
    const open = clause.filter((literal) => this.#truthOf(literal) === 0);
    const ready = open.filter((literal) => this.mayHold(literal, known));
    const activityOf = (literal: Literal) => this.#activity[Math.abs(literal)] ?? 0;
    return (ready.length > 0 ? ready : open).reduce((a, b) => (activityOf(b) > activityOf(a) ? b : a));
  }

  #assign(literal: Literal, reason: ProofStep | undefined): void {
    this.#assigned[Math.abs(literal)] = { literal, level: this.level, reason };
    this.#lastSigns[Math.abs(literal)] = Math.sign(literal);
    this.#trail.push(literal);
    if (reason && this.level === 0 && reason.clause.length > 1) this.#derive([literal], [reason]);
  }

  #derive(clause: readonly Literal[], from: readonly ProofStep[]): ProofStep {
    const steps = from.map(({ number }) => number);
    return this.#record({ number: this.proof.length, clause, rule: 'propagation', steps });
  }

  #record(step: ProofStep): ProofStep {
    this.proof.push(step);
    return step;
  }

  #watch(step: ProofStep): void {
    this.#open.push(step);
    for (const literal of step.clause)
      if (!this.#occurrences.get(literal)?.push(step)) this.#occurrences.set(literal, [step]);
    this.#needsSweep = true;
  }

  /** Assigns the one literal that a clause has left. False if it has none. */
  #visit(step: ProofStep): boolean {
    let open = 0;
    for (const literal of step.clause) {
      const truth = this.#truthOf(literal);
      if (truth > 0 || (truth === 0 && open !== 0)) return true;
      if (truth === 0) open = literal;
    }
    if (open !== 0) this.#assign(open, step);
    return open !== 0;
  }

  #sweep(): ProofStep | undefined {
    if (this.level === 0) {
      const isOpen = ({ clause }: ProofStep) => !clause.some((literal) => this.#truthOf(literal) > 0);
      [this.#open, this.#axioms] = [this.#open.filter(isOpen), this.#axioms.filter(isOpen)];
    }
    effort.steps += this.#open.length / CLAUSES_PER_STEP;
    const conflict = this.#open.find((step) => !this.#visit(step));
    this.#needsSweep = conflict !== undefined;
    return conflict;
  }

  /** Gives a clause whose literals are all false, if it meets one. */
  #propagate(): ProofStep | undefined {
    for (const { literals, isLemma } of this.logic.clauses.slice(this.#absorbed)) {
      const axiom = this.#record({ number: this.proof.length, clause: literals, rule: 'axiom', isLemma });
      this.#watch(axiom);
      this.#axioms.push(axiom);
      this.#absorbed++;
    }
    let conflict = this.#needsSweep ? this.#sweep() : undefined;
    while (!conflict && this.#propagated < this.#trail.length) {
      const literal = this.#trail[this.#propagated];
      conflict = this.#occurrences.get(-literal)?.find((step) => !this.#visit(step)) ?? this.#limit(literal);
      if (!conflict) this.#propagated++;
    }
    return conflict ?? this.#clauseOf(this.simplex.check());
  }

  #limit(literal: Literal): ProofStep | undefined {
    const meaning = this.logic.meanings[Math.abs(literal)];
    if (meaning.kind !== 'comparison') return undefined;
    const bound = literal > 0 ? meaning.upper : meaning.lower;
    return this.#clauseOf(this.simplex.assert({ form: meaning.form, bound, isUpper: literal > 0, literal }));
  }

  #clauseOf(conflict: Conflict | undefined): ProofStep | undefined {
    if (!conflict) return undefined;
    const [clause, weights] = [conflict.map(([{ literal }]) => -literal), conflict.map(([, weight]) => weight)];
    const step = this.#record({ number: this.proof.length, clause, rule: 'sum', weights });
    this.#watch(step);
    return step;
  }

  #levelOf(literal: Literal): number {
    return (this.#assigned[Math.abs(literal)] as Assigned).level;
  }

  /** Resolves back to the first literal through which the conflict's level caused it, and jumps to where that is refuted. */
  #learnFrom(conflict: ProofStep): void {
    const level = Math.max(0, ...conflict.clause.map((literal) => this.#levelOf(literal)));
    const [earlier, pending] = [new Set<Literal>(), new Set<Literal>()];
    const used: ProofStep[] = [];
    const resolve = (step: ProofStep, pivot: Literal) => {
      used.push(step);
      for (const literal of step.clause) {
        if (literal === pivot || this.#levelOf(literal) === 0) continue;
        (this.#levelOf(literal) === level ? pending : earlier).add(literal);
        this.#activity[Math.abs(literal)] = (this.#activity[Math.abs(literal)] ?? 0) + this.#bump;
      }
    };
    resolve(conflict, 0);
    for (let at = this.#trail.length - 1; pending.size > 1; at--) {
      const literal = this.#trail[at];
      if (pending.delete(-literal)) resolve(this.#assigned[Math.abs(literal)]?.reason as ProofStep, literal);
    }
    this.#bump = Math.min(this.#bump * ACTIVITY_GROWTH, Number.MAX_VALUE ** 0.5);
    const target = Math.max(0, ...[...earlier].map((literal) => this.#levelOf(literal)));
    const clause = [...pending, ...earlier];
    if (used.length > 1 || clause.length < conflict.clause.length) this.#watch(this.#derive(clause, used.reverse()));
    this.isRefuted = clause.length === 0;
    this.backtrack(target);
  }
}
