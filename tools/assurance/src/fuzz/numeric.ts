import {
  BFloat16,
  type BitVec,
  Bool,
  constant,
  evaluate,
  Float,
  Float16,
  Float32,
  Float64,
  FloatValue,
  ite,
  literal,
  RNE,
  RoundingMode,
  type Term,
  type Value,
} from '@anysmt/smt-core';
import { Evaluator, modeNames } from '@anysmt/smt-core/backend';
import { cornerFloat } from '../corners.js';
import { Random } from '../random.js';
import type { Formula, Script } from './script.js';

type FloatTerm = Term<Float>;

const formats: readonly Float[] = [Float(3, 3), Float(4, 5), Float(5, 6), BFloat16, Float16, Float32, Float32, Float64];

/**
 * Arithmetic on bounded unknowns, with comparisons that the planted values only just meet, often at the edge of
 * the bounds. Whatever reasons about ranges and errors has no room to be wrong here.
 */
export function generateNumeric(seed: number): Script {
  const random = new Random(seed);
  const format = random.pick(formats);
  const planted = new Map<Term, Value>();
  const evaluator = new Evaluator(planted);
  const known = (term: FloatTerm) => literal(term.sort, evaluator.get(term));
  const scale = 2 ** random.pick([0, 0, 0, 3, -6, 2 - 2 ** (format.eb - 1), 2 ** (format.eb - 2)]);
  const number = (unit: number): FloatValue =>
    random.oneOf(
      () => FloatValue.from(format, (unit * random.between(-4e6, 4e6)) / 1e6),
      () => FloatValue.from(format, (unit * random.between(1e6, 2e6)) / 1e6),
      () => FloatValue.from(format, unit * random.pick([0, -0, 1, -1, 2, 0.5, 3, 0.1, -1.5])),
      () => (random.chance(0.15) ? FloatValue.fromBits(format, cornerFloat(random, format)) : number(unit)),
    );

  function fresh(sort: Term['sort'], value: Value): Term {
    const symbol = constant(`c${planted.size}`, sort);
    planted.set(symbol, value);
    return symbol;
  }

  /** The planted value of the term, or a number beyond it in the direction of `sign`. */
  function beyond(term: FloatTerm, sign: number): FloatTerm {
    const at = known(term);
    const moved = random.oneOf(
      () => at,
      () => (sign > 0 ? at.nextUp() : at.nextDown()),
      () => at.add(at.abs().mul(sign * 2 ** -random.between(0, 12))),
      () => at.add(sign * scale * random.pick([0.01, 1, 10])),
    );
    return literal(term.sort, evaluate(moved));
  }

  const unknowns = Array.from({ length: random.between(1, 3) }, () => fresh(format, number(scale)) as FloatTerm);
  const bounds = unknowns.flatMap((x) => [x.ge(beyond(x, -1)), x.le(beyond(x, 1))]);
  const symbolic = fresh(RoundingMode, random.pick(modeNames)) as Term<RoundingMode>;
  const mode = () =>
    random.chance(0.6) ? RNE : random.chance(0.3) ? symbolic : literal(RoundingMode, random.pick(modeNames));
  const terms = [...unknowns];
  const some = () => (random.chance(0.5) ? terms[terms.length - 1] : random.pick(terms));
  const operand = () => (random.chance(0.3) ? literal(format, number(random.pick([1, scale]))) : random.pick(terms));
  const definitions: Formula[] = [];
  const sign = 1n << BigInt(format.eb + format.sb - 1);
  /** As a verifier reads them: a constant that is asserted to encode the float. */
  function bitsOf(x: FloatTerm): Term<BitVec> {
    const own = x.toBits();
    if (random.chance(0.3)) return own;
    const bits = fresh(own.sort, evaluator.get(own)) as Term<BitVec>;
    definitions.push(bits.asFloat(format).eq(x));
    return bits;
  }
  const takenApart = () =>
    random.oneOf(
      () =>
        bitsOf(some())
          .and(sign - 1n)
          .or(bitsOf(operand()).and(sign)),
      () => bitsOf(some()).add(BigInt(random.between(-2, 2)) << BigInt(random.pick([0, format.sb - 1]))),
      () => bitsOf(some()).and(-1n << BigInt(random.between(1, format.sb - 1))),
      () => bitsOf(some()).xor(sign),
    );
  for (let count = random.between(1, 9); count > 0; count--) {
    const term = random.oneOf(
      () => some().add(operand(), mode()),
      () => some().sub(operand(), mode()),
      () => some().mul(operand(), mode()),
      () => operand().mul(some(), mode()),
      () =>
        random.oneOf(
          () => some().div(operand(), mode()),
          () => operand().div(some(), mode()),
        ),
      () =>
        random.oneOf(
          () => some().fma(operand(), operand(), mode()),
          () => some().abs().sqrt(mode()),
          () => some().sqrt(mode()),
        ),
      () =>
        random.oneOf(
          () => some().neg(),
          () => some().abs(),
          () => some().min(operand()),
          () => some().roundToIntegral(mode()),
        ),
      () =>
        ite(
          random.chance(0.7) ? some().lt(operand()) : (fresh(Bool, random.chance(0.5)) as Formula),
          some(),
          operand(),
        ),
      () => takenApart().asFloat(format),
      () => {
        const [x, y] = [some(), operand()];
        return random.pick([ite(x.lt(y), x, y), ite(x.ge(y), x, y), x.add(y.mul(0)).add(y)]);
      },
      () => some().toFloat(random.pick(formats), mode()).mul(3, mode()).toFloat(format, mode()),
    );
    const named = random.chance(0.15) && (fresh(format, evaluator.get(term)) as FloatTerm);
    if (named) definitions.push(random.chance(0.5) ? named.eq(term) : named.fpEq(term));
    terms.push(named || term);
  }

  function goal(): Formula[] {
    const [term, other] = [some(), random.pick(terms)];
    const [at, gap] = [known(term), term.sub(other)];
    return random.oneOf(
      () => [term.ge(at), term.le(at)],
      () => [random.pick([term.ge(at), term.le(at), term.gt(at), term.lt(at), term.eq(at), term.fpEq(at)])],
      () => [term.gt(beyond(term, -1)), term.lt(beyond(term, 1))],
      () => [random.pick([term.lt(other), term.le(other), term.fpEq(other)])],
      () => {
        const [name, shared, rounding] = [random.pick(['add', 'mul', 'div'] as const), operand(), mode()];
        return [term[name](shared, rounding).le(other[name](shared, rounding))];
      },
      () => [gap.ge(known(gap)), gap.abs().le(known(gap.abs()))],
    );
  }

  const fitted = (formulas: Formula[]) => formulas.map((formula) => (evaluator.get(formula) ? formula : formula.not()));
  const goals = () => fitted(Array.from({ length: random.between(1, 4) }, goal).flat());
  return {
    planted,
    isHard: format.sb > 6,
    steps: [
      { kind: 'assert', formulas: fitted([...bounds, ...definitions]) },
      { kind: 'push', formulas: [] },
      { kind: 'assert', formulas: goals() },
      { kind: 'check', formulas: [] },
      { kind: 'pop', formulas: [] },
      { kind: 'check', formulas: goals() },
    ],
  };
}
