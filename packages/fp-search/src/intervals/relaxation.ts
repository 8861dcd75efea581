import { float64 } from '../machine/format.js';
import { Affine } from './affine.js';
import type { Box } from './box.js';
import { Interval } from './interval.js';
import type { Node } from './node.js';
import { deepestPoint } from './simplex.js';

/** Forms are dense, so they are for queries of moderate size. */
const LIMITS = { variables: 200, nodes: 20_000, slopes: 1_000_000, inequalities: 500 };

const bounds = new Interval();

/**
 * Relates the nodes to each other, which intervals cannot. Each finite node gets an affine form in the variables,
 * whose error covers curvature and round-off; the decided comparisons then make a linear program.
 */
export class Relaxation {
  /** The most promising value of each variable, after `refutes` has returned false. NaN where there is none. */
  readonly point: Float64Array;
  readonly #box: Box;
  readonly #variables: Node[];
  readonly #places: Map<Node, number>;
  readonly #storage: Affine[];
  readonly #forms: (Affine | undefined)[];
  readonly #scratch: Affine;
  readonly #differences: Affine[] = [];

  static suits(nodes: Node[], variables: Node[]): boolean {
    const slopes = nodes.length * variables.length;
    return variables.length <= LIMITS.variables && nodes.length <= LIMITS.nodes && slopes <= LIMITS.slopes;
  }

  constructor(box: Box, variables: Node[]) {
    this.#box = box;
    this.#variables = variables;
    this.#places = new Map(variables.map((node, place) => [node, place]));
    this.#storage = box.nodes.map((node) => new Affine(node.format ? variables.length : 0));
    this.#forms = box.nodes.map(() => undefined);
    this.#scratch = new Affine(variables.length);
    this.point = new Float64Array(variables.length);
  }

  /** Narrows the box by the forms. True if it holds no solution. */
  refutes(): boolean {
    for (const node of this.#box.nodes) if (node.format && !this.#update(node)) return true;
    const differences = this.#nonPositiveDifferences();
    const solve = (leniency: number) =>
      deepestPoint(
        differences.map(({ centre, error, slopes }) => ({ constant: centre - leniency * error, slopes })),
        this.#variables.length,
      );
    const { margin, weights } = solve(1);
    if (margin < 0) {
      // The solver's word is not enough: the weighted sum, with its own round-off, must be positive all over the box.
      const sum = this.#scratch.setRange(bounds.set(0, 0, false));
      for (const [row, weight] of weights.entries()) if (weight > 0) sum.setLinear(1, sum, weight, differences[row]);
      if (Number.isFinite(sum.centre) && sum.centre > sum.radius) return true;
    }
    // Errors are bounds over the whole box; a guess does better to ignore them.
    const { point } = solve(0);
    for (const [place, node] of this.#variables.entries()) {
      const form = this.#forms[node.index];
      this.point[place] = form ? form.centre + form.radius * point[place] : NaN;
    }
    return false;
  }

  /** False if the node's form and interval have nothing in common. */
  #update(node: Node): boolean {
    const { values, format = float64 } = node;
    const form = this.#storage[node.index];
    this.#forms[node.index] = values.isFinite && values.magnitude < 1e300 ? form : undefined;
    if (!this.#forms[node.index]) return true;
    // Some modes round an overflow to the largest float, with an error that has no bound.
    if (node.transfer && values.magnitude < format.largest && this.#linearise(node, form)) {
      const magnitude = Math.abs(values.magnitude);
      form.widen(node.roundOff && Math.max(node.roundOff * (format.step(magnitude, 1) - magnitude), Number.MIN_VALUE));
      if (Number.isFinite(form.magnitude)) {
        const low = format.round(float64.step(form.centre - form.radius, -2), 'RTP');
        const high = format.round(float64.step(form.centre + form.radius, 2), 'RTN');
        if (!this.#box.narrow(node, bounds.set(low, high, false))) return false;
        if (2 * form.error <= values.high - values.low) return true;
      }
    }
    form.setRange(values, this.#places.get(node));
    return true;
  }

  /** Sets `form` to the node's value before rounding, if its operands allow. */
  #linearise({ kind, operands, inputs }: Node, form: Affine): Affine | undefined {
    const formOf = (position: number) => this.#forms[operands[position]?.index];
    if (kind === 'ite') {
      const chosen = inputs[0].isPoint ? formOf(inputs[0].low ? 1 : 2) : undefined;
      return chosen && form.setLinear(1, chosen, 0, chosen);
    }
    const a = formOf(0);
    const b = operands.length > 1 ? formOf(1) : a;
    if (!a || !b) return undefined;
    switch (kind) {
      case 'copy':
        return form.setLinear(1, a, 0, a);
      case 'neg':
        return form.setLinear(-1, a, 0, a);
      case 'abs':
        return inputs[0].low < 0 && inputs[0].high > 0
          ? undefined
          : form.setLinear(inputs[0].low < 0 ? -1 : 1, a, 0, a);
      case 'add':
        return form.setLinear(1, a, 1, b);
      case 'sub':
        return form.setLinear(1, a, -1, b);
      case 'mul':
        return form.setProduct(a, b);
      case 'fma': {
        const c = formOf(2);
        return c && form.setLinear(1, this.#scratch.setProduct(a, b), 1, c);
      }
      case 'div': {
        const reciprocal = this.#scratch.setReciprocal(b, Math.max(inputs[1].low, -inputs[1].high));
        return reciprocal && form.setProduct(a, reciprocal);
      }
      case 'sqrt':
        return form.setRoot(a);
      default:
        return undefined;
    }
  }

  /** The differences that the decided comparisons keep at or below zero. */
  #nonPositiveDifferences(): Affine[] {
    let count = 0;
    const add = (smaller: Affine, larger: Affine) => {
      this.#differences[count] ??= new Affine(this.#variables.length);
      const { centre, radius } = this.#differences[count].setLinear(1, smaller, -1, larger);
      if (centre + radius > 0 && Number.isFinite(centre + radius) && count < LIMITS.inequalities) count++;
    };
    for (const { kind, values, operands } of this.#box.nodes) {
      if ((kind !== 'less' && kind !== 'equal') || !values.isPoint) continue;
      const [a, b] = [this.#forms[operands[0].index], this.#forms[operands[1].index]];
      if (!a || !b) continue;
      if (values.low === 1) add(a, b);
      if (values.low === (kind === 'equal' ? 1 : 0)) add(b, a);
    }
    return this.#differences.slice(0, count);
  }
}
