// What runs in a prover's thread. The checker runs there too, so that no proof has to travel.
import { versionOf } from '@anysmt/backend-cadical/internal';
import { acyclic } from '@anysmt/passes';
import { Rejection, Substitution } from '@anysmt/proof-check';
import { UnsupportedError } from '@anysmt/smt-core';
import { decodeTerms } from '@anysmt/smt-core/backend';
import { verbatim } from '@anysmt/smt-core/internal';
import { type Adapter, GaveUp, type WasmProgram } from '@anysmt/solver-host/portable';
import { FORMAT } from '../certificate.js';
import { atOnce, substituted } from '../check/encoding.js';
import { refuteByClauses } from './clauses.js';
import { refuteByIntervals } from './intervals.js';
import type { Job, JobResult } from './job.js';
import { MemoryAccount } from './memory.js';

function chooseDefinitions({ equations }: Substitution): number[] {
  const candidates = equations.map(({ constant, meaning, formula }, place) => {
    const isAlias = formula.args.length === 2 && formula.args.every(({ op }) => op === 'const');
    return { constant, meaning, isAlias, place };
  });
  return acyclic(candidates, () => false).map(({ place }) => place);
}

function refute(program: WasmProgram, job: Job): JobResult {
  const terms = decodeTerms(job.terms);
  const written = job.formulas.map((id) => terms[id]);
  const substitution = new Substitution(written);
  const definitions = chooseDefinitions(substitution);
  const formulas = atOnce(substituted(written, substitution, definitions));
  const { method } = job;
  const memory = new MemoryAccount(program);
  const kept =
    method === 'clauses' ? refuteByClauses(formulas, job, memory, program) : refuteByIntervals(formulas, job, memory);
  if (typeof kept === 'string') return { outcome: kept };
  const { lemmas, ...texts } = kept;
  return { outcome: 'refuted', certificate: { header: { format: FORMAT, method, definitions, lemmas }, ...texts } };
}

export const adapterFor = (program: WasmProgram): Adapter<never> & { run(job: Job): JobResult } => ({
  version: versionOf(program),
  open() {
    throw new UnsupportedError('a prover takes only jobs');
  },
  run(job) {
    try {
      return verbatim(() => refute(program, job));
    } catch (error) {
      throw error instanceof Rejection ? new GaveUp(`the checker has rejected the proof: ${error.message}`) : error;
    } finally {
      program.charge(0);
    }
  },
});
