import { SortError } from '../../errors.js';
import { isRecord } from '../../options.js';
import type { Sort } from '../../sorts/sort.js';
import { requireSort } from '../../sorts/sort.js';
import { variablesFor } from '../../terms/binding.js';
import { operand } from '../../terms/builders.js';
import { make, selfReference } from '../../terms/make.js';
import { requireTerm } from '../../terms/method.js';
import { Namespace } from '../../terms/namespace.js';
import { replace } from '../../terms/traverse.js';
import type { AnyTerm, Term } from '../../terms/types.js';
import type { Operand } from '../../values/coerce.js';
import type { ArrayOf } from '../arrays/sorts.js';
import type { FunctionOf } from '../uninterpreted/sorts.js';
import { operandsOf } from './definitions.js';

type TermsOf<Sorts extends readonly Sort[]> = { -readonly [I in keyof Sorts]: Term<Sorts[I]> };
type Functions<Signatures extends Record<string, FunctionOf>> = {
  readonly [Name in keyof Signatures]: Term<Signatures[Name]>;
};
type Bodies<Signatures extends Record<string, FunctionOf>> = {
  readonly [Name in keyof Signatures]: (
    ...parameters: TermsOf<Signatures[Name]['domain']>
  ) => Operand<Signatures[Name]['range']>;
};

/** A constant that stands for a function or a parameter while a body is built, also within another body. */
const placeholder = (name: string, sort: Sort) => new Namespace().constant(name, sort);

function draft(self: Term, build: unknown) {
  const { domain, range } = self.sort as FunctionOf;
  if (typeof build !== 'function')
    throw new SortError(`the body of '${self.name}' must be a function of its parameters`);
  const parameters = domain.map((sort, i) => placeholder(`x${i}`, sort));
  const body = operand(range, build(...parameters));
  if (body.sort !== range) throw new SortError(`the body of '${self.name}' must be ${range}, but got ${body.sort}`);
  return { self, parameters, body };
}

/**
 * Functions that may call each other. Each must end on every argument.
 *
 * @example
 * const Test = FunctionOf([Int], Bool);
 * const { even } = mutuallyRecursive({ even: Test, odd: Test }, ({ even, odd }) => ({
 *   even: (n) => n.le(0).or(odd.apply(n.sub(1))),
 *   odd: (n) => n.gt(0).and(even.apply(n.sub(1))),
 * }));
 */
export function mutuallyRecursive<Signatures extends Record<string, FunctionOf>>(
  signatures: Signatures,
  define: (functions: Functions<Signatures>) => NoInfer<Bodies<Signatures>>,
): Functions<Signatures> {
  if (!isRecord(signatures) || typeof define !== 'function')
    throw new SortError('mutuallyRecursive takes a signature for each name, and a function that gives their bodies');
  const selves = Object.entries(signatures).map(([name, sort]) => {
    requireSort(sort, `the signature of '${name}'`);
    if (sort.kind !== 'Function')
      throw new SortError(`the signature of '${name}' must be a FunctionOf, but got ${sort}`);
    return placeholder(name, sort);
  });
  const byName = (terms: readonly Term[]) =>
    Object.fromEntries(terms.map((term, i) => [selves[i].name, term])) as Functions<Signatures>;
  const bodies = define(byName(selves));
  const drafts = selves.map((self) => draft(self, bodies?.[self.name as string]));
  const bound = variablesFor(
    drafts.flatMap(({ parameters }) => parameters),
    drafts.map(({ body }) => body),
    'a definition',
  );
  for (const self of selves) bound.set(self, selfReference(self.name as string, self.sort, 0));
  const operands = operandsOf(drafts).map((term) => bound.get(term) ?? replace(term, bound));
  return byName(selves.map((_, i) => make('recursive', operands, [i])));
}

/**
 * A function that may call itself. It must end on every argument, since solvers assume so. The term carries its definition, so it
 * works on any solver that has recursion, and in any model.
 *
 * @example
 * const factorial = recursive('factorial', FunctionOf([Int], Int), (self, n) =>
 *   ite(n.le(0), 1, n.mul(self.apply(n.sub(1)))),
 * );
 * evaluate(factorial.apply(5)); // 120n
 */
export function recursive<F extends FunctionOf>(
  name: string,
  signature: F,
  body: NoInfer<(self: Term<F>, ...parameters: TermsOf<F['domain']>) => Operand<F['range']>>,
): Term<F> {
  if (typeof name !== 'string' || typeof body !== 'function')
    throw new SortError('recursive takes a name, a signature, and a function that gives the body');
  const build = body as (...terms: Term[]) => never;
  const define = (functions: Record<string, Term>) => ({
    [name]: (...parameters: Term[]) => build(functions[name], ...parameters),
  });
  return mutuallyRecursive({ [name]: signature as FunctionOf }, define)[name] as Term<F>;
}

/**
 * The array that holds `body` at each value of the constant `index`, which stays free elsewhere.
 *
 * @example
 * const filled = lambda(i, ite(i.ult(length), 0, memory.select(i)));
 */
export function lambda<Index extends Sort, Element extends Sort>(
  index: AnyTerm<Index>,
  body: AnyTerm<Element>,
): Term<ArrayOf<Index, Element>> {
  const element = requireTerm(body, 'lambda');
  const bound = variablesFor([index as unknown as Term], [element], 'lambda');
  return make('lambda', [...bound.values(), replace(element, bound)]) as Term<ArrayOf<Index, Element>>;
}
