// Counterexample-guided abstraction refinement of multipliers and dividers, as Bitwuzla has for bit-vectors (Niemetz,
// Preiner and Zohar, "Scalable Bit-Blasting with Abstractions", 2024). Special cases, exponents and rounding get their
// circuits at once, but the digits of a result are an unknown that lemmas only bound. So `unsat` is final. A model is
// evaluated on the original formulas, and the operations that make it fail get lemmas on their order (`order.ts`), then on
// more leading bits, and at last their exact circuit.
import { BitVec, type FloatValue, type Term } from '@anysmt/smt-core';
import { type Assignment, Evaluator, make, type Pacer, subterms, uses } from '@anysmt/smt-core/backend';
import type { Namespace, Trail } from '@anysmt/smt-core/internal';
import { type Bit, type Bits, widthOf } from '../circuit/bits.js';
import { exactly, type Significands } from '../circuit/significands.js';
import { liftValue } from '../lowering/encoding.js';
import { culprits } from './culprits.js';
import { type Lemma, productLemmas, quotientLemmas, residueLemmas, rootLemmas } from './lemmas.js';
import { violatedOrder } from './order.js';

/** A multiplier of fewer full adders than this costs no more than its lemmas, so it is built exactly. */
const LEAST_SIZE = 200;
/** The lemmas up to this precision are asserted from the start. */
const FIRST_PRECISION = 4;
const MOST_ROUNDS_ON_ORDER = 3;
/** The evaluator cannot judge every model of a formula with one of these. */
const UNJUDGED = ['binders', 'variables', 'recursion', 'nonlinear'] as const;

/** A constant that stands for the result of a multiplier or a divider. */
interface Unknown {
  readonly lemmas: readonly Lemma[];
  /** The precision that an earlier check needed, which outlives the scope of its lemmas. */
  needed: number;
}

const canJudge = (term: Term) => !UNJUDGED.some((feature) => uses(term, feature));

function addersFor(x: Bits, y: Bits): number {
  const rows = (factor: Bits) =>
    factor.op === 'literal' ? (factor.value as bigint).toString(2).replaceAll('0', '').length - 1 : widthOf(factor);
  return Math.min(rows(x) * widthOf(y), rows(y) * widthOf(x));
}

/** The unknowns that stand for multipliers and dividers in one session, and the lemmas asserted on each. */
export class Abstraction {
  readonly #unknowns = new Map<Bits, Unknown>();
  readonly #unknownOf = new Map<Term, Unknown>();
  /** How many of each one's lemmas are asserted. */
  readonly #asserted = new Map<Unknown, number>();
  readonly #unjudged: Term[] = [];
  #roundsOnOrder = 0;

  constructor(
    private readonly trail: Trail,
    private readonly namespace: Namespace,
    private readonly constrain: (formula: Bit) => void,
    /** Whether an exact quotient or root is stated by the product that undoes it. */
    private readonly byRelations = false,
  ) {}

  /** Notes formulas before they are lowered. Once the evaluator cannot judge one, later circuits are exact. */
  note(formulas: readonly Term[]): void {
    for (const formula of formulas) if (!canJudge(formula)) this.trail.append(this.#unjudged, formula);
  }

  isAbstract(operation: Term): boolean {
    return this.#unknownOf.has(operation);
  }

  significandsFor(operation: Term): Significands {
    if (this.#unjudged.length > 0) return exactly;
    const unknown = (name: string, width: number, operands: Bits[], lemmasOf: (result: Bits) => Lemma[]): Bits => {
      const result = this.namespace.constant(
        name,
        BitVec(width),
        operands.reduce((high, low) => make('concat', [high, low])),
      );
      this.trail.set(this.#unknownOf, operation, this.#unknowns.get(result) ?? this.#add(result, lemmasOf(result)));
      return result;
    };
    const { byRelations } = this;
    const isCheap = (adders: number, ...operands: Bits[]) =>
      adders < LEAST_SIZE || operands.every(({ op }) => op === 'literal');
    return {
      product(x, y) {
        if (isCheap(addersFor(x, y), x, y)) return exactly.product(x, y);
        return unknown('product', widthOf(x) + widthOf(y), [x, y], (result) => productLemmas(x, y, result));
      },
      quotient(x, y) {
        if (isCheap(widthOf(y) ** 2, x, y)) return exactly.quotient(x, y);
        return unknown('quotient', widthOf(y) + 1, [x, y], (result) => quotientLemmas(x, y, result, byRelations));
      },
      root(x) {
        if (isCheap((widthOf(x) / 2) ** 2, x)) return exactly.root(x);
        return unknown('root', widthOf(x) / 2, [x], (result) => rootLemmas(x, result, byRelations));
      },
      residue(x, power, y) {
        if (isCheap(widthOf(y) ** 2, x, power.bits, y)) return exactly.residue(x, power, y);
        const name = `residue ${power.base} ${power.min} ${power.max}`;
        return unknown(name, widthOf(y), [x, y, power.bits], (result) => residueLemmas(x, power, y, result));
      },
    };
  }

  /** Asserts lemmas that a model of the circuits violates, unless `lifted` is a model of the formulas anyway. */
  async refine(
    assignment: Assignment,
    lifted: Assignment,
    formulas: () => readonly Term[],
    pacer: Pacer,
    lower: (term: Term) => Term,
  ): Promise<boolean> {
    const open = [...this.#unknowns.values()].filter((each) => this.#next(each).length > 0);
    if (open.length === 0) return false;
    const evaluator = new Evaluator(assignment);
    if (this.#unjudged.length === 0) {
      const suspects = await culprits(formulas(), new Evaluator(lifted), pacer);
      if (suspects.size === 0) return false;
      if (this.#refineOrder(suspects, subterms(formulas()), evaluator, lower)) return true;
      const blamed = new Set([...suspects].flatMap((term) => this.#unknownOf.get(term) ?? []));
      if (await this.#refineCoarsest([...blamed], evaluator, pacer)) return true;
    }
    return this.#refineCoarsest(open, evaluator, pacer);
  }

  /** Order alone may never settle a query, so it has only a few rounds in a row. */
  #refineOrder(suspects: ReadonlySet<Term>, terms: Term[], evaluator: Evaluator, lower: (term: Term) => Term): boolean {
    const lemmas = violatedOrder(suspects, terms, (term) => this.isAbstract(term), {
      floatOf: (term) => liftValue(term.sort, evaluator.get(lower(term))) as FloatValue,
      holds: (formula) => evaluator.get(lower(formula)) as boolean,
    });
    for (const lemma of lemmas) this.constrain(lower(lemma) as Bit);
    this.#roundsOnOrder = lemmas.length > 0 && this.#roundsOnOrder < MOST_ROUNDS_ON_ORDER ? this.#roundsOnOrder + 1 : 0;
    return this.#roundsOnOrder > 0;
  }

  #add(result: Bits, lemmas: readonly Lemma[]): Unknown {
    const unknown = { lemmas, needed: FIRST_PRECISION };
    this.trail.set(this.#unknowns, result, unknown);
    this.#assertUpTo(unknown, FIRST_PRECISION);
    return unknown;
  }

  #next(unknown: Unknown): readonly Lemma[] {
    return unknown.lemmas.slice(this.#asserted.get(unknown) ?? 0);
  }

  #assertUpTo(unknown: Unknown, precision: number): void {
    unknown.needed = Math.max(unknown.needed, precision);
    const due = this.#next(unknown).filter((lemma) => lemma.precision <= unknown.needed);
    // The most precise lemma that is due implies the coarser ones, except the one of precision 0.
    for (const lemma of due) if (lemma.precision === 0 || lemma === due.at(-1)) this.constrain(lemma.formula());
    this.trail.set(this.#asserted, unknown, (this.#asserted.get(unknown) ?? 0) + due.length);
  }

  /** A result that is far off matters more than one that is wrong in its last bits, and is cheaper to mend. */
  async #refineCoarsest(unknowns: readonly Unknown[], evaluator: Evaluator, pacer: Pacer): Promise<boolean> {
    const precisions = new Set(unknowns.flatMap((each) => this.#next(each).map(({ precision }) => precision)));
    for (const precision of [...precisions].sort((a, b) => a - b)) {
      const violated: Unknown[] = [];
      for (const unknown of unknowns) {
        const formula = this.#next(unknown)
          .find((lemma) => lemma.precision === precision)
          ?.formula();
        if (formula) await evaluator.prepare([formula], pacer);
        if (formula && !evaluator.get(formula)) violated.push(unknown);
      }
      for (const unknown of violated) this.#assertUpTo(unknown, precision);
      if (violated.length > 0) return true;
    }
    return false;
  }
}
