// SMT-LIB does not turn a number into a float or a bit-vector. Where a script expects that, the error says what to write.
import {
  AnysmtError,
  BitVec,
  Float32,
  Float64,
  Int,
  literal,
  Rational,
  Real,
  type Sort,
  SortError,
  type Term,
} from '@anysmt/smt-core';

/** A longer number would bury the advice, so a letter stands for it. */
const LONGEST_NUMBER = 60;
/** What is tried where no operand shows the sort, as in `(fp.isNaN 1.0)`. */
const USUAL_SORTS: readonly Sort[] = [Float32, Float64, BitVec(32), BitVec(64), BitVec(16), BitVec(8)];

export const isNumber = (term: Term): boolean => term.op === 'literal' && (term.sort === Int || term.sort === Real);
const hasOwnLiterals = (sort: Sort | undefined) => sort?.kind === 'Float' || sort?.kind === 'BitVec';
const fractionOf = (number: Term) => Rational.from(number.value as bigint | Rational);
const magnitude = (whole: bigint) => (whole < 0n ? -whole : whole);

function spellDecimal(numerator: bigint, denominator: bigint): string | undefined {
  for (let places = 1; places < LONGEST_NUMBER; places++) {
    const scaled = numerator * 10n ** BigInt(places);
    if (scaled % denominator !== 0n) continue;
    const digits = String(scaled / denominator).padStart(places + 1, '0');
    return `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  }
  return undefined;
}

/** As a script would write it, and with a decimal where there is one. */
function spellNumber(number: Term): string {
  const { numerator, denominator } = fractionOf(number);
  const size = magnitude(numerator);
  const text = number.sort === Int ? `${size}` : (spellDecimal(size, denominator) ?? `(/ ${size} ${denominator})`);
  if (text.length > LONGEST_NUMBER) return 'N';
  return numerator < 0n ? `(- ${text})` : text;
}

function asBitVector(number: Term, width: number): string {
  const [{ numerator, denominator }, text] = [fractionOf(number), spellNumber(number)];
  const fits = numerator === (numerator < 0n ? BigInt.asIntN : BigInt.asUintN)(width, numerator);
  if (denominator !== 1n || !fits || text === 'N')
    return `a bit-vector is written as (_ bvN ${width}), with a whole number N that fits in ${width} bits`;
  const spelling = `(_ bv${magnitude(numerator)} ${width})`;
  return `write ${text} as ${numerator < 0n ? `(bvneg ${spelling})` : spelling}`;
}

/** A `SortError` that ends with the advice. */
class AdvisedError extends SortError {}

/** The error for a term where a sort is wanted. If the term is a number, it says how to write that in the sort. */
export function mismatch(message: string, term: Term | undefined, wanted: Sort | undefined): SortError {
  if (!term || !isNumber(term)) return new SortError(message);
  if (wanted?.kind === 'BitVec') return new AdvisedError(`${message}; ${asBitVector(term, wanted.width)}`);
  if (wanted?.kind !== 'Float') return new SortError(message);
  const text = spellNumber(term);
  return new AdvisedError(`${message}; write ${text} as ((_ to_fp ${wanted.eb} ${wanted.sb}) RNE ${text})`);
}

/** The ways to give each operand a sort, the likeliest first. */
function guessesFor(args: readonly Term[]): (readonly Sort[])[] {
  const sorts = new Set([...args.map(({ sort }) => sort).filter(hasOwnLiterals), ...USUAL_SORTS]);
  const [{ sort: first }] = args;
  const alike = [...sorts].slice(0, 2 * USUAL_SORTS.length).map((sort) => args.map(() => sort));
  return first.kind === 'Array' ? [[first, first.index, first.element], ...alike] : alike;
}

/**
 * The error of a function that has refused its operands. If it takes them with floats or bit-vectors in the place of
 * their numbers, the error says how to write those. Trying the function spares a list of what each one takes.
 */
export function withLiteralAdvice(error: unknown, args: readonly Term[], apply: (args: Term[]) => Term): unknown {
  if (!(error instanceof SortError) || error instanceof AdvisedError || !args.some(isNumber)) return error;
  for (const sorts of guessesFor(args)) {
    const isReplaced = (arg: Term, i: number) => isNumber(arg) && hasOwnLiterals(sorts[i]);
    try {
      apply(args.map((arg, i) => (isReplaced(arg, i) ? literal(sorts[i] as BitVec, 0) : arg)));
    } catch (refusal) {
      if (refusal instanceof AnysmtError) continue;
      throw refusal;
    }
    const first = args.findIndex(isReplaced);
    return mismatch(error.message, args[first], sorts[first]);
  }
  return error;
}
