// What stands for each operator.
import type { Sort, Value } from '@anysmt/smt-core';
import type { Operator } from '@anysmt/smt-core/backend';
import { type Aig, FALSE, not, TRUE, type Wire, type Wires } from './aig.js';
import type { Arithmetic } from './arithmetic.js';
import { type Blasted, isTableSort, isWires, type Table, type Tables, widthOf } from './tables.js';
import { choose, constant, difference, equal, filled, less, negatedIf, shiftedRight, signOf, sum } from './vectors.js';

/** What a gate needs of a term besides its operands. */
export interface Shape {
  readonly sort: Sort;
  readonly indices: readonly number[];
  readonly value: Value | undefined;
}

export type Gates = Partial<Record<Operator, (args: readonly Blasted[], shape: Shape) => Blasted>>;

/** `const` gives new inputs on each call. */
export function gatesOf(aig: Aig, arithmetic: Arithmetic, tables: Tables): Gates {
  const bitwise =
    (gate: 'and' | 'or' | 'xor') =>
    (args: Wires[]): Wires =>
      args.reduce((x, y) => x.map((bit, i) => aig[gate](bit, y[i])));
  const same = (x: Blasted, y: Blasted): Wire => {
    if (x === y) return TRUE;
    return isWires(x) ? equal(aig, x, y as Wires) : tables.equal(x, y as Table);
  };
  const magnitude = (x: Wires) => negatedIf(aig, signOf(x), x);
  const signedDivision = (x: Wires, y: Wires) => arithmetic.division(magnitude(x), magnitude(y));
  const signedRemainder = (x: Wires, y: Wires) => negatedIf(aig, signOf(x), signedDivision(x, y)[1]);
  const withSignFlipped = (x: Wires) => x.with(-1, not(signOf(x)));

  const gates: Partial<Record<Operator, (args: never, shape: Shape) => Blasted>> = {
    const: (_, { sort }) => (isTableSort(sort) ? tables.make(sort, { kind: 'symbol' }) : aig.inputs(widthOf(sort))),
    literal: (_, { sort, value }) => constant(widthOf(sort), BigInt(value as bigint | boolean)),
    not: ([x]: Wires[]) => x.map(not),
    and: bitwise('and'),
    or: bitwise('or'),
    xor: bitwise('xor'),
    '=': ([x, y]: Blasted[]) => [same(x, y)],
    distinct: (args: Blasted[]) => [not(aig.any(args.flatMap((x, i) => args.slice(0, i).map((y) => same(x, y)))))],
    ite([[condition], x, y]: [Wires, Blasted, Blasted], { sort }) {
      if (condition === TRUE || condition === FALSE) return condition === TRUE ? x : y;
      if (isWires(x)) return choose(aig, condition, x, y as Wires);
      return tables.make(sort, { kind: 'ite', condition, branches: [x, y as Table] });
    },

    bvnot: ([x]: Wires[]) => x.map(not),
    bvand: bitwise('and'),
    bvor: bitwise('or'),
    bvxor: bitwise('xor'),
    bvneg: ([x]: Wires[]) => negatedIf(aig, TRUE, x),
    bvadd: ([x, y]: Wires[]) => sum(aig, x, y)[0],
    bvsub: ([x, y]: Wires[]) => difference(aig, x, y)[0],
    bvmul: ([x, y]: Wires[]) => arithmetic.product(x, y),
    bvudiv: ([x, y]: Wires[]) => arithmetic.division(x, y)[0],
    bvurem: ([x, y]: Wires[]) => arithmetic.division(x, y)[1],
    bvsdiv: ([x, y]: Wires[]) => negatedIf(aig, aig.xor(signOf(x), signOf(y)), signedDivision(x, y)[0]),
    bvsrem: ([x, y]: Wires[]) => signedRemainder(x, y),
    bvsmod([x, y]: Wires[]) {
      // A remainder on the wrong side of zero moves over by the divisor.
      const rest = signedRemainder(x, y);
      return choose(aig, aig.and(aig.any(rest), aig.xor(signOf(x), signOf(y))), sum(aig, rest, y)[0], rest);
    },
    bvshl: ([x, y]: Wires[]) => shiftedRight(aig, x.toReversed(), y, FALSE).toReversed(),
    bvlshr: ([x, y]: Wires[]) => shiftedRight(aig, x, y, FALSE),
    bvashr: ([x, y]: Wires[]) => shiftedRight(aig, x, y, signOf(x)),
    bvult: ([x, y]: Wires[]) => [less(aig, x, y)],
    bvslt: ([x, y]: Wires[]) => [less(aig, withSignFlipped(x), withSignFlipped(y))],
    concat: ([high, low]: Wires[]) => low.concat(high),
    extract: ([x]: Wires[], { indices: [high, low] }) => x.slice(low, high + 1),
    zero_extend: ([x]: Wires[], { indices: [more] }) => x.concat(filled(more, FALSE)),
    sign_extend: ([x]: Wires[], { indices: [more] }) => x.concat(filled(more, signOf(x))),

    select: ([table, index]: [Table, Wires], { sort }) => tables.select(table, index, sort),
    store: ([table, index, element]: [Table, Wires, Blasted], { sort }) =>
      tables.make(sort, { kind: 'store', table, index, element }),
    const_array: ([element]: Blasted[], { sort }) => tables.make(sort, { kind: 'constant', element }),
    apply: ([table, ...args]: [Table, ...Blasted[]], { sort }) =>
      tables.select(
        table,
        args.flatMap((arg) => tables.keyOf(arg)),
        sort,
      ),
  };
  return gates as Gates;
}
