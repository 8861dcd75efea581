import { compute } from '../evaluate/semantics.js';
import { type Operator, operators } from '../operators/table.js';
import { make, makeLiteral, nodeOf, none, resultSort } from '../terms/make.js';
import type { Term } from '../terms/types.js';
import type { Value } from '../values/value.js';
import { bitVecRules } from './bitvec.js';
import { booleanRules } from './boolean.js';
import { isLiteral, type Rule } from './rule.js';
import { theoryRules } from './theories.js';

/** Rules call `build` again, and a deep term could lead them down all its length. */
const DEEPEST_RULE = 48;

const commutative: ReadonlySet<Operator> = new Set([
  'and',
  'or',
  'xor',
  '=',
  'bvand',
  'bvor',
  'bvxor',
  'bvadd',
  'bvmul',
]);

let rules: ReadonlyMap<string, Rule> | undefined;
let depth = 0;

/** Literals last, the rest by structural hash: an order that no other term in the process can change. */
function outOfOrder(x: Term, y: Term): boolean {
  return isLiteral(x) === isLiteral(y) ? nodeOf(x).hash > nodeOf(y).hash : isLiteral(x);
}

function fold(op: Operator, args: readonly Term[], indices: readonly number[]): Term {
  const sort = resultSort(op, operators[op], args, indices);
  // The evaluator reads only these fields, and an entry in the unique table costs more than the folding.
  const value = compute(
    { op, args, indices, sort } as Term,
    args.map((arg) => arg.value as Value),
  );
  return value === undefined ? make(op, args, indices) : makeLiteral(sort, value);
}

/**
 * As `make`, but folds constants and applies the local rules, so that dead branches never exist.
 * The operands must fit the operator.
 */
export function build(op: Operator, operands: readonly Term[], indices: readonly number[] = none): Term {
  if (operands.every(isLiteral)) return fold(op, operands, indices);
  const swaps = operands.length === 2 && commutative.has(op) && outOfOrder(operands[0], operands[1]);
  const args = swaps ? [operands[1], operands[0]] : operands;
  rules ??= new Map(Object.entries({ ...booleanRules(), ...bitVecRules(), ...theoryRules() }));
  const rule = rules.get(op);
  if (!rule || depth >= DEEPEST_RULE) return make(op, args, indices);
  depth++;
  try {
    return rule(args, indices) ?? make(op, args, indices);
  } finally {
    depth--;
  }
}
