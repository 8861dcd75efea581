// Guards the fault `shrinkingPowers`. Z3's lemmas take a power to grow with its base and with its exponent. For a positive
// base, that holds only from a base of one and an exponent of zero on. So Z3 gets a power in that range, and we invert it.
import { Rational, Real } from '@anysmt/smt-core';
import type { Z3 } from '../api.js';
import type { Vocabulary } from '../vocabulary.js';
import type { Table } from './table.js';

const [ZERO, ONE] = [new Rational(0n), new Rational(1n)];

export function powerGuard(table: Table, z3: Z3, words: Vocabulary): Partial<Table> {
  return {
    pow([base, exponent], node) {
      // With a fixed exponent, as in a root, the lemmas need only that it is not negative.
      const fixed = node.operands[1].value as Rational | undefined;
      if (fixed && fixed.compare(ZERO) >= 0) return table.pow([base, exponent], node);
      const [zero, one] = [words.literal(Real, ZERO), words.literal(Real, ONE)];
      const isPositive = z3.mk_lt(zero, base);
      const invertsBase = z3.mk_and(2, [isPositive, z3.mk_lt(base, one)]);
      const negatesExponent = z3.mk_and(2, [isPositive, z3.mk_lt(exponent, zero)]);
      const operands = [
        z3.mk_ite(invertsBase, z3.mk_div(one, base), base),
        z3.mk_ite(negatesExponent, z3.mk_unary_minus(exponent), exponent),
      ];
      const power = table.pow(operands, node);
      return z3.mk_ite(z3.mk_xor(invertsBase, negatesExponent), z3.mk_div(one, power), power);
    },
  };
}
