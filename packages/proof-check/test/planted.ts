// Queries with a known model that only just fits them, for the provers and their checkers.
import { BitVec, Bool, constant, Float, Float64, FloatValue, ite, literal, RoundingMode } from '@anysmt/smt-core';
import { Evaluator, make, modeNames, rewrite } from '@anysmt/smt-core/backend';
import { floatAt, infinityOf, rankOf } from '../src/sets.js';

/** Set it higher for a long run. */
export const ROUNDS = Number(process.env.PROOF_ROUNDS ?? 1);

/** A seeded source of choices. */
export function chooser(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  const below = (count) => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    return Math.floor(((Math.imul(mixed ^ (mixed >>> 13), 0x85ebca6b) >>> 0) / 2 ** 32) * count);
  };
  const bits = (count) => {
    const words = Array.from({ length: Math.ceil(count / 16) }, () => BigInt(below(2 ** 16)));
    return BigInt.asUintN(
      count,
      words.reduce((all, word) => (all << 16n) | word, 0n),
    );
  };
  return { below, bits, pick: (items) => items[below(items.length)] };
}

/** The finite float so many ranks from `x`. */
function moved(x, ranks) {
  const largest = infinityOf(x.sort) - 1n;
  const rank = rankOf(x) + ranks;
  return floatAt(x.sort, rank > largest ? largest : rank < ~largest ? ~largest : rank);
}

/**
 * Bounded arithmetic with comparisons that `model` meets as narrowly as can be. `opposed` has one of them reversed and
 * moved, which often leaves no model. A `rich` one also takes floats apart as bits, and chooses between them.
 */
export function planted(format, seed, rich = false) {
  const { below, bits, pick } = chooser(seed * 131 + format.sb);
  const top = 2 ** (format.eb - 1);
  // Mostly ordinary numbers; else the edges of the format, of the doubles, and of what sketches take.
  const scale = below(3)
    ? below(3)
    : pick([-top, 4 - top - format.sb, top - 2, -1074, -1022, -537, -200, -100, 99, 198]);
  function number() {
    const power = FloatValue.from(format, `0x1p${Math.max(-20_000, Math.min(scale, 20_000)) - below(3)}`, 'RTZ');
    const size = moved(power, pick([0n, bits(format.sb - 1), bits(format.sb - 1), -bits(2)]));
    return below(12) ? (below(3) ? size : floatAt(format, ~rankOf(size))) : floatAt(format, -bits(1));
  }

  const [mode, flag, count] = [constant('mode', RoundingMode), constant('flag', Bool), constant('count', BitVec(3))];
  const model = new Map()
    .set(mode, pick(modeNames))
    .set(flag, below(2) === 0)
    .set(count, bits(3));
  const pool = ['x', 'y', 'z'].slice(below(3)).map((name) => constant(name, format));
  const bounds = pool.flatMap((unknown) => {
    const value = number();
    model.set(unknown, value);
    const width = pick([1, below(format.sb), format.sb - 3, format.sb, format.sb + 2]);
    const end = (direction) => moved(value, below(4) ? direction * bits(Math.max(width, 1)) : 0n);
    const [low, high] = [end(-1n), end(1n)];
    if (below(4)) return [unknown.ge(low), unknown.le(high)];
    return [unknown.abs().le(literal(format, value).abs())];
  });

  const term = () => pick(pool);
  const operand = () => (below(4) ? term() : literal(format, below(2) ? number() : pick([1, 2, 3, 0.1, -0.75])));
  const rounding = () => (below(2) ? 'RNE' : pick([...modeNames, mode]));
  const binary = () => term()[pick(['add', 'add', 'sub', 'mul', 'mul', 'div'])](operand(), rounding());
  const others = [
    () => operand().fma(operand(), term(), rounding()),
    () => (below(2) ? term().abs() : term()).sqrt(rounding()),
    () => term()[pick(['abs', 'neg'])](),
    () => term().roundToIntegral(rounding()),
    () => term()[pick(format.eb > 15 ? ['min', 'max'] : ['min', 'max', 'rem'])](operand()),
    () =>
      term()
        .toFloat(pick([Float(5, 4), Float(8, 24), Float64]), rounding())
        .toFloat(format, rounding()),
    () => ite(below(2) ? flag : term().lt(operand()), operand(), operand()),
    () => make(pick(['fp.from_ubv', 'fp.from_sbv']), [mode, count], [format.eb, format.sb]),
    (x = term()) => ite(x.isZero(), ite(flag, literal(format, -0), literal(format, 0)), x),
    // These are nothing but rounding errors.
    (x = term(), y = operand()) => x.add(y, rounding()).sub(y).sub(x),
    (x = term(), y = operand()) => x.mul(y, rounding()).sub(y.mul(x, rounding())),
  ];
  const fraction = BigInt(format.sb - 1);
  const exponentOf = (x) => x.toBits().extract(format.eb + format.sb - 2, format.sb - 1);
  const word = () =>
    pick([
      () => exponentOf(term()).zeroExtend(16 - format.eb),
      () => term().toSigned(16, rounding()),
      () => count.signExtend(13),
    ])();
  const richer = [
    (x = term(), y = operand()) => ite(pick([x.lt(y), x.le(y), x.ge(y), x.gt(y)]), x, y),
    (x = term(), y = term()) => x.sub(x.add(y).max(operand())).add(x.sub(y).abs()),
    () =>
      term()
        .toBits()
        [pick(['add', 'sub', 'xor', 'or'])](1n << fraction)
        .asFloat(format),
    () =>
      term()
        .toBits()
        .and(-1n << (fraction / 2n))
        .asFloat(format),
    () =>
      make(
        'fp.from_sbv',
        [mode, word()[pick(['add', 'sub', 'mul', 'and', 'lshr', 'urem'])](below(2) ? word() : below(9))],
        [format.eb, format.sb],
      ),
    () => ite(word()[pick(['ult', 'slt', 'eq'])](word()), term(), operand()),
  ];
  const next = () => (rich && below(2) ? pick(richer)() : below(2) ? binary() : pick(others)());
  for (let more = 1 + below(6); more > 0; more--) pool.push(next());

  const evaluator = new Evaluator(model);
  const atoms = pool.slice(-2).map((subject) => {
    const other = below(4) ? evaluator.get(subject) : term();
    return below(12) ? subject[pick(['le', 'ge', 'le', 'ge', 'lt', 'gt', 'eq', 'fpEq'])](other) : subject.isNaN();
  });
  const facts = atoms.map((atom) => {
    const fact = evaluator.get(atom) ? atom : atom.not();
    // Behind a disjunction, ranges learn nothing from it.
    return below(2) ? fact : make('or', [pool[0].isNaN(), fact, pool[0].isInfinite()]);
  });
  const last = pool.at(-1);
  const value = evaluator.get(last);
  const distance = 1n + bits(1 + below(format.sb));
  const beyond = value.isNaN()
    ? last.isZero()
    : below(2)
      ? last.ge(moved(value, distance))
      : last.le(moved(value, -distance));
  return {
    model,
    assertions: [...bounds, ...facts].map(rewrite),
    opposed: [...bounds, ...facts.slice(0, -1), beyond].map(rewrite),
  };
}
