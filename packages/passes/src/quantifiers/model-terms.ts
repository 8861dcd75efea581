import { Bool, type FunctionValue, literal, type Term, type Value } from '@anysmt/smt-core';
import { type Assignment, build, defaultValue, rebuild } from '@anysmt/smt-core/backend';
import { Trail } from '@anysmt/smt-core/internal';
import { BottomUp } from '../bottom-up.js';

export const termOf = ({ sort }: Pick<Term, 'sort'>, value: Value): Term => literal(sort, value as never);

function applied(table: FunctionValue, application: Term, args: readonly Term[]): Term {
  return table.entries.reduce(
    (rest, [keys, result]) => {
      const matches = args.map((arg, i) => build('=', [arg, termOf(arg, keys[i])]));
      return build('ite', [build('and', [...matches, literal(Bool, true)]), termOf(application, result), rest]);
    },
    termOf(application, table.otherwise),
  );
}

/** A term with the values of a model for its constants and functions. Unspecified results stay open. */
export function underModel(term: Term, assignment: Assignment): Term {
  const assigned = (symbol: Term) => assignment.get(symbol) ?? defaultValue(symbol.sort);
  const step = (part: Term, args: Term[]) => {
    if (part.op === 'apply') return applied(assigned(args[0]) as FunctionValue, part, args.slice(1));
    return part.op === 'const' && part.sort.kind !== 'Function' ? termOf(part, assigned(part)) : rebuild(part, args);
  };
  return new BottomUp(new Trail(), () => true, step).termFor(term);
}
