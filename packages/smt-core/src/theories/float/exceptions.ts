import { UsageError } from '../../errors.js';
import { is, validateOptions } from '../../options.js';
import { isTerm, make } from '../../terms/make.js';
import type { Term } from '../../terms/types.js';
import type { Bool } from '../boolean/sorts.js';
import type { ExceptionName, RaisingOperator } from './operators.js';
import { exceptionNames, raisingOperators } from './operators.js';

/** The IEEE 754 exceptions of one operation, each a formula that holds when the operation raises it. */
export interface Exceptions {
  /** A NaN made from numbers, or a conversion to an integer that is out of range. */
  readonly invalid: Term<Bool>;
  /** A finite, non-zero number divided by zero. */
  readonly divisionByZero: Term<Bool>;
  /** The rounded result would be beyond the largest finite number if the exponent were unbounded. */
  readonly overflow: Term<Bool>;
  /** The result is tiny and inexact. */
  readonly underflow: Term<Bool>;
  /** The result differs from the exact one. */
  readonly inexact: Term<Bool>;
}

/** The formula that holds when `operation` raises the exception. */
export function raises(exception: ExceptionName, operation: Term): Term<Bool> {
  const operator = isTerm(operation) ? raisingOperators.indexOf(operation.op as RaisingOperator) : -1;
  if (operator < 0) {
    throw new UsageError(
      `only floating-point arithmetic and conversions raise exceptions, but got ${String(operation)}`,
    );
  }
  const indices = [exceptionNames.indexOf(exception), operator, ...operation.indices];
  return make('fp.raises', operation.args, indices) as Term<Bool>;
}

/** The inverse of `raises`: what an `fp.raises` term asks, and of which operation. */
export function raisedBy(term: Term): { exception: ExceptionName; operation: Term } {
  const [exception, operator, ...indices] = term.indices;
  return { exception: exceptionNames[exception], operation: make(raisingOperators[operator], term.args, indices) };
}

/**
 * The exception flags of the outermost operation of a term. Tininess is detected after rounding, as on x86,
 * unless `tininess` is `'before'`, as on ARM.
 *
 * The operation is `add`, `sub`, `mul`, `div`, `fma`, `sqrt`, `rem`, `roundToIntegral`, `toSigned`, `toUnsigned`, or a conversion that
 * rounds to a float. `roundToIntegral` and the conversions to integers raise `inexact`, as IEEE's `Exact` forms do. A flag that is not used
 * adds nothing to a query. No solver has flags of its own, so they need `fp2bv`, which the setting `fp: 'native'` turns off.
 *
 * @example
 * solver.assert(exceptions(x.add(y)).overflow); // can this addition overflow?
 */
export function exceptions(operation: Term, options: { readonly tininess?: 'before' | 'after' } = {}): Exceptions {
  validateOptions('exceptions', { tininess: is.oneOf('before', 'after') }, options);
  const { tininess = 'after' } = options;
  return {
    invalid: raises('invalid', operation),
    divisionByZero: raises('divisionByZero', operation),
    overflow: raises('overflow', operation),
    underflow: raises(tininess === 'before' ? 'underflowBeforeRounding' : 'underflow', operation),
    inexact: raises('inexact', operation),
  };
}
