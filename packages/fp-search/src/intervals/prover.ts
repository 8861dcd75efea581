// Branch and prune over intervals of floats and words. A box gives every term an interval. Propagation and a linear
// relaxation shrink the box until it is empty or they stall. The box is then split in two, and each half is treated in
// the same way, depth first. A point of each open box is offered to the numeric search as a possible model.
//
// Why its `unsat` is sound. The invariant is that every model lies in the current box or in one that waits in
// `#branches`, where a model lies in a box if each term's value is in its node's interval. It holds at the start, when
// only the assertions are narrowed, to true. Then:
// - Forward propagation removes values that an operation cannot give on its operands' intervals (`Transfer`).
// - Backward propagation removes operand values whose forward image misses the result's interval (`Shaver`).
// - The relaxation removes values outside a node's affine form, and refutes a box in which a non-negative combination
//   of decided comparisons is violated everywhere (`relaxation.ts`).
// - A split leaves two parts that cover the interval.
// - Each interval carries the splits that it depends on. A contradiction holds in every box that has the splits behind it,
//   so later splits need no second part, and a few conditions that caused it are kept as a clause (`nogoods.ts`).
// So when the last box is refuted there is no model. Probes look for models in a part of the box; they are undone, and
// refute nothing. `check.ts` has each of these steps redone in exact arithmetic.
import { Interval, median } from '@anysmt/fp-analysis/machine';
import { Box } from './box.js';
import { Branching, isBounded, TRUE } from './branching.js';
import type { Graph } from './graph.js';
import type { Node } from './node.js';
import { Nogoods } from './nogoods.js';
import type { ProofLog } from './proof-log.js';
import { Relaxation } from './relaxation.js';

/** Bounds the trail's memory, at about 32 bytes an entry. */
const LONGEST_TRAIL = 1_000_000;
// The numbers below steer the search and were tuned on the benchmarks' families. Soundness depends on none of them.
/** Before a box without bounds is split, the ordinary numbers up to each of these sizes get a few steps to show a model. */
const PROBED_SIZES = [1e12, 1e2, 1e6];
const STEPS_PER_PROBE = 12;
/** Below the root, shaving stops when it can gain less than this share of an interval. */
const SHAVING_TOLERANCE = 2 ** -8;
/** Rough nanoseconds. Only their ratio to the numeric search's estimate matters. */
const COST = { trial: 80, node: 60, relaxedNode: 220, slope: 3 };

interface Branch {
  mark: number;
  node: Node;
  values: Interval;
}

export class Prover {
  /** `stuck` means that it has met a part that it can neither refute nor split. */
  state: 'open' | 'unsat' | 'stuck' = 'open';
  /** A guess at a solution within the last box: a value for each variable. */
  readonly guess: Float64Array;
  readonly #graph: Graph;
  readonly #box: Box;
  readonly #log: ProofLog | undefined;
  readonly #relaxation: Relaxation | undefined;
  readonly #branching: Branching;
  readonly #branches: Branch[] = [];
  readonly #nogoods = new Nogoods();
  readonly #rootMark: number;
  readonly #sizesToProbe: number[];
  /** While it is positive, the box is only a sample of the root, and refuting it proves nothing. */
  #probeSteps = 0;
  /** Where the newest case begins on the trail. */
  #caseMark = 0;
  #steps = 0;

  /** On return, the nodes hold bounds that every solution obeys; `step` then changes them. */
  constructor(graph: Graph, log?: ProofLog) {
    const { nodes, variables, assertions } = graph;
    this.#graph = graph;
    this.#box = new Box(nodes);
    this.#log = log;
    this.#box.log = log;
    // A conversion from an integer starts with bounds.
    if (log) for (const node of variables) log.narrow(node, node.values, node);
    this.guess = new Float64Array(variables.length);
    if (!assertions.every((node) => this.#box.narrow(node, TRUE)) || !this.#box.propagate()) {
      log?.close();
      this.state = 'unsat';
    }
    this.#relaxation = Relaxation.of(this.#box, variables);
    this.#box.shaver.tolerance = SHAVING_TOLERANCE;
    this.#branching = new Branching(graph, (node) => this.#relaxation?.gapOf(node));
    this.#rootMark = this.#box.mark;
    this.#sizesToProbe = this.#relaxation && !variables.every(isBounded) ? [...PROBED_SIZES] : [];
  }

  /** A prover that takes the same steps from the start, and writes them down. This one is of no more use. */
  restart(log: ProofLog): Prover {
    this.#box.undo(0);
    return new Prover(this.#graph, log);
  }

  /** An estimate of the nanoseconds spent in `step`, the same in every run. */
  get work(): number {
    const { nodes, variables } = this.#graph;
    const relaxing = (this.#relaxation?.size ?? 0) * (COST.relaxedNode + COST.slope * variables.length);
    return COST.trial * this.#box.shaver.trials + this.#steps * (nodes.length * COST.node + relaxing);
  }

  /** Examines one box. True if it stays open, and `guess` lies in it. */
  step(): boolean {
    this.#steps++;
    if (this.#probeSteps === 0 && this.#sizesToProbe.length > 0) this.#probe(this.#sizesToProbe.pop() as number);
    const open = this.#propagate() && !this.#relaxation?.refutes() && this.#box.propagate();
    if (open) this.#guess();
    const goesOn = open ? this.#box.mark < LONGEST_TRAIL && this.#split() : this.#backtrack();
    if (this.#probeSteps === 0) {
      if (!goesOn) this.state = open ? 'stuck' : 'unsat';
    } else {
      this.#probeSteps--;
      if (this.#probeSteps === 0 || !goesOn) this.#endProbe();
    }
    return open;
  }

  #propagate(): boolean {
    while (this.#box.propagate()) {
      const outcome = this.#nogoods.propagate(this.#box);
      if (outcome !== 'narrowed') return outcome === undefined;
    }
    return false;
  }

  #endProbe(): void {
    this.#probeSteps = 0;
    this.#branches.length = 0;
    this.#box.undo(this.#rootMark);
    this.#box.log = this.#log;
  }

  #probe(size: number): void {
    this.#probeSteps = STEPS_PER_PROBE;
    this.#box.log = undefined;
    for (const node of this.#graph.variables) {
      const bound = node.format?.round(size, 'RTZ');
      if (bound && !isBounded(node)) this.#box.narrow(node, new Interval().set(-bound, bound, false));
    }
  }

  #backtrack(): boolean {
    const { conflict } = this.#box;
    const depth = conflict === 0n ? 0 : conflict.toString(2).length;
    this.#branches.length = depth;
    const culprits = this.#branches.filter((_, at) => (conflict >> BigInt(at)) & 1n).map(({ node }) => node);
    // A clause over all the splits so far could never apply again.
    const isKept = this.#probeSteps === 0 && culprits.length < depth && this.#nogoods.learn(culprits);
    this.#box.log?.close(conflict, isKept);
    const branch = this.#branches.pop();
    if (!branch) return false;
    this.#branching.blame(this.#box.changedSince(this.#caseMark));
    this.#caseMark = branch.mark;
    this.#box.undo(branch.mark);
    this.#box.narrow(branch.node, branch.values, BigInt.asUintN(depth - 1, conflict));
    return true;
  }

  #guess(): void {
    for (const [place, { values, format, grid }] of this.#graph.variables.entries()) {
      if (!format || !values.hasNumbers) {
        this.guess[place] = format ? NaN : grid ? median(grid, values.low, values.high) : values.high;
        continue;
      }
      const relaxed = this.#relaxation?.point[place] ?? NaN;
      const guess = Number.isNaN(relaxed) ? median(format, values.low, values.high) : format.round(relaxed, 'RNE');
      this.guess[place] = Math.max(values.low, Math.min(guess, values.high));
    }
  }

  /** Enters one half of the box and keeps the other for later. False if nothing is left to split. */
  #split(): boolean {
    const choice = this.#branching.choose(this.guess);
    if (!choice) return false;
    const [node, now, later] = choice;
    this.#box.log?.split(node, now, later);
    this.#caseMark = this.#box.mark;
    this.#branches.push({ mark: this.#box.mark, node, values: later });
    return this.#box.narrow(node, now, 1n << BigInt(this.#branches.length - 1));
  }
}
