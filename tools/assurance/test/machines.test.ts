import * as fp2bv from '@anysmt/fp2bv';
import { afterAll, describe, expect, it } from 'vitest';
import { architectures } from '../src/machines/architectures.js';
import { compareWithProcessor } from '../src/machines/compare.js';
import { compareWithMlDtypes, missingMlDtypes, narrowFormats } from '../src/machines/narrow.js';
import { missingTool, Processor } from '../src/machines/processor.js';
import { leaveOut } from './support.js';

const effort = { seed: 1, cases: 8_000, corners: 0.1 };

describe.each(Object.keys(architectures))('%s', (name) => {
  const missing = missingTool(architectures[name]);
  if (missing) return leaveOut(name, missing);
  const processor = new Processor(architectures[name]);
  afterAll(() => processor.dispose());

  it('gives the bits and the flags of its profile', () => {
    const { cases, mismatches } = compareWithProcessor(fp2bv, name, processor, effort);
    expect(mismatches.slice(0, 5)).toEqual([]);
    expect(cases).toBeGreaterThan(effort.cases);
  });

  if (name !== 'riscv') return;
  it("differs from another machine's profile", () => {
    const { mismatches } = compareWithProcessor(fp2bv, 'aarch64', processor, effort);
    const operations = mismatches.map((text) => text.split(' ')[0]);
    expect(operations).toEqual(expect.arrayContaining(['add', 'min', 'toSigned32']));
  });
});

const missing = missingMlDtypes();
if (missing) leaveOut('ml_dtypes', missing);
else
  it.each(Object.keys(narrowFormats))('%s is as in ml_dtypes', (type) => {
    const { cases, mismatches } = compareWithMlDtypes(fp2bv, type, 0.03);
    expect(mismatches.slice(0, 5)).toEqual([]);
    expect(cases).toBeGreaterThan(2_000);
  });
