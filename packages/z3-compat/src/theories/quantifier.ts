import { ensure, ensureIndex } from '../errors.js';
import type { Expr } from '../expr.js';
import { binderHead, variableHead } from '../heads.js';
import { type Missing, missing } from '../missing.js';
import type { Node } from '../node.js';
import { Part } from '../part.js';
import type { Sort } from '../sort.js';
import { openBody } from '../substitution.js';
import type { ArrayIndexType, NonEmptySortArray, SortToExprMap } from '../types.js';
import { type SMTArray, type SMTArraySort, SMTSet, tabulated } from './array.js';
import { Bool, type BoolSort } from './bool.js';

type Body<Name extends string, Own> = Own extends BoolSort<Name> ? Bool<Name> : Expr<Name>;

/** A quantified formula, or a `lambda`. */
export interface Quantifier<
  Name extends string = 'main',
  Bound extends NonEmptySortArray<Name> = NonEmptySortArray<Name>,
  Own extends Sort<Name> = BoolSort<Name> | SMTArraySort<Name, Bound>,
> extends Expr<Name, Own> {
  is_forall(): boolean;
  is_exists(): boolean;
  is_lambda(): boolean;
  weight(): number;
  /** Always 0. The patterns of a script reach the solver, but are no expressions here. */
  num_patterns(): number;
  num_no_patterns(): number;
  readonly pattern: Missing;
  readonly no_pattern: Missing;
  /** What is bound stands in it as variables, the last with the index 0. */
  body(): Body<Name, Own>;
  num_vars(): number;
  var_name(index: number): string | number;
  var_sort<Index extends number>(index: Index): Bound[Index];
}

function boundAt({ shape: { args } }: Node, index: number): Node {
  ensureIndex(index, args.length - 1, 'variable');
  return args[index];
}

const binding: ThisType<Node> & object = {
  is_forall() {
    return this.shape.head.name === 'forall';
  },
  is_exists() {
    return this.shape.head.name === 'exists';
  },
  is_lambda() {
    return this.shape.head.name === 'lambda';
  },
  weight() {
    return this.shape.head.weight;
  },
  num_patterns: () => 0,
  num_no_patterns: () => 0,
  pattern: missing('Quantifier.pattern'),
  no_pattern: missing('Quantifier.no_pattern'),
  body() {
    return openBody(this);
  },
  children() {
    return [openBody(this)];
  },
  num_vars() {
    return this.shape.args.length - 1;
  },
  var_name(index: number) {
    return boundAt(this, index).term.name;
  },
  var_sort(index: number) {
    return boundAt(this, index).sort;
  },
};

export class BoolQuantifier extends Bool {}
export class LambdaQuantifier extends SMTSet {}
for (const { prototype } of [BoolQuantifier, LambdaQuantifier]) Object.assign(prototype, binding);

/** The sorts of these expressions. */
type SortsOf<Name extends string, Bound extends readonly Expr<Name>[]> = {
  -readonly [I in keyof Bound]: Bound[I]['sort'];
} extends infer Sorts extends NonEmptySortArray<Name>
  ? Sorts
  : NonEmptySortArray<Name>;

export class Binders<out Name extends string> extends Part {
  ForAll<Bound extends NonEmptySortArray<Name>>(
    constants: ArrayIndexType<Name, Bound> | Expr<Name>[],
    body: Bool<Name>,
    weight?: number,
  ): Quantifier<Name, Bound, BoolSort<Name>> & Bool<Name> {
    return this.kernel.build(binderHead('forall', weight), [...this.#bound(constants), this.kernel.formula(body)]);
  }

  Exists<Bound extends NonEmptySortArray<Name>>(
    constants: ArrayIndexType<Name, Bound> | Expr<Name>[],
    body: Bool<Name>,
    weight?: number,
  ): Quantifier<Name, Bound, BoolSort<Name>> & Bool<Name> {
    return this.kernel.build(binderHead('exists', weight), [...this.#bound(constants), this.kernel.formula(body)]);
  }

  Lambda<const Bound extends readonly Expr<Name>[], Range extends Sort<Name>>(
    constants: Bound,
    body: Expr<Name, Range>,
  ): Quantifier<Name, SortsOf<Name, Bound>, SMTArraySort<Name, SortsOf<Name, Bound>, Range>> &
    SMTArray<Name, SortsOf<Name, Bound>, Range> {
    return tabulated(this.kernel, this.#bound(constants), this.kernel.from(body));
  }

  /** The variable with a de Bruijn index, for `substituteVars` and `substituteFuns`. */
  Var<S extends Sort<Name>>(index: number, sort: S): SortToExprMap<S, Name> {
    return this.kernel.build(variableHead(index, this.kernel.ownSort(sort)), []);
  }

  #bound(constants: readonly unknown[]): Node[] {
    const bound = constants.map((each) => this.kernel.from(each));
    ensure(bound.length > 0, 'a quantifier needs a constant to bind');
    for (const each of bound)
      ensure(
        each.shape.head.symbol && each.shape.args.length === 0,
        `only a constant can be bound, and ${each} is none`,
      );
    return bound;
  }
}
