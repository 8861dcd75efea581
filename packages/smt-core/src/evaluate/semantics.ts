import type { Operator } from '../operators/table.js';
import type { Term } from '../terms/types.js';
import { powerSemantics } from '../theories/arithmetic/powers.js';
import { arithmeticSemantics } from '../theories/arithmetic/semantics.js';
import { arraySemantics } from '../theories/arrays/semantics.js';
import { bitVecSemantics } from '../theories/bitvec/semantics.js';
import { booleanSemantics } from '../theories/boolean/semantics.js';
import { countingSemantics } from '../theories/counting/semantics.js';
import { datatypeSemantics } from '../theories/datatypes/semantics.js';
import { floatSemantics } from '../theories/float/semantics.js';
import { quantifierSemantics } from '../theories/quantifiers/semantics.js';
import { recursionSemantics } from '../theories/recursion/semantics.js';
import { sequenceSemantics } from '../theories/sequences/semantics.js';
import { setSemantics } from '../theories/sets/semantics.js';
import { stringSemantics } from '../theories/strings/semantics.js';
import { functionSemantics } from '../theories/uninterpreted/semantics.js';
import type { Value } from '../values/value.js';
import type { ArithmeticBudget } from './budget.js';
import type { Meaning } from './meaning.js';

const semantics = {
  const: () => undefined,
  literal: (_: never, term: Term) => term.value,
  ...booleanSemantics,
  ...bitVecSemantics,
  ...floatSemantics,
  ...arithmeticSemantics,
  ...arraySemantics,
  ...functionSemantics,
  ...quantifierSemantics,
  ...datatypeSemantics,
  ...stringSemantics,
  ...sequenceSemantics,
  ...setSemantics,
  ...recursionSemantics,
  ...countingSemantics,
  ...powerSemantics,
} satisfies Record<Operator, Meaning>;

/** The value of a term's operator on these operands; `undefined` for a constant or an unspecified result. */
export function compute(term: Term, args: readonly Value[], budget?: ArithmeticBudget): Value | undefined {
  return (semantics[term.op] as Meaning)(args as never, term, budget);
}
