// Claims that are nearly true: a term against a rewriting of it that is right but for NaN, infinities, zeros, underflow or
// the last bit. Guards then take the counterexamples away one kind at a time, until the fewest are left, or none.
import {
  BitVec,
  constant,
  Float,
  Float16,
  Float32,
  Float64,
  Float128,
  FloatValue,
  ite,
  literal,
  RNE,
  RoundingMode,
  type Term,
  type Value,
} from '@anysmt/smt-core';
import { allValues, Evaluator, modeNames, subterms } from '@anysmt/smt-core/backend';
import { cornerBits, cornerFloat } from '../corners.js';
import { Random } from '../random.js';
import type { Formula, Script } from './script.js';

type FloatTerm = Term<Float>;

/** Every input of these is tried. */
const TINY: Float[] = [Float(2, 3), Float(3, 2), Float(3, 3)];
const WIDE: Float[] = [Float(4, 5), Float16, Float32, Float64, Float128];
const CORNERS = 600;

/** A claim over two floats, or over two small integers as floats. */
export function nearClaim(random: Random, format: Float): { claim: Formula; inputs: FloatTerm[] } {
  const asFloat = (name: string) => {
    const bits = constant(name, BitVec(random.between(2, Math.min(format.sb + 1, format.sb < 5 ? 5 : 32))));
    return random.chance(0.5) ? bits.signedToFloat(format) : bits.unsignedToFloat(format);
  };
  const [x, y] = ['x', 'y'].map(random.chance(0.15) ? asFloat : (name) => constant(name, format));
  const mode = random.chance(0.6) ? RNE : literal(RoundingMode, random.pick(modeNames));
  const number = () => literal(format, random.pick([0, 1, 2, 0.5, 3, 1.5, -1, -2, 0.1]));
  const scale = () => literal(format, random.pick([2, 0.5, 4]));
  const leaf = () => random.pick([x, y, x, y, number()]);
  /** An operation whose other operand is fixed. */
  function step(): (a: FloatTerm) => FloatTerm {
    const [b, c] = [leaf(), leaf()];
    return random.pick<(a: FloatTerm) => FloatTerm>([
      (a) => a.add(b, mode),
      (a) => b.sub(a, mode),
      (a) => a.mul(b, mode),
      (a) => a.mul(a, mode),
      (a) => a.div(b, mode),
      (a) => b.div(a, mode),
      (a) => a.sqrt(mode),
      (a) => a.fma(b, c, mode),
      (a) => a.rem(b),
      (a) => a.fmod(b),
      (a) => a.roundToIntegral(mode),
      (a) => a.max(b),
      (a) => ite(a.lt(b), a, b),
      (a) => a.toFloat(Float(2, 2), mode).toFloat(format),
    ]);
  }
  const [first, second] = [step(), step()];
  const chain = random.chance(0.5) ? first : (a: FloatTerm) => second(first(a));
  const factor = scale();
  const [left, right] = random.oneOf<[FloatTerm, FloatTerm]>(
    () => [chain(x), chain(y)],
    () => [chain(x), random.pick([x, y, number()])],
    () => [chain(x.neg()), random.pick([chain(x), chain(x).neg()])],
    () => [chain(x.abs()), chain(x).abs()],
    () => [chain(x.mul(factor, mode)), chain(x).mul(factor, mode)],
    () => [chain(x.min(y)), chain(x).min(chain(y))],
    () => [second(first(x)), first(second(x))],
    () => [random.pick([x.sub(y, mode).add(y, mode), x.div(y, mode).mul(y, mode), x.mul(x, mode).sqrt(mode)]), x],
    () => [x.add(y, mode).mul(x, mode), x.mul(x, mode).add(y.mul(x, mode), mode)],
  );
  const tolerance = literal(format, 2 ** (random.between(0, 4) - format.sb));
  const claim = random.oneOf(
    () => left.le(right),
    () => left.ge(right),
    () => left.eq(right),
    () => left.fpEq(right),
    () =>
      left
        .sub(right)
        .abs()
        .le(random.pick([tolerance, tolerance.mul(right.abs())])),
  );
  return { claim, inputs: [x, y] };
}

function guardsOn(random: Random, [x, y]: readonly FloatTerm[]): Formula[] {
  const bound = () => random.pick([0.5, 1, 2, 3, 4]);
  const own = [x, y].flatMap((v) => [
    v.isNaN().not(),
    v.isFinite(),
    v.isZero().not(),
    v.isNormal(),
    v.ge(0),
    v.ge(bound()),
    v.abs().le(bound()),
  ]);
  return [...own, x.le(y), x.lt(y), y.le(x), x.le(y.mul(2))];
}

/** The assignments to try: all of them, or corners. */
function assignmentsOf(random: Random, constants: readonly Term[], isTiny: boolean): Map<Term, Value>[] {
  if (isTiny)
    return constants.reduce(
      (all, each) => all.flatMap((some) => allValues(each.sort).map((value) => new Map(some).set(each, value))),
      [new Map<Term, Value>()],
    );
  return Array.from({ length: CORNERS }, () => {
    const earlier: bigint[] = [];
    const valueFor = ({ sort }: Term) => {
      if (sort.kind !== 'Float') return cornerBits(random, (sort as BitVec).width);
      earlier.push(cornerFloat(random, sort, earlier));
      return FloatValue.fromBits(sort, earlier[earlier.length - 1]);
    };
    return new Map(constants.map((each) => [each, valueFor(each)]));
  });
}

/** Its first check has only just a model. Its second has one more guard, which no counterexample that was tried passes. */
export function generateNearMiss(seed: number): Script {
  const random = new Random(seed);
  const isTiny = random.chance(0.6);
  const { claim, inputs } = nearClaim(random, random.pick(isTiny ? TINY : WIDE));
  const constants = subterms(inputs).filter(({ op }) => op === 'const');
  let left = assignmentsOf(random, constants, isTiny)
    .map((assignment) => ({ assignment, evaluator: new Evaluator(assignment) }))
    .filter(({ evaluator }) => !evaluator.get(claim));
  const [guards, unused] = [[claim.not()], guardsOn(random, inputs)];
  const decisive: Formula[] = [];
  while (unused.length > 0) {
    const [guard] = unused.splice(random.between(0, unused.length - 1), 1);
    const passing = left.filter(({ evaluator }) => evaluator.get(guard));
    if (passing.length === 0) decisive.push(guard);
    else if (passing.length < left.length) {
      guards.push(guard);
      left = passing;
    }
  }
  return {
    planted: left[0]?.assignment ?? new Map(),
    isHard: !isTiny,
    steps: [
      { kind: 'assert', formulas: guards },
      { kind: 'check', formulas: [] },
      { kind: 'check', formulas: decisive.slice(0, 1) },
    ],
  };
}
