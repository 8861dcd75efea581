// Lemmas on demand: a SAT solver finds a model of the clauses, and lemmas that it breaks are added until none is left.
import type { Wires } from '../aig.js';
import type { Blaster, Lemma } from '../blaster.js';
import { Cells, type LemmaSink } from './cells.js';
import { culprits } from './culprits.js';
import { Valuation } from './valuation.js';

/** An incremental SAT solver. Literals are those of DIMACS. */
export interface SatSolver {
  /** A 0 ends each clause. */
  add(clauses: Int32Array): void;
  /** Whether the clauses have a model in which these literals hold. */
  solve(assumptions: readonly number[]): boolean;
  /** 1 or 0 for each variable of that model, from variable 0 on. */
  values(count: number): Uint8Array;
}

export class Search implements LemmaSink {
  /** The lemmas that were added, in order. */
  readonly lemmas: Lemma[] = [];
  readonly #known = new Set<string>();

  constructor(
    private readonly blaster: Blaster,
    private readonly solver: SatSolver,
  ) {}

  has(lemma: Lemma): boolean {
    return this.#known.has(String(lemma));
  }

  add(lemma: Lemma): void {
    if (this.has(lemma)) return;
    this.#known.add(String(lemma));
    this.lemmas.push(lemma);
    this.blaster.add(lemma);
  }

  /** A model in which the required and the assumed wires hold, if there is one. */
  solve(assumed: Wires = []): Pick<Cells, 'valueOf'> | undefined {
    const { blaster, solver } = this;
    const { aig, cnf, tables, arithmetic } = blaster;
    blaster.encode();
    const assumptions = assumed.map((wire) => cnf.literalOf(wire));
    for (;;) {
      solver.add(cnf.take());
      if (!solver.solve(assumptions)) return undefined;
      const valuation = new Valuation(aig, cnf, solver.values(cnf.variables + 1));
      const { length } = this.lemmas;
      const cells = new Cells(tables, valuation, this);
      // The lemmas on tables are the smaller ones, so they go first.
      if (!cells.repair()) {
        const open = arithmetic.deferred.filter(({ id }) => !this.has(['exactness', id]));
        const wrong = culprits(blaster, assumed, open, valuation);
        if (wrong.length === 0) return cells;
        // Few at first, and more as that proves too few.
        const count = Math.max(1, (arithmetic.deferred.length - open.length) >> 1);
        for (const { id } of wrong.slice(0, count)) this.add(['exactness', id]);
      }
      if (this.lemmas.length === length) throw new Error('a model of the clauses breaks a lemma that they have');
    }
  }
}
