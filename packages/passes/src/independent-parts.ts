import type { Term } from '@anysmt/smt-core';
import { choiceFunction, type Pacer } from '@anysmt/smt-core/backend';

/** Formulas that share no symbol with any others, and their symbols. */
export interface Part {
  readonly formulas: Term[];
  readonly symbols: Term[];
}

/**
 * Divides formulas into those that are `wanted` along with all that they share a symbol with, and the rest. An unspecified
 * result is a symbol too. The two have a model together when each has one, if the first has no uninterpreted sort.
 */
export async function independentParts(
  formulas: readonly Term[],
  wanted: (formula: Term) => boolean,
  pacer: Pacer,
): Promise<[Part, Part]> {
  /** A union-find forest over the symbols; a term without any has no entry. */
  const parents = new Map<Term, Term>();
  const [seen, symbols] = [new Set<Term>(), new Set<Term>()];
  function rootOf(term: Term): Term | undefined {
    let root = parents.get(term);
    while (root && parents.get(root) !== root) {
      const above = parents.get(parents.get(root) as Term) as Term;
      parents.set(root, above);
      root = above;
    }
    return root;
  }
  await pacer.postOrder(
    formulas,
    (term) => seen.has(term),
    (term) => {
      seen.add(term);
      const own = term.op === 'const' ? term : choiceFunction(term);
      if (own && !symbols.has(own)) parents.set(own, own);
      if (own) symbols.add(own);
      const roots = (own ? [own, ...term.args] : term.args).flatMap((part) => rootOf(part) ?? []);
      if (roots.length > 0) for (const joined of [term, ...roots]) parents.set(joined, roots[0]);
    },
  );
  const unwanted = new Set(formulas.filter((formula) => !wanted(formula)).map((formula) => rootOf(formula) ?? formula));
  const partOf = (isRest: boolean): Part => {
    const belongs = (term: Term) => unwanted.has(rootOf(term) ?? term) === isRest;
    return { formulas: formulas.filter(belongs), symbols: [...symbols].filter(belongs) };
  };
  return [partOf(false), partOf(true)];
}
