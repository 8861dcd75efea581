import { Bool, type Float, type FloatValue, literal, type Term } from '@anysmt/smt-core';
import { auxiliary, build, uses } from '@anysmt/smt-core/backend';
import { ite } from '../circuit/bits.js';
import { conjuncts } from '../conjuncts.js';

/** An asserted equation that gives a constant its value. */
export interface Definition {
  readonly equation: Term;
  readonly value: Term;
  /** What the equation still says once the constant has that value. */
  readonly rest: Term;
}

function definitionOf(constant: Term, other: Term, equation: Term): Definition {
  if (equation.op === '=') return { equation, value: other, rest: literal(Bool, true) };
  // IEEE's equality leaves the sign of a zero open, and fails on NaN.
  const format = constant.sort as Float;
  const zero = ite(auxiliary('negativeZero', Bool, constant), literal(format, -0), literal(format, 0));
  return {
    equation,
    value: ite(build('fp.isZero', [other]), zero, other),
    rest: build('not', [build('fp.isNaN', [other])]),
  };
}

/** Whether an `ite` is its last operand but for the sign of a zero, as the value of a constant under `fp.eq` is. */
export function resignsZero({ args: [condition, zero, other] }: Term): boolean {
  const isZero = (term: Term) => (term.value as FloatValue | undefined)?.kind === 'zero';
  return zero.op === 'ite' && zero.args.slice(1).every(isZero) && condition === build('fp.isZero', [other]);
}

/** The first equation for each float or rounding mode that is still free. Some may be circular. */
export function findDefinitions(
  assertions: readonly Term[],
  isFree: (constant: Term) => boolean,
): Map<Term, Definition> {
  const definitions = new Map<Term, Definition>();
  for (const [equation, holds] of conjuncts(assertions)) {
    if (!holds || (equation.op !== '=' && equation.op !== 'fp.eq') || uses(equation, 'quantifiers')) continue;
    const [x, y] = equation.args;
    if (x.sort.kind !== 'Float' && x.sort.kind !== 'RoundingMode') continue;
    const constant = [x, y].find((side) => side.op === 'const' && isFree(side) && !definitions.has(side));
    if (constant) definitions.set(constant, definitionOf(constant, constant === x ? y : x, equation));
  }
  return definitions;
}

/** Drops definitions until none depends on itself, and orders the others so that each follows those that it uses. */
export function withoutCycles(
  definitions: Map<Term, Definition>,
  isSettled: (term: Term) => boolean,
): Map<Term, Definition> {
  const ordered = new Map<Term, Definition>();
  const done = new Set<Term>();
  const open = new Set<Term>();
  const path: { term: Term; pending: Term[] }[] = [
    { term: literal(Bool, true), pending: [...definitions.keys()].reverse() },
  ];
  while (path.length > 0) {
    const { term, pending } = path[path.length - 1];
    const next = pending.pop();
    if (!next) {
      const definition = definitions.get(term);
      if (definition) ordered.set(term, definition);
      done.add(term);
      open.delete(term);
      path.pop();
    } else if (open.has(next)) {
      // Terms have no cycles of their own, so a defined constant lies on this one: it stays free.
      while (!definitions.delete(path[path.length - 1].term)) open.delete(path.pop()?.term as Term);
      path[path.length - 1].pending = [];
    } else if (!done.has(next) && !isSettled(next)) {
      const definition = definitions.get(next);
      open.add(next);
      path.push({ term: next, pending: definition ? [definition.value] : [...next.args] });
    }
  }
  return ordered;
}
