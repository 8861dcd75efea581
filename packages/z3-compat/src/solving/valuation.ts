import {
  Algebraic,
  type ArrayValue,
  Bool,
  constantArray,
  literal,
  type Model,
  type Sort,
  simplify,
  type Term,
  type Value,
} from '@anysmt/smt-core';
import { isAuxiliary, make, partsOf, postOrder, remake, subterms, uses } from '@anysmt/smt-core/backend';
import { construct, FreeVariables, Namespace, NoTable, withValues } from '@anysmt/smt-core/internal';
import type { Definitions } from '../definitions.js';

const modelElements = new Namespace();

let valuations = 0;

/** The values of a model, as terms. */
export class Valuation {
  #model: Model;
  #asserted: Set<Term> | undefined;
  #symbols: Set<Term> | undefined;
  /** The constants that stand for the elements of uninterpreted sorts. Another model has others. */
  readonly elements = new Set<Term>();
  readonly #serial = ++valuations;

  /** `formulas` gives those that the model satisfies. */
  constructor(
    private readonly definitions: Definitions,
    model: Model,
    private readonly formulas: () => readonly Term[],
  ) {
    this.#model = model;
  }

  /** The user's constants and functions that have a value. */
  get symbols(): Set<Term> {
    this.#symbols ??= new Set([...this.#subterms].filter((term) => term.op === 'const' && !isAuxiliary(term)));
    return this.#symbols;
  }

  assign(symbol: Term, value: Value): void {
    this.symbols.add(symbol);
    this.#model = withValues(this.#model, [[symbol, value]]);
  }

  valueOf(term: Term): Value {
    const irrationals = subterms([term]).flatMap((each) => {
      const value = this.definitions.valueOf(each);
      return value === undefined ? [] : [[each, value] as const];
    });
    return (irrationals.length > 0 ? withValues(this.#model, irrationals) : this.#model).get(term);
  }

  /** A term with what the model decides of it filled in. `completes` gives the other constants a value too. */
  evaluate(given: Term, completes: boolean): Term {
    const root = this.definitions.resolve(given);
    // What was asserted holds, also where a quantifier keeps it from being evaluated.
    if (uses(root, 'binders') && this.formulas().includes(root)) return literal(Bool, true);
    const open = new Set<Term>();
    const parts = subterms([root]);
    for (const term of parts) {
      if (completes && term.op === 'const' && !isAuxiliary(term)) this.symbols.add(term);
      if (this.#isOpen(term) || term.args.some((arg) => open.has(arg))) open.add(term);
    }
    const free = new FreeVariables();
    const results = new Map<Term, Term>();
    const isDone = (term: Term) => {
      if (!results.has(term) && (term.op === 'recursive' || (!open.has(term) && free.of(term).length === 0))) {
        const value = term.sort.kind === 'Function' || term.sort.kind === 'RegLan' ? term : this.#valueTerm(term);
        if (value) results.set(term, value);
      }
      return results.has(term);
    };
    postOrder([root], isDone, (term) => {
      const args = term.args.map((arg) => results.get(arg) as Term);
      results.set(term, remake(term, args));
    });
    const result = results.get(root) as Term;
    return open.has(root) ? simplify(result) : result;
  }

  termFor(sort: Sort, value: Value): Term {
    if (value instanceof Algebraic) return this.definitions.irrational(value);
    if (sort.kind === 'Uninterpreted') return this.#element(sort, value);
    if (sort.kind === 'Datatype') {
      const { variant, fields } = partsOf(sort, value);
      const args = sort.variants[variant].fields.map((field, i) => this.termFor(field.sort, fields[i]));
      return construct(sort, variant, args);
    }
    if (sort.kind === 'Seq')
      return literal(sort, (value as readonly Value[]).map((each) => this.termFor(sort.element, each)) as never);
    if (sort.kind !== 'Array') return literal(sort, value as never);
    const { entries, otherwise } = value as ArrayValue;
    return entries.reduce<Term>(
      (array, [at, item]) => make('store', [array, this.termFor(sort.index, at), this.termFor(sort.element, item)]),
      constantArray(sort, this.termFor(sort.element, otherwise) as never),
    );
  }

  get #subterms(): Set<Term> {
    this.#asserted ??= new Set(subterms(this.formulas()));
    return this.#asserted;
  }

  /** Whether the model leaves a term open, whatever its operands are. */
  #isOpen(term: Term): boolean {
    // A root has its value from its axiom, which only the asserted ones had.
    if (this.definitions.isRoot(term)) return !this.#subterms.has(term);
    if (term.op === 'forall' || term.op === 'exists') return true;
    if (term.op !== 'const') return false;
    const isKnown = this.symbols.has(term) || this.elements.has(term) || this.#subterms.has(term);
    return !isKnown && this.definitions.valueOf(term) === undefined;
  }

  #valueTerm(term: Term): Term | undefined {
    try {
      return this.termFor(term.sort, this.valueOf(term));
    } catch (error) {
      if (error instanceof NoTable) return undefined;
      throw error;
    }
  }

  #element(sort: Extract<Sort, { kind: 'Uninterpreted' }>, value: Value): Term {
    const element = modelElements.constant(`${sort.name}!val!${value}`, sort, this.#serial);
    if (!this.elements.has(element)) this.#model = withValues(this.#model, [[element, value]]);
    this.elements.add(element);
    return element;
  }
}
