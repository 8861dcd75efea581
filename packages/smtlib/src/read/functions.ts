import {
  and,
  Bool,
  Float,
  Int,
  literal,
  or,
  Rational,
  Real,
  type Sort,
  SortError,
  type Term,
  UnsupportedError,
} from '@anysmt/smt-core';
import {
  type DerivedOperator,
  derive,
  isDerived,
  limits,
  make,
  type Operator,
  operators,
  rewrite,
} from '@anysmt/smt-core/backend';
import { currentName } from './aliases.js';
import { asInteger, asNumber, asOperand, asReal, coerce, joined } from './conversions.js';
import { extensions } from './extensions.js';
import { isNumber, mismatch } from './literal-advice.js';
import { floatLiteral } from './literals.js';
import { numberFunctions } from './numbers.js';
import { sequenceFunctions } from './sequences.js';
import { setFunctions } from './sets.js';
import { stringFunctions } from './strings.js';

/** Applies a built-in function to its operands and indices. */
export type BuiltIn = (args: readonly Term[], indices: readonly number[]) => Term;

type Name = Operator | DerivedOperator;

const isReal = (term: Term) => term.sort === Real;

function exact(name: Name): BuiltIn {
  return isDerived(name)
    ? (args, indices) => derive(name, args, indices)
    : (args, indices) => make(name, args, indices);
}

function mixed(apply: BuiltIn): BuiltIn {
  return (args, indices) => apply(joined(args), indices);
}

function onNumbers(apply: BuiltIn): BuiltIn {
  return (args, indices) => apply(joined(args.map(asNumber)), indices);
}

function onIntegers(apply: BuiltIn): BuiltIn {
  return (args, indices) => apply(args.map(asInteger), indices);
}

/** As in Z3, a single operand is in any order, and differs from all others. */
function trueOfOne(apply: BuiltIn): BuiltIn {
  return (args, indices) => (args.length === 1 && indices.length === 0 ? literal(Bool, true) : apply(args, indices));
}

const choice: BuiltIn = ([condition, ...branches], indices) =>
  make('ite', condition ? [condition, ...joined(branches)] : [], indices);

function onReals(apply: BuiltIn): BuiltIn {
  return (args, indices) => apply(args.map(asReal), indices);
}

function leftAssociative(apply: BuiltIn): BuiltIn {
  return (args, indices) => (args.length <= 2 ? apply(args, indices) : args.reduce((x, y) => apply([x, y], indices)));
}

/** As `leftAssociative`, and a single operand of the right kind stands for itself. */
function sum(name: Name, ...kinds: Sort['kind'][]): BuiltIn {
  const apply = leftAssociative(exact(name));
  return (args, indices) =>
    args.length === 1 && indices.length === 0 && kinds.includes(args[0].sort.kind) ? args[0] : apply(args, indices);
}

function chainable(name: Name): BuiltIn {
  const apply = exact(name);
  return (args, indices) => {
    if (args.length <= 2) return apply(args, indices);
    const links = args.slice(1).map((next, i) => apply([args[i], next], indices));
    return make('and', links);
  };
}

function junction(name: 'and' | 'or'): BuiltIn {
  return (args, indices) => {
    if (args.length > 1 || indices.length > 0) return make(name, args, indices);
    return (name === 'and' ? and : or)(args as never);
  };
}

const implies: BuiltIn = (args, indices) =>
  args.length <= 2
    ? derive('=>', args, indices)
    : args.reduceRight((then, given) => derive('=>', [given, then], indices));

const subtract = leftAssociative(exact('-'));

// SMT-LIB has no literals for negative numbers and fractions, but a product is linear only when a factor is one.
const minus: BuiltIn = (args, indices) => {
  if (args.length !== 1) return subtract(args, indices);
  const negation = make('neg', args, indices);
  return args[0].op === 'literal' ? rewrite(negation) : negation;
};

const divide: BuiltIn = (args, indices) => {
  const quotient = make('/', args, indices);
  return args.every((arg) => arg.op === 'literal') ? rewrite(quotient) : quotient;
};

const fromFields: BuiltIn = (args, indices) =>
  (indices.length === 0 && floatLiteral(args)) || derive('fp', args, indices);

/** Z3's `((_ to_fp eb sb) mode significand exponent)`, whose real and integer may come in either order. */
function scaled([mode, ...numbers]: readonly Term[], indices: readonly number[]): Term {
  const significand = numbers.find(isReal);
  const exponent = numbers.find((number) => number.sort === Int);
  if (!significand || !exponent) {
    const sorts = numbers.map((number) => number.sort).join(' and ');
    throw new SortError(`to_fp with three operands needs a real significand and an integer exponent, but got ${sorts}`);
  }
  const power = rewrite(exponent).value as bigint | undefined;
  if (power === undefined) throw new UnsupportedError('to_fp with three operands needs a constant exponent');
  const [size, most] = [power < 0n ? -power : power, 2 ** limits.realExponentBits];
  if (size > most) throw new UnsupportedError(`the exponent given to to_fp is above the limit of ${most}`);
  const scale = power < 0n ? new Rational(1n, 1n << size) : new Rational(1n << size);
  return make('fp.from_real', [mode, make('*', [significand, literal(Real, scale)])], indices);
}

const toFloat: BuiltIn = (args, indices) => {
  if (args.length === 1 && indices.length === 2 && isNumber(args[0]))
    throw mismatch('to_fp expects a rounding mode before a number', args[0], Float(indices[0], indices[1]));
  if (args.length === 1) return make('fp.from_bits', args, indices);
  if (args.length === 3 && args[0].sort.kind === 'BitVec') {
    const term = fromFields(args, []);
    if (String(term.sort) === `(_ FloatingPoint ${indices.join(' ')})`) return term;
    throw new SortError(`the fields given to (_ to_fp ${indices.join(' ')}) make a ${term.sort}`);
  }
  if (args.length === 3) return scaled(args, indices);
  const kind = args[1]?.sort.kind;
  if (kind === 'Int' || kind === 'Real')
    return make(
      'fp.from_real',
      args.map((arg) => coerce(arg, Real)),
      indices,
    );
  return make(kind === 'BitVec' ? 'fp.from_sbv' : 'fp.to_fp', args, indices);
};

/** Z3's arrays with several indices are arrays of arrays here. */
const access =
  (name: 'select' | 'store'): BuiltIn =>
  (args, indices) => {
    const array = args[0]?.sort;
    if (array?.kind !== 'Array') return make(name, args, indices);
    if (array.element.kind === 'Array' && args.length > (name === 'select' ? 2 : 3)) {
      const inner = access(name)([access('select')(args.slice(0, 2), indices), ...args.slice(2)], indices);
      return name === 'select' ? inner : access(name)([args[0], args[1], inner], indices);
    }
    const sorts = [array, array.index, array.element];
    const coerced = args.map((arg, i) => asOperand(arg, sorts[i]));
    return make(name, coerced, indices);
  };

const each = (names: readonly Name[], wrap: (name: Name) => BuiltIn) =>
  names.map((name) => [name, wrap(name)] as const);

const special: ReadonlyMap<string, BuiltIn> = new Map([
  ['and', junction('and')],
  ['or', junction('or')],
  ['xor', sum('xor', 'Bool')],
  ['=>', implies],
  ['ite', choice],
  ['distinct', trueOfOne(mixed(exact('distinct')))],
  ['=', mixed(chainable('='))],
  ...each(['<', '<=', '>', '>='], (name) => trueOfOne(onNumbers(chainable(name)))),
  ...each(['fp.eq', 'fp.lt', 'fp.leq', 'fp.gt', 'fp.geq'], chainable),
  ...each(['bvand', 'bvor', 'bvxor', 'bvadd', 'bvmul', 'concat'], (name) => sum(name, 'BitVec')),
  ['bvsub', leftAssociative(exact('bvsub'))],
  ['div', onIntegers(leftAssociative(exact('div')))],
  ...each(['mod', 'int_to_bv'], (name) => onIntegers(exact(name))),
  ['abs', onNumbers(exact('abs'))],
  ...each(['+', '*'], (name) => onNumbers(sum(name, 'Int', 'Real'))),
  ...each(['to_int', 'is_int'], (name) => onReals(exact(name))),
  ['-', onNumbers(minus)],
  ['/', onReals(leftAssociative(divide))],
  [
    'to_real',
    (args, indices) => (args.length === 1 && isReal(args[0]) ? args[0] : make('to_real', args.map(asNumber), indices)),
  ],
  ['select', access('select')],
  ['store', access('store')],
  ['fp', fromFields],
  ['to_fp', toFloat],
  ['to_fp_unsigned', exact('fp.from_ubv')],

  // Z3 takes the width as an index.
  ['bv2int', (args) => make('ubv_to_int', args)],
  // Z3 prints these where the divisor is not zero, and gives them the standard meaning where it is.
  ...(['bvudiv', 'bvurem', 'bvsdiv', 'bvsrem', 'bvsmod'] as const).map((name) => [`${name}_i`, exact(name)] as const),
  ...extensions,
  ...numberFunctions,
  ...sequenceFunctions,
  ...setFunctions,
  ...stringFunctions,
  ...each(['str.<', 'str.<='], chainable),
  ...each(['union', 'intersection'], (name) => sum(name, 'Array')),
  ['re.diff', leftAssociative(exact('re.diff'))],
]);

const NOT_FUNCTIONS = new Set([
  'const',
  'var',
  'literal',
  'apply',
  'forall',
  'exists',
  'hinted',
  'lambda',
  'recursive',
  'fp.raises',
  'construct',
  'field',
  'is',
]);

const found = new Map(special);

/** The function of a theory, or the common extension, that has this name. */
export function builtIn(spelling: string): BuiltIn | undefined {
  const name = currentName(spelling);
  let apply = found.get(name);
  if (apply) return apply;
  const isOperator = Object.hasOwn(operators, name) && operators[name as Operator].symbol === name;
  if (!isDerived(name) && (!isOperator || NOT_FUNCTIONS.has(name))) return undefined;
  apply = exact(name as Name);
  found.set(name, apply);
  return apply;
}
