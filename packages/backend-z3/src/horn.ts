// Horn clauses, on Z3's engine Spacer.
import type { Sort } from '@anysmt/smt-core';
import type { Driver } from '@anysmt/solver-host/portable';
import { GaveUp } from '@anysmt/solver-host/portable';
import { type Handle, SAT, UNSAT, type Z3 } from './api.js';
import { setParameter } from './parameters.js';
import { gaveUp, MOST_STEPS } from './solver.js';
import { applyTactic } from './tactics.js';
import type { Vocabulary } from './vocabulary.js';

type Request = Parameters<NonNullable<Driver<Handle>['invariants']>>;

/** Z3 can undo these transformations of the clauses wrongly, and then gives invariants that do not hold. */
const DOUBTFUL = ['xform.slice', 'xform.inline_linear', 'xform.subsumption_checker'];
/** With this, even a recursive predicate gets an invariant with quantifiers. It gained nothing on SeaHorn's files in the corpus. */
const EAGER_INLINING = 'xform.inline_eager';

function invariantIn(z3: Z3, words: Vocabulary, model: Handle, native: Handle, sort: Sort): string {
  const domain = sort.kind === 'Function' ? sort.domain : undefined;
  const args = domain?.map((part, i) => z3.mk_const(z3.mk_string_symbol(`x${i}`), words.sort(part)));
  if (!z3.model_has_interp(model, args ? native : z3.get_app_decl(native))) return 'false';
  const result = [null];
  if (!z3.model_eval(model, args ? z3.mk_app(native, args.length, args) : native, false, result))
    throw new GaveUp('Z3 cannot evaluate its invariants');
  // A predicate that Z3 has inlined comes back under `exists`, whose variables are mostly defined by equations.
  return z3.ast_to_string(applyTactic(z3, 'qe-light', result[0] as unknown as Handle));
}

export function solveHorn(
  z3: Z3,
  words: Vocabulary,
  clauses: readonly Handle[],
  ...[predicates, { isRetry, stepLimit }]: Request
): string[] | 'unsat' {
  const solver = z3.mk_solver_for_logic(z3.mk_string_symbol('HORN'));
  z3.solver_inc_ref(solver);
  try {
    for (const name of ['ctrl_c', EAGER_INLINING, ...(isRetry ? DOUBTFUL : [])])
      setParameter(z3, 'solver', solver, name, false);
    if (stepLimit) setParameter(z3, 'solver', solver, 'rlimit', Math.min(stepLimit, MOST_STEPS));
    for (const clause of clauses) z3.solver_assert(solver, clause);
    const status = z3.solver_check(solver);
    if (status === UNSAT) return 'unsat';
    if (status !== SAT) throw gaveUp(z3.solver_get_reason_unknown(solver));
    const model = z3.solver_get_model(solver);
    z3.model_inc_ref(model);
    try {
      return predicates.map(({ native, sort }) => invariantIn(z3, words, model, native, sort));
    } finally {
      z3.model_dec_ref(model);
    }
  } finally {
    z3.solver_dec_ref(solver);
  }
}
