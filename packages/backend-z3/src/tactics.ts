import type { Handle, Z3 } from './api.js';

/** What one of Z3's tactics makes of a formula. */
export function applyTactic(z3: Z3, name: string, formula: Handle): Handle {
  const releases: (() => void)[] = [];
  function held(kind: 'tactic' | 'goal' | 'apply_result', object: Handle): Handle {
    z3[`${kind}_inc_ref`](object);
    releases.push(() => z3[`${kind}_dec_ref`](object));
    return object;
  }
  try {
    const [tactic, goal] = [held('tactic', z3.mk_tactic(name)), held('goal', z3.mk_goal(false, false, false))];
    z3.goal_assert(goal, formula);
    const result = held('apply_result', z3.tactic_apply(tactic, goal));
    const cases = Array.from({ length: z3.apply_result_get_num_subgoals(result) }, (_, i) => {
      const subgoal = held('goal', z3.apply_result_get_subgoal(result, i));
      const parts = Array.from({ length: z3.goal_size(subgoal) }, (_, j) => z3.goal_formula(subgoal, j));
      return z3.mk_and(parts.length + 1, [z3.mk_true(), ...parts]);
    });
    return z3.simplify(z3.mk_or(cases.length + 1, [z3.mk_false(), ...cases]));
  } finally {
    for (const release of releases) release();
  }
}
