// Finds the deferred multipliers and dividers that make a valuation no model: their results are wrong, and are needed to
// make the required wires true.
import { nodeOf, type Wire, type Wires } from '../aig.js';
import type { Deferred } from '../arithmetic.js';
import type { Blaster } from '../blaster.js';
import { isWires, type Table } from '../tables.js';
import type { Valuation } from './valuation.js';

function isRight({ kind, operands, result }: Deferred, valuation: Valuation): boolean {
  const [x, y] = operands.map((operand) => valuation.numberOf(operand));
  const { length } = operands[0];
  if (kind === 'product') return valuation.numberOf(result) === BigInt.asUintN(length, x * y);
  const [quotient, remainder] = y === 0n ? [BigInt.asUintN(length, -1n), x] : [x / y, x % y];
  return valuation.numberOf(result) === (remainder << BigInt(length)) + quotient;
}

function wiresIn(table: Table): Wires {
  const element = 'element' in table && isWires(table.element) ? table.element : [];
  return table.kind === 'ite' ? [table.condition] : element.concat('index' in table ? table.index : []);
}

/** `open` are those without their gates. The ones that are nearest to the required wires come first. */
export function culprits(
  blaster: Blaster,
  assumed: Wires,
  open: readonly Deferred[],
  valuation: Valuation,
): Deferred[] {
  if (open.every((each) => isRight(each, valuation))) return [];
  const { aig, tables, required } = blaster;
  const ownerOf = new Map(open.flatMap((each) => each.result.map((wire) => [nodeOf(wire), each] as const)));
  const [needed, isSeen] = [new Set<Deferred>(), new Uint8Array(aig.size)];
  const pending: Wire[] = required.concat(
    assumed,
    tables.all.flatMap(wiresIn),
    tables.reads.flatMap(({ indices }) => indices.flat()),
  );
  for (let at = 0; at < pending.length; at++) {
    const node = nodeOf(pending[at]);
    if (isSeen[node]) continue;
    isSeen[node] = 1;
    if (aig.isInput(node)) {
      const owner = ownerOf.get(node);
      if (!owner || needed.has(owner)) continue;
      needed.add(owner);
      for (const wire of owner.operands.flat()) pending.push(wire);
      continue;
    }
    const x = aig.left[node];
    const y = aig.right[node];
    // One false operand is enough to make a conjunction false.
    if (valuation.holds(2 * node)) pending.push(x, y);
    else pending.push(valuation.holds(x) || (!valuation.holds(y) && isSeen[nodeOf(y)]) ? y : x);
  }
  return [...needed].filter((each) => !isRight(each, valuation));
}
