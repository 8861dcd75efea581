import { conjuncts, formulaOf, independentParts, type Part } from '@anysmt/passes';
import type { Term, Value } from '@anysmt/smt-core';
import { type Answer, formulasOf, Pacer, type Query, type Session, uses } from '@anysmt/smt-core/backend';
import { featuresIn, sameItems, traced } from '@anysmt/smt-core/internal';

/** With one of these, a query goes to a solver that is slow on floats, and search cannot help. */
const BEYOND_BITS = [
  'integers',
  'reals',
  'quantifiers',
  'uninterpretedSorts',
  'recursiveDatatypes',
  'strings',
  'sequences',
  'recursion',
  'lambdas',
] as const;

const isBits = (formula: Term) => !BEYOND_BITS.some((feature) => uses(formula, feature));

/** A session for one side, which is not asked again what it has just answered. */
class Side {
  #last: { readonly formulas: readonly Term[]; readonly answer: Answer } | undefined;

  constructor(
    private readonly name: string,
    private readonly session: () => Session,
  ) {}

  async check({ formulas }: Part, query: Query): Promise<Answer> {
    const last = query.afresh ? undefined : this.#last;
    if (last && sameItems(last.formulas, formulas)) return last.answer;
    const own = { ...query, scopes: [formulas], assumptions: [] };
    const answer = await traced(own, 'member', this.name, (part) => this.session().check(part));
    if (answer.status !== 'unknown') this.#last = { formulas, answer };
    return answer;
  }
}

function joined(sides: readonly (readonly [Part, Answer])[]): Answer {
  const assignment = new Map<Term, Value>();
  for (const [{ symbols }, answer] of sides) {
    if (answer.status !== 'sat') return answer;
    for (const symbol of symbols)
      if (answer.assignment.has(symbol)) assignment.set(symbol, answer.assignment.get(symbol) as Value);
  }
  return { status: 'sat', assignment, by: [...new Set(sides.map(([, { by }]) => by))].join(' and ') };
}

/**
 * Solves the floats of a query apart from its integers, quantifiers and strings, where the two share no symbol.
 * `whole` takes all other queries and the rest of these; `another` gives the session for the floats.
 */
export function inParts(whole: Session, another: () => Session, threads: number): Session {
  let second: Session | undefined;
  const rest = new Side('the rest', () => whole);
  const floats = new Side('the floats', () => {
    second ??= another();
    return second;
  });

  async function divided(query: Query): Promise<Answer> {
    const formulas = conjuncts(formulasOf(query)).map(formulaOf);
    const [bits, others] = await independentParts(formulas, isBits, new Pacer(query.signal));
    const hasFloats = ({ formulas }: Part) => formulas.some((formula) => uses(formula, 'floats'));
    // With floats on both sides, nothing tells which is the hard one.
    if (!hasFloats(bits) || hasFloats(others) || others.formulas.length === 0) return whole.check(query);
    const decided = new AbortController();
    const signal = AbortSignal.any([query.signal, decided.signal]);
    const forRest = rest.check(others, { ...query, signal });
    const checkFloats = () => floats.check(bits, { ...query, signal });
    const unlessRefuted = (answer: Answer) => (answer.status === 'unsat' ? answer : checkFloats());
    const checks = [forRest, threads > 1 ? checkFloats() : forRest.then(unlessRefuted)];
    const refuted = checks.map((check) =>
      check.then((answer) => (answer.status === 'unsat' ? answer : Promise.reject(answer))),
    );
    const refutation = await Promise.any(refuted).catch(() => undefined);
    decided.abort();
    await Promise.allSettled(checks);
    if (refutation) return refutation;
    const [first, last] = await Promise.all(checks);
    return joined([
      [others, first],
      [bits, last],
    ]);
  }

  return {
    check(query) {
      const has = featuresIn(query);
      const isPlain = !query.wantsCore && !query.minimize && !query.interpolate && !query.excludes;
      return isPlain && has('floats') && BEYOND_BITS.some(has) ? divided(query) : whole.check(query);
    },
    async dispose() {
      await Promise.all([whole.dispose(), second?.dispose()]);
    },
  };
}
