import type { Sort, Term } from '@anysmt/smt-core';
import { make, postOrder, remake, uses } from '@anysmt/smt-core/backend';
import { sameItems } from '@anysmt/smt-core/internal';
import { cite } from '../errors.js';
import { asOperand, coerce } from './conversions.js';
import { mismatch } from './literal-advice.js';
import { domainOf, type Meaning, type Symbols } from './symbols.js';

/** Substitutes operands into a body. None is captured, since the body's binders closed before any operand was read. */
function expand(body: Term, parameters: readonly Term[], args: readonly Term[], symbols: Symbols): Term {
  if (sameItems(parameters, args)) return body;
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

/** The operands as a function takes them, if it does. */
function argumentsFor(meaning: Meaning, operands: readonly Term[], convert = asOperand): Term[] | undefined {
  const domain = domainOf(meaning) as readonly Sort[];
  const args = operands.map((operand, i) => convert(operand, domain[i]));
  return args.length === domain.length && args.every((arg, i) => arg.sort === domain[i]) ? args : undefined;
}

/** Among the functions of one name, one that takes the operands as they are comes before one that converts them. */
function choose(candidates: readonly Meaning[], operands: readonly Term[]): Meaning {
  const fitting = [coerce, asOperand].flatMap((convert) =>
    candidates.filter((each) => argumentsFor(each, operands, convert)),
  );
  return (
    fitting.find((each) => domainOf(each)?.every((sort, i) => sort === operands[i].sort)) ?? fitting[0] ?? candidates[0]
  );
}

/** Applies a function that the script has declared or defined. */
export function applyFunction(name: string, operands: readonly Term[], symbols: Symbols): Term {
  const candidates = symbols.meaningsOf(name);
  const meaning = candidates.length > 1 ? choose(candidates, operands) : candidates[0];
  const args = argumentsFor(meaning, operands);
  if (!args) {
    const list = (sorts: readonly Sort[]) => sorts.slice(0, 8).join(', ') + (sorts.length > 8 ? ', …' : '');
    const expected = candidates.slice(0, 4).map((each) => list(domainOf(each) as readonly Sort[]));
    const got = list(operands.map((operand) => operand.sort)) || 'nothing';
    const domain = domainOf(meaning) as readonly Sort[];
    const wrong = operands.findIndex((operand, i) => asOperand(operand, domain[i]).sort !== domain[i]);
    throw mismatch(`${cite(name)} expects ${expected.join('; or ')}, but got ${got}`, operands[wrong], domain[wrong]);
  }
  const { term, parameters } = meaning;
  return parameters ? expand(term, parameters, args, symbols) : make('apply', [term, ...args]);
}
