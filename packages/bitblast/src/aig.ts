// An and-inverter graph: every node is an input or the conjunction of two wires, and a wire may be negated. Nodes are
// hashed, so circuits that are built alike are one. Constants are folded, which removes what a literal operand makes dead.

/** Twice the number of a node, plus 1 if it is negated, as in the AIGER format. Node 0 is the constant false. */
export type Wire = number;
/** A bit-vector, with its lowest bit first. A Boolean has one wire. */
export type Wires = readonly Wire[];

export const [FALSE, TRUE] = [0, 1];
export const not = (x: Wire): Wire => x ^ 1;
export const nodeOf = (x: Wire): number => x >> 1;
export const isNegated = (x: Wire): boolean => (x & 1) === 1;

/** The same numbers in an array that has room for `size`. */
export function withRoom(numbers: Int32Array, size: number): Int32Array {
  if (size <= numbers.length) return numbers;
  const larger = new Int32Array(Math.max(size, 2 * numbers.length));
  larger.set(numbers);
  return larger;
}

const FIRST_SIZE = 1024;

export class Aig {
  /** The number of nodes. Each comes after its operands. */
  size = 1;
  /** The operands of each node, the lower first. Both are 0 for an input. */
  left: Int32Array = new Int32Array(FIRST_SIZE);
  right: Int32Array = new Int32Array(FIRST_SIZE);
  /** How many nodes have each node as an operand. */
  fanout: Int32Array = new Int32Array(FIRST_SIZE);
  /** The conjunctions, by open addressing. It is at most half full. */
  #table = new Int32Array(2 * FIRST_SIZE);

  /** Is told the memory that the graph is about to take, and may throw. */
  onGrowth: (bytes: number) => void = () => {};

  isInput(node: number): boolean {
    return this.left[node] === 0;
  }

  input(): Wire {
    if (this.size === this.left.length) this.#grow();
    return 2 * this.size++;
  }

  inputs(count: number): Wires {
    return Array.from({ length: count }, () => this.input());
  }

  and(x: Wire, y: Wire): Wire {
    const low = x < y ? x : y;
    const high = x < y ? y : x;
    if (low === FALSE || low === not(high)) return FALSE;
    if (low === TRUE || low === high) return high;
    // Only the later node can have the other as an operand.
    const first = this.left[nodeOf(high)];
    const second = this.right[nodeOf(high)];
    if (first === not(low) || second === not(low)) return isNegated(high) ? low : FALSE;
    if (first === low || second === low)
      return isNegated(high) ? this.and(low, not(first === low ? second : first)) : high;

    const known = this.#table[this.#slotOf(low, high)];
    if (known !== 0) return 2 * known;
    const node = nodeOf(this.input());
    this.#table[this.#slotOf(low, high)] = node;
    this.left[node] = low;
    this.right[node] = high;
    this.fanout[nodeOf(low)]++;
    this.fanout[nodeOf(high)]++;
    return 2 * node;
  }

  or(x: Wire, y: Wire): Wire {
    return not(this.and(not(x), not(y)));
  }

  xor(x: Wire, y: Wire): Wire {
    // Negations are moved to the result, so that all four forms share their nodes.
    const a = x & ~1;
    const b = y & ~1;
    return this.or(this.and(a, not(b)), this.and(not(a), b)) ^ ((x ^ y) & 1);
  }

  ite(condition: Wire, x: Wire, y: Wire): Wire {
    if (x === y || condition === TRUE) return x;
    if (condition === FALSE) return y;
    if (x === not(y)) return this.xor(condition, y);
    if (x === TRUE || x === condition) return this.or(condition, y);
    if (y === TRUE || y === not(condition)) return this.or(not(condition), x);
    return this.or(this.and(condition, x), this.and(not(condition), y));
  }

  all(wires: Wires): Wire {
    return wires.reduce((rest, wire) => this.and(rest, wire), TRUE);
  }

  any(wires: Wires): Wire {
    return not(this.all(wires.map(not)));
  }

  /** Where a conjunction is in the table, or would be. */
  #slotOf(low: Wire, high: Wire): number {
    const mask = this.#table.length - 1;
    const mixed = Math.imul(Math.imul(low, 0x9e3779b1) ^ high, 0x85ebca6b);
    for (let slot = (mixed ^ (mixed >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const node = this.#table[slot];
      if (node === 0 || (this.left[node] === low && this.right[node] === high)) return slot;
    }
  }

  #grow(): void {
    const room = 2 * this.size;
    this.onGrowth(5 * room * Int32Array.BYTES_PER_ELEMENT);
    [this.left, this.right, this.fanout] = [this.left, this.right, this.fanout].map((each) => withRoom(each, room));
    this.#table = new Int32Array(2 * room);
    for (let node = 1; node < this.size; node++)
      if (!this.isInput(node)) this.#table[this.#slotOf(this.left[node], this.right[node])] = node;
  }
}
