import { operators } from '../operators/table.js';
import { featureBit, featuresOf, uses } from '../terms/features.js';
import { Namespace } from '../terms/namespace.js';
import { postOrder } from '../terms/traverse.js';
import type { Term } from '../terms/types.js';
import type { FloatCapabilities } from '../theories/float/capabilities.js';
import { floatGap, hasAllFloats } from '../theories/float/capabilities.js';
import type { Edition, Theory } from '../theories/names.js';
import { allTheories, theories } from '../theories/names.js';
import { withoutHints } from '../theories/quantifiers/hints.js';
import { regexGap } from '../theories/strings/gap.js';
import { withOpaqueRegexes } from '../theories/strings/opaque.js';
import type { Operation } from './contract.js';
import { operations as declarations } from './operations.js';

/** What a backend answers correctly. It is plain data, known without loading the solver. */
export interface Capabilities {
  readonly theories: readonly Theory[];
  /** Absent when the backend has no floating point. */
  readonly floats?: FloatCapabilities;
  /** The fields of a query that it heeds, besides those that every backend must. */
  readonly operations?: readonly Operation[];
  /** Those of its theories that it has only in formulas without quantifiers. */
  readonly quantifierFree?: readonly Theory[];
  /** Whether it may give up on any query, or never end. Its `unknown` then says little about the query. */
  readonly heuristic?: boolean;
  /** Whether its sessions end a check by themselves after the query's `timeoutMs`, so that a solver sets no timer. */
  readonly keepsTime?: boolean;
  /** A regular expression for the names, in lower case, of the options that a script may give the solver. */
  readonly scriptOptions?: string;
}

/** Capabilities without what a backend that was written for this edition cannot know. */
export function limitedTo(edition: Edition, capabilities: Capabilities): Capabilities {
  const known = capabilities.theories.filter((theory) => theories[theory]?.since <= edition);
  const operations = capabilities.operations?.filter((operation) => declarations[operation]?.since <= edition);
  const isWhole =
    known.length === capabilities.theories.length && operations?.length === capabilities.operations?.length;
  const { scriptOptions: _, ...first } = capabilities;
  return isWhole ? capabilities : { ...(edition > 1 ? capabilities : first), theories: known, operations };
}

/** Operators that also count as quantifiers or as nonlinear, which is not what a user would call them. */
const OWN_THEORY: Partial<Record<string, Theory>> = { recursive: 'recursion', lambda: 'lambdas', pow: 'powers' };

/** Something in a term that a backend lacks. */
export interface Gap {
  /** The innermost subterm that needs it. */
  readonly term: Term;
  /** What is lacking, in words, such as `fp.fma` or `quantifiers (forall)`. */
  readonly lacks: string;
}

/** The first thing in a term that the capabilities lack, if any. Terms in `accepted` are skipped, and it grows. */
export function findGap(
  capabilities: Capabilities,
  root: Term,
  accepted: Pick<WeakSet<Term>, 'has' | 'add'> = new Set<Term>(),
): Gap | undefined {
  const { theories: declared, floats, quantifierFree } = capabilities;
  // A backend that takes no hints never meets the terms in them.
  if (uses(root, 'hints') && !declared.includes('hints')) return findGap(capabilities, withoutHints(root), accepted);
  const opaque = declared.includes('strings') && uses(root, 'regexes') && withOpaqueRegexes(root, new Namespace());
  if (opaque) return findGap(capabilities, opaque, accepted);
  const bound = uses(root, 'quantifiers') && quantifierFree?.find((theory) => uses(root, theory));
  if (bound && declared.includes('quantifiers'))
    return { term: root, lacks: `${theories[bound].words} in a formula with quantifiers` };
  // Counting is never missing, since a pass supplies it to every backend.
  const missing = allTheories.filter(
    (theory) => uses(root, theory) && !declared.includes(theory) && theory !== 'counting',
  );
  const mayNestFloats = uses(root, 'datatypes') || uses(root, 'sequences');
  const suspect = missing.reduce(
    (bits, theory) => bits | featureBit[theory],
    featureBit.regexes | (hasAllFloats(floats) && (floats?.inDatatypes || !mayNestFloats) ? 0 : featureBit.floats),
  );
  let gap: Gap | undefined;
  postOrder(
    [root],
    (term) => gap !== undefined || (featuresOf(term) & suspect) === 0 || accepted.has(term),
    (term) => {
      if (gap) return;
      const theory = missing.find((name) => name === OWN_THEORY[term.op]) ?? missing.find((name) => uses(term, name));
      const lacks = theory
        ? theories[theory].words
        : (regexGap(term) ?? (uses(term, 'floats') && floatGap(floats, term)));
      if (lacks) gap = { term, lacks };
      else accepted.add(term);
    },
  );
  return gap && { term: gap.term, lacks: `${gap.lacks}${usedBy(root, gap.term)}` };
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
