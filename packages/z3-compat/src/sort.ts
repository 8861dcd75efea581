import type { Sort as CoreSort } from '@anysmt/smt-core';
import { spellSymbol } from '@anysmt/smtlib';
import { Ast } from './ast.js';
import { Z3_sort_kind } from './enums.js';
import { Z3AssertionError } from './errors.js';
import { Expr } from './expr.js';
import type { Kernel } from './kernel.js';
import type { Node } from './node.js';
import type { CoercibleToExpr } from './types.js';

const descriptions: Record<CoreSort['kind'], readonly [Z3_sort_kind, name?: string]> = {
  Bool: [Z3_sort_kind.Z3_BOOL_SORT],
  Int: [Z3_sort_kind.Z3_INT_SORT],
  Real: [Z3_sort_kind.Z3_REAL_SORT],
  BitVec: [Z3_sort_kind.Z3_BV_SORT, 'bv'],
  Array: [Z3_sort_kind.Z3_ARRAY_SORT],
  Float: [Z3_sort_kind.Z3_FLOATING_POINT_SORT, 'FloatingPoint'],
  RoundingMode: [Z3_sort_kind.Z3_ROUNDING_MODE_SORT],
  String: [Z3_sort_kind.Z3_SEQ_SORT],
  Seq: [Z3_sort_kind.Z3_SEQ_SORT],
  RegLan: [Z3_sort_kind.Z3_RE_SORT, 'RegEx'],
  Datatype: [Z3_sort_kind.Z3_DATATYPE_SORT],
  Uninterpreted: [Z3_sort_kind.Z3_UNINTERPRETED_SORT],
  Function: [Z3_sort_kind.Z3_UNKNOWN_SORT],
};

/** A sort. */
export class Sort<out Name extends string = 'main'> extends Ast<Name> {
  /** @internal */
  readonly coreSort: CoreSort;
  /** @internal */
  readonly spelling: string;

  /** @internal */
  constructor(kernel: Kernel, sort: CoreSort, spelling = 'name' in sort ? spellSymbol(sort.name) : String(sort)) {
    super(kernel);
    this.coreSort = sort;
    this.spelling = spelling;
  }

  kind(): Z3_sort_kind {
    return descriptions[this.coreSort.kind][0];
  }

  name(): string | number {
    const sort = this.coreSort;
    return 'name' in sort ? sort.name : (descriptions[sort.kind][1] ?? sort.kind);
  }

  subsort(other: Sort<Name>): boolean {
    this.kernel.own(other);
    return false;
  }

  cast(source: CoercibleToExpr<Name>): Expr<Name> {
    return this.coerce(source);
  }

  id(): number {
    return this.kernel.idFor(`sort ${this.coreSort} ${this.spelling}`);
  }

  override eqIdentity(other: Ast<Name>): boolean {
    const isSort = this.kernel.own(other) instanceof Sort;
    return isSort && (other as Sort<Name>).coreSort === this.coreSort && String(other) === this.spelling;
  }

  sexpr(): string {
    return this.spelling;
  }

  override toString(): string {
    return this.spelling;
  }

  /** @internal */
  coerce<T = Node>(source: unknown): T {
    const isExpr = source instanceof Expr;
    if (isExpr && this.kernel.own(source).term.sort === this.coreSort) return source as T;
    const converted = isExpr ? this.fromOtherSort(source) : this.fromPlain(source);
    if (converted) return converted as T;
    const given = isExpr ? `an expression of ${source.sort}` : `the ${typeof source} ${String(source)}`;
    throw new Z3AssertionError(`expected ${this.spelling}, but got ${given}`);
  }

  /** @internal */
  fromOtherSort(_source: Node): Node | undefined {
    return undefined;
  }

  /** @internal */
  fromPlain(_source: unknown): Node | undefined {
    return undefined;
  }
}
