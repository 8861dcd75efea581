import { FunctionValue, type Term, type Value } from '@anysmt/smt-core';
import { Owned } from '../ast.js';
import { ensure, ensureIndex } from '../errors.js';
import type { Expr, FuncDecl } from '../expr.js';
import type { SortNode } from '../node.js';
import type { Valuation } from './valuation.js';

/** The result of a function for some arguments. */
export interface FuncEntry<out Name extends string = 'main'> {
  numArgs(): number;
  argValue(index: number): Expr<Name>;
  value(): Expr<Name>;
}

/** A function in a model: some entries, and one result everywhere else. */
export class FuncInterp<out Name extends string = 'main'> extends Owned<Name> {
  declare readonly __typename: 'FuncInterp';
  readonly #func: FuncDecl<Name>;
  readonly #values: Valuation;

  /** @internal */
  constructor(func: FuncDecl<Name>, values: Valuation) {
    super(func.kernel);
    this.#func = func;
    this.#values = values;
  }

  /** @internal */
  get table(): FunctionValue {
    return this.#values.valueOf(this.#func.head.symbol as Term) as FunctionValue;
  }

  arity(): number {
    return this.#func.arity();
  }

  elseValue(): Expr<Name> {
    return this.#expression(this.#func.rangeSort, this.table.otherwise);
  }

  numEntries(): number {
    return this.table.entries.length;
  }

  entry(index: number): FuncEntry<Name> {
    const { entries } = this.table;
    ensureIndex(index, entries.length, 'entry');
    return this.#entry(entries[index]);
  }

  /** Sets a result, in the model too. */
  addEntry(args: Expr<Name>[], result: Expr<Name>): void {
    const { head, domainSorts, rangeSort } = this.#func;
    ensure(args.length === this.arity(), `${head.name} takes ${this.arity()} arguments, but got ${args.length}`);
    const valueIn = (sort: SortNode, source: unknown) => this.#values.valueOf(sort.coerce(source).term);
    const { sort, entries, otherwise } = this.table;
    const entry = [args.map((arg, i) => valueIn(domainSorts[i], arg)), valueIn(rangeSort, result)] as const;
    this.#values.assign(head.symbol as Term, new FunctionValue(sort, [...entries, entry], otherwise));
  }

  /** The function as an expression over `x!0`, `x!1` and so on. */
  override toString(): string {
    const cases = this.table.entries.map((row) => {
      const { argValue, value } = this.#entry(row);
      const tests = row[0].map((_, i) => `(= x!${i} ${argValue(i)})`);
      return `(ite ${tests.length > 1 ? `(and ${tests.join(' ')})` : tests[0]} ${value()}\n    `;
    });
    return `${cases.join('')}${this.elseValue()}${')'.repeat(cases.length)}`;
  }

  #entry([args, result]: readonly [readonly Value[], Value]): FuncEntry<Name> {
    return {
      numArgs: () => args.length,
      argValue: (index) => this.#expression(this.#func.domain(index), args[index]),
      value: () => this.#expression(this.#func.rangeSort, result),
    };
  }

  #expression(sort: SortNode, value: Value): Expr<Name> {
    return this.kernel.lift(this.#values.termFor(sort.coreSort, value), sort);
  }
}
