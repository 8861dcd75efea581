// Propagation in the manner of HC4 (Benhamou et al., "Revising Hull and Box Consistency", 1999). A forward pass narrows
// each node to the image of its operands, and a backward pass narrows the operands to what can reach the node. Unlike
// HC4 it needs no inverse of each operation, since it finds the operands' bounds by bisection.
import { Interval, Shaver } from '@anysmt/fp-analysis/machine';
import type { Node } from './node.js';
import type { ProofLog } from './proof-log.js';

/** Propagation can creep one float at a time; it goes on only while some interval loses this share. */
const WORTHWHILE_LOSS = 0.2;
const MOST_PASSES = 8;

const [image, narrowed, shaved] = [new Interval(), new Interval(), new Interval()];

/** The splits that an operation's result and operands depend on. */
export function causesAround({ causes, operands }: Node): bigint {
  return operands.reduce((all, operand) => all | operand.causes, causes);
}

/** The values of a graph's nodes, with propagation between them and a trail for undoing it. */
export class Box {
  readonly shaver = new Shaver();
  /** Where the narrowings are written down, while a proof is wanted. */
  log: ProofLog | undefined;
  /** The splits that the last contradiction depends on. */
  conflict = 0n;
  readonly #changed: Node[] = [];
  readonly #earlierCauses: bigint[] = [];
  readonly #earlier: number[] = [];
  #progressed = false;

  constructor(readonly nodes: Node[]) {
    for (const node of nodes) {
      node.needsForward = true;
      node.needsBackward = node.restricts = false;
    }
  }

  /** The length of the trail: a state that `undo` can return to. */
  get mark(): number {
    return this.#changed.length;
  }

  /** The nodes that have been narrowed since a mark. */
  changedSince(mark: number): Node[] {
    return this.#changed.slice(mark);
  }

  undo(mark: number): void {
    const earlier = this.#earlier;
    for (let at = this.mark - 1; at >= mark; at--) {
      const node = this.#changed[at];
      node.values.set(earlier[3 * at], earlier[3 * at + 1], earlier[3 * at + 2] === 1);
      node.causes = this.#earlierCauses[at];
      this.#touch(node);
    }
    this.#changed.length = this.#earlierCauses.length = mark;
    earlier.length = 3 * mark;
  }

  /** Keeps only the node's values within `bounds`. False if none is left. `by` is the operation that demands it, or else the splits that do. */
  narrow(node: Node, bounds: Interval, by: Node | bigint = 0n): boolean {
    const { values, grid } = node;
    if (bounds.covers(values)) return true;
    if (typeof by !== 'bigint') this.log?.narrow(node, bounds, by);
    const causes = node.causes | (typeof by === 'bigint' ? by : causesAround(by));
    if (narrowed.copy(values).intersect(bounds).isEmpty) {
      this.conflict = causes;
      return false;
    }
    this.#progressed ||=
      !grid ||
      narrowed.nan !== values.nan ||
      !(narrowed.high - narrowed.low >= (1 - WORTHWHILE_LOSS) * (values.high - values.low));
    this.#changed.push(node);
    this.#earlier.push(values.low, values.high, Number(values.nan));
    this.#earlierCauses.push(node.causes);
    values.copy(narrowed);
    node.causes = causes;
    this.#touch(node);
    return true;
  }

  /** False if the box holds no solution. Otherwise every node's `restricts` is up to date. */
  propagate(): boolean {
    if (!this.#forward()) return false;
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      this.#progressed = false;
      if (!this.#backward() || !this.#forward()) return false;
      if (!this.#progressed) break;
    }
    return true;
  }

  #touch(node: Node): void {
    node.needsForward = node.needsBackward = true;
    for (const user of node.users) user.needsForward = user.needsBackward = true;
  }

  #forward(): boolean {
    for (const node of this.nodes) {
      if (!node.needsForward || !node.transfer) continue;
      node.transfer(image, node.inputs[0], node.inputs[1], node.inputs[2]);
      if (!this.narrow(node, image, node)) return false;
      node.restricts = !node.values.covers(image);
      node.needsForward = false;
    }
    return true;
  }

  #backward(): boolean {
    for (let index = this.nodes.length - 1; index >= 0; index--) {
      const node = this.nodes[index];
      if (!node.needsBackward || !node.transfer || !(node.restricts || node.needsForward)) continue;
      for (let position = 0; position < node.operands.length; position++) {
        const operand = node.operands[position];
        if (operand.values.isPoint) continue;
        this.shaver.isCumulative = node.hasWords || node.kind === 'max' || node.kind === 'min';
        this.shaver.shave(shaved, node.transfer, node.values, node.inputs, position, operand.grid);
        if (!this.narrow(operand, shaved, node)) return false;
      }
      node.needsBackward = false;
    }
    return true;
  }
}
