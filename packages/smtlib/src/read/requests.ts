// The commands of Z3 and cvc5 that ask a solver for something. Like those of the optimiser, they are no `Command`s.
import type { Bool, Term } from '@anysmt/smt-core';

export type Request =
  /** Whether the rules derive a fact. `goal` is the clause that says that they do not. */
  | { readonly kind: 'query'; readonly goal: Term<Bool> }
  | { readonly kind: 'simplify' | 'display'; readonly term: Term }
  /** Without `before`, which is cvc5's form, the assertions come first and the response defines `name`. */
  | {
      readonly kind: 'get-interpolant';
      readonly name?: string;
      readonly before?: Term<Bool>;
      readonly after: Term<Bool>;
    }
  | { readonly kind: 'block-model-values'; readonly terms: readonly Term[] };

export const isRequest = (command: { readonly kind: string }): command is Request =>
  ['query', 'simplify', 'display', 'get-interpolant', 'block-model-values'].includes(command.kind);
