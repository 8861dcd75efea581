import { createSolver, Float32, Float64, FloatValue } from 'anysmt';
import { afterAll, describe, expect, it } from 'vitest';
import { architectures } from '../../../tools/assurance/src/machines/architectures.js';
import { missingTool, Processor } from '../../../tools/assurance/src/machines/processor.js';
import { leaveOut } from '../../../tools/assurance/test/support.js';
import { rewrites } from '../src/rewrites.js';
import { validate } from '../src/validate.js';

// The rewrites that are right. All the others are wrong.
const EVERYWHERE = [
  'x * 2 → x + x',
  'x / 4 → x * 0.25',
  '|-x| → |x|',
  'copysign(x, |y|) → |x|',
  'fma(x, 1, y) → x + y',
  'fma(x, y, -0) → x * y',
  'ceil(floor(x)) → floor(x)',
  'narrow(widen(x) * widen(y)) → x * y',
];
const RIGHT = {
  x86: [...EVERYWHERE, 'x < y ? x : y → min(x, y)'],
  wasm: [
    ...EVERYWHERE,
    'x + y → y + x',
    'x + -y → x - y',
    '-x * -y → x * y',
    '-x / -y → x / y',
    '-(x * y) → -x * y',
    '|x| * |x| → x * x',
    '|x| * |y| → |x * y|',
  ],
};

const missing = missingTool(architectures.x86);
if (missing) leaveOut('x86', missing);
const processor = missing ? undefined : new Processor(architectures.x86);
const solver = await createSolver({ timeoutMs: 60_000 });
afterAll(() => {
  processor?.dispose();
  return solver.dispose();
});

/** A float whose operations are SSE's instructions. Those on the sign are integer operations there too. */
function onProcessor(format, bits) {
  const width = format.eb + format.sb;
  const sign = 1n << BigInt(width - 1);
  const bitsOf = (operand) => operand.bits ?? FloatValue.from(format, operand).bits;
  const run = (operation, others = [], mode = 'RNE') =>
    processor.run([{ operation, width, mode, operands: [bits, ...others.map(bitsOf)] }])[0].result;
  const float = (result, sort = format) => onProcessor(sort, BigInt.asUintN(sort.eb + sort.sb, result));
  const arithmetic = ['add', 'sub', 'mul', 'div', 'fma', 'sqrt', 'min'].map((name) => [
    name,
    (...others) => float(run(name, others)),
  ]);
  return {
    ...Object.fromEntries(arithmetic),
    bits,
    value: { sort: format },
    neg: () => float(bits ^ sign),
    abs: () => float(bits & ~sign),
    copySign: (other) => float((bits & ~sign) | (other.bits & sign)),
    lt: (other) => ({ value: (run('lt', [other]) & 1n) === 1n }),
    roundToIntegral: (mode) => float(run('roundToIntegral', [], mode)),
    toFloat: (sort) => float(run('toFloat'), sort),
  };
}

function replay(rewrite, format, bits) {
  const [x, y, z] = [bits.x, bits.y, bits.z].map((each) => onProcessor(format, each));
  const number = (value) => onProcessor(format, FloatValue.from(format, value).bits);
  const [source, target] = rewrite({ x, y, z, number, select: (condition, a, b) => (condition ? a : b) });
  return { ...bits, source: source.bits, target: target.bits };
}

describe.each(['x86', 'wasm'])('on %s', (profile) => {
  describe.each([Float32, Float64])('at %s', (format) => {
    it.each(Object.keys(rewrites))('%s', async (name) => {
      const verdict = await validate(solver, rewrites[name], profile, format);
      expect(verdict.status).toBe(RIGHT[profile].includes(name) ? 'right' : 'wrong');
      if (verdict.status !== 'wrong' || profile !== 'x86' || !processor) return;
      expect(verdict.bits.target).not.toBe(verdict.bits.source);
      expect(replay(rewrites[name], format, verdict.bits)).toEqual(verdict.bits);
    });
  });
});
