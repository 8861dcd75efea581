import { constant, Float, ite, literal, RoundingMode } from '@anysmt/smt-core';
import { allValues, modeNames } from '@anysmt/smt-core/backend';

/** A seeded source of choices. */
export function chooser(seed) {
  let state = seed;
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

/** Random floats and formulas over two constants, rich in what bounds and identities apply to. */
export function formulaMaker(format, seed) {
  const { below, pick } = chooser(seed);
  const constants = [constant('x', format), constant('y', format)];
  const wide = Float(format.eb + 3, 2 * format.sb + 2);
  const values = allValues(format);
  const mode = () => literal(RoundingMode, below(2) ? 'RNE' : pick(modeNames));
  const known = () => literal(format, pick(values));
  const pool = [...constants];
  const operand = () => (below(4) ? pick(pool) : known());
  const binary = () => pick(['add', 'sub', 'mul', 'div']);
  const order = () => pick(['lt', 'le', 'gt', 'ge', 'le', 'ge', 'eq', 'fpEq']);
  const atom = () => {
    const x = pick(pool);
    const positive = pick([
      () => x[order()](known()),
      () => x[order()](known()),
      () => x[order()](pick(pool)),
      () => x.toFloat(wide)[order()](pick(values).toNumber() * pick([1, 1.1, 0.9])),
      () => x[pick(['isNaN', 'isInfinite', 'isZero', 'isNormal', 'isSubnormal', 'isNegative', 'isPositive'])](),
    ])();
    return below(3) ? positive : positive.not();
  };
  const grow = () =>
    pool.push(
      pick([
        () => operand()[binary()](operand(), mode()),
        () => operand()[binary()](operand(), mode()),
        () => operand()[binary()](operand(), ite(atom(), mode(), mode())),
        () => operand().toFloat(wide)[binary()](operand().toFloat(wide), mode()).toFloat(format, mode()),
        () => operand().fma(operand(), operand(), mode()),
        () => operand()[pick(['sqrt', 'roundToIntegral'])](mode()),
        () => operand()[pick(['neg', 'abs'])](),
        () => operand().rem(operand()),
        () => operand().toFloat(Float(2, 2), mode()).toFloat(format, mode()),
        () => ite(atom(), operand(), operand()),
      ])(),
    );
  return { constants, values, below, grow, formula: () => (below(6) ? atom() : atom().or(atom())) };
}
