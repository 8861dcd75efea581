// What the quantities and literals of an algebra are for given inputs. Rounding is done by the core's evaluator.
import { Float, FloatValue, literal } from '@anysmt/smt-core';
import { allValues, Evaluator, subterms } from '@anysmt/smt-core/backend';
import { Fraction, fractionOf, ONE, rationalOf, ZERO } from '../src/algebra.js';

/** Roots are taken to this many bits, and a result that is nearer to zero than their error can explain counts as zero. */
const [ROOT_BITS, NEGLIGIBLE] = [200, -140];
/** It holds every integer that a test rounds to. */
const HUGE = Float(12, 400);

const rounded = new Map();

function round(grid, x, mode) {
  const key = `${grid?.format} ${grid?.infinity.exponent} ${mode} ${x.key}`;
  if (!rounded.has(key)) {
    const float = FloatValue.from(grid?.format ?? HUGE, rationalOf(x), grid ? mode : 'RNE');
    const result = grid ? float : new Evaluator(new Map()).get(literal(HUGE, float).roundToIntegral(mode));
    rounded.set(key, numberOf(result, grid));
  }
  return rounded.get(key);
}

export function numberOf(value, grid) {
  if (typeof value === 'bigint') return Fraction.of(value);
  if (!(value instanceof FloatValue)) return fractionOf(value);
  if (value.isFinite()) return fractionOf(value.toRational());
  return value.isNaN() ? ZERO : grid.infinity.signed(value.negative ? -1 : 1);
}

export function interpret(algebra, assignment) {
  const evaluator = new Evaluator(assignment);
  const [numbers, polynomials, truths] = [[], new Map(), []];

  function ofQuantity(quantity) {
    const { definition, grid } = quantity;
    const [x, y] = definition.operands?.map(at) ?? [];
    const quotient = () => (y.sign === 0 ? ZERO : x.over(y).reduced());
    switch (definition.kind) {
      case 'input': {
        const value = evaluator.get(definition.term);
        return numberOf(definition.isSigned ? BigInt.asIntN(definition.term.sort.width, value) : value, grid);
      }
      case 'rounding':
        return round(definition.grid, x.reduced(), definition.mode);
      case 'quotient':
        return quotient();
      case 'root':
        return x.max(ZERO).rootBounds(ROOT_BITS)[0];
      case 'remainder':
        return x.minus(round(undefined, quotient(), definition.mode).times(y));
      default:
        return holds(definition.condition) ? x : y;
    }
  }

  function at(polynomial) {
    if (!polynomials.has(polynomial)) {
      const ofFactor = (factor) => (numbers[factor.id] ??= ofQuantity(factor));
      polynomials.set(
        polynomial,
        polynomial.valueAt(({ factors }) => factors.reduce((all, factor) => all.times(ofFactor(factor)), ONE)),
      );
    }
    return polynomials.get(polynomial);
  }

  function meets(form, { value, isStrict }, side) {
    const room = at(form).minus(value);
    const isNegligible = room.exponent < NEGLIGIBLE && room.logarithm < NEGLIGIBLE;
    return (isNegligible ? 0 : side * room.sign) >= Number(isStrict);
  }

  function ofVariable(variable) {
    const meaning = algebra.logic.meanings[variable];
    if (meaning.kind === 'true') return true;
    if (meaning.kind === 'formula') return evaluator.get(meaning.term);
    if (meaning.kind === 'and') return meaning.inputs.every(holds);
    if (meets(meaning.form, meaning.upper, -1)) return true;
    if (meets(meaning.form, meaning.lower, 1)) return false;
    throw new Error(`a form lies between the two sides of its comparison at ${[...assignment.values()]}`);
  }

  function holds(literal) {
    truths[Math.abs(literal)] ??= ofVariable(Math.abs(literal));
    return truths[Math.abs(literal)] === literal > 0;
  }

  return { evaluator, at, holds, wholes: algebra.quantities };
}

/** Every assignment to the constants of some terms. With `onlyNumbers` it leaves out NaN and -0, which no lemma can see. */
export function assignmentsOf(terms, onlyNumbers = false) {
  const isWanted = (value) => !(onlyNumbers && value instanceof FloatValue && (value.isNaN() || `${value}` === '-0'));
  return subterms(terms)
    .filter(({ op }) => op === 'const')
    .reduce(
      (all, each) =>
        all.flatMap((some) =>
          allValues(each.sort)
            .filter(isWanted)
            .map((value) => new Map(some).set(each, value)),
        ),
      [new Map()],
    );
}

/** The first input at which a clause is false, as text. */
export function counterexample(algebra, assignments, clauses = algebra.logic.clauses) {
  for (const assignment of assignments) {
    const { holds } = interpret(algebra, assignment);
    const failing = clauses.findIndex(({ literals }) => !literals.some(holds));
    if (failing >= 0) return `clause ${failing} fails at ${[...assignment.values()]}`;
  }
  return undefined;
}
