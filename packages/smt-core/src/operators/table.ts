import { arithmeticOperators } from '../theories/arithmetic/operators.js';
import { powerOperators } from '../theories/arithmetic/powers.js';
import { arrayOperators } from '../theories/arrays/operators.js';
import { bitVecOperators } from '../theories/bitvec/operators.js';
import { booleanOperators, suppliedOperators } from '../theories/boolean/operators.js';
import { countingOperators } from '../theories/counting/operators.js';
import { datatypeOperators } from '../theories/datatypes/operators.js';
import type { Without } from '../theories/extensions.js';
import type { FloatOperator } from '../theories/float/operators.js';
import { floatSignatures } from '../theories/float/operators.js';
import type { Theory } from '../theories/names.js';
import { hintOperators, quantifierOperators } from '../theories/quantifiers/operators.js';
import { recursionOperators } from '../theories/recursion/operators.js';
import { sequenceOperators } from '../theories/sequences/operators.js';
import { setOperators } from '../theories/sets/operators.js';
import { stringOperators } from '../theories/strings/operators.js';
import { functionOperators } from '../theories/uninterpreted/operators.js';
import type { Signature } from './signature.js';
import { constructed, needing } from './signature.js';

/** An entry of the operator table. */
export interface OperatorInfo extends Signature {
  /** The name in SMT-LIB, where several operators may share one. */
  readonly symbol: string;
}

// A term's hash depends on its operator's place here, and the order of operands on that hash. So new ones go last.
const signatures = {
  const: constructed,
  var: needing('variables', constructed),
  literal: constructed,
  ...booleanOperators,
  ...bitVecOperators,
  ...floatSignatures,
  ...arithmeticOperators,
  ...arrayOperators,
  ...functionOperators,
  ...quantifierOperators,
  ...suppliedOperators,
  ...datatypeOperators,
  ...stringOperators,
  ...sequenceOperators,
  ...setOperators,
  ...hintOperators,
  ...recursionOperators,
  ...countingOperators,
  ...powerOperators,
};

/** What a term can be. Everything else in SMT-LIB is a derived operator, which is expanded into these. */
export type Operator = Exclude<
  keyof typeof signatures,
  | Without<'counting', 'pble'>
  | Without<'powers', 'pow'>
  | Without<'hints', 'hinted'>
  | Without<'recursion', keyof typeof recursionOperators>
  | Without<'distinct', 'distinct'>
  | Without<'datatypes', keyof typeof datatypeOperators>
  | Without<'strings', keyof typeof stringOperators | keyof typeof sequenceOperators>
  | Without<'sets', keyof typeof setOperators>
>;

/** `Operators`, if the theories `Declared` include one of those that are `Needed`. */
type Given<Declared, Needed, Operators> = [Extract<Declared, Needed>] extends [never] ? never : Operators;

/** The operators that a backend can meet when it declares these theories, and floats if `'floats'` is among them. */
export type OperatorIn<Declared extends Theory | 'floats'> =
  | ('const' | 'literal' | keyof typeof booleanOperators)
  | Given<Declared, 'bitVectors', keyof typeof bitVecOperators>
  | Given<Declared, 'floats', Exclude<FloatOperator, 'fp.to_real' | 'fp.from_real'>>
  | Given<Declared, 'floats', Given<Declared, 'reals', 'fp.to_real' | 'fp.from_real'>>
  | Given<Declared, 'integers' | 'reals', 'neg' | '+' | '-' | '*' | '<' | '<='>
  | Given<Declared, 'reals', '/'>
  | Given<Declared, 'integers', 'div' | 'mod' | Given<Declared, 'reals', 'to_real' | 'to_int'>>
  | Given<Declared, 'integers', Given<Declared, 'bitVectors', 'ubv_to_int' | 'int_to_bv'>>
  | Given<Declared, 'arrays', 'select' | 'store'>
  | Given<Declared, 'constantArrays', 'const_array'>
  | Given<Declared, 'functions', keyof typeof functionOperators>
  | Given<Declared, 'quantifiers', 'var' | keyof typeof quantifierOperators>
  | Given<Declared, 'counting', 'pble'>
  | Given<Declared, 'powers', 'pow'>
  | Given<Declared, 'hints', 'hinted'>
  | Given<Declared, 'recursion', 'recursive'>
  | Given<Declared, 'lambdas', 'lambda'>
  | Given<Declared, 'datatypes' | 'recursiveDatatypes', keyof typeof datatypeOperators>
  | Given<Declared, 'strings', keyof typeof stringOperators>
  | Given<Declared, 'sequences', keyof typeof sequenceOperators>
  | Given<Declared, 'sets', keyof typeof setOperators>;

// The annotation fails for an operator that no theory brings.
export const operatorNames: readonly (OperatorIn<Theory | 'floats'> | keyof typeof suppliedOperators)[] = Object.keys(
  signatures,
) as readonly Operator[];

/** Each operator's SMT-LIB name, number of indices and sort rule. */
export const operators = Object.fromEntries(
  operatorNames.map((name) => [name, { symbol: name, ...signatures[name] }]),
) as Readonly<Record<Operator, OperatorInfo>>;

export const operatorCodes: ReadonlyMap<string, number> = new Map(operatorNames.map((name, code) => [name, code]));
