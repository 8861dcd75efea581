import { and, BitVec, type Bool, constant, type Float, FloatValue, literal, Rational, type Term } from 'anysmt';

export type Formula = Term<Bool>;
export type FloatTerm = Term<Float>;

/** What claims are written with, in one format. */
export function vocabularyOf(format: Float) {
  const [a, b, c, x, y, z] = ['a', 'b', 'c', 'x', 'y', 'z'].map((name) => constant(name, format));
  return {
    ...{ format, a, b, c, x, y, z },
    precision: format.sb,
    /** A decimal number, rounded once. */
    number: (text: string): FloatTerm => literal(format, text),
    /** So many times the unit round-off, which is half the distance from 1 to the next float. */
    roundOffs: (count: number): FloatTerm =>
      literal(format, FloatValue.from(format, new Rational(BigInt(count), 1n << BigInt(format.sb)))),
    vectors: (width: number): Term<BitVec>[] => ['i', 'j', 'k'].map((name) => constant(name, BitVec(width))),
    /** Each float lies from `low` to `high`. */
    within: (low: number, high: number, ...floats: FloatTerm[]): Formula =>
      and(floats.flatMap((float) => [float.ge(literal(format, `${low}`)), float.le(literal(format, `${high}`))])),
  };
}

export type Vocabulary = ReturnType<typeof vocabularyOf>;

/** A claim about floats of any format. Whether it holds is model-labelled. */
export interface Claim {
  readonly holds: boolean;
  /** The formulas that a counterexample satisfies. */
  denial(words: Vocabulary): Formula[];
}

/** The premises, and last the conclusion. */
type Statement = (words: Vocabulary) => Formula[];

const claim = (holds: boolean) => (statement: Statement) => ({
  holds,
  denial: (words: Vocabulary) => statement(words).map((part, i, { length }) => (i < length - 1 ? part : part.not())),
});

export const holds: (statement: Statement) => Claim = claim(true);
export const fails: (statement: Statement) => Claim = claim(false);
