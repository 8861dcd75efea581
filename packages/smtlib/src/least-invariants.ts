// Z3 inlines the predicates that are not recursive, and gives their invariants with `exists`. To check that a clause implies such a formula
// may never end. So such a predicate is defined anew, as just what its clauses derive, and those clauses then hold by that definition.
import { and, type Bool, constantsIn, exists, or, type Term } from '@anysmt/smt-core';
import { replace, uses } from '@anysmt/smt-core/backend';
import { bareBody, Namespace } from '@anysmt/smt-core/internal';
import { type Invariant, withInvariants } from './invariants.js';

type Formula = Term<Bool>;

/** A clause, as "for all `variables`, `body` implies the predicate of `args`". */
interface Rule {
  readonly clause: Formula;
  readonly variables: readonly Term[];
  readonly body: Formula;
  readonly args: readonly Term[];
}

function disjunctsOf(formula: Term, variables: Term[]): Term[] {
  if (formula.op === 'or') return formula.args.flatMap((part) => disjunctsOf(part, variables));
  if (formula.op !== 'forall') return [formula];
  const pairs = formula.args
    .slice(0, -1)
    .map((bound) => [bound, new Namespace().constant(bound.name as string, bound.sort)] as const);
  variables.push(...pairs.map(([, free]) => free));
  return disjunctsOf(replace(bareBody(formula.args[formula.args.length - 1]), pairs), variables);
}

function rulesByHead(clauses: readonly Formula[], heads: ReadonlySet<Term>): Map<Term, Rule[]> {
  const rules = new Map(Array.from(heads, (head) => [head, [] as Rule[]]));
  const predicateOf = (term: Term) => (term.op === 'apply' ? term.args[0] : term);
  for (const clause of clauses) {
    const variables: Term[] = [];
    const disjuncts = disjunctsOf(clause, variables) as Formula[];
    const head = disjuncts.find((each) => heads.has(predicateOf(each)));
    if (!head) continue;
    const body = and(disjuncts.filter((each) => each !== head).map((each) => each.not()));
    rules.get(predicateOf(head))?.push({ clause, variables, body, args: head.args.slice(1) });
  }
  return rules;
}

/** Replaces the invariants that have quantifiers, and gives the clauses that the new ones are made of. */
export function defineByClauses(invariants: Map<Term, Invariant>, clauses: readonly Formula[]): Set<Formula> {
  const pending = new Set([...invariants].flatMap(([head, { body }]) => (uses(body, 'quantifiers') ? [head] : [])));
  const defining = new Set<Formula>();
  if (pending.size === 0) return defining;
  const rules = rulesByHead(clauses, pending);
  const isReady = (head: Term) =>
    !constantsIn((rules.get(head) as Rule[]).map(({ body }) => body)).some((symbol) => pending.has(symbol));
  // A predicate on a cycle never gets ready, and keeps the solver's invariant.
  for (let ready = [...pending].filter(isReady); ready.length > 0; ready = [...pending].filter(isReady))
    for (const head of ready) {
      const { parameters } = invariants.get(head) as Invariant;
      const derived = (rules.get(head) as Rule[]).map(({ clause, variables, body, args }) => {
        defining.add(clause);
        const instance = and(
          withInvariants(invariants, body),
          parameters.map((each, i) => each.eq(args[i] as never)),
        );
        return variables.length > 0 ? exists(variables, instance) : instance;
      });
      invariants.set(head, { parameters, body: or(derived) });
      pending.delete(head);
    }
  return defining;
}
