import * as fp2bv from '@anysmt/fp2bv';
import { BitVec, constant, Float32, Float64, FloatValue } from '@anysmt/smt-core';
import { bind } from '@anysmt/solver-host/child';
import { describe, expect, it } from 'vitest';
import { Circuit } from '../src/circuits/circuit.js';
import { cornerFloat } from '../src/corners.js';
import { Random } from '../src/random.js';

const hasGlibc = process.platform === 'linux' && process.report.getReport().header.glibcVersionRuntime;

describe.runIf(hasGlibc).each([
  ['float', 'f', Float32],
  ['double', '', Float64],
])("C's functions on a %s are glibc's", (type, suffix, format) => {
  const prototypes = {
    ldexp: `${type} (${type}, int)`,
    frexp: `${type} (${type}, _Out_ int *)`,
    ilogb: `int (${type})`,
    nextafter: `${type} (${type}, ${type})`,
    modf: `${type} (${type}, _Out_ ${type} *)`,
  };
  const [x, y, n] = [constant('x', format), constant('y', format), constant('n', BitVec(32))];
  const float = (value) => FloatValue.from(format, value).bits;
  const int = (value) => BigInt.asUintN(32, BigInt(value));
  const cases = {
    ldexp: [[x.ldexp(n)], (call, a, _, k) => [float(call(a, k))]],
    frexp: [Object.values(x.frexp()), (call, a, _, __, out = [0]) => [float(call(a, out)), int(out[0])]],
    // Other processors have other values for zero and NaN.
    ilogb: [[x.ilogb()], (call, a) => [process.arch === 'x64' || Math.abs(a) > 0 ? int(call(a)) : 2n ** 31n]],
    nextafter: [[x.nextAfter(y)], (call, a, b) => [float(call(a, b))]],
    modf: [Object.values(x.modf()), (call, a, _, __, out = [0]) => [float(call(a, out)), float(out[0])]],
  };

  it.each(Object.keys(cases))('%s', (name) => {
    const [terms, expectedOf] = cases[name];
    const call = bind('libm.so.6', '', { [name + suffix]: prototypes[name] })[name + suffix];
    const [circuit, random] = [new Circuit(fp2bv, terms, [x, y, n]), new Random(1)];
    const reach = 2 ** format.eb + format.sb;
    for (let i = 0; i < 3_000; i++) {
      const a = cornerFloat(random, format);
      const b = cornerFloat(random, format, [a]);
      const k = random.pick([random.between(-60, 60), random.between(-reach - 5, reach + 5), -(2 ** 31), 2 ** 31 - 1]);
      const expected = expectedOf(call, ...[a, b].map((bits) => FloatValue.fromBits(format, bits).toNumber()), k);
      const inputs = [a, b, int(k)];
      expect([inputs, circuit.run(inputs), circuit.judge(inputs)]).toEqual([inputs, expected, expected]);
    }
  });
});
