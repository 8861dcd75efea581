import { Bool, type Sort } from '@anysmt/smt-core';
import { definitionsOf, type Hints, hintsOf } from '@anysmt/smt-core/backend';
import type { OperatorTable, Pointer, TermNode } from '@anysmt/solver-host/portable';
import { type Cvc5, checked } from './api.js';
import type { Kind } from './kinds.js';
import type { Declared } from './theories.js';

type Table = Pick<OperatorTable<Pointer, never, Declared>, 'forall' | 'exists' | 'hinted' | 'recursive'>;

/** How terms are made in one context. */
export interface Makers {
  make(kind: Kind, args: readonly Pointer[]): Pointer;
  fresh(sort: Sort, name?: string): Pointer;
  variable(sort: Sort): Pointer;
}

/** The operators that bind variables, for one context. */
export function bindersOf(
  { api, memory }: Cvc5,
  manager: Pointer,
  solver: Pointer,
  { make, fresh, variable }: Makers,
): Table {
  const hints = new Map<TermNode, Hints<Pointer>>();
  const groups = new Map<string, Pointer[]>();
  const substitute = (term: Pointer, from: readonly Pointer[], to: readonly Pointer[]): Pointer =>
    checked(api, api.term_substitute_terms(term, from.length, from, to));

  /** cvc5 has no weights for quantifiers, so that hint is left out. */
  function attributesOf({ patterns, noPatterns, id }: Hints<Pointer>, own: (term: Pointer) => Pointer): Pointer[] {
    const named = (text: string) => [checked(api, api.mk_string(manager, 'qid', false)), fresh(Bool, text)];
    return [
      ...patterns.map((terms) => make('INST_PATTERN', terms.map(own))),
      ...noPatterns.map((term) => make('INST_NO_PATTERN', [own(term)])),
      ...(id === undefined ? [] : [make('INST_ATTRIBUTE', named(id))]),
    ];
  }

  // cvc5 refuses a variable that two nested quantifiers bind, so each gets its own.
  const quantifier =
    (kind: 'FORALL' | 'EXISTS'): Table['forall'] =>
    (args, { operands }) => {
      const bound = operands.slice(0, -1).map(({ sort }) => variable(sort));
      const own = (term: Pointer) => substitute(term, args.slice(0, -1), bound);
      const given = hints.get(operands[bound.length]);
      const attributes = given ? attributesOf(given, own) : [];
      const list = attributes.length > 0 ? [make('INST_PATTERN_LIST', attributes)] : [];
      return make(kind, [make('VARIABLE_LIST', bound), own(args[bound.length]), ...list]);
    };

  /** Groups may share the variables that stand for their functions, so each gets new constants in their places. */
  function define(args: readonly Pointer[], operands: readonly TermNode[]): Pointer[] {
    const definitions = definitionsOf(args, operands);
    const functions = definitions.map((_, i) => fresh(operands[i].sort));
    const parameters = definitionsOf(operands, operands).map((nodes) =>
      nodes.parameters.map(({ sort }) => variable(sort)),
    );
    const bodies = definitions.map((each, i) =>
      substitute(each.body, [...args.slice(0, functions.length), ...each.parameters], [...functions, ...parameters[i]]),
    );
    const counts = parameters.map(({ length }) => length);
    const lists = parameters.map(memory.innerArray);
    checked(api, api.define_funs_rec(solver, functions.length, functions, counts, lists, bodies, false));
    return functions;
  }

  return {
    forall: quantifier('FORALL'),
    exists: quantifier('EXISTS'),
    hinted(args, node) {
      hints.set(node, hintsOf(args, node.indices));
      return args[0];
    },
    recursive(args, { operands, indices }) {
      const key = operands.map(({ id }) => id).join();
      if (!groups.has(key)) groups.set(key, define(args, operands));
      return (groups.get(key) as Pointer[])[indices[0]];
    },
  };
}
