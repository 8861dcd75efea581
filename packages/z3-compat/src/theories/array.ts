import { ArrayOf, Bool as CoreBool, type Sort as CoreSort, constantArray } from '@anysmt/smt-core';
import { make } from '@anysmt/smt-core/backend';
import { Namespace } from '@anysmt/smt-core/internal';
import { ensure, ensureIndex } from '../errors.js';
import { Expr, type FuncDecl } from '../expr.js';
import { binderHead, constantArrayHead, operatorHead, symbolHead } from '../heads.js';
import type { Kernel } from '../kernel.js';
import { lack, type Missing } from '../missing.js';
import type { Node, SortNode } from '../node.js';
import { detached, Part } from '../part.js';
import { Sort } from '../sort.js';
import type { AnySort, CoercibleToArrayIndexType, CoercibleToMap, NonEmptySortArray, SortToExprMap } from '../types.js';
import type { Bool, BoolSort } from './bool.js';

const lambdaIndices = new Namespace();

/** What stands for an expression of a sort. */
type Item<S extends Sort<Name>, Name extends string> = CoercibleToMap<SortToExprMap<S, Name>, Name>;

/** The sort of arrays. With several indices, its terms are arrays of arrays. */
export class SMTArraySort<
  out Name extends string = 'main',
  Domain extends NonEmptySortArray<Name> = NonEmptySortArray<Name>,
  Range extends Sort<Name> = Sort<Name>,
> extends Sort<Name> {
  declare readonly __typename: 'ArraySort';
  /** @internal */
  readonly indexSorts: readonly SortNode[];
  /** @internal */
  readonly elementSort: SortNode;

  /** @internal */
  constructor(kernel: Kernel, indices: readonly SortNode[], element: SortNode) {
    const sort = indices.reduceRight<CoreSort>((inner, index) => ArrayOf(index.coreSort, inner), element.coreSort);
    super(kernel, sort, `(Array ${[...indices, element].map(({ spelling }) => spelling).join(' ')})`);
    this.indexSorts = indices;
    this.elementSort = element;
  }

  domain(): Domain[0] {
    return this.domain_n(0);
  }

  domain_n<Index extends number>(index: Index): Domain[Index] {
    ensureIndex(index, this.indexSorts.length, 'index');
    return this.indexSorts[index] as Domain[Index];
  }

  range(): Range {
    return this.elementSort as Range;
  }

  /** @internal So many indices, which may go on into the elements, and then the sort of what they lead to. */
  sortsAlong(count: number): SortNode[] {
    const { indexSorts, elementSort } = this;
    if (count > indexSorts.length && elementSort instanceof SMTArraySort)
      return [...indexSorts, ...elementSort.sortsAlong(count - indexSorts.length)];
    ensure(count === indexSorts.length, `${this.spelling} takes ${indexSorts.length} indices, but got ${count}`);
    return [...indexSorts, elementSort];
  }
}

/** An array. */
export class SMTArray<
  Name extends string = 'main',
  Domain extends NonEmptySortArray<Name> = NonEmptySortArray<Name>,
  Range extends Sort<Name> = Sort<Name>,
> extends Expr<Name, SMTArraySort<Name, Domain, Range>> {
  declare readonly __typename: 'Array';
  declare readonly default: Missing;

  domain(): Domain[0] {
    return this.sort.domain();
  }

  domain_n<Index extends number>(index: Index): Domain[Index] {
    return this.sort.domain_n(index);
  }

  range(): Range {
    return this.sort.range();
  }

  select(...indices: CoercibleToArrayIndexType<Name, Domain>): SortToExprMap<Range, Name> {
    return this.#access('select', indices, indices.length);
  }

  store(
    ...indicesAndValue: [...CoercibleToArrayIndexType<Name, Domain>, Item<Range, Name>]
  ): SMTArray<Name, Domain, Range> {
    return this.#access('store', indicesAndValue, indicesAndValue.length - 1);
  }

  #access<T>(name: string, operands: readonly unknown[], indexCount: number): T {
    const sorts = this.sort.sortsAlong(indexCount);
    return this.kernel.apply(name, [this, ...operands.map((operand, i) => sorts[i].coerce(operand))]);
  }
}
lack(SMTArray, 'Array', ['default']);

/** The sort of sets, which are arrays of truth values. */
export type SMTSetSort<Name extends string = 'main', Member extends Sort<Name> = Sort<Name>> = SMTArraySort<
  Name,
  [Member],
  BoolSort<Name>
>;

const complementHead = operatorHead('complement', [], ([set]) =>
  make('setminus', [constantArray(set.sort as ArrayOf<CoreSort, CoreBool>, true), set]),
);

/** A set, finite or not. */
export class SMTSet<Name extends string = 'main', Member extends Sort<Name> = Sort<Name>> extends SMTArray<
  Name,
  [Member],
  BoolSort<Name>
> {
  elemSort(): Member {
    return this.domain();
  }

  union(...others: SMTSet<Name, Member>[]): SMTSet<Name, Member> {
    return this.with('union', ...others);
  }

  intersect(...others: SMTSet<Name, Member>[]): SMTSet<Name, Member> {
    return this.with('intersection', ...others);
  }

  diff(other: SMTSet<Name, Member>): SMTSet<Name, Member> {
    return this.with('setminus', other);
  }

  complement(): SMTSet<Name, Member> {
    return this.kernel.build(complementHead, [this]);
  }

  add(member: Item<Member, Name>): SMTSet<Name, Member> {
    return this.kernel.apply('store', [this, this.elemSort().coerce(member), this.kernel.formula(true)]);
  }

  del(member: Item<Member, Name>): SMTSet<Name, Member> {
    return this.kernel.apply('store', [this, this.elemSort().coerce(member), this.kernel.formula(false)]);
  }

  contains(member: Item<Member, Name>): Bool<Name> {
    return this.kernel.apply('select', [this, this.elemSort().coerce(member)]);
  }

  subsetOf(other: SMTSet<Name, Member>): Bool<Name> {
    return this.with('subset', other);
  }
}

function arraySort<T = SortNode>(kernel: Kernel, signature: readonly unknown[]): T {
  const sorts = signature.map((sort) => kernel.ownSort(sort));
  ensure(sorts.length > 1, 'an array needs the sort of an index, and that of its elements');
  return new SMTArraySort(kernel, sorts.slice(0, -1), sorts[sorts.length - 1]) as T;
}

function filled<T>(kernel: Kernel, index: unknown, value: unknown): T {
  const element = kernel.from(value);
  return kernel.build(constantArrayHead(arraySort(kernel, [index, element.sort])), [element]);
}

/**
 * A `lambda` with the sort of an array that has as many indices.
 * @internal
 */
export function tabulated<T>(kernel: Kernel, bound: readonly Node[], body: Node): T {
  const args = [...bound, body];
  const sorts = args.map(({ sort }) => sort);
  return kernel.build(binderHead('lambda', undefined, arraySort(kernel, sorts)), args);
}

/** `context.Array` */
export class SMTArrayCreation<out Name extends string = 'main'> extends Part {
  sort<Domain extends NonEmptySortArray<Name>, Range extends Sort<Name>>(
    ...signature: [...Domain, Range]
  ): SMTArraySort<Name, Domain, Range> {
    return arraySort(this.kernel, signature);
  }

  const<Domain extends NonEmptySortArray<Name>, Range extends Sort<Name>>(
    name: string,
    ...signature: [...Domain, Range]
  ): SMTArray<Name, Domain, Range> {
    return this.kernel.constant(name, arraySort(this.kernel, signature));
  }

  consts<Domain extends NonEmptySortArray<Name>, Range extends Sort<Name>>(
    names: string | string[],
    ...signature: [...Domain, Range]
  ): SMTArray<Name, Domain, Range>[] {
    return this.kernel.constants(names, arraySort(this.kernel, signature));
  }

  /** The array that has one value at every index. */
  K<Index extends AnySort<Name>, Range extends AnySort<Name>>(
    index: Index,
    value: Expr<Name, Range>,
  ): SMTArray<Name, [Index], Range> {
    return filled(this.kernel, index, value);
  }

  /** The array of a function's results. */
  fromFunc(func: FuncDecl<Name>): SMTArray<Name> {
    const { kernel } = this;
    const { head, domainSorts } = kernel.own(func);
    const bound = domainSorts.map((sort, i) =>
      kernel.build(symbolHead(lambdaIndices.constant(`x!${i}`, sort.coreSort), sort), []),
    );
    return tabulated(kernel, bound, kernel.build(head, bound));
  }
}

/** `context.Set` */
export class SMTSetCreation<Name extends string = 'main'> extends Part {
  sort<Member extends Sort<Name>>(member: Member): SMTSetSort<Name, Member> {
    return arraySort(this.kernel, [member, this.kernel.sort(CoreBool)]);
  }

  const<Member extends Sort<Name>>(name: string, member: Member): SMTSet<Name, Member> {
    return this.kernel.constant(name, this.sort(member));
  }

  consts<Member extends Sort<Name>>(names: string | string[], member: Member): SMTSet<Name, Member>[] {
    return this.kernel.constants(names, this.sort(member));
  }

  empty<Member extends Sort<Name>>(member: Member): SMTSet<Name, Member> {
    return filled(this.kernel, member, false);
  }

  val<Member extends Sort<Name>>(members: Item<Member, Name>[], sort: Member): SMTSet<Name, Member> {
    return members.reduce<SMTSet<Name, Member>>((set, member) => set.add(member), this.empty(sort));
  }
}

export class Arrays<Name extends string> extends Part {
  readonly Array: SMTArrayCreation<Name> = detached(new SMTArrayCreation<Name>(this.kernel));
  readonly Set: SMTSetCreation<Name> = detached(new SMTSetCreation<Name>(this.kernel));

  Select<Domain extends NonEmptySortArray<Name>, Range extends Sort<Name>>(
    array: SMTArray<Name, Domain, Range>,
    ...indices: CoercibleToArrayIndexType<Name, Domain>
  ): SortToExprMap<Range, Name> {
    return this.kernel.own(array).select(...indices);
  }

  Store<Domain extends NonEmptySortArray<Name>, Range extends Sort<Name>>(
    array: SMTArray<Name, Domain, Range>,
    ...indicesAndValue: [...CoercibleToArrayIndexType<Name, Domain>, Item<Range, Name>]
  ): SMTArray<Name, Domain, Range> {
    return this.kernel.own(array).store(...indicesAndValue);
  }

  EmptySet<Member extends Sort<Name>>(member: Member): SMTSet<Name, Member> {
    return filled(this.kernel, member, false);
  }

  FullSet<Member extends Sort<Name>>(member: Member): SMTSet<Name, Member> {
    return filled(this.kernel, member, true);
  }

  SetUnion<Member extends Sort<Name>>(...sets: SMTSet<Name, Member>[]): SMTSet<Name, Member> {
    return this.kernel.own(sets[0]).union(...sets.slice(1));
  }

  SetIntersect<Member extends Sort<Name>>(...sets: SMTSet<Name, Member>[]): SMTSet<Name, Member> {
    return this.kernel.own(sets[0]).intersect(...sets.slice(1));
  }

  SetDifference<Member extends Sort<Name>>(a: SMTSet<Name, Member>, b: SMTSet<Name, Member>): SMTSet<Name, Member> {
    return this.kernel.own(a).diff(b);
  }

  SetComplement<Member extends Sort<Name>>(set: SMTSet<Name, Member>): SMTSet<Name, Member> {
    return this.kernel.own(set).complement();
  }

  SetAdd<Member extends Sort<Name>>(set: SMTSet<Name, Member>, member: Item<Member, Name>): SMTSet<Name, Member> {
    return this.kernel.own(set).add(member);
  }

  SetDel<Member extends Sort<Name>>(set: SMTSet<Name, Member>, member: Item<Member, Name>): SMTSet<Name, Member> {
    return this.kernel.own(set).del(member);
  }

  isMember<Member extends Sort<Name>>(member: Item<Member, Name>, set: SMTSet<Name, Member>): Bool<Name> {
    return this.kernel.own(set).contains(member);
  }

  isSubset<Member extends Sort<Name>>(a: SMTSet<Name, Member>, b: SMTSet<Name, Member>): Bool<Name> {
    return this.kernel.own(a).subsetOf(b);
  }
}
