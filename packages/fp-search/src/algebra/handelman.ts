// Finds products of known inequalities that a candidate takes to be negative. A polynomial that is positive on a polytope
// is a sum of such products (Handelman, 1988). Those of the bounds of a box are Bernstein's basis, and McCormick's envelopes.
import { type Inequality, type Lemma, type Monomial, product } from '@anysmt/fp-analysis/algebra';
import type { Candidate } from './candidate.js';

const MOST = { products: 600, lemmas: 12 };

export class HandelmanLemmas {
  #key = '';
  #products: Lemma[] = [];

  /** The most violated products of these inequalities that have no other monomials than the given ones. */
  violated(candidate: Candidate, inequalities: readonly Inequality[], monomials: ReadonlySet<Monomial>): Lemma[] {
    const key = [monomials.size, ...inequalities.map(({ excess }) => excess.key)].join(' ');
    if (key !== this.#key) [this.#key, this.#products] = [key, productsOf(inequalities, monomials)];
    const depthOf = ({ conclusion }: Lemma) => {
      const { excess } = conclusion as Inequality;
      const size = Math.max(...excess.summands.map(([, { logarithm }]) => logarithm));
      return candidate.at(excess).logarithm - size;
    };
    const ranked = candidate.violated(this.#products).map((lemma) => ({ lemma, depth: depthOf(lemma) }));
    return ranked
      .sort((a, b) => b.depth - a.depth)
      .slice(0, MOST.lemmas)
      .map(({ lemma }) => lemma);
  }
}

function productsOf(inequalities: readonly Inequality[], monomials: ReadonlySet<Monomial>): Lemma[] {
  const lemmas: Lemma[] = [];
  const chains = inequalities.map((inequality, last) => ({ factors: [inequality], excess: inequality.excess, last }));
  for (const { factors, excess, last } of chains) {
    for (let next = last; next < inequalities.length && lemmas.length < MOST.products; next++) {
      const isKnown = (monomial: Monomial) => monomial.degree === 0 || monomials.has(monomial);
      const { summands } = inequalities[next].excess;
      if (!excess.summands.every(([x]) => summands.every(([y]) => isKnown(x.times(y))))) continue;
      const longer = [...factors, inequalities[next]];
      const [lemma] = product(longer);
      lemmas.push(lemma);
      chains.push({ factors: longer, excess: (lemma.conclusion as Inequality).excess, last: next });
    }
  }
  return lemmas;
}
