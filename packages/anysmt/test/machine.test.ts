// tools/assurance compares the profiles with processors. These tests are about the interface, and about what solvers get.
import { describe, expect, it } from 'vitest';
import {
  BitVec,
  constant,
  constantsIn,
  createSolver,
  evaluate,
  exists,
  Float,
  Float16,
  Float32,
  Float64,
  literal,
  RoundingMode,
  SortError,
  UsageError,
} from '../dist/index.js';
import { E2M1, E4M3, E4M3FNUZ, E5M2, machine, TF32 } from '../dist/machine.js';

const PROFILES = ['x86', 'aarch64', 'riscv', 'wasm'];

async function statusOf(formula, options = {}) {
  await using solver = await createSolver(options);
  return (await solver.check({ assume: [formula] })).status;
}

it.each(PROFILES)('on %s, a query that looks at no NaN is the very query of plain floats', (name) => {
  const claim = (x, y) => x.mul(y).add(1).div(x.neg().abs().sqrt()).fma(x, y).toFloat(Float64).roundToIntegral('RTN');
  const [x, y] = ['x', 'y'].map((each) => machine(name).constant(each, Float32));
  const [plainX, plainY] = ['x', 'y'].map((each) => constant(each, Float32));
  expect(claim(x, y).lt(3).value).toBe(claim(plainX, plainY).lt(3));
});

it.each([
  ['x86', 0xffc00000n, 0x7fc00001n],
  ['aarch64', 0x7fc00000n, 0x7fc00001n],
  ['riscv', 0x7fc00000n, 0x7fc00000n],
])('%s has its own NaNs', (name, invalid, quieted) => {
  const { fromValue, fromBits } = machine(name);
  expect(evaluate(fromValue(Float32, 0).div(0).bits)).toBe(invalid);
  const sum = fromBits(Float32, 0x7f800001).add(1);
  expect([evaluate(sum.bits), evaluate(sum.flags.invalid)]).toEqual([quieted, true]);
});

describe.each([{}, { backend: 'z3-wasm' }, { backend: 'cadical' }, { certify: true }])('with %j', (options) => {
  it('a product with 1 changes only a signalling NaN', async () => {
    const x = machine('x86').constant('x', Float16);
    const differs = x.refines(x.mul(1)).not();
    expect(await statusOf(differs, options)).toBe('sat');
    expect(await statusOf(differs.and(x.isSignaling().not()), options)).toBe('unsat');
  });
});

it('gives the bits at the end of a chain of any length', () => {
  let x = machine('x86').fromBits(Float32, 0x7f800001);
  for (let i = 0; i < 10_001; i++) x = x.add(1).neg();
  expect(evaluate(x.bits)).toBe(0xffc00001n);
});

describe("WebAssembly's open NaNs", () => {
  const wasm = machine('wasm');
  const [x, y] = ['x', 'y'].map((name) => wasm.constant(name, Float16));

  it.each(['x86', 'aarch64', 'riscv'])('allow the sum of %s', async (name) => {
    const [a, b] = ['x', 'y'].map((each) => machine(name).constant(each, Float16));
    expect(await statusOf(a.add(b).refines(x.add(y)).not())).toBe('unsat');
    expect(await statusOf(x.add(y).refines(a.add(b)).not())).toBe('sat');
  });

  it("do not allow x86's minimum", async () => {
    const [a, b] = ['x', 'y'].map((each) => machine('x86').constant(each, Float16));
    expect(await statusOf(a.min(b).refines(x.min(y)).not())).toBe('sat');
  });

  it('are chosen once for a result that is used twice', async () => {
    const [one, sum] = [wasm.fromValue(Float16, 1), x.add(y)];
    const [shared, separate] = [sum, x.add(y)].map((other) => one.copySign(sum).mul(one.copySign(other)));
    expect(await statusOf(shared.allows(0xbc00))).toBe('unsat');
    expect(await statusOf(separate.allows(0xbc00))).toBe('sat');
  });

  it('leave no choice in what allows gives', () => {
    const names = constantsIn(x.add(y).sqrt().allows(0x7e00)).map(({ name }) => name);
    expect(names.sort()).toEqual(['x', 'x.nan', 'y', 'y.nan']);
  });

  it('allow exactly the results that some choices give', async () => {
    const tiny = Float(2, 4);
    const [a, b] = ['a', 'b'].map((name) => wasm.constant(name, tiny));
    const [bits, source] = [constant('bits', BitVec(6)), a.sub(a).add(b).neg().mul(a.div(b))];
    const choices = constantsIn(source.bits).filter(({ name }) => name.includes('!'));
    const some = exists(choices, source.bits.eq(bits));
    expect(await statusOf(source.allows(bits).neq(some))).toBe('unsat');
  });
});

it.each([
  [() => machine('arm'), /unknown machine 'arm'/],
  [() => machine('riscv', { flushToZero: true }), /riscv has no flushToZero/],
  [() => machine('x86', { ftz: true }), /ftz/],
  [() => machine('wasm', { mode: constant('mode', RoundingMode) }), /only to nearest/],
  [
    () =>
      machine('x86')
        .constant('x', Float32)
        .add(machine('x86', { flushToZero: true }).constant('y', Float32)),
    /machines that differ/,
  ],
])('refuses a wrong use (%#)', (use, cause) => {
  expect(use).toThrow(UsageError);
  expect(use).toThrow(cause);
});

it.each([
  [(m) => m.constant('x', BitVec(8)), /float format/],
  [(m) => m.fromBits(Float32, constant('bits', BitVec(16))), /has 32 bits/],
  [(m) => m.constant('x', Float32).add(m.constant('y', Float64)), /expected a float of .*8 24/],
  [(m) => m.constant('x', Float32).add(constant('y', Float32)), /fromValue or fromBits/],
])('refuses a wrong sort (%#)', (use, cause) => {
  expect(() => use(machine('x86'))).toThrow(SortError);
  expect(() => use(machine('x86'))).toThrow(cause);
});

describe('the formats of machine learning', () => {
  const through = (format, value, options) =>
    evaluate(format.decode(format.encode(literal(Float64, value), options))).toNumber();

  it.each([
    [E4M3, 448, {}, 448],
    [E4M3, 464, {}, 448],
    [E4M3, 464.001, {}, NaN],
    [E4M3, -1e9, { saturate: true }, -448],
    [E4M3, 1e9, { mode: 'RTZ' }, 448],
    [E4M3, 17, { mode: 'RTP' }, 18],
    [E4M3, -1e9, { mode: 'RTN' }, NaN],
    [E5M2, 61440, {}, Infinity],
    [E5M2, Infinity, { saturate: true }, 57344],
    [E4M3FNUZ, -0, {}, 0],
    [E2M1, 100, {}, 6],
    [E2M1, NaN, {}, -0],
  ])('convert a double (%#)', (format, value, options, expected) => {
    expect(through(format, value, options)).toBe(expected);
  });

  it('TF32 rounds as the IEEE format of its size', async () => {
    const [x, mode] = [constant('x', Float32), constant('mode', RoundingMode)];
    expect(
      await statusOf(TF32.decode(TF32.encode(x, { mode })).neq(x.toFloat(Float(8, 11), mode).toFloat(Float32))),
    ).toBe('unsat');
  });
});
