import { UnsupportedError } from '../errors.js';
import { enforceLimit } from '../limits.js';
import { choiceFunction } from '../operators/unspecified.js';
import type { Pacer } from '../solving/pacer.js';
import type { Sort } from '../sorts/sort.js';
import { uses } from '../terms/features.js';
import { postOrder } from '../terms/traverse.js';
import type { AnyTerm, Term } from '../terms/types.js';
import { zero } from '../theories/float/arithmetic.js';
import type { Float } from '../theories/float/sorts.js';
import type { FloatValue } from '../theories/float/value.js';
import { reduceLambdas } from '../theories/recursion/lambdas.js';
import { NoTable } from '../theories/recursion/semantics.js';
import type { FunctionValue } from '../theories/uninterpreted/value.js';
import { sizeOf } from '../values/size.js';
import type { Value } from '../values/value.js';
import { defaultValue } from '../values/value.js';
import { ArithmeticBudget } from './budget.js';
import { compute } from './semantics.js';
import { Unfolder } from './unfolder.js';

/** The values of constants, functions and choice functions. One that is absent has its sort's `defaultValue`. */
export type Assignment = ReadonlyMap<Term, Value>;

/** The value of a connective that its known operands decide. */
function shortCircuit({ op }: Term, args: readonly (Value | undefined)[]): Value | undefined {
  if (op === 'ite') return args[0] === undefined ? undefined : args[args[0] ? 1 : 2];
  const deciding = op === 'or';
  return (op === 'or' || op === 'and') && args.includes(deciding) ? deciding : undefined;
}

/** Whether a term has parts that can be evaluated only for given arguments. */
const isLazy = (term: Term) => uses(term, 'recursion') || uses(term, 'lambdas');

/** Computes the exact values of quantifier-free terms under one assignment, each subterm once. */
export class Evaluator {
  /** @internal The open results that recursive functions have asked for, each with its operands. */
  readonly openCalls: (readonly [Term, readonly Value[]])[] = [];
  readonly #assignment: Assignment;
  readonly #values = new Map<Term, Value>();
  /** Terms whose values are past a limit. That is an error only where the value matters. */
  #refusals: Map<Term, UnsupportedError> | undefined;
  #unfolder: Unfolder | undefined;
  #heldBits = 0;
  readonly #isDone = (term: Term) => this.#values.has(term) || this.#refusals?.has(term) === true;

  constructor(assignment: Assignment) {
    this.#assignment = assignment;
  }

  /** The value of a term. */
  get<S extends Sort>(term: AnyTerm<S>): Value<S> {
    const [root, budget] = [term as unknown as Term, new ArithmeticBudget()];
    return (isLazy(root) ? this.#unfold(reduceLambdas(root), budget) : this.#getStrictly(root, budget)) as Value<S>;
  }

  /** Evaluates large terms without holding up the event loop; `get` then answers at once. */
  prepare(terms: readonly Term[], pacer: Pacer): Promise<void> {
    return pacer.postOrder(
      terms,
      (term) => isLazy(term) || this.#isDone(term),
      (term) => this.#visit(term),
    );
  }

  #getStrictly(root: Term, budget: ArithmeticBudget): Value {
    postOrder([root], this.#isDone, (part) => this.#visit(part, budget));
    const refusal = this.#refusals?.get(root);
    if (refusal) throw refusal;
    return this.#values.get(root) as Value;
  }

  #unfold(root: Term, budget: ArithmeticBudget): Value {
    if (root.sort.kind === 'Array' && uses(root, 'lambdas')) throw new NoTable(root);
    this.#unfolder ??= new Unfolder();
    return this.#unfolder.get(root, {
      get: (term) => this.#getStrictly(term, budget),
      compute: (term, args) => {
        const value = this.#compute(term, args);
        if (value instanceof UnsupportedError) throw value;
        budget.charge(term.op, args, value);
        return value;
      },
    });
  }

  #visit(term: Term, budget?: ArithmeticBudget): void {
    const args = term.args.map((arg) => this.#values.get(arg) as Value);
    const refused = this.#refusals && term.args.find((arg) => this.#refusals?.has(arg));
    const value = refused
      ? (shortCircuit(term, args) ?? this.#refusals?.get(refused))
      : this.#compute(term, args, budget);
    if (value instanceof UnsupportedError) {
      this.#refusals ??= new Map();
      this.#refusals.set(term, value);
      return;
    }
    this.#values.set(term, value as Value);
    if (!refused && args.length > 0) budget?.charge(term.op, args, value as Value);
  }

  #compute(term: Term, args: Value[], budget?: ArithmeticBudget): Value | UnsupportedError {
    try {
      const value = compute(term, args, budget) ?? this.#choose(term, args);
      // A leaf's value, or one that is passed on, takes no more memory.
      const bits = args.length === 0 ? 0 : sizeOf(value);
      if (bits === 0 || args.includes(value)) return value;
      enforceLimit('evaluatedBits', this.#heldBits + bits, 'the number of bits in the values of the terms');
      this.#heldBits += bits;
      return value;
    } catch (error) {
      // A spent budget is a limit of this call and not of the term, so it is not remembered as the term's refusal.
      if (error instanceof UnsupportedError && !budget?.isSpent) return error;
      throw error;
    }
  }

  #assigned(symbol: Term): Value {
    return this.#assignment.get(symbol) ?? defaultValue(symbol.sort);
  }

  #choose(term: Term, args: Value[]): Value {
    const choices = choiceFunction(term);
    if (!choices) return this.#assigned(term);
    if (uses(term, 'variables')) this.openCalls.push([term, args]);
    const choice = (this.#assigned(choices) as FunctionValue).get(...(args as never[]));
    // Only the sign of an extremum of zeros is open, whatever the assignment says.
    return term.op === 'fp.min' || term.op === 'fp.max'
      ? zero(term.sort as Float, (choice as FloatValue).negative)
      : choice;
  }
}
