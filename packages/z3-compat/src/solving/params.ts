import { PRIORITIES, requireStandardMeaning } from '@anysmt/smtlib/internal';
import { Owned } from '../ast.js';
import { ensure } from '../errors.js';
import { lack, type Missing, refuse } from '../missing.js';

/** Z3's number for no time limit. */
const UNLIMITED = '4294967295';

const defaults: ReadonlyMap<string, string> = new Map([
  ['timeout', UNLIMITED],
  ['rlimit', '0'],
  ['proof', 'false'],
  ['model', 'true'],
  ['unsat_core', 'false'],
  ['core.minimize', 'false'],
  ['priority', 'lex'],
  ['pp.decimal', 'false'],
  ['pp.decimal_precision', '10'],
]);

/** Z3 ignores case, takes `-` for `_`, and takes the options of a module with its name or without. */
const normal = (key: string) =>
  key
    .toLowerCase()
    .replaceAll('-', '_')
    .replace(/^:?(?:(?:smt|sat|opt|solver)\.)?/, '');

/** The options of a solver, a context or the package. Those that only tune Z3 are kept, and have no effect. */
export class Settings {
  readonly #values = new Map<string, string>();

  constructor(private readonly outer?: Settings) {}

  set(key: string, given: unknown): void {
    const [name, value] = [normal(key), String(given)];
    if (name === 'rlimit') ensure(/^\d+$/.test(value), `rlimit takes a whole number, but got ${value}`);
    // Ignoring this would leave a check without its bound.
    if (name === 'max_conflicts' && value !== UNLIMITED) refuse('The option max_conflicts');
    if (name === 'timeout') ensure(Number(value) >= 0, `timeout takes milliseconds, but got ${value}`);
    const isPriority = PRIORITIES.some((known) => known === value);
    if (name === 'priority') ensure(isPriority, `priority takes lex, box or pareto, but got ${value}`);
    requireStandardMeaning(name, value);
    this.#values.set(name, value);
  }

  get(key: string): string | undefined {
    const name = normal(key);
    return this.#values.get(name) ?? (this.outer ? this.outer.get(name) : defaults.get(name));
  }

  flag(key: string): boolean {
    return this.get(key) === 'true';
  }

  get timeoutMs(): number | undefined {
    const limit = Math.ceil(Number(this.get('timeout')));
    return limit > 0 && limit < Number(UNLIMITED) ? limit : undefined;
  }

  get stepLimit(): number | undefined {
    return Math.min(Number(this.get('rlimit')), Number(UNLIMITED)) || undefined;
  }

  /** The limits, as anysmt's solvers take them. */
  get limits(): { timeoutMs?: number; stepLimit?: number } {
    return { timeoutMs: this.timeoutMs, stepLimit: this.stepLimit };
  }

  clear(): void {
    this.#values.clear();
  }
}

/** A list of options. */
export class Params<out Name extends string = 'main'> extends Owned<Name> {
  declare readonly __typename: 'Params';
  declare readonly validate: Missing;
  /** @internal */
  readonly values = new Map<string, boolean | number | string>();

  set(name: string, value: boolean | number | string): void {
    this.values.set(name, value);
  }

  override toString(): string {
    return `(params${Array.from(this.values, ([name, value]) => ` ${name} ${value}`).join('')})`;
  }
}
lack(Params, 'Params', ['validate']);
