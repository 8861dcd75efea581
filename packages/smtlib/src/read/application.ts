import { type Sort, SortError, type Term } from '@anysmt/smt-core';
import { make, postOrder, remake, uses } from '@anysmt/smt-core/backend';
import { cite } from '../errors.js';
import { coerce } from './functions.js';
import type { Meaning, Symbols } from './symbols.js';

/** The sorts that a declared or defined function takes, or nothing for a constant. */
export function domainOf({ term, parameters }: Meaning): readonly Sort[] | undefined {
  return term.sort.kind === 'Function' ? term.sort.domain : parameters?.map((parameter) => parameter.sort);
}

/** Nothing is captured: a body is complete, and its binders closed, before the variables of any operand exist. */
function expand(body: Term, parameters: readonly Term[], args: readonly Term[], symbols: Symbols): Term {
  if (parameters.every((parameter, i) => parameter === args[i])) return body;
  const results = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
  const resultOf = (term: Term) => results.get(term) ?? term;
  postOrder(
    [body],
    (term) => !uses(term, 'variables') || results.has(term),
    (term) => {
      symbols.countExpansion();
      results.set(term, remake(term, term.args.map(resultOf)));
    },
  );
  return resultOf(body);
}

/** Applies a function that the script has declared or defined. */
export function applyFunction(name: string, meaning: Meaning, operands: readonly Term[], symbols: Symbols): Term {
  const domain = domainOf(meaning) as readonly Sort[];
  const args = operands.map((operand, i) => coerce(operand, domain[i]));
  if (args.length !== domain.length || args.some((arg, i) => arg.sort !== domain[i])) {
    const list = (sorts: readonly Sort[]) => sorts.slice(0, 8).join(', ') + (sorts.length > 8 ? ', …' : '');
    const got = list(operands.map((operand) => operand.sort)) || 'nothing';
    throw new SortError(`${cite(name)} expects ${list(domain)}, but got ${got}`);
  }
  const { term, parameters } = meaning;
  return parameters ? expand(term, parameters, args, symbols) : make('apply', [term, ...args]);
}
