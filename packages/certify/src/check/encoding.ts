// The way from formulas as they were written to clauses, which the prover and the checker both take. It yields often, and
// must be run under `verbatim`.
import type { Blaster } from '@anysmt/bitblast';
import { PlainLowering } from '@anysmt/fp2bv/internal';
import type { Substitution } from '@anysmt/proof-check';
import type { Term } from '@anysmt/smt-core';
import { subterms } from '@anysmt/smt-core/backend';
import { verbatim } from '@anysmt/smt-core/internal';
import { requireCertifiable } from '../scope.js';

export type Work<Result = void> = Generator<undefined, Result>;

/** Does work without a pause. */
export function atOnce<Result>(work: Work<Result>): Result {
  return verbatim(() => {
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
    }
  });
}

/** The formulas with some of their equations substituted. `substitution` is a new one for these formulas. */
export function* substituted(
  formulas: readonly Term[],
  substitution: Substitution,
  definitions: readonly number[],
): Work<Term[]> {
  for (const place of definitions) yield void substitution.adopt(place);
  const results: Term[] = [];
  for (const formula of formulas) yield void results.push(substitution.replacementOf(formula));
  requireCertifiable(results);
  return results;
}

/** Requires formulas of a blaster, and makes their clauses. */
export function* encode(formulas: readonly Term[], blaster: Blaster, lowering = new PlainLowering()): Work {
  for (const term of subterms(formulas)) yield void lowering.lower(term);
  const lowered = formulas.map(lowering.termFor).concat(lowering.constraints);
  for (const term of subterms(lowered)) yield void blaster.blast(term);
  blaster.assert(lowered);
  blaster.encode();
}
