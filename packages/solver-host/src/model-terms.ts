// For solvers that give a model's values as terms. An array is then a chain of stores on a constant array, and a
// function is a lambda that compares its parameters with literals. The lambda is evaluated at each combination of those
// literals and of "any other value". It is a finite table if its result is the default wherever the latter takes part.

import { ArrayValue, Bool, type FunctionOf, FunctionValue, type Sort, type Value } from '@anysmt/smt-core';
import { allValues, cardinality, type Operator, sequenceValue, valueKey } from '@anysmt/smt-core/backend';
import { readDatatype, type TakeApart } from './datatypes.js';
import { type ElementNumbering, GaveUp } from './driver.js';

/** How to take apart the terms of a solver's models. */
export interface ModelSyntax<T> {
  /** The operator at the top of a term, if it is one of ours. */
  form(term: T): Operator | 'lambda' | undefined;
  /** For a lambda, one or more parameters and then the body. */
  operands(term: T): readonly T[];
  literal(term: T, sort: Sort, element: ElementNumbering): Value;
  /** For a solver with datatypes: the variant of a value, and the terms in its fields. */
  readonly parts?: TakeApart<T>;
  /** For a solver with sequences: the terms in a value, if it spells them out. */
  elements?(term: T): readonly T[] | undefined;
}

/** The most combinations of arguments at which a function is evaluated. */
const LARGEST_TABLE = 1_000_000;

/** The value that a term of a model stands for. Throws `GaveUp` when it has no exact one. */
export function readValue<T>(syntax: ModelSyntax<T>, term: T, sort: Sort, element: ElementNumbering): Value {
  const read = (part: T, partSort: Sort) => readValue(syntax, part, partSort, element);
  if (sort.kind === 'Datatype' && syntax.parts) return readDatatype(syntax.parts, read, term, sort);
  const elements = sort.kind === 'Seq' && syntax.elements?.(term);
  if (elements)
    return sequenceValue(
      sort,
      elements.map((item) => read(item, sort.element)),
    );
  const entries: [Value, Value][] = [];
  let base = term;
  while (sort.kind === 'Array' && syntax.form(base) === 'store') {
    const [rest, index, stored] = syntax.operands(base);
    entries.push([read(index, sort.index), read(stored, sort.element)]);
    base = rest;
  }
  if (syntax.form(base) !== (sort.kind === 'Array' ? 'const_array' : 'literal'))
    throw new GaveUp(`the model has no exact value for a term of ${sort}`);
  if (sort.kind !== 'Array') return syntax.literal(term, sort, element);
  return new ArrayValue(sort, entries.reverse(), read(syntax.operands(base)[0], sort.element));
}

/** An argument, or nothing for any value that the function does not mention. */
type Argument = Value | undefined;
type Body = (args: readonly Argument[]) => Argument;

const same = (x: Argument, y: Argument) => x !== undefined && y !== undefined && valueKey(x) === valueKey(y);
const notATable = (sort: Sort) => new GaveUp(`the model's function of ${sort} is not a finite table`);

/** Makes a lambda callable, and notes the values that each parameter is compared with. */
function compile<T>(syntax: ModelSyntax<T>, lambda: T, sort: FunctionOf, element: ElementNumbering) {
  const parameters: T[] = [];
  let inner = lambda;
  while (syntax.form(inner) === 'lambda') {
    parameters.push(...syntax.operands(inner));
    inner = parameters.pop() as T;
  }
  const mentioned = sort.domain.map(() => new Map<unknown, Value>());

  const comparison = (sides: readonly T[]): Body => {
    const [parameter, other] = parameters.includes(sides[0]) ? sides : [sides[1], sides[0]];
    const position = parameters.indexOf(parameter);
    if (position < 0) throw notATable(sort);
    const value = readValue(syntax, other, sort.domain[position], element);
    mentioned[position].set(valueKey(value), value);
    return (args) => same(args[position], value);
  };
  const cases = (term: T, result: Sort): Body => {
    const branches: [Body, Body][] = [];
    let rest = term;
    while (syntax.form(rest) === 'ite') {
      const [condition, then, otherwise] = syntax.operands(rest);
      branches.push([body(condition, Bool), body(then, result)]);
      rest = otherwise;
    }
    const last = body(rest, result);
    return (args) => (branches.find(([holds]) => holds(args))?.[1] ?? last)(args);
  };
  const body = (term: T, result: Sort): Body => {
    const form = syntax.form(term);
    if (form === 'ite') return cases(term, result);
    if (form === '=') return comparison(syntax.operands(term));
    if (form === 'var') return (args) => args[parameters.indexOf(term)];
    if (form !== 'and' && form !== 'or' && form !== 'not') {
      const value = readValue(syntax, term, result, element);
      return () => value;
    }
    const parts = syntax.operands(term).map((part) => body(part, Bool));
    if (form === 'not') return (args) => !parts[0](args);
    return (args) => parts[form === 'and' ? 'every' : 'some']((part) => part(args));
  };
  return { call: body(inner, sort.range), mentioned };
}

/** The table that a lambda of a model stands for. Throws `GaveUp` when it is no finite one. */
export function readFunction<T>(
  syntax: ModelSyntax<T>,
  lambda: T,
  sort: FunctionOf,
  element: ElementNumbering,
): FunctionValue {
  const { call, mentioned } = compile(syntax, lambda, sort, element);
  const choices = mentioned.map((values, i): Argument[] =>
    cardinality(sort.domain[i]) <= Math.max(256, values.size)
      ? allValues(sort.domain[i])
      : [undefined, ...values.values()],
  );
  if (choices.reduce((count, { length }) => count * length, 1) > LARGEST_TABLE) throw notATable(sort);
  const points = choices.reduce<Argument[][]>(
    (all, next) => all.flatMap((args) => next.map((x) => [...args, x])),
    [[]],
  );
  const otherwise = call(points[0]);
  const entries = points.map((args) => [args, call(args)] as const).filter(([, result]) => !same(result, otherwise));
  if (entries.some(([args, result]) => result === undefined || args.includes(undefined))) throw notATable(sort);
  return new FunctionValue(sort, entries as [Value[], Value][], otherwise as Value);
}
