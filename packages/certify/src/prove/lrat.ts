// Writes the steps that a solver has streamed as LRAT. Most learnt clauses do not lead to the empty one. So the steps are first
// read backwards from that, which finds those that do, and the last step that uses each clause.
import { NumberWriter } from '@anysmt/bitblast';

/** Where each derived clause starts in a batch, up to the empty one. */
function startsIn(words: Int32Array): number[] {
  const starts: number[] = [];
  for (let at = 0; at < words.length; at += words[at] < 0 ? 2 : 2 + words[at] + words[at + 1]) {
    if (words[at] >= 0) starts.push(at);
    if (words[at] === 0) break;
  }
  return starts;
}

/** `batches` are in the form that `LratChecker.check` takes, and derive the empty clause from `given` clauses. */
export function trimmedLrat(batches: readonly Int32Array[], given: number): Uint8Array[] {
  const all = batches.map((words) => ({ words, starts: startsIn(words) }));
  const steps = all.slice(0, all.findIndex(({ words, starts }) => words[starts.at(-1) ?? -1] === 0) + 1);
  const last = steps.reduce((count, { starts }) => count + starts.length, given);
  const idOf = (place: number) => (place > 0 ? place : given - place);
  const hintsAt = (words: Int32Array, at: number) =>
    words.subarray(at + 2 + words[at], at + 2 + words[at] + words[at + 1]);

  const lastUse = new Int32Array(last + 1);
  lastUse[last] = last;
  let id = last + 1;
  for (const { words, starts } of steps.toReversed())
    for (const at of starts.toReversed())
      if (lastUse[--id]) for (const hint of hintsAt(words, at)) lastUse[idOf(hint)] ||= id;

  const writer = new NumberWriter();
  for (const { words, starts } of steps) {
    for (const at of starts) {
      const own = id++;
      if (!lastUse[own]) continue;
      writer.number(own);
      for (const literal of words.subarray(at + 2, at + 2 + words[at])) writer.number(literal);
      writer.number(0);
      const spent = new Set<number>();
      for (const hint of hintsAt(words, at)) {
        writer.number(idOf(hint));
        if (lastUse[idOf(hint)] === own) spent.add(idOf(hint));
      }
      writer.last(0);
      if (spent.size === 0 || own === last) continue;
      writer.number(own);
      writer.letter('d');
      for (const each of spent) writer.number(each);
      writer.last(0);
    }
  }
  return writer.finish();
}
