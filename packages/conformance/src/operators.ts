import { and, type Backend, BitVec, Bool, constant, Int, ite, or, Real } from '@anysmt/smt-core';
import type { Case } from './case.js';
import { floatTables } from './float-operators.js';
import { pairsOf, rowsOf, type Table, tableCases } from './table.js';

function booleans(): Table {
  const [p, q, r] = ['p', 'q', 'r'].map((name) => constant(name, Bool));
  const values = pairsOf([false, true]).flatMap((pair) => [false, true].map((last) => [...pair, last]));
  return {
    name: 'Booleans',
    terms: [p.not(), p.and(q), p.or(q), and(p, q, r), or(p, q, r), p.xor(q), p.implies(q), p.eq(q), ite(p, q, r)],
    rows: rowsOf([p, q, r], values),
  };
}

function bitVectors(width: number, values: readonly (readonly bigint[])[], withDivision: boolean): Table {
  const [x, y] = ['x', 'y'].map((name) => constant(name, BitVec(width)));
  const division = [x.mul(y), x.udiv(y), x.urem(y), x.sdiv(y), x.srem(y), x.smod(y)];
  return {
    name: `bit-vectors of width ${width}`,
    terms: [
      ...[x.not(), x.neg(), x.and(y), x.or(y), x.xor(y), x.add(y), x.sub(y), x.shl(y), x.lshr(y), x.ashr(y)],
      ...(withDivision ? division : []),
      ...[x.ult(y), x.slt(y), x.eq(y), ite(x.ult(y), x, y)],
      ...[x.concat(y), x.extract(width - 1, width >> 1), x.extract(0, 0)],
      ...[x.zeroExtend(3), x.signExtend(3), x.zeroExtend(0), x.signExtend(0)],
    ],
    rows: rowsOf([x, y], values),
  };
}

function integers(): Table[] {
  const [m, n] = ['m', 'n'].map((name) => constant(name, Int));
  const bits = constant('bits', BitVec(4));
  const signs = [7, -7].flatMap((dividend) => [2, -3].map((divisor) => [dividend, divisor]));
  const linear = [m.neg(), m.add(n), m.sub(n), m.mul(-3), m.div(3), m.div(-3), m.mod(3), m.mod(-3), m.abs()];
  return [
    {
      name: 'integers',
      terms: [...linear, m.lt(n), m.le(n), m.eq(n), m.toReal()],
      rows: rowsOf([m, n], [...signs, [0, 0], [-(10n ** 30n), 2n ** 64n]]),
    },
    { name: 'nonlinear integers', terms: [m.mul(n), m.div(n), m.mod(n)], rows: rowsOf([m, n], signs), rowByRow: true },
    {
      name: 'integers and bit-vectors',
      terms: [m.toBitVec(4), bits.unsignedToInt(), bits.signedToInt()],
      rows: rowsOf(
        [m, bits],
        [
          [-3, 5],
          [37, 13],
        ],
      ),
      rowByRow: true,
    },
  ];
}

function reals(): Table[] {
  const [a, b] = ['a', 'b'].map((name) => constant(name, Real));
  const rows = rowsOf([a, b], pairsOf(['-7/2', '4', `1/${3n ** 50n}`]));
  const linear = [a.neg(), a.add(b), a.sub(b), a.mul('-2/3'), a.div('-2/3'), a.abs()];
  return [
    { name: 'reals', terms: [...linear, a.lt(b), a.le(b), a.eq(b), a.floor(), a.isInteger()], rows },
    { name: 'nonlinear reals', terms: [a.mul(b), a.div(b)], rows: rows.slice(0, 2), rowByRow: true },
  ];
}

export function operatorCases(backend: Backend): Case[] {
  const wide = [3n, 65n, 2n ** 69n + 2n ** 33n + 5n];
  return [
    booleans(),
    bitVectors(1, pairsOf([0n, 1n]), true),
    bitVectors(5, pairsOf([0n, 1n, 3n, 5n, 14n, 16n, 25n, 31n]), true),
    // Past a machine word, where adapters take another path for literals and values.
    bitVectors(70, pairsOf(wide), false),
    ...integers(),
    ...reals(),
    ...floatTables(backend),
  ].flatMap((table) => tableCases(backend, table));
}
