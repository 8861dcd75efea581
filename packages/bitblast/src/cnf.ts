// Clauses for a graph, by Tseitin's method: a node gets a variable, and clauses that make this equal to the node. Only
// nodes below a wire that is asked for get one. A multiplexer or an exclusive or takes one variable for its three nodes,
// and so does a tree of conjunctions whose inner nodes nothing else uses.
import { type Aig, isNegated, nodeOf, not, TRUE, type Wire, type Wires, withRoom } from './aig.js';

/** A wider conjunction is cut, since each of its operands is in one long clause. */
const WIDEST_CONJUNCTION = 64;

export class Cnf {
  /** The highest variable. Variable 1 stands for node 0, and is false. */
  variables = 1;
  clauses = 0;
  #variableOf: Int32Array = Int32Array.of(1);
  #words: Int32Array = new Int32Array(1024);
  #length = 0;

  constructor(private readonly aig: Aig) {
    this.#add([-1]);
  }

  /** The variable of a node, or 0 if it has none. */
  variableOf(node: number): number {
    return this.#variableOf[node] ?? 0;
  }

  /** The clauses since the last call, in the numbers of DIMACS, each with a 0 at its end. */
  take(): Int32Array {
    const words = this.#words.slice(0, this.#length);
    this.#length = 0;
    return words;
  }

  /** Adds clauses by which a wire is true. */
  require(wire: Wire): void {
    if (wire === TRUE) return;
    for (const part of isNegated(wire) ? [wire] : this.#conjuncts(wire)) {
      const cases = isNegated(part) ? this.#conjuncts(not(part)).map(not) : [part];
      this.#add(cases.map((each) => this.literalOf(each)));
    }
  }

  /** The literal of a wire. It adds the clauses that this needs. */
  literalOf(wire: Wire): number {
    this.#variableOf = withRoom(this.#variableOf, this.aig.size);
    const pending = [nodeOf(wire)];
    while (pending.length > 0) {
      const node = pending[pending.length - 1];
      if (this.#variableOf[node] !== 0) {
        pending.pop();
        continue;
      }
      const choice = this.#choice(node);
      const operands = choice ?? (this.aig.isInput(node) ? [] : this.#conjuncts(2 * node));
      const waiting = pending.length;
      for (const operand of operands) if (this.#variableOf[nodeOf(operand)] === 0) pending.push(nodeOf(operand));
      if (pending.length === waiting) this.#define(node, operands.map(this.#known), choice !== undefined);
    }
    return this.#known(wire);
  }

  readonly #known = (wire: Wire): number => (isNegated(wire) ? -1 : 1) * this.#variableOf[nodeOf(wire)];

  #define(node: number, operands: number[], isChoice: boolean): void {
    const result = ++this.variables;
    this.#variableOf[node] = result;
    if (isChoice) {
      const [condition, x, y] = operands;
      this.#add([-condition, -x, result]);
      this.#add([-condition, x, -result]);
      this.#add([condition, -y, result]);
      this.#add([condition, y, -result]);
    } else if (operands.length > 0) {
      for (const operand of operands) this.#add([operand, -result]);
      this.#add([...operands.map((operand) => -operand), result]);
    }
  }

  /** `[c, x, y]` if the node is `not (c and not x) and not (not c and not y)`, which is x if c holds, and else y. */
  #choice(node: number): Wires | undefined {
    const { left, right } = this.aig;
    if (!isNegated(left[node]) || !isNegated(right[node])) return undefined;
    const one = nodeOf(left[node]);
    const other = nodeOf(right[node]);
    if (this.aig.isInput(one) || this.aig.isInput(other)) return undefined;
    if (left[one] === not(left[other])) return [left[one], not(right[one]), not(right[other])];
    if (left[one] === not(right[other])) return [left[one], not(right[one]), not(left[other])];
    if (right[one] === not(left[other])) return [right[one], not(left[one]), not(right[other])];
    return right[one] === not(right[other]) ? [right[one], not(left[one]), not(left[other])] : undefined;
  }

  /** Wires whose conjunction is this one, which is not negated. */
  #conjuncts(wire: Wire): Wire[] {
    const { left, right, fanout } = this.aig;
    const found: Wire[] = [];
    const pending = [wire];
    while (pending.length > 0) {
      const next = pending.pop() as Wire;
      const node = nodeOf(next);
      const isInner = fanout[node] === 1 && found.length + pending.length < WIDEST_CONJUNCTION;
      const opens = (next === wire || isInner) && !isNegated(next) && !this.aig.isInput(node) && !this.#choice(node);
      if (opens) pending.push(left[node], right[node]);
      else found.push(next);
    }
    return found;
  }

  #add(literals: readonly number[]): void {
    this.#words = withRoom(this.#words, this.#length + literals.length + 1);
    for (const literal of literals) this.#words[this.#length++] = literal;
    this.#words[this.#length++] = 0;
    this.clauses++;
  }
}
