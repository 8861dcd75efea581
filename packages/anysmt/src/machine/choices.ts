// WebAssembly leaves the sign of each NaN open, and most of its payload too. Such a choice is a fresh constant. That some choices
// give a certain result is then stated without a quantifier. The signs are few, and both values of each are tried. For a
// payload there is a best choice: the one that is asked for, since one that is not canonical only allows more later on.
import {
  BitVec,
  Bool,
  constantsIn,
  type Float,
  freshConstant,
  ite,
  literal,
  or,
  substitute,
  type Term,
  UnsupportedError,
} from '@anysmt/smt-core';
import { type Bits, type Datum, type Formula, haveSameBits, type NaNBits } from './datum.js';

/** Each open sign doubles the formula. Only `copySign` and a choice between NaNs keep more than one in play. */
const MOST_OPEN_SIGNS = 10;

const choices = new WeakSet<Term>();

/** A quiet NaN of either sign, with any payload unless it must be canonical. */
export function openNaN({ sb }: Float, mustBeCanonical: Formula): NaNBits {
  const [isNegative, rest] = [freshConstant('sign', Bool), freshConstant('payload', BitVec(sb - 2))];
  choices.add(isNegative).add(rest);
  return { isNegative, payload: literal(BitVec(1), 1).concat(ite(mustBeCanonical, 0, rest)) };
}

const constantsOf = ({ value, nan }: Datum) => constantsIn(value, nan.isNegative, nan.payload);

/** That `source` has the bits of `candidate` under some of its choices. Those that the candidate depends on too are not free. */
export function mayGive(source: Datum, candidate: Datum): Formula {
  const fixed = new Set(constantsOf(candidate));
  const open = constantsOf(source).filter((constant) => choices.has(constant) && !fixed.has(constant));
  const [signs, payloads] = [open.filter(({ sort }) => sort === Bool), open.filter(({ sort }) => sort !== Bool)];
  if (signs.length > MOST_OPEN_SIGNS)
    throw new UnsupportedError(
      `a result depends on the signs of ${signs.length} NaNs, and the limit is ${MOST_OPEN_SIGNS}`,
    );
  const wanted: Bits = candidate.nan.payload.extract(candidate.value.sort.sb - 3, 0);
  const best = payloads.map((payload) => [payload, payload.sort === wanted.sort ? wanted : 1] as const);
  const formula = substitute(haveSameBits(source, candidate), best);
  return signs.reduce<Formula>(
    (some, sign) => or([false, true].map((value) => substitute(some, [[sign, value]]))),
    formula,
  );
}
