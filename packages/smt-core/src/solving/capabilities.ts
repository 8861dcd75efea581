import { type FloatOperator, floatOperators, operators } from '../operators/table.js';
import type { Float, Sort } from '../sorts.js';
import { featureBit, featuresOf, featuresOfSort, type Theory, theoryNames, uses } from '../terms/features.js';
import { postOrder } from '../terms/traverse.js';
import type { Term } from '../terms/types.js';
import { type ModeName, modeNames } from '../values/rounding.js';

/** What a backend answers correctly. It is plain data, known without loading the solver. */
export interface Capabilities {
  readonly theories: readonly Theory[];
  /** Absent when the backend has no floating point. */
  readonly floats?: FloatCapabilities;
}

/** The part of floating point that a backend has. Literals, constants, `ite` and `=` come with every format. */
export interface FloatCapabilities {
  readonly operators: readonly FloatOperator[];
  readonly formats: 'any' | readonly Float[];
  /** With fewer than five, a rounding mode can only be a literal or an `ite` of literals. */
  readonly modes: readonly ModeName[];
  /** Whether floats and rounding modes can be the indices of arrays. */
  readonly asIndices: boolean;
}

/** Something in a term that a backend lacks. */
export interface Gap {
  /** The innermost subterm that needs it. */
  readonly term: Term;
  /** What is lacking, in words, such as `fp.fma` or `quantifiers (forall)`. */
  readonly lacks: string;
}

const theoryWords: Record<Theory, string> = {
  bitVectors: 'bit-vectors',
  arrays: 'arrays',
  constantArrays: 'constant arrays',
  nestedArrays: 'nested arrays',
  functions: 'uninterpreted functions',
  uninterpretedSorts: 'uninterpreted sorts',
  integers: 'integers',
  reals: 'reals',
  nonlinear: 'nonlinear arithmetic',
  quantifiers: 'quantifiers',
};

function sortGap(floats: FloatCapabilities, sort: Sort): string | undefined {
  switch (sort.kind) {
    case 'Float':
      return floats.formats === 'any' || floats.formats.includes(sort) ? undefined : `the format ${sort}`;
    case 'RoundingMode':
      return floats.modes.length === modeNames.length ? undefined : 'symbolic rounding modes';
    case 'Array':
      if (!floats.asIndices && featuresOfSort(sort.index) & featureBit.floats) return `arrays indexed by ${sort.index}`;
      return sortGap(floats, sort.index) ?? sortGap(floats, sort.element);
    case 'Function':
      return [...sort.domain, sort.range].map((part) => sortGap(floats, part)).find(Boolean);
    default:
      return undefined;
  }
}

function floatGap(floats: FloatCapabilities | undefined, term: Term): string | undefined {
  const op = term.op as FloatOperator;
  if (!floats) return 'floating point';
  if (floatOperators.includes(op) && !floats.operators.includes(op)) {
    return op === 'fp.raises' ? 'exception flags' : `${operators[op].symbol} on ${term.args.at(-1)?.sort}`;
  }
  if (term.sort.kind === 'RoundingMode' && term.op === 'ite') return undefined;
  if (term.sort.kind === 'RoundingMode' && term.op === 'literal') {
    return floats.modes.includes(term.value as ModeName) ? undefined : `the rounding mode ${term.value}`;
  }
  return sortGap(floats, term.sort);
}

/** The first thing in a term that the capabilities lack, if any. Terms in `accepted` are skipped, and it grows. */
export function findGap(
  capabilities: Capabilities,
  root: Term,
  accepted: Pick<WeakSet<Term>, 'has' | 'add'> = new Set<Term>(),
): Gap | undefined {
  const { theories, floats } = capabilities;
  const missing = theoryNames.filter((theory) => uses(root, theory) && !theories.includes(theory));
  const suspect = missing.reduce(
    (bits, theory) => bits | featureBit[theory],
    isComplete(floats) ? 0 : featureBit.floats,
  );
  let gap: Gap | undefined;
  postOrder(
    [root],
    (term) => gap !== undefined || (featuresOf(term) & suspect) === 0 || accepted.has(term),
    (term) => {
      if (gap) return;
      const theory = missing.find((name) => uses(term, name));
      const lacks = theory ? theoryWords[theory] : floatGap(floats, term);
      if (lacks) gap = { term, lacks };
      else accepted.add(term);
    },
  );
  return gap && { term: gap.term, lacks: `${gap.lacks}${usedBy(root, gap.term)}` };
}

function isComplete(floats: FloatCapabilities | undefined): boolean {
  if (floats?.formats !== 'any' || !floats.asIndices) return false;
  return floats.modes.length === modeNames.length && floats.operators.length === floatOperators.length;
}

/** Names the operator at or just above a subterm, since a leaf alone says little about where the need arises. */
function usedBy(root: Term, culprit: Term): string {
  let user = culprit.args.length > 0 ? culprit : undefined;
  const seen = new Set<Term>();
  postOrder(
    [root],
    (term) => user !== undefined || seen.has(term),
    (term) => {
      seen.add(term);
      if (term.args.includes(culprit)) user ??= term;
    },
  );
  return user ? ` (needed by ${operators[user.op].symbol})` : '';
}
