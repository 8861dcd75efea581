// The steps of a proof by intervals, as lines of JSON. A term is its place among the subterms of the formulas, operands first.
// A line with the rule `term` adds another to that list. Numbers are strings, since JSON has neither big integers nor infinities.
import { demand, type Inequality, type Step, type ValueSet } from '@anysmt/proof-check';
import type { Term } from '@anysmt/smt-core';
import { make, type Operator, operators, subterms } from '@anysmt/smt-core/backend';

type Line = Readonly<Record<string, unknown>>;

function listOf(value: unknown): unknown[] {
  demand(Array.isArray(value), 'a list is missing');
  return value;
}

function integerOf(text: unknown): bigint {
  demand(typeof text === 'string' && /^-?\d+$/.test(text), 'an integer is missing');
  return BigInt(text);
}

function numberOf(text: unknown): number {
  demand(typeof text === 'string' && String(Number(text)) === text && text !== 'NaN', 'a number is missing');
  return Number(text);
}

function setOf(value: unknown): ValueSet {
  const { low, high, nan } = Object(value);
  return { low: integerOf(low), high: integerOf(high), nan: nan === true };
}

export class StepReader {
  readonly #terms: Term[];

  constructor(formulas: readonly Term[]) {
    this.#terms = subterms(formulas);
  }

  /** The step in a line, unless that only adds a term. */
  read(text: string): Step | undefined {
    const line: Line = Object(JSON.parse(text));
    const { rule } = line;
    const term = () => this.#termAt(line.term);
    switch (rule) {
      case 'term':
        demand(typeof line.op === 'string' && Object.hasOwn(operators, line.op), 'an operator is unknown');
        this.#terms.push(
          make(line.op as Operator, listOf(line.args).map(this.#termAt), listOf(line.indices).map(numberOf)),
        );
        return undefined;
      case 'narrow':
        return { rule, term: term(), to: setOf(line.to), by: this.#termAt(line.by) };
      case 'unknown':
      case 'error':
      case 'affine':
      case 'polynomial':
        return { rule, term: term() };
      case 'branch':
        return { rule, term: term(), branch: this.#termAt(line.branch) };
      case 'chord':
        return { rule, term: term(), weight: numberOf(line.weight), gap: numberOf(line.gap) };
      case 'bound': {
        const given = line.given === undefined ? undefined : this.#inequalityOf(line.given);
        return { rule, term: term(), low: numberOf(line.low), high: numberOf(line.high), given };
      }
      case 'conflict':
        return { rule, inequalities: listOf(line.inequalities).map(this.#inequalityOf) };
      case 'split':
        return { rule, term: term(), now: setOf(line.now), later: setOf(line.later) };
      case 'close':
        return { rule, causes: integerOf(line.causes), isKept: line.isKept === true };
      default:
        demand(rule === 'recall', 'a rule is unknown');
        return { rule, nogood: numberOf(line.nogood), term: term() };
    }
  }

  readonly #termAt = (place: unknown): Term => {
    const term = Number.isInteger(place) && this.#terms[place as number];
    demand(term, 'a term is unknown');
    return term;
  };

  readonly #inequalityOf = (value: unknown): Inequality => {
    const { comparison, smaller, larger, weight } = Object(value);
    const terms = [comparison, smaller, larger].map(this.#termAt);
    return { comparison: terms[0], smaller: terms[1], larger: terms[2], weight: numberOf(weight) };
  };
}
