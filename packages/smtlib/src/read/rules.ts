// Z3's other notation for Horn clauses: `declare-rel`, `declare-var`, `rule` and `query`.
import { Bool, constantsIn, forall, type Sort, type Term } from '@anysmt/smt-core';
import { make } from '@anysmt/smt-core/backend';
import { Namespace } from '@anysmt/smt-core/internal';
import type { Symbols } from './symbols.js';

export function ruleVariable(name: string, sort: Sort, symbols: Symbols): Term {
  const variable = new Namespace().constant(name, sort);
  symbols.ruleVariables.add(variable);
  return variable;
}

/** A formula for all values of the constants of `declare-var` in it. */
export function closed(formula: Term<Bool>, symbols: Symbols): Term<Bool> {
  const variables = constantsIn(formula).filter((constant) => symbols.ruleVariables.has(constant));
  return variables.length > 0 ? forall(variables, formula) : formula;
}

/** A relation applied to variables of rules. */
export function anyFactOf(relation: Term, symbols: Symbols): Term<Bool> {
  if (relation.sort.kind !== 'Function') return relation.as(Bool);
  return make('apply', [relation, ...relation.sort.domain.map((sort, i) => ruleVariable(`x${i}`, sort, symbols))]).as(
    Bool,
  );
}
