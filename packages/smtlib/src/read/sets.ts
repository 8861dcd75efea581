// What Z3 and cvc5 have on arrays and sets beyond SMT-LIB. A set is an array of Booleans.
import { ArrayOf, Bool, constantArray, forall, literal, type Sort, SortError, type Term } from '@anysmt/smt-core';
import { derive, make } from '@anysmt/smt-core/backend';
import { Namespace } from '@anysmt/smt-core/internal';
import { lambda } from '@anysmt/smt-core/recursion';
import { sortsOf } from '../errors.js';
import { asOperand } from './conversions.js';
import { expansion } from './expansions.js';
import type { BuiltIn } from './functions.js';

const anyOf = (sort: Sort): Term => new Namespace().constant('i', sort);

export function emptySet(sort: Sort): Term {
  if (sort.kind === 'Array' && sort.element === Bool) return constantArray(sort, false);
  throw new SortError(`set.empty is a set, and cannot be ${sort}`);
}

const inserted = (set: Term, member: Term) =>
  make('store', [set, asOperand(member, (set.sort as ArrayOf).index), literal(Bool, true)]);

/** The set comes last. */
const insert: BuiltIn = (args) => {
  if (args.length < 2) throw new SortError(`set.insert expects members and a set, but got ${sortsOf(args)}`);
  return args.slice(0, -1).reduce(inserted, args[args.length - 1]);
};

/** Whether two arrays agree from one index up to another. */
function agreeBetween(x: Term<ArrayOf>, y: Term, low: Term, high: Term): Term {
  const at = anyOf(x.sort.index);
  const atMost = (a: Term, b: Term) =>
    at.sort.kind === 'BitVec' ? derive('bvule', [a, b]) : make(at.sort.kind === 'Float' ? 'fp.leq' : '<=', [a, b]);
  const agree = make(
    '=',
    [x, y].map((array) => make('select', [array, at])),
  );
  return forall([at], derive('=>', [make('and', [atMost(low, at), atMost(at, high)]), agree]) as Term<Bool>);
}

/** Z3's `(_ map f)`: the array of the results of a function on the elements of some arrays. */
export const pointwise =
  (apply: BuiltIn): BuiltIn =>
  (arrays) => {
    if (arrays[0]?.sort.kind !== 'Array') throw new SortError(`map expects arrays, but got ${sortsOf(arrays)}`);
    const at = anyOf(arrays[0].sort.index);
    return lambda(
      at,
      apply(
        arrays.map((array) => make('select', [array, at])),
        [],
      ),
    );
  };

/** Z3's `(_ as-array f)`. */
export function asArray(domain: readonly Sort[], apply: (args: readonly Term[]) => Term): Term {
  const indices = domain.map(anyOf);
  return indices.reduceRight((body, at) => lambda(at, body), apply(indices));
}

export const setFunctions: readonly (readonly [string, BuiltIn])[] = [
  expansion('complement', ['Array'], (set: Term<ArrayOf>) =>
    make('setminus', [constantArray(ArrayOf(set.sort.index, Bool), true), set]),
  ),
  expansion('eqrange', ['Array', 'Array', 'any', 'any'], agreeBetween),
  expansion('set.member', ['any', 'Array'], (member: Term, set: Term<ArrayOf>) =>
    make('select', [set, asOperand(member, set.sort.index)]).as(Bool),
  ),
  expansion('set.singleton', ['any'], (member: Term) => inserted(emptySet(ArrayOf(member.sort, Bool)), member)),
  expansion('set.is_empty', ['Array'], (set: Term) => make('=', [set, emptySet(set.sort)])),
  ['set.insert', insert],
];
