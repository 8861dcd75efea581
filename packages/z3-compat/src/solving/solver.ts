import { simplify, type Term } from '@anysmt/smt-core';
import { AstVector } from '../collections.js';
import { ensure } from '../errors.js';
import type { Kernel } from '../kernel.js';
import { lack, type Missing } from '../missing.js';
import type { Bool } from '../theories/bool.js';
import type { Runner } from './engine.js';
import type { Settings } from './params.js';
import { Problem } from './problem.js';

const CONNECTIVES = new Set(['not', 'and', 'or', 'xor', 'ite']);

const isAtom = ({ op, args }: Term) => !CONNECTIVES.has(op) && !(op === '=' && args[0].sort.kind === 'Bool');
const atomOf = (term: Term) => (term.op === 'not' ? term.args[0] : term);

const LACKING = [
  'addSimplifier',
  'trail',
  'trailLevels',
  'cube',
  'getConsequences',
  'solveFor',
  'congruenceRoot',
  'congruenceNext',
  'congruenceExplain',
  'dimacs',
  'proof',
  'registerOnClause',
];

/** A stack of assertions, checked by the solver that anysmt's configuration chooses. */
export class Solver<out Name extends string = 'main'> extends Problem<Name> {
  declare readonly __typename: 'Solver';
  declare readonly addSimplifier: Missing;
  declare readonly trail: Missing;
  declare readonly trailLevels: Missing;
  declare readonly cube: Missing;
  declare readonly getConsequences: Missing;
  declare readonly solveFor: Missing;
  declare readonly congruenceRoot: Missing;
  declare readonly congruenceNext: Missing;
  declare readonly congruenceExplain: Missing;
  declare readonly dimacs: Missing;
  declare readonly proof: Missing;
  declare readonly registerOnClause: Missing;

  readonly #logic: unknown;

  /** @internal */
  constructor(kernel: Kernel, runner: Runner, outer: Settings, logic?: unknown) {
    super(kernel, runner, outer);
    this.#logic = logic;
  }

  /** @internal */
  override get isHorn(): boolean {
    return this.#logic === 'HORN' || super.isHorn;
  }

  numScopes(): number {
    return this.scopes.length - 1;
  }

  reset(): void {
    this.release();
  }

  /** The literals that the simplified assertions state outright. */
  units(): AstVector<Name, Bool<Name>> {
    return this.#vector(this.#units());
  }

  /** The other atoms of the simplified assertions. */
  nonUnits(): AstVector<Name, Bool<Name>> {
    const decided = new Set(this.#units().map(atomOf));
    const atoms = this.#partsThrough((term) => !isAtom(term));
    return this.#vector(atoms.filter((atom) => !decided.has(atom)));
  }

  /** A whole script, which ends in `check-sat`. */
  toSmtlib2(status = 'unknown'): string {
    ensure(['sat', 'unsat', 'unknown'].includes(status), `a status is sat, unsat or unknown, but got ${status}`);
    return `(set-info :status ${status})\n${this}(check-sat)\n`;
  }

  #units(): Term[] {
    return this.#partsThrough(({ op }) => op === 'and').filter((term) => isAtom(atomOf(term)));
  }

  /** The formulas that remain when those of some kinds are taken apart. */
  #partsThrough(isOpened: (term: Term) => boolean): Term[] {
    const reached = new Set<Term>(Array.from(this.assertions(), ({ term }) => simplify(term)));
    for (const term of reached) if (isOpened(term)) for (const arg of term.args) reached.add(arg);
    return [...reached].filter((term) => !isOpened(term) && term.value !== true);
  }

  #vector(terms: readonly Term[]): AstVector<Name, Bool<Name>> {
    const formulas = terms.map((term) => this.kernel.lift(term));
    return new AstVector(this.kernel, formulas);
  }
}
lack(Solver, 'Solver', LACKING);
