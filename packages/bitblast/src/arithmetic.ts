// Multipliers and dividers. A large one is at first a row of new inputs, and gets its gates as a lemma once a model shows
// that they matter. Most claims depend on few of them (Niemetz, Preiner and Zohar, "Scalable Bit-Blasting with
// Abstractions", 2024).
import { type Aig, FALSE, type Wire, type Wires } from './aig.js';
import { division, equal, product } from './vectors.js';

/** A product, or a quotient followed by its remainder, whose gates may be missing. */
export interface Deferred {
  readonly id: number;
  readonly kind: 'product' | 'division';
  readonly operands: readonly [Wires, Wires];
  readonly result: Wires;
}

const digitsOf = (x: Wires) => x.filter((bit) => bit !== FALSE).length;
const isConstant = (x: Wires) => x.every((bit) => bit < 2);

/** An order of factors that does not depend on how they were written. The one with fewer digits gives the rows. */
function inOrder(x: Wires, y: Wires): [Wires, Wires] {
  const place = x.findIndex((bit, i) => bit !== y[i]);
  return (digitsOf(x) - digitsOf(y) || x[place] - y[place]) < 0 ? [y, x] : [x, y];
}

export class Arithmetic {
  readonly deferred: Deferred[] = [];
  readonly #results = new Map<string, Wires>();

  /** A circuit of at least `leastDeferred` adders is deferred. */
  constructor(
    private readonly aig: Aig,
    private readonly leastDeferred: number,
  ) {}

  product(x: Wires, y: Wires): Wires {
    return this.#resultOf('product', inOrder(x, y));
  }

  division(x: Wires, y: Wires): [quotient: Wires, remainder: Wires] {
    const both = this.#resultOf('division', [x, y]);
    return [both.slice(0, x.length), both.slice(x.length)];
  }

  /** That a deferred result is what its circuit gives. */
  exactness({ kind, operands, result }: Deferred): Wire {
    return equal(this.aig, result, this.#circuit(kind, operands));
  }

  #circuit(kind: Deferred['kind'], [x, y]: Deferred['operands']): Wires {
    return kind === 'product' ? product(this.aig, x, y) : division(this.aig, x, y).flat();
  }

  #resultOf(kind: Deferred['kind'], operands: Deferred['operands']): Wires {
    const key = `${kind} ${operands}`;
    const known = this.#results.get(key);
    if (known) return known;
    const [x, y] = operands;
    const defers = digitsOf(x) * digitsOf(y) >= this.leastDeferred && !operands.every(isConstant);
    const result = defers
      ? this.aig.inputs(kind === 'product' ? x.length : 2 * x.length)
      : this.#circuit(kind, operands);
    if (defers) this.deferred.push({ id: this.deferred.length, kind, operands, result });
    this.#results.set(key, result);
    return result;
  }
}
