import { ArithmeticBudget } from '../evaluate/budget.js';
import { uses } from '../terms/features.js';
import { carriesSort, nodeOf, remake } from '../terms/make.js';
import { mapTerm, postOrder } from '../terms/traverse.js';
import type { Term } from '../terms/types.js';
import type { Value } from '../values/value.js';
import { build } from './build.js';
import { isLiteral } from './rule.js';

/** As `remake`, but simplified by `build`. */
export function rebuild(term: Term, args: readonly Term[]): Term {
  return args.length === 0 || carriesSort(term.op) ? remake(term, args) : build(term.op, args, term.indices);
}

export function chargeFolding(budget: ArithmeticBudget, { op }: Term, args: readonly Term[], result: Term): void {
  if (args.length === 0 || !isLiteral(result) || !args.every(isLiteral)) return;
  const operands = args.map(({ value }) => value as Value);
  budget.charge(op, operands, result.value as Value);
}

const isRewritten = (term: Term) => nodeOf(term).rewritten !== undefined;
const rewrittenOf = (term: Term) => nodeOf(term).rewritten as Term;

/** A simpler term that has the same value under every assignment. */
export function rewrite(root: Term): Term {
  const budget = new ArithmeticBudget();
  postOrder([root], isRewritten, (term) => {
    const args = term.args.map(rewrittenOf);
    const result = rebuild(term, args);
    chargeFolding(budget, term, args, result);
    nodeOf(term).rewritten = result;
  });
  return rewrittenOf(root);
}

/** The least that must be rewritten: SMT-LIB spells float literals as reals, also for solvers that have none. */
export function foldRealLiterals(root: Term): Term {
  const budget = new ArithmeticBudget();
  const isNumber = ({ sort }: Term) => sort.kind === 'Real' || sort.kind === 'Int';
  const hasNumbers = (term: Term) => uses(term, 'reals') || uses(term, 'integers');
  return mapTerm(root, hasNumbers, (term, args) => {
    const result = (args.some(isNumber) ? rebuild : remake)(term, args);
    chargeFolding(budget, term, args, result);
    return result;
  });
}
