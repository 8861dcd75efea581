import { type Term, UnsupportedError } from '@anysmt/smt-core';
import { postOrder } from '@anysmt/smt-core/backend';
import { Aig, type Wire, type Wires } from './aig.js';
import { Arithmetic } from './arithmetic.js';
import { Cnf } from './cnf.js';
import { type Gates, gatesOf } from './gates.js';
import { type Blasted, indexWidths, Tables } from './tables.js';

/** Names a lemma. Reads, equalities and deferred circuits are numbered from 0, in the order in which they were made. */
export type Lemma =
  | readonly [rule: 'unfolding', read: number]
  | readonly [rule: 'congruence', read: number, other: number]
  | readonly [rule: 'agreement', equality: number, ...indices: Wires[]]
  | readonly [rule: 'exactness', deferred: number];

/** Thrown for a name that no lemma has. */
export class NoSuchLemma extends Error {}

/** In adders: the product of two Float32 is deferred, and that of two Float16 is not. Certificates depend on it. */
const LEAST_DEFERRED = 400;

/** The gates and clauses of some formulas. If the clauses have no model, neither have the formulas. */
export class Blaster {
  readonly aig = new Aig();
  readonly cnf = new Cnf(this.aig);
  readonly tables = new Tables(this.aig, (wire) => this.required.push(wire));
  readonly arithmetic: Arithmetic;
  readonly gates: Gates;
  /** The wires that must be true. */
  readonly required: Wire[] = [];
  readonly #blasted = new Map<Term, Blasted>();
  #encoded = 0;

  /** With `defers`, large multipliers and dividers wait for their lemmas. */
  constructor(defers = true) {
    this.arithmetic = new Arithmetic(this.aig, defers ? LEAST_DEFERRED : Infinity);
    this.gates = gatesOf(this.aig, this.arithmetic, this.tables);
  }

  blast(root: Term): Blasted {
    const blasted = this.#blasted;
    postOrder(
      [root],
      (term) => blasted.has(term),
      (term) => {
        const gate = this.gates[term.op];
        if (!gate) throw new UnsupportedError(`${term.op} cannot be turned into bits`);
        blasted.set(
          term,
          gate(
            term.args.map((arg) => blasted.get(arg) as Blasted),
            term,
          ),
        );
      },
    );
    return blasted.get(root) as Blasted;
  }

  assert(formulas: readonly Term[]): void {
    for (const formula of formulas) this.required.push((this.blast(formula) as Wires)[0]);
  }

  /** Adds the clauses for the required wires that have none yet. */
  encode(): void {
    while (this.#encoded < this.required.length) this.cnf.require(this.required[this.#encoded++]);
  }

  /** Adds a lemma and its clauses. The name may come from a file. */
  add(lemma: Lemma): void {
    const wire = this.#wireOf(lemma);
    if (wire === undefined) throw new NoSuchLemma(`there is no lemma ${JSON.stringify(lemma).slice(0, 60)}`);
    this.required.push(wire);
    this.encode();
  }

  #wireOf(lemma: Lemma): Wire | undefined {
    const { tables, arithmetic, aig } = this;
    if (!Array.isArray(lemma) || !Number.isInteger(lemma[1])) return undefined;
    const [rule, first, ...rest] = lemma as Lemma;
    const [read, equality, deferred] = [tables.reads[first], tables.equalities[first], arithmetic.deferred[first]];
    if (rule === 'exactness') return deferred && arithmetic.exactness(deferred);
    if (rule === 'unfolding') return read && tables.unfolding(read);
    if (rule === 'congruence') {
      const other = Number.isInteger(rest[0]) ? tables.reads[rest[0] as number] : undefined;
      return read && read.table === other?.table ? tables.congruence(read, other) : undefined;
    }
    if (rule !== 'agreement' || !equality) return undefined;
    const widths = indexWidths(equality.sides[0].sort);
    const isWire = (wire: Wire) => wire >>> 0 === wire && wire < 2 * aig.size;
    const isIndex = (index: unknown, i: number) =>
      Array.isArray(index) && index.length === widths[i] && index.every(isWire);
    return rest.length === widths.length && rest.every(isIndex)
      ? tables.agreement(equality, rest as Wires[])
      : undefined;
  }
}
