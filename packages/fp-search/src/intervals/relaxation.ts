// A linear relaxation relates the nodes to each other, which intervals cannot. Each finite node gets an affine form in
// the variables, whose error covers curvature and round-off. The decided comparisons then make a linear program.
// For a model in the box, scale its variables to [-1, 1]: each node's value is then within the error of its form, by
// induction over the operands. So each row's difference can be at most zero there, and so can any sum of rows with
// weights that are not negative. If such a sum is positive all over the box, the box has no model (Farkas' lemma).
import { Affine, type Chord, float64, Interval } from '@anysmt/fp-analysis/machine';
import type { Inequality } from '@anysmt/proof-check';
import { type Box, causesAround } from './box.js';
import { deepestPoint } from './deepest-point.js';
import type { Node } from './node.js';

/** Forms are dense, so they are for queries of moderate size. */
const LIMITS = { variables: 200, nodes: 20_000, slopes: 1_000_000, inequalities: 500 };

/** Larger nodes get no form, so that the sum of two forms does not overflow. */
const LARGEST_MAGNITUDE = 1e300;
/** The ends of a form are each one rounding off; they move outwards by this many doubles. */
const OUTWARD_STEPS = 2;

/** A row narrows a variable only to less than this share of its width. */
const WORTHWHILE_SHARE = 0.7;

const bounds = new Interval();

/** A decided comparison, as `smaller - larger ≤ 0`. */
interface Row {
  readonly difference: Affine;
  readonly comparison: Node;
  readonly smaller: Node;
  readonly larger: Node;
}

const isFixed = ({ format, values }: Node) => format !== undefined && values.isFinite && values.low === values.high;

const mirrored = ({ low, high }: Interval) => new Interval().set(-high, -low, false);

const inequalityOf = ({ comparison, smaller, larger }: Row, weight: number): Inequality => ({
  comparison: comparison.term,
  smaller: smaller.term,
  larger: larger.term,
  weight,
});

/** The least and the greatest value of a node that a form allows. */
function endsOf({ format = float64 }: Node, { centre, radius }: Affine): [low: number, high: number] {
  return [
    format.round(float64.step(centre - radius, -OUTWARD_STEPS), 'RTP'),
    format.round(float64.step(centre + radius, OUTWARD_STEPS), 'RTN'),
  ];
}

/** The affine forms of a box's nodes, and the linear program that they make. */
export class Relaxation {
  /** The most promising value of each variable, after `refutes` has returned false. NaN where there is none. */
  readonly point: Float64Array;
  readonly #box: Box;
  readonly #variables: Node[];
  readonly #related: Node[];
  readonly #places: Map<Node, number>;
  readonly #storage: Affine[];
  readonly #forms: (Affine | undefined)[];
  readonly #chords: (Chord | undefined)[];
  /** The splits that each node's form depends on. */
  readonly #causes: bigint[];
  readonly #scratch: Affine;
  readonly #opposite: Affine;
  readonly #differences: Affine[] = [];

  /** The relaxation of a box and of those within it, unless it is too large. */
  static of(box: Box, variables: Node[]): Relaxation | undefined {
    // A float that has one value, and goes only into others that have, needs no form.
    const related = box.nodes.filter((node) => node.format && !(isFixed(node) && node.users.every(isFixed)));
    const slopes = related.length * variables.length;
    const fits = variables.length <= LIMITS.variables && related.length <= LIMITS.nodes && slopes <= LIMITS.slopes;
    return fits ? new Relaxation(box, variables, related) : undefined;
  }

  /** How many nodes have forms. */
  get size(): number {
    return this.#related.length;
  }

  private constructor(box: Box, variables: Node[], related: Node[]) {
    this.#box = box;
    this.#variables = variables;
    this.#related = related;
    this.#places = new Map(variables.map((node, place) => [node, place]));
    this.#storage = new Array(box.nodes.length).fill(new Affine(0));
    for (const node of this.#related) this.#storage[node.index] = new Affine(variables.length);
    this.#forms = box.nodes.map(() => undefined);
    this.#chords = box.nodes.map(() => undefined);
    this.#causes = box.nodes.map(() => 0n);
    this.#opposite = new Affine(variables.length);
    this.#scratch = new Affine(variables.length);
    this.point = new Float64Array(variables.length);
  }

  /** A node's form in the last box, if it is finite there. */
  formOf(node: Node): Affine | undefined {
    return this.#forms[node.index];
  }

  /** How far the form of an undecided maximum or minimum is off, beyond the errors of its operands. */
  gapOf(node: Node): number | undefined {
    return this.#chords[node.index]?.gap;
  }

  /** Narrows the box by the forms. True if it holds no solution. */
  refutes(): boolean {
    for (const node of this.#related) if (!this.#update(node)) return true;
    const rows = this.#rows();
    const solve = (withErrors: boolean) =>
      deepestPoint(
        rows.map(({ difference: { centre, error, slopes } }) => ({
          constant: withErrors ? centre - error : centre,
          slopes,
        })),
        this.#variables.length,
      );
    const { margin, weights } = solve(true);
    if (margin < 0 && this.#conflicts(rows, weights)) return true;
    // Errors are bounds over the whole box; a guess does better to ignore them.
    const { point } = solve(false);
    for (const [place, node] of this.#variables.entries()) {
      const form = this.formOf(node);
      this.point[place] = form ? form.centre + form.radius * point[place] : NaN;
    }
    return !rows.every((row) => this.#tighten(row));
  }

  /** Narrows each variable to where the row can hold. A row is never positive, so adding it moves a form one way. */
  #tighten(row: Row): boolean {
    const { centre, radius, slopes } = row.difference;
    for (let place = 0; place < slopes.length; place++) {
      if (!(radius - centre < 2 * WORTHWHILE_SHARE * Math.abs(slopes[place]))) continue;
      const node = this.#variables[place];
      const form = this.formOf(node) as Affine;
      const factor = -form.radius / slopes[place];
      const moved = this.#scratch.setLinear(1, form, factor, row.difference);
      if (!Number.isFinite(moved.magnitude)) continue;
      const [low, high] = endsOf(node, moved);
      bounds.set(factor > 0 ? low : -Infinity, factor > 0 ? Infinity : high, false);
      if (bounds.covers(node.values)) continue;
      this.#box.log?.bound(node, bounds.low, bounds.high, inequalityOf(row, Math.abs(factor)));
      if (!this.#box.narrow(node, bounds, this.#causesOf(row) | this.#causes[node.index])) return false;
    }
    return true;
  }

  #causesOf({ comparison, smaller, larger }: Row): bigint {
    return comparison.causes | this.#causes[smaller.index] | this.#causes[larger.index];
  }

  /** The simplex method is inexact, so its weights count only if their sum of rows is positive despite round-off. */
  #conflicts(rows: Row[], weights: number[]): boolean {
    const used = rows.map((row, index) => ({ ...row, weight: weights[index] })).filter(({ weight }) => weight > 0);
    const sum = this.#scratch.setRange(bounds.set(0, 0, false));
    for (const { weight, difference } of used) sum.setLinear(1, sum, weight, difference);
    if (!(Number.isFinite(sum.centre) && sum.centre > sum.radius)) return false;
    this.#box.log?.conflict(used.map((row) => inequalityOf(row, row.weight)));
    this.#box.conflict = used.reduce((all, row) => all | this.#causesOf(row), 0n);
    return true;
  }

  /** False if the node's form and interval have nothing in common. */
  #update(node: Node): boolean {
    const { values, format = float64 } = node;
    const { log } = this.#box;
    const form = this.#storage[node.index];
    this.#chords[node.index] = undefined;
    this.#forms[node.index] = values.isFinite && values.magnitude < LARGEST_MAGNITUDE ? form : undefined;
    if (!this.#forms[node.index]) return true;
    // Some modes round an overflow to the largest float, with an error that has no bound.
    if (node.transfer && values.magnitude < format.largest && this.#linearise(node, form)) {
      const magnitude = Math.abs(values.magnitude);
      const lastPlace = format.step(magnitude, 1) - magnitude;
      form.widen(node.roundOff === 0 ? 0 : Math.max(node.roundOff * lastPlace, Number.MIN_VALUE));
      if (Number.isFinite(form.magnitude)) {
        const [low, high] = endsOf(node, form);
        bounds.set(low, high, false);
        log?.linearise(node, this.#chords[node.index]);
        if (log && !bounds.covers(values)) log.bound(node, low, high);
        const causes = node.operands.reduce((all, { index }) => all | this.#causes[index], causesAround(node));
        this.#causes[node.index] = causes;
        if (!this.#box.narrow(node, bounds, causes)) return false;
        // A sum keeps its slopes however narrow a comparison has made it, since the row of that comparison needs them.
        if (node.kind === 'add' || node.kind === 'sub' || 2 * form.error <= values.high - values.low) return true;
      }
    }
    log?.span(node, this.#places.has(node));
    form.setRange(values, this.#places.get(node));
    this.#causes[node.index] = node.causes;
    return true;
  }

  /** Sets `form` to the node's value before rounding, if its operands allow. */
  #linearise(node: Node, form: Affine): Affine | undefined {
    const { kind, operands, inputs } = node;
    const formOf = (position: number) => this.#forms[operands[position]?.index];
    const isOrdered = kind === 'max' || kind === 'min';
    if ((kind === 'ite' || (isOrdered && operands.length === 3)) && inputs[0].isPoint) {
      const chosen = formOf(inputs[0].low ? 1 : 2);
      return chosen && form.setLinear(1, chosen, 0, chosen);
    }
    if (isOrdered) {
      const [x, y] = operands.slice(-2);
      return this.#extremum(node, form, this.formOf(x), this.formOf(y), x.values, y.values);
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
          ? this.#extremum(node, form, a, this.#opposite.setLinear(-1, a, 0, a), inputs[0], mirrored(inputs[0]))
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

  #extremum(
    node: Node,
    form: Affine,
    a: Affine | undefined,
    b: Affine | undefined,
    x: Interval,
    y: Interval,
  ): Affine | undefined {
    if (!a || !b) return undefined;
    const { centre, radius } = this.#scratch.setLinear(1, a, -1, b);
    const least = float64.step(Math.max(centre - radius, x.low - y.high), -OUTWARD_STEPS);
    const most = float64.step(Math.min(centre + radius, x.high - y.low), OUTWARD_STEPS);
    this.#chords[node.index] = form.setExtremum(node.kind === 'min' ? -1 : 1, a, b, least, most);
    return form;
  }

  /** The decided comparisons of nodes with forms, apart from those that hold all over the box. */
  #rows(): Row[] {
    const rows: Row[] = [];
    const add = (comparison: Node, smaller: Node, larger: Node) => {
      const [a, b] = [this.formOf(smaller), this.formOf(larger)];
      if (!a || !b || rows.length === LIMITS.inequalities) return;
      this.#differences[rows.length] ??= new Affine(this.#variables.length);
      const difference = this.#differences[rows.length].setLinear(1, a, -1, b);
      const greatest = difference.centre + difference.radius;
      if (greatest > 0 && Number.isFinite(greatest)) rows.push({ difference, comparison, smaller, larger });
    };
    for (const node of this.#box.nodes) {
      const { kind, values, operands } = node;
      if ((kind !== 'less' && kind !== 'equal') || !values.isPoint) continue;
      if (values.low === 1) add(node, operands[0], operands[1]);
      if (values.low === (kind === 'equal' ? 1 : 0)) add(node, operands[1], operands[0]);
    }
    return rows;
  }
}
