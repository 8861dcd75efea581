import { median } from '../machine/format.js';
import { Box } from './box.js';
import type { Graph } from './graph.js';
import { Interval, precedes } from './interval.js';
import type { Node } from './node.js';
import { Relaxation } from './relaxation.js';

/** Bounds the trail's memory, at about 32 bytes an entry. */
const LONGEST_TRAIL = 1_000_000;
/** Intervals of larger numbers than this are halved by count, which finds their scale. */
const HUGE = 1e15;
/** Before a box without bounds is split, the ordinary numbers up to each of these sizes get a few steps to show a model. */
const SCOUTED_SIZES = [1e12, 1e2, 1e6];
const STEPS_PER_SCOUT = 12;
const TRUE = new Interval().set(1, 1, false);

export const isBounded = ({ values }: Node): boolean => values.isFinite && values.magnitude < HUGE;

interface Branch {
  mark: number;
  node: Node;
  values: Interval;
}

/** Branch and prune: splits the box depth first until propagation or the relaxation refutes each part. */
export class Prover {
  /** `stuck` means that it has met a part that it can neither refute nor split. */
  state: 'open' | 'unsat' | 'stuck' = 'open';
  /** A guess at a solution within the last box: a value for each variable. */
  readonly guess: Float64Array;
  readonly #graph: Graph;
  readonly #box: Box;
  readonly #relaxation: Relaxation | undefined;
  readonly #initialWidths: number[];
  readonly #involved: Uint8Array;
  readonly #branches: Branch[] = [];
  readonly #rootMark: number;
  readonly #sizesToScout: number[];
  /** While it is positive, the box is only a sample of the root, and refuting it proves nothing. */
  #scoutSteps = 0;
  #steps = 0;

  /** On return, the nodes hold bounds that every solution obeys; `step` then changes them. */
  constructor(graph: Graph) {
    const { nodes, variables, assertions } = graph;
    this.#graph = graph;
    this.#box = new Box(nodes);
    this.guess = new Float64Array(variables.length);
    this.#involved = new Uint8Array(nodes.length);
    this.#relaxation = Relaxation.suits(nodes, variables) ? new Relaxation(this.#box, variables) : undefined;
    if (!assertions.every((node) => this.#box.narrow(node, TRUE)) || !this.#box.propagate()) this.state = 'unsat';
    this.#box.shaver.tolerance = 2 ** -8;
    this.#initialWidths = variables.map(({ values }) => values.high - values.low);
    this.#rootMark = this.#box.mark;
    this.#sizesToScout = this.#relaxation && !variables.every(isBounded) ? [...SCOUTED_SIZES] : [];
  }

  /** An estimate of the nanoseconds spent in `step`, the same in every run. */
  get work(): number {
    const { nodes, variables } = this.#graph;
    const perNode = this.#relaxation ? 250 + 3 * variables.length : 100;
    return 80 * this.#box.shaver.trials + this.#steps * nodes.length * perNode;
  }

  /** Examines one box. True if it stays open, and `guess` lies in it. */
  step(): boolean {
    this.#steps++;
    if (this.#scoutSteps === 0 && this.#sizesToScout.length > 0) this.#scout(this.#sizesToScout.pop() as number);
    const open = this.#box.propagate() && !this.#relaxation?.refutes() && this.#box.propagate();
    if (open) this.#guess();
    const goesOn = open ? this.#box.mark < LONGEST_TRAIL && this.#split() : this.#backtrack();
    if (this.#scoutSteps === 0) {
      if (!goesOn) this.state = open ? 'stuck' : 'unsat';
    } else if (--this.#scoutSteps === 0 || !goesOn) {
      this.#scoutSteps = this.#branches.length = 0;
      this.#box.undo(this.#rootMark);
    }
    return open;
  }

  #scout(size: number): void {
    this.#scoutSteps = STEPS_PER_SCOUT;
    for (const node of this.#graph.variables) {
      const bound = node.format?.round(size, 'RTZ');
      if (bound && !isBounded(node)) this.#box.narrow(node, new Interval().set(-bound, bound, false));
    }
  }

  #backtrack(): boolean {
    const branch = this.#branches.pop();
    if (!branch) return false;
    this.#box.undo(branch.mark);
    this.#box.narrow(branch.node, branch.values);
    return true;
  }

  #guess(): void {
    for (const [place, { values, format }] of this.#graph.variables.entries()) {
      if (!format || !values.hasNumbers) {
        this.guess[place] = format ? NaN : values.high;
        continue;
      }
      const relaxed = this.#relaxation?.point[place] ?? NaN;
      const guess = Number.isNaN(relaxed) ? median(format, values.low, values.high) : format.round(relaxed, 'RNE');
      this.guess[place] = Math.max(values.low, Math.min(guess, values.high));
    }
  }

  /** Enters one half of the box and keeps the other for later. False if nothing is left to split. */
  #split(): boolean {
    const choice = this.#openCase() ?? this.#widestVariable();
    if (!choice) return false;
    const [node, now, later] = choice;
    this.#branches.push({ mark: this.#box.mark, node, values: later });
    return this.#box.narrow(node, now);
  }

  /** Marks what the restrictions depend on, and returns a Boolean on which one of them or an `ite` hangs. */
  #openCase(): [Node, Interval, Interval] | undefined {
    const { nodes } = this.#graph;
    const involved = this.#involved.fill(0);
    let choice: Node | undefined;
    for (let index = nodes.length - 1; index >= 0; index--) {
      const node = nodes[index];
      if (!node.restricts && !involved[index]) continue;
      for (const operand of node.operands) {
        if (operand.values.isPoint) continue;
        involved[operand.index] = 1;
        if (!operand.format && (node.restricts || node.format)) choice = operand;
      }
    }
    return choice && [choice, TRUE, new Interval().set(0, 0, false)];
  }

  #widestVariable(): [Node, Interval, Interval] | undefined {
    let [best, widest] = [-1, -1];
    for (const [place, variable] of this.#graph.variables.entries()) {
      const { values, format, index } = variable;
      if (!format || !this.#involved[index]) continue;
      const width = values.high - values.low;
      const scale = Math.min(this.#initialWidths[place], HUGE) || 1;
      const share = isBounded(variable)
        ? width / scale
        : 1 + format.distance(values.low, values.high) / 2 ** (format.eb + format.sb);
      if (share > widest) [best, widest] = [place, share];
    }
    if (best < 0) return undefined;
    const node = this.#graph.variables[best];
    const { low, high, nan } = node.values;
    if (nan || !node.format) return [node, new Interval().set(low, high, false), new Interval().clear(true)];
    // Halving by value would take a thousand steps to reach zero, so after a while it too gives way to the count.
    const byValue = widest <= 1 && widest > 2 ** -30;
    const centre = node.format.round(low / 2 + high / 2, 'RTN');
    const middle = byValue && precedes(low, centre) && precedes(centre, high) ? centre : median(node.format, low, high);
    const lower = new Interval().set(low, middle, false);
    const upper = new Interval().set(node.format.step(middle, 1), high, false);
    return precedes(middle, this.guess[best]) ? [node, upper, lower] : [node, lower, upper];
  }
}
