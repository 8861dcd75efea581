import {
  type Backend,
  BitVec,
  Bool,
  constant,
  exceptions,
  Float,
  Float16,
  Float32,
  Float64,
  FloatValue,
  ite,
  literal,
  type ModeName,
  Real,
  RoundingMode,
  type Term,
} from '@anysmt/smt-core';
import { modeNames } from '@anysmt/smt-core/backend';
import { smallFormat } from './case.js';
import { pairsOf, type Row, rowsOf, type Table } from './table.js';

/** A rounding mode that can take each of the backend's, and a row for each. */
function symbolicMode(modes: readonly ModeName[]): { mode: Term<RoundingMode>; modeRows: Row[] } {
  if (modes.length === modeNames.length) {
    const mode = constant('mode', RoundingMode);
    return { mode, modeRows: modes.map((name) => [[mode, literal(RoundingMode, name)]]) };
  }
  const switches = modes.map((name) => constant(name, Bool));
  const literals = modes.map((name) => literal(RoundingMode, name));
  return {
    mode: literals.reduceRight((rest, next, i) => ite(switches[i], next, rest)),
    modeRows: rowsOf(
      switches,
      modes.map((on) => modes.map((name) => name === on)),
    ),
  };
}

function landmarks(format: Float) {
  const fraction = BigInt(format.sb - 1);
  const infinity = FloatValue.from(format, Infinity).bits;
  return {
    least: FloatValue.fromBits(format, 1n),
    leastNormal: FloatValue.fromBits(format, 1n << fraction),
    greatest: FloatValue.fromBits(format, infinity - 1n),
    halfUlp: `0x1p-${format.sb}`,
  };
}

const specials = [NaN, Infinity, -Infinity, 0, -0];

function arithmeticOperands(format: Float): { exact: unknown[][]; rounded: unknown[][] } {
  const { least, leastNormal, greatest, halfUlp } = landmarks(format);
  return {
    exact: [
      [NaN, 1, 1],
      [Infinity, -Infinity, 0],
      [0, Infinity, 1],
      [-0, 0, -0],
      [3, -0, -Infinity],
      [7, 2, -14],
      [5, 2, 0],
    ],
    rounded: [
      [1, halfUlp, 1],
      [-2.5, 0.7, 0.1],
      [greatest, greatest, -1],
      [least, -2, leastNormal],
      [1.5, -1.5, 2.25],
      [0.7, 3, -2.1],
    ],
  };
}

function tablesFor(format: Float, other: Float, modes: readonly ModeName[]): Record<string, Omit<Table, 'name'>> {
  const [x, y, z] = ['x', 'y', 'z'].map((name) => constant(name, format));
  const bits = constant('bits', BitVec(format.eb + format.sb));
  const whole = constant('whole', BitVec(format.sb + 3));
  const real = constant('real', Real);
  const { mode, modeRows } = symbolicMode(modes);
  const inEachMode = (rows: Row[]) => rows.flatMap((row) => modeRows.map((modeRow) => [...row, ...modeRow]));
  const inSomeMode = (rows: Row[]) => rows.map((row, i) => [...row, ...modeRows[i % modeRows.length]]);
  const singles = (symbol: Term, values: unknown[]) => values.flatMap((value) => rowsOf([symbol], [[value]]));
  const { least, leastNormal, greatest } = landmarks(format);
  const { exact, rounded } = arithmeticOperands(format);
  const rows = [...inSomeMode(rowsOf([x, y, z], exact)), ...inEachMode(rowsOf([x, y, z], rounded))];
  const tie = (1n << BigInt(format.sb)) + 1n;

  return {
    'classes, order and signs': {
      terms: [
        ...[x.isNormal(), x.isSubnormal(), x.isZero(), x.isInfinite(), x.isNaN(), x.isNegative(), x.isPositive()],
        ...[x.eq(y), x.fpEq(y), x.lt(y), x.le(y), x.abs(), x.neg(), x.min(y), x.max(y), x.toBits(), ite(x.lt(y), x, y)],
      ],
      rows: rowsOf([x, y], pairsOf([...specials, least, -1.5])),
    },
    'from bits': {
      terms: [bits.asFloat(format)],
      rows: singles(bits, [0, 1, -1, leastNormal.bits, greatest.bits + 1n]),
    },
    arithmetic: {
      terms: [x.add(y, mode), x.sub(y, mode), x.mul(y, mode), x.div(y, mode), x.sqrt(mode), x.roundToIntegral(mode)],
      rows,
    },
    fma: { terms: [x.fma(y, z, mode)], rows },
    rem: { terms: [x.rem(y)], rows: rowsOf([x, y], [...exact, ...rounded]) },
    flags: { terms: [x.mul(y, mode), x.div(y, mode)].flatMap((term) => Object.values(exceptions(term))), rows },
    'to formats and bit-vectors': {
      terms: [x.toFloat(other, mode), x.toSigned(4, mode), x.toUnsigned(4, mode)],
      rows: [
        ...inSomeMode(singles(x, [...specials, greatest, -8, 15])),
        ...inEachMode(singles(x, [2.5, -3.5, -0.3, least])),
      ],
    },
    'from formats': {
      terms: [constant('x', other).toFloat(format, mode)],
      rows: inEachMode(singles(constant('x', other), [0.1, -tie, 1e-7, 1e30])),
    },
    'from bit-vectors': {
      terms: [whole.signedToFloat(format, mode), whole.unsignedToFloat(format, mode)],
      rows: inEachMode(singles(whole, [0, -1, tie, -tie])),
    },
    'to reals': { terms: [x.toReal()], rows: singles(x, [-0.1, least]), rowByRow: true },
    'from reals': { terms: [real.toFloat(format, mode)], rows: inSomeMode(singles(real, [0, '-1/3'])), rowByRow: true },
  };
}

export function floatTables(backend: Backend): Table[] {
  const { floats } = backend.capabilities;
  if (!floats) return [];
  const tables = (format: Float, other: Float, parts?: string[]) =>
    Object.entries(tablesFor(format, other, floats.modes))
      .filter(([part]) => parts?.includes(part) ?? true)
      .map(([part, table]) => ({ name: `${format}: ${part}`, ...table }));
  const small = smallFormat(backend);
  const cheap = ['classes, order and signs', 'from bits', 'to formats and bit-vectors'];
  return [
    ...tables(small, small === Float32 ? Float64 : Float32),
    ...(small === Float64 ? [] : tables(Float64, small, cheap)),
    // A decorator supplies this format to most solvers, and has to convert it to one of their own.
    ...(floats.formats === 'any' ? tables(Float(3, 5), Float16, [...cheap, 'arithmetic', 'from formats']) : []),
  ];
}
