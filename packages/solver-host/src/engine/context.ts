import type { Driver } from '../driver.js';
import type { CheckRequest, Reply } from '../protocol.js';
import { readModel } from './model.js';
import { type Entry, TermTable } from './term-table.js';

interface Scope<T> {
  readonly assertions: Entry<T>[];
  readonly definitions: T[];
}

/** A driver with its terms and its assertion stack. */
export class Context<T> {
  readonly #driver: Driver<T>;
  readonly #terms: TermTable<T>;
  readonly #scopes: Scope<T>[] = [{ assertions: [], definitions: [] }];
  /** Definitions that the solver does not hold: new ones, and those that a `pop` took while their terms live on. */
  #undefined: T[] = [];

  constructor(driver: Driver<T>) {
    this.#driver = driver;
    this.#terms = new TermTable(driver, (definition) => this.#undefined.push(definition));
  }

  check({ batch, steps, assumptions, wantsCore }: CheckRequest): Reply {
    const driver = this.#driver;
    for (const step of steps) if (step === 'pop') this.#pop();
    this.#terms.add(batch);
    const assumed = assumptions.map((id) => this.#terms.get(id));
    const natives = assumed.map((formula) => this.#terms.assumption(formula));
    // Before any push, so that they are asserted again as seldom as can be.
    this.#assertDefinitions();
    for (const step of steps) {
      if (step === 'push') this.#push();
      else if (step !== 'pop') for (const id of step) this.#assert(this.#terms.get(id));
    }
    if (driver.check(natives) === 'sat') {
      return {
        kind: 'sat',
        model: readModel(driver, this.#scopes.flatMap((scope) => scope.assertions).concat(assumed)),
      };
    }
    if (!wantsCore) return { kind: 'unsat', core: undefined };
    const needed = new Set(natives.length > 0 ? driver.core(natives) : []);
    return { kind: 'unsat', core: assumptions.filter((_, i) => needed.has(natives[i])) };
  }

  dispose(): void {
    this.#driver.dispose();
  }

  get #top(): Scope<T> {
    return this.#scopes[this.#scopes.length - 1];
  }

  #push(): void {
    this.#driver.push();
    this.#scopes.push({ assertions: [], definitions: [] });
  }

  #pop(): void {
    this.#driver.pop();
    this.#undefined = this.#top.definitions.concat(this.#undefined);
    this.#scopes.pop();
  }

  #assert(formula: Entry<T>): void {
    this.#driver.assert(formula.native);
    this.#top.assertions.push(formula);
  }

  #assertDefinitions(): void {
    for (const definition of this.#undefined.splice(0)) {
      this.#driver.assert(definition);
      this.#top.definitions.push(definition);
    }
  }
}
