import { Owned } from '../ast.js';
import { Z3Error } from '../errors.js';
import type { Kernel } from '../kernel.js';

/** One figure of a check. */
export interface StatisticsEntry<_Name extends string = 'main'> {
  readonly key: string;
  readonly value: number;
  readonly isUint: boolean;
  readonly isDouble: boolean;
}

/** The figures of the last check. Every solver has `time`, in seconds, and Z3's own counters are not among them. */
export class Statistics<out Name extends string = 'main'> extends Owned<Name> {
  declare readonly __typename: 'Statistics';
  readonly #entries: readonly StatisticsEntry<Name>[];

  /** @internal */
  constructor(kernel: Kernel, seconds: number) {
    super(kernel);
    this.#entries = [{ key: 'time', value: seconds, isUint: false, isDouble: true }];
  }

  size(): number {
    return this.#entries.length;
  }

  keys(): string[] {
    return this.#entries.map(({ key }) => key);
  }

  get(key: string): number {
    const entry = this.#entries.find((each) => each.key === key);
    if (!entry) throw new Z3Error(`there is no statistic '${key}'; there is ${this.keys().join(', ')}`);
    return entry.value;
  }

  entries(): StatisticsEntry<Name>[] {
    return [...this.#entries];
  }

  [Symbol.iterator](): IterableIterator<StatisticsEntry<Name>> {
    return this.#entries.values();
  }

  /** Nothing needs releasing. */
  release(): void {}
}
