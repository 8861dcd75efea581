import type { Term } from '@anysmt/smt-core';
import { readScript } from '@anysmt/smtlib';

/** The formulas of each `check-sat` of a script, as they were written. A script that has none gives its assertions at the end, if `orAtEnd`. */
export function* queriesIn(source: Uint8Array, file: string, orAtEnd = false): Generator<Term[]> {
  let asserted: { readonly term: Term; readonly depth: number }[] = [];
  let [depth, checks] = [0, 0];
  const terms = (list: readonly { readonly term: Term }[]) => list.map(({ term }) => term);
  for (const command of readScript(source, { file, hints: true })) {
    if (command.kind === 'exit') break;
    if (command.kind === 'assert') asserted.push({ term: command.term, depth });
    if (command.kind === 'push') depth += command.count;
    if (command.kind === 'pop') depth -= command.count;
    if (command.kind === 'reset' || command.kind === 'reset-assertions') [asserted, depth] = [[], 0];
    while (asserted.length > 0 && asserted[asserted.length - 1].depth > depth) asserted.pop();
    if (command.kind !== 'check-sat') continue;
    checks++;
    yield terms(asserted).concat(terms(command.assumptions));
  }
  if (orAtEnd && checks === 0) yield terms(asserted);
}
