import { wasmBuild } from '@anysmt/backend-cadical';
import { expect, it } from 'vitest';
import { available } from '../../../packages/solver-host/test/available.js';
import { certifiedWith } from '../src/faults/certified.js';
import { faultySource } from '../src/faults/fault.js';
import { answerFaults } from '../src/faults/list.js';

it.each(answerFaults)('the fault "$name" fits its file', (fault) => {
  expect(faultySource(fault)[1]).toContain(fault.to);
});

const oneOfEachKind = ['rewriter', 'pass', 'SAT solver'].map((kind) =>
  answerFaults.find(({ name }) => name.startsWith(kind)),
);

if (available(wasmBuild))
  it.each(oneOfEachKind)('with the fault "$name", a wrong unsat is given but not certified', async (fault) => {
    const { certified, uncertified } = await certifiedWith(fault, true, { inProver: 24, elsewhere: 24 });
    expect(uncertified.refuted).toBeGreaterThan(0);
    expect(certified.checks).toBeGreaterThan(10);
    expect(certified.refuted).toBe(0);
  });
