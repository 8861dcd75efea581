import { Bool as CoreBool, type Sort as CoreSort, constant, Int, literal, Real, type Term } from '@anysmt/smt-core';
import { Str } from '@anysmt/smt-core/strings';
import { Owned } from './ast.js';
import { Definitions } from './definitions.js';
import { ensure } from './errors.js';
import { Expr } from './expr.js';
import { operatorHead, symbolHead } from './heads.js';
import type { Head, Node, SortNode } from './node.js';
import { Sort } from './sort.js';
import { classOf, sortFor } from './theories/classes.js';

const isNumber = ({ kind }: CoreSort) => kind === 'Int' || kind === 'Real';

/** The sort that a plain value has by itself. */
function sortOfPlain(source: unknown): CoreSort {
  if (typeof source === 'boolean') return CoreBool;
  if (typeof source === 'string') return Str;
  return typeof source === 'bigint' || Number.isInteger(source) ? Int : Real;
}

/** Makes the sorts and expressions of one context. */
export class Kernel {
  readonly definitions = new Definitions();
  readonly #sorts = new Map<CoreSort, SortNode>();
  readonly #lifted = new WeakMap<Term, Node>();
  /** The numbers that `id()` has given. An object gets one only when it is asked for it. */
  readonly #ids = new Map<string, number>();
  readonly #representatives = new Map<number, unknown>();
  #freshNames = 0;

  constructor(readonly context: object) {}

  /** Refuses what belongs to no context, or to another. */
  own<T>(given: T): T {
    if (given instanceof Owned) ensure(given.kernel === this, 'an argument belongs to another context');
    else ensure(false, `expected an object of this context, but got ${String(given)}`);
    return given;
  }

  ownSort(given: unknown): SortNode {
    ensure(this.own(given) instanceof Sort, 'expected a sort');
    return given as SortNode;
  }

  idFor(key: string): number {
    if (!this.#ids.has(key)) this.#ids.set(key, this.#ids.size);
    return this.#ids.get(key) as number;
  }

  /** The first object of a form that was asked for its handle. */
  representativeOf<T extends { id(): number }>(ast: T): T {
    if (!this.#representatives.has(ast.id())) this.#representatives.set(ast.id(), ast);
    return this.#representatives.get(ast.id()) as T;
  }

  freshName(prefix: string): string {
    return `${prefix}!${this.#freshNames++}`;
  }

  sort<T = SortNode>(sort: CoreSort): T {
    if (!this.#sorts.has(sort)) this.#sorts.set(sort, sortFor(this, sort));
    return this.#sorts.get(sort) as T;
  }

  /** The expression for a term. */
  lift<T = Node>(term: Term, sort = this.sort(term.sort)): T {
    const known = this.#lifted.get(term);
    if (known?.sort === sort) return known as T;
    const node = new (classOf(term, sort))(this, term, sort);
    if (term.args.length > 0) this.#lifted.set(term, node);
    return node as T;
  }

  value<T = Node>(sort: CoreSort, source: unknown): T {
    return this.lift(literal(sort, source as never));
  }

  constant<T = Node>(name: string, sort: SortNode): T {
    return this.build(symbolHead(constant(String(name), sort.coreSort), sort), []);
  }

  constants<T = Node>(names: string | readonly string[], sort: SortNode): T[] {
    return (typeof names === 'string' ? names.split(' ') : names).map((name) => this.constant<T>(name, sort));
  }

  build<T = Node>(head: Head, args: readonly Node[]): T {
    const term = head.build(args.map((arg) => arg.term));
    const fits = (sort: SortNode | undefined) => sort?.coreSort === term.sort;
    const sort =
      [head.range, args[0]?.sort.elementSort].find(fits) ??
      args.find((arg) => fits(arg.sort))?.sort ??
      this.sort<SortNode>(term.sort);
    return new (classOf(term, sort, head))(this, term, sort, { head, args }) as T;
  }

  /** Applies a function of a theory. */
  apply<T = Node>(name: string, args: readonly Node[], indices?: readonly number[]): T {
    return this.build(operatorHead(name, indices), args);
  }

  /** An expression as it is, or a plain value in the sort that it has by itself. */
  from<T = Node>(source: unknown): T {
    return source instanceof Expr ? (this.own(source) as T) : this.sort(sortOfPlain(source)).coerce(source);
  }

  formula<T = Node>(source: unknown): T {
    return this.sort(CoreBool).coerce(source);
  }

  /** Brings operands to one sort. As in Z3, integers and truth values give way to reals, and truth values to integers. */
  unify(sources: readonly unknown[]): Node[] {
    const stated = sources.find((source) => source instanceof Expr)?.sort as SortNode | undefined;
    if (stated && !isNumber(stated.coreSort) && stated.coreSort !== CoreBool)
      return sources.map((source) => stated.coerce(source));
    const sorts = sources.map((source) => (source instanceof Expr ? source.term.sort : sortOfPlain(source)));
    const sort = this.sort([Real, Int].find((each) => sorts.includes(each)) ?? stated?.coreSort ?? sorts[0]);
    return sources.map((source) => sort.coerce(source));
  }
}
