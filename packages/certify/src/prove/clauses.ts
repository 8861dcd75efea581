// CaDiCaL refutes the clauses, and the checker follows each step as it comes. The checker gets the clauses from the blaster,
// and nothing but the proof from CaDiCaL.
import { Cadical } from '@anysmt/backend-cadical/internal';
import { Blaster, dimacs, type Lemma, Search } from '@anysmt/bitblast';
import { LratChecker } from '@anysmt/proof-check';
import type { Term } from '@anysmt/smt-core';
import type { WasmProgram } from '@anysmt/solver-host/portable';
import type { Certificate } from '../certificate.js';
import { atOnce, encode } from '../check/encoding.js';
import type { Job, JobResult } from './job.js';
import { trimmedLrat } from './lrat.js';
import type { MemoryAccount } from './memory.js';

/** What a method adds to a certificate. */
export type Kept = Omit<Certificate, 'header'> & { readonly lemmas: readonly Lemma[] };

export function refuteByClauses(
  formulas: Term[],
  job: Job,
  memory: MemoryAccount,
  program: WasmProgram,
): Kept | JobResult['outcome'] {
  const blaster = new Blaster();
  blaster.aig.onGrowth = (bytes) => memory.hold('gates', bytes);
  atOnce(encode(formulas, blaster));

  const checker = new LratChecker((bytes) => memory.hold('checker', bytes));
  const [clauses, steps]: Int32Array[][] = [[], []];
  function keep(list: Int32Array[], words: Int32Array): void {
    if (!job.keepsProof) return;
    // The text that is made of them takes up to twice as much again.
    memory.keep(3 * words.byteLength);
    list.push(words.slice());
  }
  const solver = new Cadical(program);
  if (job.seed !== undefined) solver.seed(job.seed);
  solver.traceProof((words) => {
    checker.check(words);
    keep(steps, words);
  });
  const search = new Search(blaster, {
    add(literals) {
      checker.assume(literals);
      keep(clauses, literals);
      solver.add(literals);
    },
    solve: (assumptions) => solver.solve(assumptions),
    values: (count) => solver.values(count),
  });
  try {
    if (search.solve()) return 'satisfied';
  } finally {
    solver.dispose();
  }
  checker.conclude();
  if (!job.keepsProof) return 'refuted';
  return { lemmas: search.lemmas, clauses: dimacs(blaster.cnf, clauses), proof: trimmedLrat(steps, checker.given) };
}
