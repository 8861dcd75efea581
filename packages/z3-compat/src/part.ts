import type { Kernel } from './kernel.js';

/** Some of the functions of a context. */
export abstract class Part {
  /** @internal */
  readonly kernel: Kernel;

  /** @internal */
  constructor(kernel: Kernel) {
    this.kernel = kernel;
  }
}

/** The members of a part, which still work when they are taken out of it. */
export function detached<T extends Part>(part: T): T {
  const { kernel: _, ...members } = part as Part & Record<string, unknown>;
  for (let owner = Object.getPrototypeOf(part); owner !== Part.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner))
      if (name !== 'constructor' && !Object.hasOwn(members, name)) members[name] = owner[name].bind(part);
  }
  return members as unknown as T;
}

/** Makes the constants of one sort. */
export abstract class Constants<S, E> extends Part {
  abstract sort(): S;

  const(name: string): E {
    return this.kernel.constant(name, this.kernel.ownSort(this.sort()));
  }

  /** A text is split at its spaces. */
  consts(names: string | string[]): E[] {
    return this.kernel.constants(names, this.kernel.ownSort(this.sort()));
  }

  /** The constants `prefix__0`, `prefix__1` and so on. */
  vector(prefix: string, count: number): E[] {
    return Array.from({ length: count }, (_, i) => this.const(`${prefix}__${i}`));
  }

  fresh(prefix?: string): E {
    return this.const(this.kernel.freshName(prefix ?? (String(this.sort()) === 'Int' ? 'x' : 'b')));
  }
}
