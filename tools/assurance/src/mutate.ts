// Shows that the checks can fail: each runs on faults that are put into the circuits and the provers.
import { existsSync } from 'node:fs';
import { Float, Float16 } from '@anysmt/smt-core';
import { Circuit, type Subject } from './circuits/circuit.js';
import { mode, operandsOf } from './circuits/operations.js';
import { simulations } from './circuits/simulate.js';
import { certifiedWith } from './faults/certified.js';
import type { Fault } from './faults/fault.js';
import { answerFaults, circuitFaults, type ProverFault, proverFaults } from './faults/list.js';
import { withMutant } from './faults/mutant.js';
import { type Verdict, verdictOn } from './faults/tests.js';
import { trial } from './fuzz/fuzz.js';
import { playersFor } from './fuzz/players.js';
import { referenceNames, references } from './prove/references.js';
import { proveByDefinition, proveBySolver } from './prove/solve.js';
import { runVectors } from './vectors/run.js';

const SCRIPTS_TO_TRY = 5000;

const onMissing = (name: string, reason: string) => console.log(`  left out: ${name}: ${reason}`);

/** Each gives its evidence of a fault, if it finds any. */
const checks: Record<string, (subject: Subject, vectors: string) => Promise<string | undefined>> = {
  async simulate(subject) {
    for (const { run } of simulations(subject, 1, 1)) {
      const mismatch = await run();
      if (mismatch) return mismatch;
    }
    return undefined;
  },
  async vectors(subject, folder) {
    const { length } = runVectors(subject, folder).flatMap(({ failures }) => failures);
    return length > 0 ? `${length} lines disagree` : undefined;
  },
  async prove(subject) {
    const [x, y] = operandsOf(Float(3, 5));
    const circuit = new Circuit(subject, [x.add(y, mode)]);
    const { status, by, detail } = await proveBySolver(circuit, await references(referenceNames, onMissing), 60_000);
    return status === 'refuted' ? `refuted by ${by} at ${detail}` : undefined;
  },
  async define(subject) {
    const [x, y] = operandsOf(Float16);
    const circuit = new Circuit(subject, [x.add(y, mode)]);
    const { status, by, detail } = await proveByDefinition(
      circuit,
      await references(referenceNames, onMissing),
      60_000,
    );
    return status === 'refuted' ? `refuted by ${by} at ${detail}` : undefined;
  },
  async fuzz(subject) {
    const players = (await playersFor(subject, ['yices'], 5000, onMissing)).filter(({ rewrite }) => rewrite);
    for (let seed = 1; seed <= SCRIPTS_TO_TRY; seed++) {
      const { finding } = await trial(seed, players);
      if (finding) return `${finding.kind} at seed ${seed}`;
    }
    return undefined;
  },
};

/** Runs every check on a faulty circuit, and tells whether each of our own checks caught it. */
async function catchesInCircuit(subject: Subject, vectors: string): Promise<boolean> {
  let allCaught = true;
  for (const [name, check] of Object.entries(checks)) {
    if (name === 'vectors' && !existsSync(vectors)) {
      onMissing('vectors', `there is no folder ${vectors}`);
      continue;
    }
    const evidence = await check(subject, vectors);
    console.log(`  ${name.padEnd(9)}${evidence ? `caught: ${evidence}` : 'MISSED'}`);
    // The public vectors have gaps that are not ours to mend, so their misses are shown but do not fail the run.
    allCaught &&= evidence !== undefined || name === 'vectors';
  }
  return allCaught;
}

function describeChecker({ checkerObjects, losesModel }: Verdict): string {
  if (losesModel.checked) return 'MISSED: it accepts a proof that loses a planted model';
  if (losesModel.unchecked) return 'caught: it rejects every proof that loses a planted model';
  return checkerObjects ? 'caught: it rejects a step' : 'no proof shows the fault';
}

/** Tells whether the tests caught a fault in a prover, and the checker let no wrong proof through. */
async function catchesInProver(fault: ProverFault): Promise<boolean> {
  const verdict = await verdictOn(fault);
  const { failures } = verdict;
  console.log(`  tests    ${failures > 0 ? `caught: ${failures} fail` : 'MISSED'}`);
  console.log(`  checker  ${describeChecker(verdict)}`);
  return failures > 0 && !verdict.losesModel.checked;
}

/** Tells whether no wrong `unsat` is certified with a fault. With `showsFault`, one must come of it without certifying. */
async function staysCertain(fault: Fault, showsFault: boolean): Promise<boolean> {
  const { isInProver, certified, uncertified } = await certifiedWith(fault, showsFault);
  const { checks, refuted, rejected } = certified;
  if (uncertified)
    console.log(`  plain    ${uncertified.refuted > 0 ? 'gives a wrong unsat' : 'MISSED: no script shows the fault'}`);
  const how = isInProver ? `the checker rejects ${rejected} proofs` : 'no prover has this code';
  console.log(`  certify  ${refuted > 0 ? 'MISSED: a wrong unsat is certified' : `holds on ${checks} checks; ${how}`}`);
  return refuted === 0 && uncertified?.refuted !== 0;
}

/** Tries each fault whose name matches, and tells whether all were caught. */
export async function mutate(vectors: string, match = /./, onlyCertified = false): Promise<boolean> {
  const trials = [
    ...(onlyCertified ? [] : circuitFaults).map((fault) => ({
      name: fault.name,
      run: () => withMutant(fault, ['index'], (subject: Subject) => catchesInCircuit(subject, vectors)),
    })),
    ...proverFaults.map((fault) => ({
      name: fault.name,
      run: async () =>
        [onlyCertified || (await catchesInProver(fault)), await staysCertain(fault, false)].every(Boolean),
    })),
    ...answerFaults.map((fault) => ({ name: fault.name, run: () => staysCertain(fault, true) })),
  ];
  let allCaught = true;
  for (const { name, run } of trials.filter((each) => match.test(each.name))) {
    console.log(name);
    if (!(await run())) allCaught = false;
  }
  return allCaught;
}
