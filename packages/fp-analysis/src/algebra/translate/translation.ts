// Restates formulas over real numbers. A term that is not understood becomes an input that may have any value of its
// sort, so every model of the formulas gives a model of the clauses.
import {
  type Float,
  type FloatValue,
  literal,
  type Rational,
  RoundingMode,
  type Sort,
  type Term,
} from '@anysmt/smt-core';
import { make, modeNames, type Operator, postOrder, subterms } from '@anysmt/smt-core/backend';
import { Algebra } from '../algebra.js';
import { Fraction, ZERO } from '../fraction.js';
import { fractionOf } from '../grid.js';
import { atMost, below, between, equal, FALSE, type Literal, TRUE } from '../logic.js';
import { Polynomial } from '../polynomial.js';
import { spanOfWords } from '../span.js';
import { type FloatParts, Floats, type ModeParts } from './floats.js';
import { SHIFTS, widthOf, wordOperations, wrapped } from './words.js';

/** The numbers of a wider format or vector would have too many digits. */
const MOST = { exponentBits: 15, precision: 256, width: 256 };
/** A larger polynomial becomes an input. */
const LARGEST = { summands: 200, degree: 12 };

const SIGNED: ReadonlySet<Operator> = new Set(['fp.from_sbv', 'fp.to_sbv', 'bvslt', 'sign_extend', 'bvsdiv', 'bvsrem']);
const UNSIGNED: ReadonlySet<Operator> = new Set([
  'fp.from_ubv',
  'fp.to_ubv',
  'bvult',
  'zero_extend',
  'bvudiv',
  'bvurem',
]);

/** Whether terms of a sort are looked into. */
export function isTranslated(sort: Sort): boolean {
  if (sort.kind === 'Float') return sort.eb <= MOST.exponentBits && sort.sb <= MOST.precision;
  return sort.kind === 'BitVec'
    ? sort.width <= MOST.width
    : ['Bool', 'Int', 'Real', 'RoundingMode'].includes(sort.kind);
}

type Parts = Literal | Polynomial | FloatParts | ModeParts;

export class Translation {
  readonly algebra: Algebra;
  /** Whether a vector that may be read either way is taken as signed. The query's own operators decide. */
  readonly #prefersSigned: boolean;
  readonly #parts = new Map<Term, Parts>();

  /** It takes only the subterms of these terms, which have no binders. */
  constructor(terms: readonly Term[]) {
    const all = subterms(terms);
    const formats = all.flatMap(({ sort }) => (sort.kind === 'Float' && isTranslated(sort) ? [sort] : []));
    const count = (operators: ReadonlySet<Operator>) => all.filter(({ op }) => operators.has(op)).length;
    this.algebra = new Algebra([...new Set(formats)]);
    this.#prefersSigned = count(SIGNED) > count(UNSIGNED);
    const isDone = (term: Term) => this.#parts.has(term) || !this.#ruleFor(term);
    postOrder(terms, isDone, (term) => {
      const parts = this.#ruleFor(term)?.();
      const isLarge = (x: Polynomial) => x.summands.length > LARGEST.summands || x.degree > LARGEST.degree;
      this.#parts.set(term, parts && !(parts instanceof Polynomial && isLarge(parts)) ? parts : this.#input(term));
    });
  }

  formula(term: Term): Literal {
    return this.#partsOf(term) as Literal;
  }

  float(term: Term): FloatParts {
    return this.#partsOf(term) as FloatParts;
  }

  /** The value of an integer or a real. For a vector, it is a number that is congruent to it. */
  number(term: Term): Polynomial {
    return this.#partsOf(term) as Polynomial;
  }

  #mode(term: Term): ModeParts {
    return this.#partsOf(term) as ModeParts;
  }

  #word(term: Term, isSigned = this.#prefersSigned): Polynomial {
    return wrapped(this.algebra, this.number(term), widthOf(term), isSigned);
  }

  #floatsOf(term: Term): Floats {
    return new Floats(this.algebra, term.sort as Float);
  }

  #partsOf(term: Term): Parts {
    if (!this.#parts.has(term)) this.#parts.set(term, this.#input(term));
    return this.#parts.get(term) as Parts;
  }

  #input(term: Term): Parts {
    const { algebra } = this;
    const { logic } = algebra;
    const { sort } = term;
    if (sort.kind === 'Bool') return logic.formula(term);
    if (sort.kind === 'Float') return this.#floatsOf(term).input(term);
    if (sort.kind === 'BitVec')
      return algebra.input(
        term,
        { isWhole: true, span: spanOfWords(sort.width, this.#prefersSigned) },
        this.#prefersSigned,
      );
    if (sort.kind !== 'RoundingMode') return algebra.input(term, { isWhole: sort.kind === 'Int' });
    const cases = modeNames.map((name) => logic.formula(make('=', [term, literal(RoundingMode, name)])));
    logic.assert(cases);
    for (const [i, one] of cases.entries()) for (const other of cases.slice(i + 1)) logic.assert([-one, -other]);
    return byMode((_, i) => cases[i]);
  }

  /** How a term follows from its operands, if that is known. */
  #ruleFor(term: Term): (() => Parts | undefined) | undefined {
    const { op, sort, args } = term;
    if (!isTranslated(sort) || !args.every((arg) => isTranslated(arg.sort))) return undefined;
    if (op === 'literal') return () => this.#literal(term);
    if (op === 'ite') return () => this.#choice(term);
    if (op === '=') return () => this.#equality(args[0], args[1]);
    if (SHIFTS.has(op) && args[1].op !== 'literal') return undefined;
    const onWords = wordOperations[op];
    if (onWords) {
      const congruent = (position: number) => this.number(args[position]);
      const numberOf = (position: number, isSigned: boolean) => this.#word(args[position], isSigned);
      return () => onWords({ algebra: this.algebra, term, congruent, numberOf });
    }
    return op.startsWith('fp.') ? this.#floatRules(term)[op] : this.#otherRules(term)[op];
  }

  #literal(term: Term): Parts | undefined {
    const { sort, value } = term;
    if (sort.kind === 'Bool') return value ? TRUE : FALSE;
    if (sort.kind === 'Float') return this.#floatsOf(term).literal(value as FloatValue);
    if (sort.kind === 'RoundingMode') return byMode((name) => (name === value ? TRUE : FALSE));
    if (sort.kind === 'Real')
      return (value as Rational).isRational ? Polynomial.constant(fractionOf(value as Rational)) : undefined;
    const integer = value as bigint;
    return Polynomial.constant(Fraction.of(sort.kind === 'BitVec' ? BigInt.asIntN(sort.width, integer) : integer));
  }

  #choice(term: Term): Parts {
    const { algebra } = this;
    const [condition, x, y] = [this.formula(term.args[0]), term.args[1], term.args[2]];
    switch (term.sort.kind) {
      case 'Bool':
        return algebra.logic.ite(condition, this.formula(x), this.formula(y));
      case 'Float':
        return this.#floatsOf(term).choice(condition, this.float(x), this.float(y));
      case 'RoundingMode':
        return byMode((name) => algebra.logic.ite(condition, this.#mode(x)[name], this.#mode(y)[name]));
      default:
        return algebra.choice(condition, this.number(x), this.number(y));
    }
  }

  #equality(x: Term, y: Term): Literal {
    const { logic } = this.algebra;
    switch (x.sort.kind) {
      case 'Bool':
        return -logic.xor(this.formula(x), this.formula(y));
      case 'Float':
        return this.#floatsOf(x).isSame(this.float(x), this.float(y));
      case 'RoundingMode':
        return logic.or(...modeNames.map((name) => logic.and(this.#mode(x)[name], this.#mode(y)[name])));
      case 'BitVec':
        return logic.and(...equal(this.#word(x), this.#word(y)));
      default:
        return logic.and(...equal(this.number(x), this.number(y)));
    }
  }

  /** A result that SMT-LIB leaves open unless a condition holds. */
  #openUnless(isSpecified: Literal, term: Term, result: Polynomial): Polynomial {
    return isSpecified === TRUE ? result : this.algebra.choice(isSpecified, result, this.#input(term) as Polynomial);
  }

  #otherRules(term: Term): Partial<Record<Operator, () => Parts>> {
    const { algebra } = this;
    const { logic } = algebra;
    const { args } = term;
    const formulas = () => args.map((arg) => this.formula(arg));
    const [x, y] = [0, 1].map((position) => () => this.number(args[position]));
    const divided = (result: Polynomial) => this.#openUnless(-logic.and(...equal(y(), ZERO)), term, result);
    const euclidean = () => algebra.division(x(), algebra.magnitude(y()), 'RTN');
    const signedAs = (divisor: Polynomial, times: Polynomial) =>
      algebra.choice(logic.literalOf(below(divisor, ZERO)), times.negated(), times);
    return {
      not: () => -this.formula(args[0]),
      and: () => logic.and(...formulas()),
      or: () => logic.or(...formulas()),
      xor: () => logic.xor(this.formula(args[0]), this.formula(args[1])),
      '<': () => logic.literalOf(below(x(), y())),
      '<=': () => logic.literalOf(atMost(x(), y())),
      bvult: () => logic.literalOf(below(this.#word(args[0], false), this.#word(args[1], false))),
      bvslt: () => logic.literalOf(below(this.#word(args[0], true), this.#word(args[1], true))),
      neg: () => x().negated(),
      '+': () => x().plus(y()),
      '-': () => x().minus(y()),
      '*': () => x().times(y()),
      '/': () => divided(algebra.quotient(x(), y())),
      div: () => divided(signedAs(y(), euclidean().times)),
      mod: () => divided(euclidean().rest),
      to_real: x,
      to_int: () => algebra.rounding(undefined, 'RTN', x()),
      ubv_to_int: () => this.#word(args[0], false),
    };
  }

  #floatRules(term: Term): Partial<Record<Operator, () => Parts>> {
    const { logic } = this.algebra;
    const { args } = term;
    const operands = args[0].sort.kind === 'RoundingMode' ? args.slice(1) : args;
    const [x, y, z] = [0, 1, 2].map((position) => () => this.float(operands[position]));
    const mode = () => this.#mode(args[0]);
    const [own, source] = [() => this.#floatsOf(term), () => this.#floatsOf(operands[0])];
    const ofNumbers = (...statements: Parameters<typeof logic.and>) =>
      logic.and(...operands.map((operand) => -this.float(operand).nan), ...statements);
    const toWord = (isSigned: boolean) => {
      const whole = source().whole(mode(), x());
      const fits = ofNumbers(-source().isInfinite(x()), ...between(spanOfWords(widthOf(term), isSigned), whole));
      return this.#openUnless(fits, term, whole);
    };
    return {
      'fp.add': () => own().sum(mode(), x(), y()),
      'fp.sub': () => own().sum(mode(), x(), own().negated(y())),
      'fp.mul': () => own().product(mode(), x(), y()),
      'fp.div': () => own().quotient(mode(), x(), y()),
      'fp.fma': () => own().fusedSum(mode(), x(), y(), z()),
      'fp.sqrt': () => own().root(mode(), x()),
      'fp.rem': () => own().remainder(x(), y()),
      'fp.roundToIntegral': () => own().roundedToIntegral(mode(), x()),
      'fp.neg': () => own().negated(x()),
      'fp.abs': () => own().magnitude(x()),
      'fp.min': () => own().extremum('fp.min', x(), y()),
      'fp.max': () => own().extremum('fp.max', x(), y()),
      'fp.to_fp': () => own().converted(mode(), x(), source().isInfinite(x())),
      'fp.from_real': () => own().fromNumber(mode(), this.number(args[1])),
      'fp.from_sbv': () => own().fromNumber(mode(), this.#word(args[1], true)),
      'fp.from_ubv': () => own().fromNumber(mode(), this.#word(args[1], false)),
      'fp.to_sbv': () => toWord(true),
      'fp.to_ubv': () => toWord(false),
      'fp.to_real': () => this.#openUnless(ofNumbers(-source().isInfinite(x())), term, x().value),
      'fp.lt': () => ofNumbers(below(x().value, y().value)),
      'fp.leq': () => ofNumbers(atMost(x().value, y().value)),
      'fp.eq': () => ofNumbers(...equal(x().value, y().value)),
      'fp.isNaN': () => x().nan,
      'fp.isInfinite': () => ofNumbers(source().isInfinite(x())),
      'fp.isZero': () => ofNumbers(source().isZero(x())),
      'fp.isSubnormal': () => ofNumbers(source().isTiny(x()), -source().isZero(x())),
      'fp.isNormal': () => ofNumbers(-source().isTiny(x()), -source().isInfinite(x())),
      'fp.isNegative': () => ofNumbers(x().negative),
      'fp.isPositive': () => ofNumbers(-x().negative),
    };
  }
}

const byMode = (literalOf: (name: (typeof modeNames)[number], position: number) => Literal) =>
  Object.fromEntries(modeNames.map((name, position) => [name, literalOf(name, position)])) as ModeParts;
