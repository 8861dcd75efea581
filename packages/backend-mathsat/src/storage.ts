// Arrays and functions, which hold Booleans and floats as bits.
import { BitVec, type Sort } from '@anysmt/smt-core';
import type { OperatorTable, TermNode } from '@anysmt/solver-host/child';
import type { Call } from './api.js';
import { literalOf } from './literals.js';
import { storedSort } from './types.js';

type Table = Pick<OperatorTable<bigint>, '=' | 'select' | 'store' | 'const_array' | 'apply'>;
type Floats = Pick<OperatorTable<bigint>, 'fp.from_bits' | 'fp.to_ieee_bv'>;

const holdsFloats = (sort: Sort): boolean =>
  sort.kind === 'Array' && (sort.element.kind === 'Float' || holdsFloats(sort.element));

export function storageOf(
  call: Call,
  floats: Floats,
  typeOf: (sort: Sort) => bigint,
  declare: (sort: Sort) => bigint,
  lemma: (formula: bigint) => void,
): Table {
  const bit = (value: bigint) => literalOf(call, BitVec(1), value);
  const stored = (args: readonly bigint[], node: TermNode) =>
    args.map((arg, i) => {
      const operand = node.operands[i];
      if (operand.sort.kind === 'Bool') return call('make_term_ite', arg, bit(1n), bit(0n));
      if (operand.sort.kind !== 'Float') return arg;
      return floats['fp.to_ieee_bv']([arg], { ...node, sort: storedSort(operand.sort), operands: [operand] });
    });
  const loaded = (x: bigint, node: TermNode) => {
    if (node.sort.kind === 'Bool') return call('make_eq', x, bit(1n));
    return node.sort.kind === 'Float' ? floats['fp.from_bits']([x], node) : x;
  };

  // Arrays of floats must not differ just in the bits of a NaN: either some element really differs, or they are equal.
  const equal = (x: bigint, y: bigint, node: TermNode): bigint => {
    const same = call('make_eq', x, y);
    if (node.sort.kind !== 'Array' || !holdsFloats(node.sort)) return same;
    const at = call('make_constant', declare(storedSort(node.sort.index)));
    const element = { ...node, sort: node.sort.element };
    const [a, b] = [x, y].map((array) => loaded(call('make_array_read', array, at), element));
    lemma(call('make_or', same, call('make_not', equal(a, b, element))));
    return same;
  };

  return {
    '=': ([x, y], { operands }) => equal(x, y, operands[0]),
    select: (args, node) => loaded(call('make_array_read', ...stored(args, node)), node),
    store: (args, node) => call('make_array_write', ...stored(args, node)),
    const_array: (args, node) => call('make_array_const', typeOf(node.sort), ...stored(args, node)),
    apply: (args, node) => loaded(call('make_uf', args[0], stored(args, node).slice(1)), node),
  };
}
