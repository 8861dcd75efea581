// How the package sees its own expressions, without the type parameters that users have.
import type { Sort, Term } from '@anysmt/smt-core';
import type { Z3_decl_kind } from './enums.js';
import type { Kernel } from './kernel.js';

/** A sort. Its members have names that no field of a datatype is likely to hide. */
export interface SortNode {
  readonly kernel: Kernel;
  readonly coreSort: Sort;
  readonly spelling: string;
  /** The range of an array. */
  readonly elementSort?: SortNode;
  /** The expression of this sort for what a user gave. */
  coerce<T = Node>(source: unknown): T;
}

/** What is applied in an expression: a function of a theory or of the user, a value, or a binder. */
export interface Head {
  readonly name: string;
  readonly kind: Z3_decl_kind;
  /** How it is printed. */
  readonly spelling: string;
  /** Tells it from other heads that have the same spelling, operands and sort. */
  readonly tag?: string;
  readonly indices?: readonly number[];
  /** The constant or function of the user. */
  readonly symbol?: Term;
  /** For an array with several indices, which the sort of a term does not show. */
  readonly range?: SortNode;
  /** Only a binder has it. Its operands are the bound constants, and then the body. */
  readonly weight?: number;
  /** The de Bruijn index of a variable. */
  readonly variable?: number;
  build(args: readonly Term[]): Term;
}

/** An expression as the user wrote it. Its term may have another form: `x > 1` is `1 < x` there. */
export interface Shape {
  readonly head: Head;
  readonly args: readonly Node[];
}

export interface Node {
  readonly kernel: Kernel;
  readonly term: Term;
  readonly sort: SortNode;
  readonly shape: Shape;
  id(): number;
  eqIdentity(other: never): boolean;
}

export const isBinder = (node: Node): boolean => node.shape.head.weight !== undefined;

export const areSame = (one: Node, other: Node): boolean =>
  one === other || (one.term === other.term && one.id() === other.id());

/** Visits each expression after its operands, without recursion. `isDone` must hold of what has been visited. */
export function walk(root: Node, isDone: (node: Node) => boolean, visit: (node: Node) => void): void {
  for (const pending = [root]; pending.length > 0; ) {
    const node = pending[pending.length - 1];
    const open = isDone(node) ? undefined : node.shape.args.filter((arg) => !isDone(arg));
    if (open?.length) for (const arg of open.reverse()) pending.push(arg);
    else {
      pending.pop();
      if (open) visit(node);
    }
  }
}
