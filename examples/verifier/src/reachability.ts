import { and, type CheckResult, or, type Solver, simplify } from 'anysmt';
import type { Formula, Path } from './symbolic/path.js';

/** Asks one incremental solver whether paths can be taken. Its scopes follow the path, so a shared start is sent once. */
export class Reachability {
  /** What each of the solver's scopes asserts. */
  #scopes: readonly Formula[] = [];
  /** Equal terms are `===`, so a path that was refuted under a lower bound is recognised. */
  readonly #refuted = new Set<Formula>();

  constructor(private readonly solver: Solver) {}

  /** Whether some input takes one of the paths. */
  async ofAny(paths: readonly Path[], timeoutMs: number): Promise<CheckResult> {
    const whole = (path: Path) => and(path.conditions());
    const open = paths.filter((path) => !this.#refuted.has(whole(path)));
    if (open.length === 0) return { status: 'unsat', core: undefined, by: 'an earlier check' };

    const fork = open.reduce((shared, path) => shared.fork(path));
    const branches = simplify(or(open.map((path) => and(path.conditions(fork)))));
    this.#moveTo([...fork.conditions(), branches]);
    const result = await this.solver.check({ timeoutMs });
    if (result.status === 'unsat') for (const path of open) this.#refuted.add(whole(path));
    return result;
  }

  #moveTo(conditions: readonly Formula[]): void {
    let kept = 0;
    while (kept < this.#scopes.length && this.#scopes[kept] === conditions[kept]) kept++;
    this.solver.pop(this.#scopes.length - kept);
    this.#scopes = conditions;
    for (const condition of conditions.slice(kept)) {
      this.solver.push();
      this.solver.assert(condition);
    }
  }
}
