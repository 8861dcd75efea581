import { BitVec, constant } from '@anysmt/smt-core';
import { allValues, Evaluator } from '@anysmt/smt-core/backend';
import { describe, expect, test } from 'vitest';
import { chooser, ROUNDS } from '../../proof-check/test/planted.js';
import { productLemmas, quotientLemmas, residueLemmas, rootLemmas } from '../src/abstraction/lemmas.js';
import { Ranged } from '../src/circuit/ranged.js';

const word = (name, width) => constant(name, BitVec(width));
const top = (width) => 1n << BigInt(width - 1);
const withSticky = (digits, isInexact, width) => BigInt.asUintN(width + 1, 2n * digits + BigInt(isInexact));

function rootOf(n) {
  let root = n;
  while (root * root > n) root = (root + n / root) / 2n;
  return root;
}

/** For significands of a width: the lemmas, and the values of their constants for two significands, with the result last. */
const kinds = {
  product(width, short = width) {
    const constants = [word('x', width), word('y', short), word('result', width + short)];
    const values = (x, y, cut = y >> BigInt(width - short)) => [x, cut, x * cut];
    return { constants, lemmas: productLemmas(...constants), values };
  },
  'product with a short factor': (width) => kinds.product(width, 3),
  'quotient as a relation': (width) => kinds.quotient(width, true),
  'root as a relation': (width) => kinds.root(width, true),
  quotient(width, byRelation = false) {
    const constants = [word('x', 2 * width + 1), word('y', width), word('result', width + 1)];
    const values = (x, y, dividend = (x < y ? 2n * x : x) << BigInt(width)) => [
      dividend,
      y,
      withSticky(dividend / y, dividend % y > 0n, width),
    ];
    return { constants, lemmas: quotientLemmas(...constants, byRelation), values };
  },
  root(width, byRelation = false) {
    const constants = [word('x', 2 * width + 2), word('result', width + 1)];
    function values(x, y) {
      const radicand = x << (BigInt(width + 1) + (y & 1n));
      const root = rootOf(radicand);
      return [radicand, withSticky(root, root * root < radicand, width)];
    }
    return { constants, lemmas: rootLemmas(...constants, byRelation), values };
  },
  residue(width) {
    const [x, power, y, result] = [word('x', width), word('power', 4), word('y', width + 2), word('result', width + 2)];
    const values = (a, b, places = (a + b) & 15n) => [a, places, 4n * b, (a << places) % (4n * b)];
    return { constants: [x, power, y, result], lemmas: residueLemmas(x, Ranged.unsigned(power), y, result), values };
  },
};

function expectSound({ constants, lemmas, values }, pairs) {
  const formulas = lemmas.map(({ formula }) => formula());
  const holds = (given, some) => {
    const evaluator = new Evaluator(new Map(constants.map((each, i) => [each, given[i]])));
    return some.every((formula) => evaluator.get(formula));
  };
  const { width } = constants.at(-1).sort;
  const neighboursOf = (given) =>
    [-2n, -1n, 1n, 2n].map((step) => given.with(-1, BigInt.asUintN(width, given.at(-1) + step)));
  const faults = pairs
    .map(([x, y]) => values(x, y))
    .filter(
      (given) => !holds(given, formulas) || neighboursOf(given).some((wrong) => holds(wrong, formulas.slice(-1))),
    );
  expect(faults.slice(0, 3)).toEqual([]);
}

describe.each(Object.keys(kinds))('the lemmas on a %s hold of its result, and the last of nothing else', (kind) => {
  test.each([3, 6, 7])('on all operands of %i bits', (width) => {
    const significands = allValues(BitVec(width - 1)).map((fraction) => top(width) + fraction);
    expectSound(
      kinds[kind](width),
      significands.flatMap((x) => significands.map((y) => [x, y])),
    );
  });

  test.each([12, 24, 53, 113])('on corners of %i bits', (width) => {
    const { below, bits, pick } = chooser(width);
    // What a lemma cuts off is at its worst when it is all zeros or all ones.
    function significand(cut = BigInt(below(width))) {
      const leading = (pick([0n, top(width) - 1n, bits(width - 1), bits(width - 1)]) >> cut) << cut;
      return top(width) + leading + pick([0n, (1n << cut) - 1n]);
    }
    expectSound(
      kinds[kind](width),
      Array.from({ length: 300 * ROUNDS }, () => [significand(), significand()]),
    );
  });
});
