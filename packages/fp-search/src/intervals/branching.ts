// Where to split a box. The numbers were tuned on the benchmarks' families, and soundness depends on none of them.
import { type Grid, Interval, median, precedes } from '@anysmt/fp-analysis/machine';
import type { Graph } from './graph.js';
import type { Node } from './node.js';

/** Intervals of larger numbers than this are halved by count, which finds their scale. */
const HUGE = 1e15;
/** Halving by value would take a thousand steps to reach zero, so below this share of the first width it goes by count. */
const LEAST_SHARE_BY_VALUE = 2 ** -30;
/** A maximum or minimum whose form is off by less than this share of the first error is as good as decided. */
const LEAST_SHARE_OF_GAP = 2 ** -12;
/** With more open maxima and minima than this for each variable, halving a variable decides more of them. */
const KINKS_PER_VARIABLE = 4;
/** How much more a conflict counts than the one before. */
const CONFLICT_GROWTH = 1.2;

export const TRUE = new Interval().set(1, 1, false);
export const FALSE = new Interval().set(0, 0, false);

export const isBounded = ({ values }: Node): boolean => values.isFinite && values.magnitude < HUGE;

/** A node, the values to try now, and the rest. */
export type Split = [node: Node, now: Interval, later: Interval];

const byTruth = (node: Node | undefined): Split | undefined => node && [node, TRUE, FALSE];
const isIte = ({ term, operands }: Node) => term.op === 'ite' && operands.length === 3;

export class Branching {
  readonly #graph: Graph;
  readonly #initialWidths: number[];
  readonly #involved: Uint8Array;
  /** For each condition, how often and how lately it was decided just before a conflict. */
  readonly #activity: Float64Array;
  #bump = 1;
  #widestGap = 0;

  /** `gapOf` tells how far the form of a maximum or minimum is off; nothing if it has no form. */
  constructor(
    graph: Graph,
    private readonly gapOf: (node: Node) => number | undefined,
  ) {
    this.#graph = graph;
    this.#initialWidths = graph.variables.map(({ values }) => values.high - values.low);
    this.#involved = new Uint8Array(graph.nodes.length);
    this.#activity = new Float64Array(graph.nodes.length);
  }

  /** Notes the nodes that were narrowed on the way from the last split to a conflict. */
  blame(nodes: readonly Node[]): void {
    for (const { index } of nodes) this.#activity[index] += this.#bump;
    this.#bump *= CONFLICT_GROWTH;
    if (this.#bump < HUGE) return;
    for (let index = 0; index < this.#activity.length; index++) this.#activity[index] /= HUGE;
    this.#bump /= HUGE;
  }

  /**
   * Splits on an open condition if there is one, or else on the widest variable. A condition on words comes last, since
   * it seldom narrows a float. A kink is a maximum or a minimum that may still take either operand.
   */
  choose(guess: Float64Array): Split | undefined {
    const { plain, kinks, onWords } = this.#openCases();
    const variables = this.#graph.variables.filter(({ grid, index }) => grid && this.#involved[index]).length;
    const kink = kinks.length <= KINKS_PER_VARIABLE * variables ? this.#sharpest(kinks) : undefined;
    return byTruth(plain ?? kink) ?? this.#widestVariable(guess) ?? byTruth(onWords ?? kinks[0]?.operands[0]);
  }

  /** Marks what the restrictions depend on, and finds the Booleans on which one of them or an `ite` hangs. */
  #openCases(): { plain?: Node; onWords?: Node; kinks: Node[] } {
    const { nodes } = this.#graph;
    const involved = this.#involved.fill(0);
    const cases: { plain?: Node; onWords?: Node; kinks: Node[] } = { kinks: [] };
    for (let index = nodes.length - 1; index >= 0; index--) {
      const node = nodes[index];
      if (!node.restricts && !involved[index]) continue;
      const [condition] = node.inputs;
      const untaken = isIte(node) && condition.isPoint ? 1 + condition.low : -1;
      for (let position = 0; position < node.operands.length; position++) {
        const operand = node.operands[position];
        if (position === untaken || operand.values.isPoint) continue;
        involved[operand.index] = 1;
        if (operand.grid || !(node.restricts || node.grid)) continue;
        const gap = this.gapOf(node);
        if (gap === undefined) cases[operand.hasWords && node.grid ? 'onWords' : 'plain'] = operand;
        else if (gap > LEAST_SHARE_OF_GAP * this.#widestGap) cases.kinks.push(node);
        this.#widestGap = Math.max(this.#widestGap, gap ?? 0);
      }
    }
    return cases;
  }

  #sharpest(kinks: readonly Node[]): Node | undefined {
    const score = (node: Node) => (this.gapOf(node) as number) * (this.#bump + this.#activity[node.operands[0].index]);
    return kinks.length > 0
      ? kinks.reduceRight((best, node) => (score(node) > score(best) ? node : best)).operands[0]
      : undefined;
  }

  #widestVariable(guess: Float64Array): Split | undefined {
    let [best, widest] = [-1, -1];
    for (const [place, variable] of this.#graph.variables.entries()) {
      const { values, format, grid, index } = variable;
      if (!grid || !this.#involved[index]) continue;
      const width = values.high - values.low;
      const scale = Math.min(this.#initialWidths[place], HUGE) || 1;
      const share =
        !format || isBounded(variable)
          ? Math.min(width / scale, 1)
          : 1 + format.distance(values.low, values.high) / 2 ** (format.eb + format.sb);
      if (share > widest) [best, widest] = [place, share];
    }
    if (best < 0) return undefined;
    const node = this.#graph.variables[best];
    const { low, high, nan } = node.values;
    if (nan) return [node, new Interval().set(low, high, false), new Interval().clear(true)];
    const grid = node.grid as Grid;
    const centre =
      widest <= 1 && widest > LEAST_SHARE_BY_VALUE ? node.format?.round(low / 2 + high / 2, 'RTN') : undefined;
    const middle =
      centre !== undefined && precedes(low, centre) && precedes(centre, high) ? centre : median(grid, low, high);
    const lower = new Interval().set(low, middle, false);
    const upper = new Interval().set(grid.step(middle, 1), high, false);
    return precedes(middle, guess[best]) ? [node, upper, lower] : [node, lower, upper];
  }
}
