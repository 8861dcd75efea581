import type { Term } from '@anysmt/smt-core';
import { Ast } from './ast.js';
import type { Z3_decl_kind } from './enums.js';
import { ensure, ensureIndex } from './errors.js';
import type { Kernel } from './kernel.js';
import { shapeOf } from './lift.js';
import { areSame, type Head, isBinder, type Node, type Shape, type SortNode, walk } from './node.js';
import { spell } from './sexpr.js';
import type { Sort } from './sort.js';
import type { Bool } from './theories/bool.js';
import type { AnyExpr, AnySort, CoercibleToArrayIndexType, CoercibleToExpr, SortToExprMap } from './types.js';

/** An expression of any sort. */
export class Expr<
  out Name extends string = 'main',
  S extends Sort<Name> = AnySort<Name>,
  Pointer = unknown,
> extends Ast<Name, Pointer> {
  /** @internal */
  readonly term: Term;
  readonly sort: S;
  #shape: Shape | undefined;
  #id: number | undefined;

  /** @internal */
  constructor(kernel: Kernel, term: Term, sort: SortNode, shape?: Shape) {
    super(kernel);
    this.term = term;
    this.sort = sort as S;
    this.#shape = shape;
  }

  /** @internal */
  get shape(): Shape {
    this.#shape ??= shapeOf(this);
    return this.#shape;
  }

  eq(other: CoercibleToExpr<Name>): Bool<Name> {
    return this.kernel.apply('=', this.kernel.unify([this, other]));
  }

  neq(other: CoercibleToExpr<Name>): Bool<Name> {
    return this.kernel.apply('distinct', this.kernel.unify([this, other]));
  }

  decl(): FuncDecl<Name> {
    const { head, args } = this.#application();
    const domain = args.map(({ sort }) => sort);
    return new FuncDecl(this.kernel, head, domain, this.sort);
  }

  name(): string | number {
    return this.#application().head.name;
  }

  params(): ReturnType<FuncDecl<Name>['params']> {
    return this.decl().params();
  }

  numArgs(): number {
    return this.#application().args.length;
  }

  arg(index: number): AnyExpr<Name> {
    ensureIndex(index, this.numArgs(), 'operand');
    return this.shape.args[index] as AnyExpr<Name>;
  }

  children(): AnyExpr<Name>[] {
    return [...this.shape.args] as AnyExpr<Name>[];
  }

  id(): number {
    const number = (node: Node) => {
      const { head, args } = node.shape;
      const parts = [head.spelling, head.tag, String(node.term.sort), args.map((arg) => (arg as Expr).#id)];
      (node as Expr).#id = this.kernel.idFor(JSON.stringify(parts));
    };
    walk(this, (node) => (node as Expr).#id !== undefined, number);
    return this.#id as number;
  }

  override eqIdentity(other: Ast<Name>): boolean {
    return this.kernel.own(other) instanceof Expr && areSame(this, other as Expr<Name>);
  }

  sexpr(): string {
    return spell(this);
  }

  /** @internal Applies a function of a theory to this expression and others of its sort. */
  with<T>(name: string, ...others: readonly unknown[]): T {
    return this.kernel.apply(name, [this, ...others.map((other) => this.sort.coerce(other))]);
  }

  #application(): Shape {
    ensure(!isBinder(this) && this.shape.head.variable === undefined, 'a quantifier or a variable is no application');
    return this.shape;
  }
}

/** A function: of the user, of a datatype or of a theory. */
export class FuncDecl<
  Name extends string = 'main',
  Domain extends Sort<Name>[] = Sort<Name>[],
  Range extends Sort<Name> = Sort<Name>,
> extends Ast<Name> {
  declare readonly __typename: 'FuncDecl';
  /** @internal */
  readonly head: Head;
  /** @internal */
  readonly domainSorts: readonly SortNode[];
  /** @internal */
  readonly rangeSort: SortNode;

  /** @internal */
  constructor(kernel: Kernel, head: Head, domain: readonly SortNode[], range: SortNode) {
    super(kernel);
    this.head = head;
    this.domainSorts = domain;
    this.rangeSort = range;
  }

  name(): string | number {
    return this.head.name;
  }

  arity(): number {
    return this.domainSorts.length;
  }

  domain<Index extends number>(index: Index): Domain[Index] {
    ensureIndex(index, this.arity(), 'argument');
    return this.domainSorts[index] as Domain[Index];
  }

  range(): Range {
    return this.rangeSort as Range;
  }

  kind(): Z3_decl_kind {
    return this.head.kind;
  }

  /** The indices of a function such as `extract`. */
  params(): (number | string | Sort<Name> | Expr<Name> | FuncDecl<Name>)[] {
    return [...(this.head.indices ?? [])];
  }

  call(...args: CoercibleToArrayIndexType<Name, Domain>): SortToExprMap<Range, Name> {
    ensure(args.length === this.arity(), `${this.head.name} takes ${this.arity()} arguments, but got ${args.length}`);
    const operands = this.domainSorts.map((sort, i) => sort.coerce(args[i]));
    return this.kernel.build(this.head, operands);
  }

  id(): number {
    const sorts = [...this.domainSorts, this.rangeSort].map(({ coreSort }) => String(coreSort));
    return this.kernel.idFor(`function ${JSON.stringify([this.head.spelling, this.head.tag, sorts])}`);
  }

  sexpr(): string {
    const name = this.head.symbol ? this.head.spelling : this.head.name;
    return `(declare-fun ${name} (${this.domainSorts.map((sort) => sort.spelling).join(' ')}) ${this.rangeSort.spelling})`;
  }
}
