import type { Term } from '@anysmt/smt-core';
import { postOrder, uses } from '@anysmt/smt-core/backend';

const NONE: readonly Term[] = [];

export const isQuantifier = (term: Term): boolean => term.op === 'forall' || term.op === 'exists';

/** Finds the variables of a term that no quantifier within it binds, and remembers them for each subterm. */
export class FreeVariables {
  readonly #known = new Map<Term, readonly Term[]>();

  of(root: Term): readonly Term[] {
    if (!uses(root, 'variables')) return NONE;
    if (!this.#known.has(root)) {
      postOrder(
        [root],
        (term) => !uses(term, 'variables') || this.#known.has(term),
        (term) => this.#known.set(term, this.#compute(term)),
      );
    }
    return this.#known.get(root) as readonly Term[];
  }

  #compute(term: Term): readonly Term[] {
    if (term.op === 'var') return [term];
    if (isQuantifier(term)) {
      const bound = new Set(term.args.slice(0, -1));
      return this.of(term.args[term.args.length - 1]).filter((variable) => !bound.has(variable));
    }
    const parts = term.args.map((arg) => this.of(arg));
    const largest = parts.reduce((best, part) => (part.length > best.length ? part : best));
    if (parts.every((part) => part === largest || part.length === 0)) return largest;
    const all = new Set(parts.flat());
    return all.size === largest.length ? largest : [...all];
  }
}
