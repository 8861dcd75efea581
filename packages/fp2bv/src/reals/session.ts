import { FloatValue, literal, type Rational, type Term } from '@anysmt/smt-core';
import { formulasOf, type Operator, Pacer, rewrite, type Session, uses } from '@anysmt/smt-core/backend';
import { type FloatTerm, hasRealValue, RealFacts } from './facts.js';

const comparisons: ReadonlySet<Operator> = new Set(['=', 'fp.eq', 'fp.lt', 'fp.leq', '<', '<=']);

const mixes = (formula: Term) => uses(formula, 'reals') && uses(formula, 'floats');

/** The facts about the floats that are converted from or to reals, and about all that those depend on or are compared with. */
export async function realFactsFor(formulas: readonly Term[], pacer: Pacer): Promise<Term[]> {
  const seen = new Set<Term>();
  const converted = new Set<Term>();
  const valued = new Set<FloatTerm>();
  const comparedWith = new Map<Term, Set<FloatTerm>>();
  const compare = (x: FloatTerm, y: FloatTerm) => comparedWith.set(x, (comparedWith.get(x) ?? new Set()).add(y));
  const note = (term: Term) => {
    seen.add(term);
    if (uses(term, 'variables')) return;
    const [first, second] = term.args;
    if (term.op === 'fp.from_real' && hasRealValue(term)) valued.add(term);
    if (term.op === 'fp.to_real' && hasRealValue(first)) {
      converted.add(first);
      valued.add(first);
    }
    if (!comparisons.has(term.op)) return;
    for (const [x, y] of [
      [first, second],
      [second, first],
    ]) {
      if (hasRealValue(x)) compare(x, y as FloatTerm);
      if (x.op !== 'fp.to_real' || y.op !== 'literal' || !hasRealValue(x.args[0])) continue;
      const float = x.args[0];
      for (const mode of ['RTN', 'RTP'] as const)
        compare(float, literal(float.sort, FloatValue.from(float.sort, y.value as Rational, mode)));
    }
  };
  await pacer.postOrder(formulas, (term) => seen.has(term) || !uses(term, 'floats'), note);

  const theorems = new RealFacts(
    converted,
    formulas.some((formula) => uses(formula, 'nonlinear')),
  );
  const facts: Term[] = [];
  let relatesAny = false;
  for (const x of valued) {
    // A literal would drag in all that is compared with it.
    if (x.op === 'literal') continue;
    const own = theorems.ofTerm(x);
    const found = own.facts;
    for (const operand of own.operands) valued.add(operand);
    for (const y of comparedWith.get(x) ?? []) {
      valued.add(y);
      comparedWith.get(y)?.delete(x);
      found.push(...theorems.ofPair(x, y));
    }
    relatesAny ||= found.length > 1 || own.operands.length > 0;
    for (const fact of found) facts.push(rewrite(fact));
    if (pacer.due) await pacer.pause();
  }
  // That each float has its value's sign is no use alone, and burdens the search for a model.
  return relatesAny ? facts : [];
}

/** Adds theorems to each query that converts between floats and reals. They change no answer, only how soon it comes. */
export function withRealFacts(session: Session): Session {
  return {
    async check(query) {
      const formulas = formulasOf(query);
      const facts = formulas.some(mixes) ? await realFactsFor(formulas, new Pacer(query.signal)) : [];
      return session.check(facts.length > 0 ? { ...query, scopes: [...query.scopes, facts] } : query);
    },
    dispose: () => session.dispose(),
  };
}
