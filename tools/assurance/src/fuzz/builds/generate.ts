import { Bool, Int, literal, type Sort, type Term, type Value } from '@anysmt/smt-core';
import { Evaluator, make, subterms } from '@anysmt/smt-core/backend';
import { Random } from '../../random.js';
import type { Formula, Script, Step } from '../script.js';
import { type Subject, subjects, Terms } from './terms.js';

const subjectNames = Object.keys(subjects) as Subject[];

const TRIES = 6;
const MOST_SUBTERMS = 30;

const isRow = ({ kind }: Sort) => kind === 'String' || kind === 'Seq';

/** What the script of a seed is about. */
export const subjectOf = (seed: number): Subject => subjectNames[seed % subjectNames.length];

/**
 * A script whose formulas hold a few terms to their planted values, so that one wrong rewrite loses the solution.
 * One formula in ten is negated, which often leaves none. Most constants are bounded, so that checks are quick.
 */
export function generateForBuilds(seed: number): Script {
  const random = new Random(seed);
  const terms = new Terms(random, subjectOf(seed), seed % 5 === 0);
  const evaluator = new Evaluator(terms.planted);
  const plantedIn = (term: Term) => literal<Sort>(term.sort, evaluator.get(term) as never);
  const fitted = (formula: Formula) => (evaluator.get(formula) ? formula : formula.not());
  const pinned = (term: Term) => term.eq(plantedIn(term));

  /** Most slices at random positions are empty, and large terms make slow checks, so a few are drawn. */
  function someTerm(sort: Sort): Term {
    for (let tries = 1; ; tries++) {
      const term = terms.of(sort, random.between(1, 3));
      const isEmpty = isRow(sort) && (evaluator.get(term) as string | readonly Value[]).length === 0;
      if (tries === TRIES || (!isEmpty && term.args.length > 0 && subterms([term]).length <= MOST_SUBTERMS))
        return term;
    }
  }

  function bounded(term: Term): Formula {
    if (isRow(term.sort)) return pinned(make(term.sort.kind === 'Seq' ? 'seq.len' : 'str.len', [term]));
    if (term.sort !== Int) return pinned(term);
    const distance = term.as(Int).sub(plantedIn(term).as(Int));
    return distance.ge(-random.between(0, 2)).and(distance.le(random.between(0, 2)));
  }

  /** The solver may put the term for the new constant, and later terms can use that constant. */
  function defined(term: Term): Formula {
    const symbol = terms.fresh(term.sort, evaluator.get(term));
    return symbol.eq(term).and(bounded(symbol));
  }

  function formula(): Formula {
    const holds =
      subjectOf(seed) === 'regexes' || random.chance(0.2)
        ? fitted(terms.of(Bool, random.between(2, subjectOf(seed) === 'regexes' ? 4 : 3)))
        : random.pick([pinned, pinned, defined, bounded])(someTerm(random.pick(terms.sorts)));
    return random.chance(0.1) ? holds.not() : holds;
  }

  const formulas = () => Array.from({ length: random.between(1, 2) }, formula);
  const rounds = Array.from({ length: random.chance(0.75) ? 1 : random.between(2, 3) }, formulas);
  const bounds = subterms(rounds.flat())
    .filter(({ op }) => op === 'const')
    .flatMap((symbol) =>
      random.chance(symbol.sort === Bool ? 0.95 : 0.2) ? [] : [random.chance(0.15) ? pinned(symbol) : bounded(symbol)],
    );
  const step = (kind: Step['kind'], formulas: readonly Formula[] = []): Step => ({ kind, formulas });
  const steps =
    rounds.length === 1
      ? [step('assert', [...rounds[0], ...bounds]), step('check')]
      : [
          step('assert', bounds),
          ...rounds.flatMap((own) => [step('push'), step('assert', own), step('check'), step('pop')]),
        ];
  return { steps, planted: terms.planted };
}
