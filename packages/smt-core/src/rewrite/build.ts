import type { Operator } from '../operators/table.js';
import { operators } from '../operators/table.js';
import { make, nodeOf, none } from '../terms/make.js';
import type { Term } from '../terms/types.js';
import { folded, isVerbatim } from '../terms/verbatim.js';
import type { Rule, Rules } from './rule.js';
import { isLiteral } from './rule.js';

/** The most rules that may nest. Rules call `build` again, and could otherwise recurse all the way down a term. */
const DEEPEST_RULE = 48;

const rules = new Map<string, Rule>();
let depth = 0;

/** Gives `build` a theory's rules. They call `build` themselves, so it cannot import them. */
export function addRules(added: Rules): void {
  for (const [op, rule] of Object.entries(added)) rules.set(op, rule);
}

/** Literals last, the rest by structural hash: an order that no other term in the process can change. */
function outOfOrder(x: Term, y: Term): boolean {
  return isLiteral(x) === isLiteral(y) ? nodeOf(x).hash > nodeOf(y).hash : isLiteral(x);
}

/**
 * As `make`, but folds constants and applies the local rules, so that dead branches never exist.
 * The operands must fit the operator.
 */
export function build(op: Operator, operands: readonly Term[], indices: readonly number[] = none): Term {
  if (isVerbatim() || operands.every(isLiteral)) return folded(op, operands, indices);
  const swaps = operands.length === 2 && operators[op].commutes && outOfOrder(operands[0], operands[1]);
  const args = swaps ? [operands[1], operands[0]] : operands;
  const rule = rules.get(op);
  if (!rule || depth >= DEEPEST_RULE) return make(op, args, indices);
  depth++;
  try {
    return rule(args, indices) ?? make(op, args, indices);
  } finally {
    depth--;
  }
}
