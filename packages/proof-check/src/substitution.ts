// Does the only simplifications that a certified proof may use: constants are replaced by the terms that the assertions
// equate them to, operations on literals are computed, and a sum or a product of floats that comes in both orders gets one
// term. Each term's replacement has its value in every model of the assertions. That holds for any choice of equations in
// any order, so the choice is left to the prover.
import { Bool, type Float, literal, RoundingMode, type Term } from '@anysmt/smt-core';
import { make, modeNames, postOrder, remake } from '@anysmt/smt-core/backend';
import { folded, Namespace } from '@anysmt/smt-core/internal';
import { demand } from './rejection.js';

/** That `constant` is `meaning` in every model, because of `formula`. That formula then has the value of `rest`. */
export interface Equation {
  readonly constant: Term;
  readonly meaning: Term;
  readonly formula: Term;
  readonly rest: Term;
}

/** The formulas whose truth value the assertions fix through `not`, `and` and `or`, from left to right. */
function fixedBy(assertions: readonly Term[]): Map<Term, boolean> {
  const fixed = new Map<Term, boolean>();
  const pending = assertions.map((assertion): [Term, boolean] => [assertion, true]).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [formula, holds] = next;
    if (fixed.has(formula)) continue;
    fixed.set(formula, holds);
    if (formula.op === 'not') pending.push([formula.args[0], !holds]);
    if (formula.op === (holds ? 'and' : 'or'))
      for (const part of formula.args.toReversed()) pending.push([part, holds]);
  }
  return fixed;
}

/** Under a mode that is not known, a real literal is one of five floats. */
function byMode({ op, indices }: Term, [mode, real]: readonly Term[]): Term {
  const modes = modeNames.map((name) => literal(RoundingMode, name));
  const results = modes.map((each) => folded(op, [each, real], indices));
  return results.reduceRight((rest, result, i) => make('ite', [make('=', [mode, modes[i]]), result, rest]));
}

export class Substitution {
  /** The equations that may be chosen. A certificate names them by their places here. */
  readonly equations: Equation[] = [];
  readonly #replacements = new Map<Term, Term>();
  /** For each sum and product so far, the same with its operands swapped. */
  readonly #commuted = new Map<Term, Term>();

  constructor(assertions: readonly Term[]) {
    const signs = new Namespace();
    for (const [formula, holds] of fixedBy(assertions)) {
      const rest = literal(Bool, holds);
      if (formula.op === 'const') this.equations.push({ constant: formula, meaning: rest, formula, rest });
      if (!holds || (formula.op !== '=' && formula.op !== 'fp.eq')) continue;
      for (const [constant, other] of [formula.args, formula.args.toReversed()]) {
        if (constant.op !== 'const') continue;
        if (formula.op === '=') {
          this.equations.push({ constant, meaning: other, formula, rest });
          continue;
        }
        // IEEE's equality fails on NaN, and leaves the sign of a zero open. A new constant stands for that sign.
        const zeros = [-0, 0].map((zero) => literal(constant.sort as Float, zero));
        const zero = make('ite', [signs.constant('isNegative', Bool, constant), ...zeros]);
        const meaning = make('ite', [make('fp.isZero', [other]), zero, other]);
        this.equations.push({ constant, meaning, formula, rest: make('not', [make('fp.isNaN', [other])]) });
      }
    }
  }

  /** From now on replaces the constant of an equation. */
  adopt(place: number): void {
    demand(Number.isInteger(place) && this.equations[place], `the assertions have no equation ${place}`);
    const { constant, meaning, formula, rest } = this.equations[place];
    this.#replacements.set(constant, this.replacementOf(meaning));
    this.#replacements.set(formula, this.replacementOf(rest));
  }

  replacementOf(root: Term): Term {
    const replacements = this.#replacements;
    postOrder(
      [root],
      (term) => replacements.has(term),
      (term) => replacements.set(term, this.#inFirstOrder(this.#rebuilt(term))),
    );
    return replacements.get(root) as Term;
  }

  #inFirstOrder(term: Term): Term {
    if (term.op !== 'fp.add' && term.op !== 'fp.mul' && term.op !== 'fp.fma') return term;
    const earlier = this.#commuted.get(term);
    const [mode, x, y, ...addend] = term.args;
    if (!earlier) this.#commuted.set(make(term.op, [mode, y, x, ...addend]), term);
    return earlier ?? term;
  }

  #rebuilt(term: Term): Term {
    const args = term.args.map((arg) => this.#replacements.get(arg) as Term);
    if (args.length === 0 || term.op === 'const_array') return remake(term, args);
    if (term.op === 'ite' && args[0].op === 'literal') return args[args[0].value ? 1 : 2];
    const hasOpenMode = args[0].sort === RoundingMode && args[0].op !== 'literal';
    return hasOpenMode && args[1]?.sort.kind === 'Real' ? byMode(term, args) : folded(term.op, args, term.indices);
  }
}
