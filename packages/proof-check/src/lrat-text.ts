// Reads a proof in the text form of LRAT. A line is `ID LITERALS 0 HINTS 0`, or `ID d CLAUSES 0` for a deletion.
import type { LratChecker } from './lrat.js';
import { demand, Rejection } from './rejection.js';

const [NEWLINE, RETURN, SPACE, MINUS, ZERO, DELETION] = [...'\n\r -0d'].map((character) => character.charCodeAt(0));

/** Passes the lines to a checker that has the clauses. It yields after each chunk, and throws a `Rejection` that names the line. */
export function* checkLratText(checker: LratChecker, chunks: Iterable<Uint8Array>): Generator<undefined, void> {
  const { given } = checker;
  const placeOf = (id: number) => (id > given ? given - id : Math.max(id, 0));
  let words = new Int32Array(1024);
  let [count, number, sign, digits, line, deletes] = [0, 0, 1, 0, 1, false];

  function checkLine(): void {
    const numbers = words.subarray(0, count);
    const hints = deletes ? 1 : numbers.indexOf(0, 1) + 1;
    demand(hints > 0 && numbers.indexOf(0, hints) === count - 1, 'it is no step');
    for (let at = hints; at < count - 1; at++) words[at] = placeOf(words[at]);
    if (deletes) for (let at = 1; at < count - 1; at++) checker.delete(words[at]);
    else {
      // The hints close up to the literals, over the 0 between them.
      words.copyWithin(hints - 1, hints, count);
      checker.derive(placeOf(words[0]), words, 1, hints - 1, count - 2);
    }
  }

  function read(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte >= ZERO && byte <= ZERO + 9) {
        number = 10 * number + byte - ZERO;
        digits++;
      } else if (byte === SPACE || byte === NEWLINE || byte === RETURN) {
        demand(number < 2 ** 30 && (digits > 0 || sign > 0), 'a number is out of range');
        if (count === words.length) words = Int32Array.from({ length: 2 * count }, (_, i) => words[i]);
        if (digits > 0) words[count++] = sign * number;
        number = digits = 0;
        sign = 1;
        if (byte !== NEWLINE) continue;
        if (count > 0) checkLine();
        [count, deletes] = [0, false];
        line++;
      } else if (byte === MINUS && digits === 0 && sign > 0) sign = -1;
      else if (byte === DELETION && count === 1 && digits === 0 && !deletes) deletes = true;
      else throw new Rejection('it has a character that does not belong there');
    }
  }

  try {
    for (const chunk of chunks) yield void read(chunk);
    demand(count + digits === 0, 'it is cut short');
  } catch (error) {
    throw error instanceof Rejection ? new Rejection(`line ${line} of the proof is wrong: ${error.message}`) : error;
  }
  checker.conclude();
}
