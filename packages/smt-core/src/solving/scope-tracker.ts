import type { Term } from '../terms/types.js';

/** A step from one assertion stack to another. `reset` empties even the outermost scope. */
export type StackChange =
  | { readonly kind: 'reset' }
  | { readonly kind: 'pop'; readonly count: number }
  | { readonly kind: 'push' }
  | { readonly kind: 'assert'; readonly terms: readonly Term[] };

const startsWith = (whole: readonly Term[], start: readonly Term[]) =>
  start.length <= whole.length && start.every((term, i) => term === whole[i]);

/** Turns the stacks of successive queries into the pushes, pops and assertions that lead from each to the next. */
export class ScopeTracker {
  #scopes: Term[][] = [[]];

  /** The steps to reach `scopes`. Each counts as done once the next is asked for, so one that throws comes again. */
  *moveTo(scopes: readonly (readonly Term[])[]): Generator<StackChange> {
    const held = this.#scopes;
    let kept = 0;
    while (kept < held.length && kept < scopes.length && startsWith(scopes[kept], held[kept])) {
      kept++;
      if (scopes[kept - 1].length > held[kept - 1].length) break;
    }
    if (kept === 0) {
      yield { kind: 'reset' };
      this.clear();
    } else if (kept < held.length) {
      yield { kind: 'pop', count: held.length - kept };
      held.length = kept;
    }
    for (let level = this.#scopes.length - 1; level < scopes.length; level++) {
      if (level === this.#scopes.length) {
        yield { kind: 'push' };
        this.#scopes.push([]);
      }
      const terms = scopes[level].slice(this.#scopes[level].length);
      if (terms.length > 0) yield { kind: 'assert', terms };
      for (const term of terms) this.#scopes[level].push(term);
    }
  }

  /** Forgets the stack, as after a restart of the solver. */
  clear(): void {
    this.#scopes = [[]];
  }
}
