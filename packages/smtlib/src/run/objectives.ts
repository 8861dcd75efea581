import type {
  CheckOptions,
  CheckResult,
  LexicographicProgress,
  Objective,
  OptimizingSolver,
  Optimum,
  SoftConstraint,
  Value,
} from '@anysmt/smt-core';
import { FloatValue, Int, Rational, Real } from '@anysmt/smt-core';
import type { ValueWriter } from '../print/values.js';
import type { Aim } from '../read/optimization.js';

/** The objective that a check is at, with its best value so far and the bound that is proved. */
export interface ObjectiveProgress {
  /** As `get-objectives` names it, which for soft constraints without an `:id` is empty. */
  readonly name: string;
  readonly maximizes: boolean;
  readonly value: bigint | Rational | FloatValue;
  readonly bound: bigint | Rational | FloatValue | undefined;
}

/** An objective with the command that began it. */
interface Named<A = Aim> {
  readonly aim: A;
  readonly objective: Objective;
}

/** Soft constraints of one name are one objective, in the place of the first. */
export function grouped<A extends Aim>(aims: readonly A[]): Named<A>[] {
  const groups = new Map<string, SoftConstraint[]>();
  return aims.flatMap((aim) => {
    if (aim.kind !== 'assert-soft') return { aim, objective: { [aim.kind]: aim.term, signed: aim.signed } as never };
    const soft = groups.get(aim.name) ?? [];
    groups.set(aim.name, soft);
    return soft.push({ formula: aim.term, weight: aim.weight }) === 1 ? { aim, objective: { soft } } : [];
  });
}

/** What is known of one objective. Unless its state is `open`, its optimum is `reached`, or else at or near `proved`. */
interface Standing {
  readonly state: 'optimal' | 'unbounded' | 'unattained' | 'open';
  readonly reached: ObjectiveProgress['bound'];
  readonly proved: ObjectiveProgress['bound'];
}

export function standingOf(index: number, optimum: Optimum<LexicographicProgress> | undefined): Standing {
  const { status, values, bounds, solved = 0 } = optimum ?? {};
  const hasLimit = index === solved && (status === 'unbounded' || status === 'unattained');
  return {
    state: index < solved ? 'optimal' : hasLimit ? status : 'open',
    // A later objective's value is no end of its range while an earlier one may still improve.
    reached: index <= solved ? values?.[index] : undefined,
    proved: bounds?.[index],
  };
}

/** As in Z3, bit-vectors and whole weights are numerals. */
function spellNumber(writer: ValueWriter, { kind }: Aim, value: Value): string {
  if (value instanceof FloatValue) return writer.value(value.sort, value);
  if (!(value instanceof Rational)) return writer.value(Int, value);
  return kind === 'assert-soft' && value.denominator === 1n
    ? writer.value(Int, value.numerator)
    : writer.value(Real, value);
}

/** One optimisation of a script's objectives. */
export class Optimization {
  readonly #named: readonly Named[];
  #optimum: Optimum<LexicographicProgress> | undefined;

  constructor(aims: readonly Aim[]) {
    this.#named = grouped(aims);
  }

  /** The best model, also when the search did not end. */
  get model() {
    return this.#optimum?.model;
  }

  /** Optimises, and gives the outcome as that of a check, without a core. */
  async run(
    solver: OptimizingSolver,
    options: Omit<CheckOptions, 'core'>,
    onProgress: ((progress: ObjectiveProgress) => void) | undefined,
  ): Promise<CheckResult> {
    const objectives = this.#named.map(({ objective }) => objective);
    const optimum = await solver.optimize(objectives, {
      ...options,
      onProgress: onProgress && ((best) => onProgress(this.#progressOf(best))),
    });
    this.#optimum = optimum;
    const { by } = optimum;
    if (optimum.status === 'unknown') return { status: 'unknown', reason: optimum.reason, detail: optimum.detail, by };
    if (optimum.status === 'unsat') return { status: 'unsat', core: undefined, by };
    const { model, unchecked } = optimum;
    return { status: 'sat', model, ...(unchecked && { unchecked }), by };
  }

  /** The response to `get-objectives`. */
  spell(writer: ValueWriter): string {
    const lines = this.#named.map(({ aim }, i) => ` (${aim.name} ${this.#spellOne(writer, i)})\n`);
    return `(objectives\n${lines.join('')})`;
  }

  #progressOf({ values, bounds, solved }: LexicographicProgress): ObjectiveProgress {
    const at = Math.min(solved, values.length - 1);
    const { name, kind } = this.#named[at].aim;
    return { name, maximizes: kind === 'maximize', value: values[at], bound: bounds[at] };
  }

  #spellOne(writer: ValueWriter, index: number): string {
    const { state, reached, proved } = standingOf(index, this.#optimum);
    const { aim } = this.#named[index];
    const maximizes = aim.kind === 'maximize';
    const spell = (value: Value | undefined, isUpper: boolean) =>
      value === undefined ? (isUpper ? 'oo' : '(* (- 1) oo)') : spellNumber(writer, aim, value);
    const [value, bound] = [spell(reached, !maximizes), spell(proved, maximizes)];
    if (state === 'optimal') return value;
    if (state === 'unbounded') return bound;
    if (state === 'unattained') return `(+ ${bound} ${maximizes ? '(* (- 1) epsilon)' : 'epsilon'})`;
    return maximizes ? `(interval ${value} ${bound})` : `(interval ${bound} ${value})`;
  }
}
