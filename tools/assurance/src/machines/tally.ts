import type { Value } from '@anysmt/smt-core';
import type { Circuit } from '../circuits/circuit.js';

/** The evaluator is much slower than a compiled circuit, so it gets only one case in so many. */
const EVALUATE_EVERY = 16;

const show = (values: readonly Value[]) => values.map((value) => value.toString(16)).join(' ');

/** Counts the cases in which terms were compared with a reference, and describes those in which they differ. */
export class Tally {
  cases = 0;
  readonly mismatches: string[] = [];

  compare(circuit: Circuit, inputs: readonly bigint[], expected: readonly Value[], describe: () => string): void {
    const results = [circuit.run(inputs), ...(this.cases++ % EVALUATE_EVERY === 0 ? [circuit.judge(inputs)] : [])];
    const wrong = results.find((values) => values.some((value, i) => value !== expected[i]));
    if (wrong)
      this.mismatches.push(`${describe()} on ${show(inputs)} is ${show(expected)}, but the terms give ${show(wrong)}`);
  }
}
