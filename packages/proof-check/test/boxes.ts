// Every set of a tiny format that a prover can hold, with every input in it. Sets of values are bit masks.
import { allValues, choiceFunction, Evaluator, subterms } from '@anysmt/smt-core/backend';
import { allOf, isEmpty, isWithin, NAN, only } from '../src/sets.js';
import { ROUNDS } from './planted.js';

/** Each non-empty set of a sort, with the positions of its members among the sort's values. */
export function setsOf(sort) {
  const { low: first, high: last } = allOf(sort);
  const ranks = Array.from({ length: Number(last - first) + 1 }, (_, index) => first + BigInt(index));
  const ranges = ranks.flatMap((low) => ranks.filter((high) => high >= low).map((high) => ({ low, high })));
  const points = allValues(sort).map(only);
  return [NAN, ...ranges]
    .flatMap((range) => (sort.kind === 'Float' ? [false, true] : [false]).map((nan) => ({ ...range, nan })))
    .filter((set) => !isEmpty(set))
    .map((set) => ({ set, members: [...points.keys()].filter((index) => isWithin(points[index], set)) }));
}

const product = (lists) =>
  lists.reduce((all, list) => all.flatMap((some) => list.map((item) => [...some, item])), [[]]);

/** The values that a term can have under an assignment: both zeros where SMT-LIB leaves the choice open. */
function valuesOf(term, assignment) {
  const evaluator = new Evaluator(new Map(assignment));
  const operands = choiceFunction(term) ? term.args.map((arg) => evaluator.get(arg)) : [];
  return operands.length > 0 && operands.every(({ kind }) => kind === 'zero') ? operands : [evaluator.get(term)];
}

/** Each input of a term: the values of `operands`, and a result that it has for some values of its other constants. */
export function inputsOf(term, operands) {
  const others = subterms([term]).filter((part) => part.op === 'const' && !operands.includes(part));
  const choices = (constants) => product(constants.map((each) => allValues(each.sort).map((value) => [each, value])));
  return choices(operands).map((point) => ({
    point: point.map(([, value]) => only(value)),
    results: choices(others).flatMap((rest) => valuesOf(term, [...point, ...rest]).map(only)),
  }));
}

/**
 * Calls `visit` with each way to give the operands sets, and with the results that the term has within them.
 * `stride` can thin them out: it tells of a box that only one in so many of its like is to be taken.
 */
export function forEveryBox(term, operands, visit, stride = usualStride) {
  const inputs = inputsOf(term, operands);
  const keyOf = ({ low, nan }) => (nan ? 'NaN' : low);
  const results = [...new Map(inputs.flatMap((input) => input.results).map((set) => [keyOf(set), set])).values()];
  const bits = new Map(results.map((set, index) => [keyOf(set), 1n << BigInt(index)]));
  const domains = operands.map(({ sort }) => ({ sets: setsOf(sort), size: allValues(sort).length }));
  let count = 0;
  function descend(masks, chosen) {
    const { sets, size } = domains[chosen.length];
    const step = masks.length / size;
    for (const { set, members } of sets) {
      const isLast = chosen.length === operands.length - 1;
      const box = [...chosen, set];
      if (isLast && count++ % stride(box) !== 0) continue;
      const merged = Array.from({ length: step }, (_, at) =>
        members.reduce((all, m) => all | masks[m * step + at], 0n),
      );
      if (!isLast) descend(merged, box);
      else
        visit(
          box,
          results.filter((result) => merged[0] & bits.get(keyOf(result))),
        );
    }
  }
  descend(
    inputs.map((input) => input.results.reduce((mask, set) => mask | bits.get(keyOf(set)), 0n)),
    [],
  );
}

/** Every single input, every box of one or two operands without NaN, and a share of the others that grows with `ROUNDS`. */
function usualStride(box) {
  if (box.every(({ low, high, nan }) => (nan ? low > high : low === high))) return 1;
  const stride = box.length === 3 ? 1009 : box.length === 2 && box.some(({ nan }) => nan) ? 13 : 1;
  return Math.ceil(stride / ROUNDS);
}

export const show = (value) => JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? Number(part) : part));
