import type { Fraction, Logic } from '@anysmt/fp-analysis/algebra';
import { ClauseRefutation, Dyadic, type LinearInequality, Rejection } from '@anysmt/proof-check';
import type { ProofStep } from './clause-solver.js';

/** About a millisecond's work. */
const STEPS_PER_TURN = 256;

const numeratorOf = ({ numerator, exponent }: Fraction) => new Dyadic(numerator, exponent);

function inequalityOf({ meanings }: Logic, literal: number): LinearInequality | undefined {
  const meaning = meanings[Math.abs(literal)];
  if (meaning?.kind !== 'comparison') return undefined;
  const { value, isStrict } = literal > 0 ? meaning.upper : meaning.lower;
  return {
    // The coefficients of a form are integers.
    summands: meaning.form.summands.map(([{ id }, coefficient]) => [id, numeratorOf(coefficient.signed(-literal))]),
    top: numeratorOf(value.signed(literal)),
    bottom: new Dyadic(value.denominator),
    isStrict,
  };
}

/** Passes a refutation to the checker, and returns the checker's objection if there is one. */
export function* objectionToClauses(
  logic: Logic,
  proof: readonly ProofStep[],
): Generator<'checking', string | undefined> {
  const refutation = new ClauseRefutation((literal) => inequalityOf(logic, literal));
  const axioms = new Set(logic.clauses.map(({ literals }) => literals));
  try {
    for (const step of proof) {
      if (step.number % STEPS_PER_TURN === 0) yield 'checking';
      if (step.rule === 'axiom' && !axioms.has(step.clause)) return 'an axiom is no lemma';
      refutation.check(step.rule === 'sum' ? { ...step, weights: step.weights.map(numeratorOf) } : step);
    }
    refutation.conclude();
    return undefined;
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}
