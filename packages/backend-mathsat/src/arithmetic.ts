import { FunctionOf, type Sort } from '@anysmt/smt-core';
import { type ArithmeticOperator, cacheSorts, type OperatorTable, type TermNode } from '@anysmt/solver-host/child';
import type { Call } from './api.js';

type Table = Pick<OperatorTable<bigint>, Exclude<ArithmeticOperator, `fp.${string}`>>;

/** Our operators on integers and reals. `declare` makes a new symbol. */
export function arithmeticOf(call: Call, declare: (sort: Sort) => bigint): Table {
  const number = (value: number) => call('make_number', String(value));
  const negate = (x: bigint) => call('make_times', number(-1), x);
  const subtract = (x: bigint, y: bigint) => call('make_plus', x, negate(y));
  const floorOf = (x: bigint, y: bigint) => call('make_floor', call('make_divide', x, y));
  // The remainder is never negative.
  const quotient = (x: bigint, y: bigint) =>
    call('make_term_ite', call('make_leq', number(0), y), floorOf(x, y), negate(floorOf(x, negate(y))));

  // Division by zero is an unspecified function of the dividend.
  const division = (divide: (x: bigint, y: bigint) => bigint): Table['div'] => {
    const byZero = cacheSorts((sort) => declare(FunctionOf([sort], sort)));
    return ([x, y], { sort, operands }: TermNode) => {
      const open = () => call('make_uf', byZero(sort), [x]);
      if (y === number(0)) return open();
      if (operands[1].value !== undefined) return divide(x, y);
      return call('make_term_ite', call('make_eq', y, number(0)), open(), divide(x, y));
    };
  };

  return {
    neg: ([x]) => negate(x),
    '+': ([x, y]) => call('make_plus', x, y),
    '-': ([x, y]) => subtract(x, y),
    '*': ([x, y]) => call('make_times', x, y),
    '/': division((x, y) => call('make_divide', x, y)),
    div: division(quotient),
    mod: division((x, y) => subtract(x, call('make_times', y, quotient(x, y)))),
    '<': ([x, y]) => call('make_not', call('make_leq', y, x)),
    '<=': ([x, y]) => call('make_leq', x, y),
    // Integers are a subtype of the rationals.
    to_real: ([x]) => x,
    to_int: ([x]) => call('make_floor', x),
    ubv_to_int: ([x]) => call('make_int_from_ubv', x),
    int_to_bv: ([x], { indices: [width] }) => call('make_int_to_bv', width, x),
  };
}
