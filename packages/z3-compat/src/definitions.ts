// Symbols that have a meaning which their terms do not carry: recursive functions, roots and irrational values.

import {
  type Algebraic,
  and,
  type Bool,
  FunctionOf,
  forall,
  literal,
  product,
  Real,
  type Term,
  type Value,
} from '@anysmt/smt-core';
import { encodeValue, make, replace, subterms, uses } from '@anysmt/smt-core/backend';
import { Namespace } from '@anysmt/smt-core/internal';
import { mutuallyRecursive } from '@anysmt/smt-core/recursion';
import { Z3_decl_kind } from './enums.js';
import { ensure } from './errors.js';
import { spellRoot } from './literals.js';
import type { Head } from './node.js';
import type { Stack } from './solving/engine.js';

const definedSymbols = new Namespace();

interface Body {
  readonly parameters: readonly Term[];
  readonly body: Term;
}

function irrationalAxiom(number: Term<Real>, value: Algebraic): Term<Bool> {
  const [lower, upper] = value.interval(0);
  const horner = value.polynomial.reduceRight((rest, next) => rest.mul(number).add(next), literal(Real, 0));
  return and(horner.eq(0), number.gt(lower), number.lt(upper));
}

/** As in Z3, an even root of a negative number is unspecified. */
function rootAxiom(root: Term<Real>, degree: number): Term<Bool> {
  if (uses(root, 'variables')) {
    const any = definedSymbols.constant('radicand', Real);
    const general = make('apply', [root.args[0], any]) as Term<Real>;
    return forall([any], rootAxiom(general, degree), { patterns: [general] });
  }
  const radicand = root.args[1] as Term<Real>;
  const equation = product(Array.from({ length: degree }, () => root)).eq(radicand);
  return degree % 2 === 1 ? equation : radicand.ge(0).implies(equation.and(root.ge(0)));
}

export class Definitions {
  readonly #bodies = new Map<Term, Body>();
  /** For each defined function, the term that carries its definition. */
  #functions: Map<Term, Term> | undefined;
  #resolved = new WeakMap<Term, Term>();
  readonly #degrees = new Map<Term, number>();
  readonly #irrationals = new Map<Term, { readonly value: Algebraic; readonly head: Head }>();

  define(symbol: Term, parameters: readonly Term[], body: Term): void {
    ensure(!this.#bodies.has(symbol), `the function ${symbol.name} already has a definition`);
    this.#bodies.set(symbol, { parameters, body });
    this.#functions = undefined;
    this.#resolved = new WeakMap();
  }

  /** The term with the definitions of the functions that it calls. */
  resolve<T extends Term>(term: T): T {
    if (this.#bodies.size === 0) return term;
    this.#functions ??= this.#defineAll();
    if (!this.#resolved.has(term)) this.#resolved.set(term, replace(term, this.#functions));
    return this.#resolved.get(term) as T;
  }

  root(radicand: Term, degree: number): Term {
    const symbol = definedSymbols.constant(`root${degree}`, FunctionOf([Real], Real));
    this.#degrees.set(symbol, degree);
    return make('apply', [symbol, radicand]);
  }

  isRoot({ op, args }: Term): boolean {
    return op === 'apply' && this.#degrees.has(args[0]);
  }

  /** A constant that stands for a number which no term has. */
  irrational(value: Algebraic): Term {
    const spelling = spellRoot(value, (encodeValue(value) as [unknown, number])[1]);
    const term = definedSymbols.constant(spelling, Real);
    const head = { name: 'root-obj', kind: Z3_decl_kind.Z3_OP_AGNUM, spelling, build: () => term };
    this.#irrationals.set(term, { value, head });
    return term;
  }

  headOf(constant: Term): Head | undefined {
    return this.#irrationals.get(constant)?.head;
  }

  valueOf(constant: Term): Value | undefined {
    return this.#irrationals.get(constant)?.value;
  }

  /** A stack with the definitions that it and some other terms need. Mostly that is the stack itself. */
  completed(stack: Stack, others: readonly Term[]): Stack {
    const resolved =
      this.#bodies.size === 0 ? stack : stack.map((scope) => scope.map((formula) => this.resolve(formula)));
    const axioms =
      this.#degrees.size + this.#irrationals.size === 0 ? [] : this.axiomsFor([...resolved.flat(), ...others]);
    return axioms.length > 0 ? [...resolved, axioms] : resolved;
  }

  /** What holds of the roots and irrational numbers in these terms. */
  axiomsFor(terms: readonly Term[]): Term<Bool>[] {
    return subterms(terms).flatMap((term) => {
      if (this.isRoot(term)) return rootAxiom(term as Term<Real>, this.#degrees.get(term.args[0]) as number);
      const value = this.#irrationals.get(term)?.value;
      return value ? irrationalAxiom(term as Term<Real>, value) : [];
    });
  }

  #defineAll(): Map<Term, Term> {
    const symbols = [...this.#bodies.keys()];
    const names = symbols.map(({ name }, i) =>
      symbols.findIndex((other) => other.name === name) === i ? (name as string) : `${name}!${i}`,
    );
    const signatures = Object.fromEntries(symbols.map(({ sort }, i) => [names[i], sort as FunctionOf]));
    const paired = (terms: Record<string, Term>) => symbols.map((symbol, i) => [symbol, terms[names[i]]] as const);
    const defined = mutuallyRecursive(signatures, (selves) => {
      const builders = Array.from(this.#bodies.values(), ({ parameters, body }, i) => [
        names[i],
        (...own: Term[]) => replace(body, [...paired(selves), ...parameters.map((each, j) => [each, own[j]] as const)]),
      ]);
      return Object.fromEntries(builders);
    });
    return new Map(paired(defined));
  }
}
