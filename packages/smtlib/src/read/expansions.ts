// Helpers for the functions of other solvers that are written in our own operators.
import { FunctionOf, type Sort, SortError, type Term, UnsupportedError } from '@anysmt/smt-core';
import { make, replace } from '@anysmt/smt-core/backend';
import { FreeVariables } from '@anysmt/smt-core/internal';
import { recursive } from '@anysmt/smt-core/recursion';
import { sortsOf } from '../errors.js';
import type { BuiltIn } from './functions.js';

const KINDS = { Text: ['String', 'Seq'], Number: ['Int', 'Real'] } as const;

/** What an operand must be. `Text` is a string or a sequence. */
type Kind = Sort['kind'] | keyof typeof KINDS | 'any';

const isOfKind = ({ sort }: Term, kind: Kind) =>
  kind === 'any' || kind === sort.kind || (KINDS[kind as 'Text'] as readonly string[] | undefined)?.includes(sort.kind);

const WORDS: Partial<Record<Kind, string>> = { Text: 'String or Seq', Number: 'Int or Real', any: 'any sort' };

/** A function of operands of these kinds. `expand` gets them, and then its indices, of which it has `indexCount`. */
export function expansion(
  name: string,
  kinds: readonly Kind[],
  expand: (...args: never[]) => Term,
  indexCount = 0,
): [string, BuiltIn] {
  const apply: BuiltIn = (args, indices) => {
    if (args.length !== kinds.length || !args.every((arg, i) => isOfKind(arg, kinds[i])))
      throw new SortError(
        `${name} expects ${kinds.map((kind) => WORDS[kind] ?? kind).join(', ')}, but got ${sortsOf(args)}`,
      );
    if (indices.length !== indexCount)
      throw new SortError(`${name} takes ${indexCount} indices, but got ${indices.length}`);
    return expand(...([...args, ...indices] as never[]));
  };
  return [name, apply];
}

/**
 * The result of a recursive function on `args`. Its body may mention the terms in `mentioned`. A definition cannot have a variable
 * that is bound outside it, so theirs become further parameters.
 */
export function recursion<Result extends Sort, Args extends readonly Term[]>(
  { name, range, mentioned = [] }: { name: string; range: Result; mentioned?: readonly Term[] },
  args: readonly [...Args],
  body: (call: (...args: Args) => Term<Result>, ...parameters: Args) => Term,
): Term<Result> {
  const finder = new FreeVariables();
  const free = [...new Set(mentioned.flatMap((term) => finder.of(term)))];
  const called = free.find(({ sort }) => sort.kind === 'Function');
  if (called) throw new UnsupportedError(`${name} cannot call '${called.name}' within that function's own definition`);
  const all = [...args, ...free];
  const defined = recursive(
    name,
    FunctionOf(
      all.map(({ sort }) => sort),
      range,
    ) as FunctionOf,
    (self, ...parameters: Term[]) => {
      const call = (...own: Args) => make('apply', [self, ...own, ...free]) as Term<Result>;
      const result = body(call, ...(parameters.slice(0, args.length) as unknown as Args));
      return replace(
        result,
        free.map((variable, i) => [variable, parameters[args.length + i]] as const),
      ) as never;
    },
  );
  return make('apply', [defined, ...all]) as Term<Result>;
}
