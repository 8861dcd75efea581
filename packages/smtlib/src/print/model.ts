import type { Datatype, FunctionValue, Model, Term } from '@anysmt/smt-core';
import { UnsupportedError } from '@anysmt/smt-core';
import { subterms, uses } from '@anysmt/smt-core/backend';
import { NoTable } from '@anysmt/smt-core/internal';
import type { Invariant } from '../invariants.js';
import { toSmtlib } from '../term-text.js';
import { ExpressionWriter } from './expression.js';
import { spellSymbol } from './spelling.js';
import type { ValueWriter } from './values.js';

/** An array that is no finite table, as a term with the model's values for its constants. */
function spellArray(array: Term, model: Model, writer: ValueWriter): string {
  const parts = subterms([array]);
  const counts = new Map<Term, number>();
  for (const { args } of parts) for (const arg of args) counts.set(arg, (counts.get(arg) ?? 0) + 1);
  const shared = new Set(parts.filter((part) => (counts.get(part) ?? 0) > 1 && uses(part, 'variables')));
  let serial = 0;
  const cannot = (): never => {
    throw new UnsupportedError(`the array ${array} cannot be written out; ask for its elements`);
  };
  return new ExpressionWriter(
    {
      nameOf(term) {
        if (term.sort.kind === 'Function') return spellSymbol(term.name ?? String(term));
        return uses(term, 'variables') ? undefined : writer.value(term.sort, model.get(term));
      },
      declare: cannot,
      defineRecursive: cannot,
      define: (_, text) => writer.counted(text),
      invent: () => `x!${serial++}`,
      sort: (sort) => writer.sort(sort),
      member(sort, variant, position) {
        const { name, fields } = (sort as Datatype).variants[variant];
        return spellSymbol(position === undefined ? name : fields[position].name);
      },
    },
    shared,
  ).write(array);
}

/** The value of a term, for `get-value`. */
export function valueIn(model: Model, term: Term, writer: ValueWriter): string {
  try {
    return writer.value(term.sort, model.get(term));
  } catch (error) {
    if (error instanceof NoTable && error.term.sort === term.sort) return spellArray(error.term, model, writer);
    throw error;
  }
}

/** An entry of the response to `get-model`. */
export function definitionIn(model: Model, name: string, symbol: Term, writer: ValueWriter): string {
  const { sort } = symbol;
  if (sort.kind === 'Function') return writer.definition(name, model.get(symbol) as FunctionValue);
  return `(define-fun ${spellSymbol(name)} () ${writer.sort(sort)}${writer.notation.beforeValue}${valueIn(model, symbol, writer)})`;
}

/** The entry for a predicate of Horn clauses. */
export function spellInvariant(name: string, { parameters, body }: Invariant, writer: ValueWriter): string {
  const list = parameters.map((parameter) => `(${parameter.name} ${writer.sort(parameter.sort)})`).join(' ');
  return `(define-fun ${spellSymbol(name)} (${list}) Bool${writer.notation.beforeValue}${writer.counted(toSmtlib(body))})`;
}
