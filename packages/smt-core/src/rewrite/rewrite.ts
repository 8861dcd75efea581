import { uses } from '../terms/features.js';
import { nodeOf, remake } from '../terms/make.js';
import { postOrder } from '../terms/traverse.js';
import type { Term } from '../terms/types.js';
import { build } from './build.js';

/** As `remake`, but simplified by `build`. */
export function rebuild(term: Term, args: readonly Term[]): Term {
  return args.length === 0 || term.op === 'const_array' ? remake(term, args) : build(term.op, args, term.indices);
}

const isRewritten = (term: Term) => nodeOf(term).rewritten !== undefined;
const rewrittenOf = (term: Term) => nodeOf(term).rewritten as Term;

function rewriteOne(term: Term): void {
  nodeOf(term).rewritten = rebuild(term, term.args.map(rewrittenOf));
}

/** A simpler term that has the same value under every assignment. */
export function rewrite(root: Term): Term {
  postOrder([root], isRewritten, rewriteOne);
  return rewrittenOf(root);
}

/** The least that must be rewritten: SMT-LIB spells float literals as reals, also for solvers that have none. */
export function foldRealLiterals(root: Term): Term {
  const results = new Map<Term, Term>();
  const isNumber = ({ sort }: Term) => sort.kind === 'Real' || sort.kind === 'Int';
  postOrder(
    [root],
    (term) => results.has(term) || !(uses(term, 'reals') || uses(term, 'integers')),
    (term) => {
      const args = term.args.map((arg) => results.get(arg) ?? arg);
      results.set(term, (args.some(isNumber) ? rebuild : remake)(term, args));
    },
  );
  return results.get(root) ?? root;
}
