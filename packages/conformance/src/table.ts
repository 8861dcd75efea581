// Compares operators with the evaluator on a table of operands.
import assert from 'node:assert/strict';
import {
  and,
  type Backend,
  type Bool,
  constant,
  type Float,
  literal,
  type Model,
  or,
  type Solver,
  type Term,
  type Value,
} from '@anysmt/smt-core';
import { Evaluator, raises, valueKey } from '@anysmt/smt-core/backend';
import { type Case, expectSat, requireStatus, solverCase, supports } from './case.js';

/** A value for each constant. */
export type Row = readonly (readonly [Term, Term])[];

export interface Table {
  readonly name: string;
  readonly terms: readonly Term[];
  readonly rows: readonly Row[];
  /** Asserts one row at a time, for theories that solvers decide only once the operands are known. */
  readonly rowByRow?: boolean;
}

/** The rows that give these constants each list of JavaScript values. */
export const rowsOf = (constants: readonly Term[], values: readonly (readonly unknown[])[]): Row[] =>
  values.map((row) => constants.map((symbol, i) => [symbol, literal(symbol.sort, row[i] as never)]));

export const pairsOf = <T>(values: readonly T[]): T[][] => values.flatMap((x) => values.map((y) => [x, y]));

/** Whether SMT-LIB leaves the value of a term's outermost operator open. */
function isOpen(term: Term, evaluator: Evaluator): boolean {
  const [x, y] = term.args as Term<Float>[];
  switch (term.op) {
    case 'fp.min':
    case 'fp.max':
      return evaluator.get(and(x.isZero(), y.isZero(), x.neq(y)));
    case 'fp.to_ubv':
    case 'fp.to_sbv':
      return evaluator.get(raises('invalid', term));
    case 'fp.to_real':
      return !evaluator.get(x.isFinite());
    case '/':
    case 'div':
    case 'mod':
      return evaluator.get(y.eq(0));
    default:
      return false;
  }
}

const pin = (row: Row) => and(row.map(([symbol, value]) => symbol.eq(value)));

class Comparison {
  readonly #results: ReadonlyMap<Term, Term>;

  constructor(terms: readonly Term[]) {
    this.#results = new Map(terms.map((term, i) => [term, constant(`result${i}`, term.sort)]));
  }

  get definitions(): Term<Bool>[] {
    return [...this.#results].map(([term, result]) => result.eq(term));
  }

  /** Holds when the operands are those of the row and a result is not the evaluator's. */
  differsOn(row: Row): Term<Bool> {
    const wrong = this.#expected(row).map(({ result, value }) => result.neq(literal(result.sort, value as never)));
    return pin(row).and(or(wrong));
  }

  /** Fails, naming the operator and the operands, when a result in the model is not the evaluator's. */
  review(model: Model, constants: readonly Term[]): void {
    const row = constants.map((symbol) => [symbol, literal(symbol.sort, model.get(symbol) as never)] as const);
    const wrong = this.#expected(row)
      .filter(({ result, value }) => valueKey(model.get(result)) !== valueKey(value))
      .map(({ term, result, value }) => `${term} is ${value}, but got ${model.get(result)}`);
    if (wrong.length > 0) assert.fail(`with ${row.map((cell) => cell.join(' = ')).join(', ')}: ${wrong.join('; ')}`);
  }

  #expected(row: Row): { term: Term; result: Term; value: Value }[] {
    const evaluator = new Evaluator(new Map(row.map(([symbol, { value }]) => [symbol, value as Value])));
    return [...this.#results]
      .filter(([term]) => !isOpen(term, evaluator))
      .map(([term, result]) => ({ term, result, value: evaluator.get(term) }));
  }
}

async function compare(solver: Solver, comparison: Comparison, rows: readonly Row[]): Promise<void> {
  const constants = rows[0].map(([symbol]) => symbol);
  // One disjunction over the rows: no operand has a value that a simplifier could put in.
  const result = await solver.check({ assume: [or(rows.map((row) => comparison.differsOn(row)))] });
  if (result.status === 'sat') comparison.review(result.model, constants);
  requireStatus(result, 'unsat');
  // Without this, contradictory definitions would pass.
  const witness = pin(rows[rows.length - 1]);
  const model = await expectSat(solver, { assume: [witness] });
  assert.ok(model.get(witness), `the model violates ${witness}`);
  comparison.review(model, constants);
}

/** The case for the part of a table that the backend supports, if there is any. */
export function tableCases(backend: Backend, { name, terms, rows, rowByRow }: Table): Case[] {
  const supported = terms.filter((term) => supports(backend, term));
  if (supported.length === 0 || rows.length === 0 || !supports(backend, pin(rows[0]))) return [];
  const comparison = new Comparison(supported);
  const body = async (solver: Solver) => {
    if (!rowByRow) {
      solver.assert(comparison.definitions);
      return compare(solver, comparison, rows);
    }
    for (const row of rows) {
      solver.reset();
      solver.assert(pin(row), comparison.definitions);
      await compare(solver, comparison, [row]);
    }
  };
  return [solverCase(backend, name, body, { checkModels: false })];
}
