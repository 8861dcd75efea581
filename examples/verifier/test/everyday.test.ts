// The everyday functions keep their verdicts, and Node cannot refute one that is safe.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { outcomesOf, programsFolder } from './support.js';

const folder = new URL('everyday/', programsFolder);
const INPUTS = 100_000;

const whole = (min, max) =>
  fc.oneof({ weight: 9, arbitrary: fc.integer({ min, max }) }, fc.constantFrom(min, max, min === 0 ? -0 : min));
/** Doubles of every size, and those that are spread evenly. */
const real = (min, max) =>
  fc.oneof(
    fc.double({ min, max, noNaN: true }),
    fc.integer({ min: 0, max: 2 ** 31 }).map((n) => min + ((max - min) * n) / 2 ** 31),
  );
const list = (element, minLength = 0) => fc.array(element, { minLength, maxLength: 8 });
const point = fc.record({ x: real(-1e6, 1e6), y: real(-1e6, 1e6) });
const [size, cents, byte] = [real(0, 1e6), whole(0, 1e8), whole(0, 255)];
const colour = fc.record({ r: byte, g: byte, b: byte });
const tagged = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields });

/** For each function that is safe, arguments that meet its preconditions. */
const safe = {
  delayFor: [
    whole(0, 30),
    fc
      .tuple(real(1, 3.6e6), real(1, 3.6e6), fc.constantFrom('constant', 'linear', 'exponential', undefined))
      .map(([a, b, strategy]) => ({ baseMs: Math.min(a, b), maxMs: Math.max(a, b), strategy })),
  ],
  delayAfter: [whole(0, 200)],
  mix: [colour, colour, real(0, 1)],
  greyscale: [list(byte).map((bytes) => new Uint8ClampedArray(bytes.slice(bytes.length % 4)))],
  toLinear: [byte],
  dayOfYear: [
    fc
      .date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
      .map((date) => ({ year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() })),
  ],
  splitDuration: [fc.maxSafeNat()],
  distance: [point, point],
  area: [
    fc.oneof(
      tagged('circle', { radius: size }),
      tagged('rectangle', { width: size, height: size }),
      tagged('triangle', { base: size, height: size }),
    ),
  ],
  onCircle: [point, real(0, 1000), fc.double({ noNaN: true, noDefaultInfinity: true })],
  cartTotal: [
    list(fc.record({ cents, quantity: whole(1, 99), isGift: fc.boolean() }, { requiredKeys: ['cents', 'quantity'] })),
  ],
  splitBill: [cents, whole(1, 8)],
  discounted: [cents, whole(0, 2).map(Math.abs)],
  pageCount: [whole(0, 1e9), whole(1, 1000)],
  pageWindow: fc.tuple(whole(1, 1e5), fc.oneof(whole(1, 9), whole(1, 1e5))).map((pair) => pair.sort((a, b) => a - b)),
  chunk: [list(fc.double()), fc.oneof(whole(1, 9), fc.constant(1e300))],
  variance: [list(real(-1000, 1000), 2)],
};
const unsafe =
  'withJitter take pack addMonths startOf intersection normaliseDegrees toCents toOffset mean histogram'.split(' ');
/** One rests on what JavaScript leaves open. The other takes too long, and is left out. */
const [OPEN, SLOW] = ['compound', 'simplifyRatio'];

describe.each(readdirSync(folder).filter((name) => name !== 'assume.ts'))('%s', async (name) => {
  const file = fileURLToPath(new URL(name, folder));
  const functions = await import(file);

  it('has its verdicts', async () => {
    const source = readFileSync(file, 'utf8').replace(`export function ${SLOW}`, `function ${SLOW}`);
    const outcomes = await outcomesOf(source, { file, allowsThrow: true, timeoutMs: 100_000 });
    const statusOf = (entry) =>
      entry in safe ? 'safe' : unsafe.includes(entry) ? 'unsafe' : entry === OPEN && 'undecided';
    const entries = Object.keys(functions).filter((entry) => entry !== SLOW);
    expect(Object.fromEntries(outcomes.map(({ entry, verdict }) => [entry, verdict.status]))).toEqual(
      Object.fromEntries(entries.map((entry) => [entry, statusOf(entry)])),
    );
  });

  it.each(Object.keys(functions).filter((entry) => entry in safe))(`%s survives ${INPUTS} random inputs`, (entry) => {
    const args = Array.isArray(safe[entry]) ? fc.tuple(...safe[entry]) : safe[entry];
    const { failed, counterexample, numRuns } = fc.check(
      fc.property(args, (given) => void functions[entry](...given)),
      { seed: 754, numRuns: INPUTS },
    );
    expect({ failed, counterexample, numRuns }).toEqual({ failed: false, counterexample: null, numRuns: INPUTS });
  });
});
