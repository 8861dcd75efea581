import { operandsOf, type Polynomial, type Quantity } from '@anysmt/fp-analysis/algebra';

/** The quantities below some, with those themselves, without looking into the ends. */
function reach(from: readonly Quantity[], ends: readonly Quantity[] = []): Set<Quantity> {
  const reached = new Set(from);
  for (const quantity of reached)
    for (const operand of ends.includes(quantity) ? [] : operandsOf(quantity))
      for (const part of operand.quantities) reached.add(part);
  return reached;
}

/**
 * The highest quantities that a polynomial uses several times, and through which alone it depends on all that is below them.
 * A clamped ratio that goes into a polynomial is one. Its bounds are then all that matters, and its own round-off does not.
 */
export function bottlenecksOf(x: Polynomial): Quantity[] {
  const all = [...reach(x.quantities)].sort((a, b) => b.id - a.id);
  const uses = all.flatMap((user) => {
    const parts = operandsOf(user).flatMap(({ quantities }) => quantities);
    return user.definition.kind === 'choice' ? [...new Set(parts)] : parts;
  });
  const found: Quantity[] = [];
  for (const quantity of all) {
    if (operandsOf(quantity).length === 0 || uses.indexOf(quantity) === uses.lastIndexOf(quantity)) continue;
    const above = reach(x.quantities, [...found, quantity]);
    const isAlone = [...reach([quantity])].every((part) => above.has(part) === (part === quantity));
    if (isAlone) found.push(quantity);
  }
  return found;
}
