import { proofByIntervals } from '@anysmt/fp-search/internal';
import { Refutation, type Step } from '@anysmt/proof-check';
import { isTerm, type Term } from '@anysmt/smt-core';
import { postOrder, subterms } from '@anysmt/smt-core/backend';
import { GaveUp } from '@anysmt/solver-host/portable';
import type { Kept } from './clauses.js';
import type { Job } from './job.js';
import type { MemoryAccount } from './memory.js';

/** Gives the lines that `StepReader` reads. */
function stepWriter(formulas: readonly Term[]): (step: Step) => string {
  const places = new Map(subterms(formulas).map((term, place) => [term, place]));
  return (step) => {
    const lines: string[] = [];
    function add(term: Term): void {
      places.set(term, places.size);
      write({ rule: 'term', op: term.op, args: term.args, indices: term.indices });
    }
    function plain(_: string, value: unknown): unknown {
      if (!isTerm(value)) return typeof value === 'number' || typeof value === 'bigint' ? String(value) : value;
      postOrder([value], (term) => places.has(term), add);
      return places.get(value);
    }
    function write(line: object): void {
      const text = JSON.stringify(line, plain);
      lines.push(`${text}\n`);
    }
    write(step);
    return lines.join('');
  };
}

export function refuteByIntervals(formulas: Term[], { keepsProof }: Job, memory: MemoryAccount): Kept | 'refuted' {
  const found = proofByIntervals(formulas);
  if (!found) throw new GaveUp('they do not decide it');
  const [refutation, lineOf, encoder] = [new Refutation(formulas), stepWriter(formulas), new TextEncoder()];
  const proof: Uint8Array[] = [];
  for (const steps of found) {
    for (const step of steps) refutation.check(step);
    if (!keepsProof) continue;
    const bytes = encoder.encode(steps.map(lineOf).join(''));
    memory.keep(bytes.length);
    proof.push(bytes);
  }
  refutation.conclude();
  return keepsProof ? { lemmas: [], proof } : 'refuted';
}
