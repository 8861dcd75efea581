import { type Aig, nodeOf, type Wire, type Wires } from '../aig.js';
import type { Cnf } from '../cnf.js';

/** The value of every wire, computed from those that a SAT solver has given the inputs. An input in no clause is false. */
export class Valuation {
  readonly #nodes: Uint8Array;
  readonly #numbers = new Map<Wires, bigint>();

  constructor(aig: Aig, cnf: Cnf, variables: Uint8Array) {
    const { left, right, size } = aig;
    const nodes = new Uint8Array(size);
    for (let node = 1; node < size; node++) {
      const x = left[node];
      const y = right[node];
      nodes[node] = x === 0 ? variables[cnf.variableOf(node)] : (nodes[x >> 1] ^ (x & 1)) & (nodes[y >> 1] ^ (y & 1));
    }
    this.#nodes = nodes;
  }

  holds(wire: Wire): boolean {
    return this.#nodes[nodeOf(wire)] !== (wire & 1);
  }

  numberOf(wires: Wires): bigint {
    let number = this.#numbers.get(wires);
    if (number === undefined) {
      number = BigInt(wires.reduceRight((digits, wire) => digits + (this.holds(wire) ? '1' : '0'), '0b0'));
      this.#numbers.set(wires, number);
    }
    return number;
  }
}
