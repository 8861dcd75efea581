// Checks a refutation of clauses in LRAT (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp, "Efficient Certified RAT
// Verification", 2017). Each derived clause comes with hints: once its literals are denied, each hinted clause has one
// literal left, which is then true, and the last has none. Only clauses that are implied can be derived so, and that is
// all that is accepted here. The checker searches for nothing, and keeps only the clauses that have not been deleted.
import { demand, Rejection } from './rejection.js';

/** In the arena a clause is its place, its length and its literals. The place of a deleted clause is 0. */
const HEADER = 2;

/** A clause is known by its place among the given ones, or by the negation of its place among the derived ones, both from 1. */
export class LratChecker {
  given = 0;
  derived = 0;
  #arena = new Int32Array(1024);
  /** No clause starts at 0, so that can mean none. */
  #end = 1;
  #garbage = 0;
  /** Where each clause starts. Given and derived ones alternate. */
  #starts = new Int32Array(1024);
  /** For each literal, the last step in which it was false. Literal `l` is at `2l`, and its negation at `2l + 1`. */
  #falseIn = new Int32Array(2);
  #steps = 0;
  #isComplete = false;

  /** `onGrowth` is told the memory that the checker is about to take, and may throw. */
  constructor(private readonly onGrowth: (bytes: number) => void = () => {}) {}

  /** Takes clauses to hold. A 0 ends each. */
  assume(literals: Int32Array): void {
    for (let start = 0, end = 0; end < literals.length; end++) {
      if (literals[end] !== 0) {
        this.#falseIn = this.#withRoom(this.#falseIn, 2 * Math.abs(literals[end]) + 2);
        continue;
      }
      this.#keep(++this.given, literals, start, end);
      start = end + 1;
    }
  }

  /** Throws a `Rejection` unless the literals from `start` on follow from the hints, which go from `hints` to `end`. */
  derive(place: number, words: Int32Array, start: number, hints: number, end: number): void {
    demand(-place > this.derived, 'the clauses of the proof are not in order');
    const step = ++this.#steps;
    const falseIn = this.#falseIn;
    for (let at = start; at < hints; at++) {
      const literal = words[at];
      if (literal === 0 || 2 * Math.abs(literal) >= falseIn.length)
        throw new Rejection('a clause has an unknown variable');
      falseIn[codeOf(literal)] = step;
    }
    if (!this.#propagates(words, hints, end, step)) throw new Rejection('the hints of a clause end without a conflict');
    this.derived = -place;
    this.#keep(place, words, start, hints);
    this.#isComplete ||= start === hints;
  }

  /** Forgetting a clause is always sound. */
  delete(place: number): void {
    const start = this.#starts[slotOf(place)];
    if (!start) return;
    this.#starts[slotOf(place)] = 0;
    this.#arena[start] = 0;
    this.#garbage += HEADER + this.#arena[start + 1];
  }

  /**
   * Checks whole steps in the form in which a solver streams them. A deletion is -1 and a place. A derived clause is the counts
   * of its literals and of its hints, and then these.
   */
  check(words: Int32Array): void {
    for (let at = 0; at < words.length; ) {
      if (words[at] < 0) {
        this.delete(words[at + 1]);
        at += 2;
        continue;
      }
      const hints = at + 2 + words[at];
      const end = hints + words[at + 1];
      demand(hints <= end && end <= words.length, 'a step of the proof is cut short');
      this.derive(-this.derived - 1, words, at + 2, hints, end);
      at = end;
    }
  }

  /** Throws a `Rejection` unless the empty clause has been derived. */
  conclude(): void {
    demand(this.#isComplete, 'the proof ends before the empty clause');
  }

  #propagates(words: Int32Array, hints: number, end: number, step: number): boolean {
    const arena = this.#arena;
    const falseIn = this.#falseIn;
    for (let hint = hints; hint < end; hint++) {
      const start = this.#starts[slotOf(words[hint])];
      if (!start) throw new Rejection('a hint names a clause that is not there');
      let open = 0;
      for (let at = start + HEADER, last = at + arena[start + 1]; at < last; at++) {
        const code = arena[at];
        if (falseIn[code] === step || code === open) continue;
        if (open !== 0) throw new Rejection('a hinted clause has more than one literal left');
        open = code;
      }
      if (open === 0) return true;
      falseIn[open ^ 1] = step;
    }
    return false;
  }

  #keep(place: number, words: Int32Array, start: number, end: number): void {
    const size = HEADER + end - start;
    if (this.#end + size > this.#arena.length && 2 * this.#garbage > this.#end) this.#compact();
    this.#arena = this.#withRoom(this.#arena, this.#end + size);
    this.#starts = this.#withRoom(this.#starts, slotOf(place) + 1);
    const arena = this.#arena;
    this.#starts[slotOf(place)] = this.#end;
    arena[this.#end++] = place;
    arena[this.#end++] = end - start;
    for (let at = start; at < end; at++) arena[this.#end++] = codeOf(words[at]);
  }

  #compact(): void {
    const arena = this.#arena;
    let kept = 1;
    for (let start = 1, size = 0; start < this.#end; start += size) {
      size = HEADER + arena[start + 1];
      if (arena[start] === 0) continue;
      this.#starts[slotOf(arena[start])] = kept;
      arena.copyWithin(kept, start, start + size);
      kept += size;
    }
    [this.#end, this.#garbage] = [kept, 0];
  }

  #withRoom(numbers: Int32Array<ArrayBuffer>, size: number): Int32Array<ArrayBuffer> {
    if (size <= numbers.length) return numbers;
    demand(size <= 2 ** 29, 'the proof is too large');
    const length = 2 ** Math.ceil(Math.log2(size));
    const others = this.#arena.length + this.#starts.length + this.#falseIn.length;
    this.onGrowth(Int32Array.BYTES_PER_ELEMENT * (others + length - numbers.length));
    const larger = new Int32Array(length);
    larger.set(numbers);
    return larger;
  }
}

function codeOf(literal: number): number {
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

const slotOf = codeOf;
