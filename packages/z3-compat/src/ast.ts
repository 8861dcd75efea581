import type { Context } from './context.js';
import type { Kernel } from './kernel.js';
import type { AnyHandle } from './low-level/handles.js';

// Every class refers to `Context` and back. Stating the variance, as `out Name`, keeps TypeScript 5 from working it out
// around that cycle, which overflows its stack.

/** What belongs to one context. */
export abstract class Owned<out Name extends string> {
  /** @internal */
  declare readonly kernel: Kernel;

  /** @internal */
  constructor(kernel: Kernel) {
    // Hidden, so that comparing or printing an object does not go through all of its context.
    Object.defineProperty(this, 'kernel', { value: kernel });
  }

  get ctx(): Context<Name> {
    return this.kernel.context as Context<Name>;
  }

  /** What the low-level API takes for this object. */
  get ptr(): AnyHandle {
    return this;
  }
}

/** A sort, a function or an expression. */
export abstract class Ast<out Name extends string = 'main', _Pointer = unknown> extends Owned<Name> {
  declare readonly __typename: string;

  /** What the low-level API takes for this object. It is the same for all objects of one form. */
  get ast(): AnyHandle {
    return this.kernel.representativeOf(this);
  }

  override get ptr(): AnyHandle {
    return this.ast;
  }

  /** The same for two objects of a context just when they have the same form. */
  abstract id(): number;

  /** The text in SMT-LIB. */
  abstract sexpr(): string;

  eqIdentity(other: Ast<Name>): boolean {
    return this.kernel.own(other).id() === this.id();
  }

  neqIdentity(other: Ast<Name>): boolean {
    return !this.eqIdentity(other);
  }

  hash(): number {
    return this.id();
  }

  override toString(): string {
    return this.sexpr();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return String(this);
  }
}
