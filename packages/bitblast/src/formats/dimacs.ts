import type { Cnf } from '../cnf.js';
import { NumberWriter } from './text.js';

/** The text of all the clauses that were taken from a `Cnf`. A comment must be one line. */
export function dimacs(cnf: Cnf, taken: readonly Int32Array[], comments: readonly string[] = []): Uint8Array[] {
  const writer = new NumberWriter();
  for (const comment of comments) writer.text(`c ${comment}\n`);
  writer.text(`p cnf ${cnf.variables} ${cnf.clauses}\n`);
  for (const literals of taken) {
    for (const literal of literals) {
      if (literal === 0) writer.last(0);
      else writer.number(literal);
    }
  }
  return writer.finish();
}
