import {
  type Model as CoreModel,
  createModel,
  type FunctionOf,
  FunctionValue,
  simplify,
  type Term,
} from '@anysmt/smt-core';
import type { Invariant } from '@anysmt/smtlib';
import { withInvariants } from '@anysmt/smtlib/internal';
import { type Ast, Owned } from '../ast.js';
import { AstVector, pick } from '../collections.js';
import { ensure, Z3Error } from '../errors.js';
import { Expr, type FuncDecl } from '../expr.js';
import type { Kernel } from '../kernel.js';
import { lack, type Missing } from '../missing.js';
import { Sort } from '../sort.js';
import type { Arith } from '../theories/arith.js';
import type { BitVec, BitVecNum } from '../theories/bitvec.js';
import type { Bool } from '../theories/bool.js';
import { declarationOf } from '../theories/functions.js';
import type { AnyExpr, CoercibleToExpr } from '../types.js';
import { FuncInterp } from './func-interp.js';
import { Valuation } from './valuation.js';

/** Values for constants and functions. It has one for each that occurs in the assertions. */
export class Model<out Name extends string = 'main'> extends Owned<Name> {
  declare readonly __typename: 'Model';
  declare readonly translate: Missing;
  readonly #values: Valuation;
  /** For Horn clauses, whose predicates are formulas and no tables. */
  readonly #invariants: ReadonlyMap<Term, Invariant> | undefined;

  /** @internal */
  constructor(
    kernel: Kernel,
    model: CoreModel = createModel([]),
    formulas: () => readonly Term[] = () => [],
    invariants?: ReadonlyMap<Term, Invariant>,
  ) {
    super(kernel);
    this.#invariants = invariants;
    this.#values = new Valuation(kernel.definitions, model, formulas);
  }

  decls(): FuncDecl<Name>[] {
    return Array.from(this.#values.symbols, (symbol) => declarationOf<FuncDecl<Name>>(this.kernel, symbol));
  }

  length(): number {
    return this.#values.symbols.size;
  }

  [Symbol.iterator](): IterableIterator<FuncDecl<Name>> {
    return this.decls().values();
  }

  entries(): IterableIterator<[number, FuncDecl<Name>]> {
    return this.decls().entries();
  }

  keys(): IterableIterator<number> {
    return this.decls().keys();
  }

  values(): IterableIterator<FuncDecl<Name>> {
    return this.decls().values();
  }

  /** The value of an expression. A constant that the model lacks stays as it is, unless `complete` is true. */
  eval(expr: Bool<Name>, complete?: boolean): Bool<Name>;
  eval(expr: Arith<Name>, complete?: boolean): Arith<Name>;
  eval<Bits extends number>(expr: BitVec<Bits, Name>, complete?: boolean): BitVecNum<Bits, Name>;
  eval(expr: Expr<Name>, complete?: boolean): Expr<Name>;
  eval(expr: Expr<Name>, complete = false): Expr<Name> {
    const { term, sort } = this.kernel.from(expr);
    const invariants = this.#invariants;
    return this.kernel.lift(
      invariants ? simplify(withInvariants(invariants, term)) : this.#values.evaluate(term, complete),
      sort,
    );
  }

  get(index: number): FuncDecl<Name>;
  get(from: number, to: number): FuncDecl<Name>[];
  get(declaration: FuncDecl<Name>): FuncInterp<Name> | Expr<Name>;
  get(constant: Expr<Name>): Expr<Name>;
  get(sort: Sort<Name>): AstVector<Name, AnyExpr<Name>>;
  get(key: number | FuncDecl<Name> | Expr<Name> | Sort<Name>, to?: number): unknown {
    if (typeof key === 'number') return pick(this.decls(), key, to);
    if (key instanceof Sort) return this.sortUniverse(key);
    const [symbol, declaration] = this.#symbolOf(key);
    if (!this.#values.symbols.has(symbol)) throw new Z3Error(`the model has no value for ${symbol.name}`);
    const invariant = this.#invariants?.get(symbol);
    if (invariant) return this.kernel.lift(invariant.body);
    return declaration.arity() === 0 ? this.eval(declaration.call()) : new FuncInterp(declaration, this.#values);
  }

  updateValue(key: FuncDecl<Name> | Expr<Name>, value: Ast<Name> | FuncInterp<Name>): void {
    const [symbol, { rangeSort }] = this.#symbolOf(key);
    if (value instanceof FuncInterp) {
      ensure(value.table.sort === symbol.sort, `${symbol.name} has another signature`);
      this.#values.assign(symbol, value.table);
    } else {
      ensure(symbol.sort.kind !== 'Function', `${symbol.name} is a function, and needs a FuncInterp`);
      this.#values.assign(symbol, this.#values.valueOf(rangeSort.coerce(value).term));
    }
  }

  /** Gives a function one result everywhere. */
  addFuncInterp<Domain extends Sort<Name>[], Range extends Sort<Name>>(
    func: FuncDecl<Name, Domain, Range>,
    otherwise: CoercibleToExpr<Name>,
  ): FuncInterp<Name> {
    const [symbol, declaration] = this.#symbolOf(func);
    ensure(declaration.arity() > 0, `${symbol.name} is a constant; use updateValue`);
    const result = this.#values.valueOf(declaration.rangeSort.coerce(otherwise).term);
    this.#values.assign(symbol, new FunctionValue(symbol.sort as FunctionOf, [], result));
    return new FuncInterp(declaration, this.#values);
  }

  /** The uninterpreted sorts that the values have elements of. */
  getSorts(): Sort<Name>[] {
    return [...new Set(this.#elements().map(({ sort }) => sort))].map((sort) => this.kernel.sort(sort));
  }

  numSorts(): number {
    return this.getSorts().length;
  }

  getSort(index: number): Sort<Name> {
    return pick(this.getSorts(), index, undefined) as Sort<Name>;
  }

  /** The elements of an uninterpreted sort that occur in the values. */
  sortUniverse(sort: Sort<Name>): AstVector<Name, AnyExpr<Name>> {
    const { coreSort } = this.kernel.ownSort(sort);
    const elements = this.#elements().flatMap((term) => (term.sort === coreSort ? [this.kernel.lift(term)] : []));
    return new AstVector(this.kernel, elements);
  }

  sexpr(): string {
    const lines = this.decls().map((declaration) => {
      const { head, domainSorts, rangeSort } = declaration;
      const parameters = domainSorts.map(({ spelling }, i) => `(x!${i} ${spelling})`).join(' ');
      return `(define-fun ${head.spelling} (${parameters}) ${rangeSort.spelling}\n  ${this.get(declaration)})`;
    });
    return lines.join('\n');
  }

  override toString(): string {
    return this.sexpr();
  }

  /** @internal The same model in another context. */
  movedTo(kernel: Kernel): Model<Name> {
    const symbols = [...this.#values.symbols];
    const values = createModel(symbols.map((symbol) => [symbol, this.#values.valueOf(symbol) as never]));
    return new Model(kernel, values, () => symbols, this.#invariants);
  }

  /** Nothing needs releasing. */
  release(): void {}

  #elements(): Term[] {
    // Spelling the values names each element in them.
    this.sexpr();
    return [...this.#values.elements];
  }

  #symbolOf(key: unknown): [Term, FuncDecl<Name>] {
    const declaration = (this.kernel.own(key) instanceof Expr ? (key as Expr<Name>).decl() : key) as FuncDecl<Name>;
    const symbol = declaration.head?.symbol;
    ensure(symbol && (declaration === key || symbol.sort.kind !== 'Function'), `${key} is no constant; use eval`);
    return [symbol, declaration];
  }
}
lack(Model, 'Model', ['translate']);
