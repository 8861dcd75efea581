import { type ArrayOf, ArrayValue, type FunctionOf, FunctionValue, type Term, type Value } from '@anysmt/smt-core';
import { type Assignment, choiceFunction, defaultValue, subterms, uses } from '@anysmt/smt-core/backend';
import { type Conversation, Refused } from './conversation.js';
import type { Expression } from './expressions.js';
import { UnreadableValue, ValueReader } from './values.js';

/** The function that a term applies, and to what. An operator with open results applies its choice function. */
function applicationOf(term: Term): [symbol: Term, args: readonly Term[]] | undefined {
  if (uses(term, 'variables')) return undefined;
  if (term.op === 'apply') return [term.args[0], term.args.slice(1)];
  const symbol = choiceFunction(term);
  return symbol && [symbol, term.args];
}

const isConstant = (term: Term) => term.op === 'const' && term.sort.kind !== 'Function';

/** Terms whose values make a model. We never ask `get-model`, for which each solver has a dialect. */
export interface Probes {
  readonly values: Term[];
  /** Where arrays are read and written. */
  readonly indices: Term[];
}

export function probesOf(formulas: readonly Term[]): Probes {
  const [values, indices] = [new Set<Term>(), new Set<Term>()];
  for (const term of subterms(formulas)) {
    const args = applicationOf(term)?.[1];
    if (args || isConstant(term)) values.add(term);
    for (const arg of args ?? []) values.add(arg);
    if ((term.op === 'select' || term.op === 'store') && !uses(term.args[1], 'variables')) indices.add(term.args[1]);
  }
  return { values: [...values], indices: [...indices] };
}

/** Asks a program for its model, after `sat`. */
export class ModelReader {
  readonly #values = new ValueReader();

  /** The maps give the text of each probe. */
  constructor(
    private readonly conversation: Conversation,
    private readonly probes: ReadonlyMap<Term, string>,
    private readonly indices: ReadonlyMap<Term, string>,
  ) {}

  async read(): Promise<Assignment> {
    const expressions = await this.#ask([...this.probes.values()]);
    const values = new Map<Term, Value>();
    for (const [i, [term, text]] of [...this.probes].entries()) {
      try {
        values.set(term, this.#values.read(expressions[i], term.sort));
      } catch (error) {
        if (!(error instanceof UnreadableValue) || (isConstant(term) && term.sort.kind !== 'Array')) throw error;
        // CVC4 gives a quotient as a formula. The evaluator computes it, and the model check finds what is missing.
        if (term.sort.kind === 'Array') values.set(term, await this.#sample(text, term.sort));
      }
    }
    return assignmentOf(values);
  }

  async #ask(texts: readonly string[]): Promise<Expression[]> {
    if (texts.length === 0) return [];
    const question = `(get-value (${texts.join(' ')}))`;
    const pairs = await this.conversation.ask('', question);
    const fits = Array.isArray(pairs) && pairs.length === texts.length;
    if (fits && pairs.every((pair) => Array.isArray(pair) && pair.length === 2)) return pairs.map((pair) => pair[1]);
    throw new Refused(question, pairs);
  }

  /** An array that the program does not spell out is read at every index that the query has. */
  async #sample(array: string, sort: ArrayOf): Promise<ArrayValue> {
    const indices = [...this.indices].filter(([index]) => index.sort === sort.index).map(([, text]) => text);
    const expressions = await this.#ask(indices.flatMap((index) => [index, `(select ${array} ${index})`]));
    const entries: [Value, Value][] = [];
    for (const [i, index] of indices.entries()) {
      const element =
        sort.element.kind === 'Array'
          ? await this.#sample(`(select ${array} ${index})`, sort.element)
          : this.#values.read(expressions[2 * i + 1], sort.element);
      entries.push([this.#values.read(expressions[2 * i], sort.index), element]);
    }
    return new ArrayValue(sort, entries, defaultValue(sort.element));
  }
}

function assignmentOf(values: ReadonlyMap<Term, Value>): Assignment {
  const assignment = new Map([...values].filter(([term]) => isConstant(term)));
  const tables = new Map<Term, [Value[], Value][]>();
  for (const [term, value] of values) {
    const [symbol, args] = applicationOf(term) ?? [];
    if (!symbol || !args?.every((arg) => values.has(arg))) continue;
    if (!tables.has(symbol)) tables.set(symbol, []);
    tables.get(symbol)?.push([args.map((arg) => values.get(arg) as Value), value]);
  }
  for (const [symbol, rows] of tables) {
    const sort = symbol.sort as FunctionOf;
    assignment.set(symbol, new FunctionValue(sort, rows, defaultValue(sort.range)));
  }
  return assignment;
}
