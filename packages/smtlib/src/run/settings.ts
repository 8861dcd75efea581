import { UsageError } from '@anysmt/smt-core';
import { cite, type ScriptError } from '../errors.js';
import {
  meaningOption,
  type Priority,
  priorityOf,
  settingsIn,
  solverName,
  standardName,
  unquoted,
} from '../read/options.js';

const FLAGS = {
  ':print-success': false,
  ':produce-models': true,
  ':produce-assignments': true,
  ':produce-assertions': false,
  ':interactive-mode': false,
  ':produce-unsat-cores': false,
  ':produce-unsat-assumptions': false,
  ':minimal-unsat-cores': false,
  ':smt.core.minimize': false,
  ':sat.core.minimize': false,
  ':global-declarations': false,
  ':incremental': true,
};

/** The limit on each check in milliseconds, as Z3, cvc5 and Bitwuzla name it. */
const TIME_LIMITS = [':timeout', ':solver.timeout', ':tlimit-per', ':time-limit-per'] as const;

/** The limit on each check in the solver's own steps, as the standard, Z3 and cvc5 name it. */
const STEP_LIMITS = [':reproducible-resource-limit', ':rlimit', ':rlimit-per'] as const;

const NUMBERS = [':random-seed', ':verbosity', ':opt.timeout', ...TIME_LIMITS, ...STEP_LIMITS] as const;

const PRIORITY = ':opt.priority';

export const STDERR = '"stderr"';

/** Options that have only these values here. Nothing is ever written to the diagnostic channel. */
const FIXED = new Map([
  [':produce-proofs', ['false']],
  [':regular-output-channel', ['"stdout"', STDERR]],
  [':diagnostic-output-channel', [STDERR, '"stdout"']],
]);

/** Z3's parameters may be spelt in any case, and with `-` for `_`. The standard's options have one spelling. */
function nameOf(keyword: string): string {
  const own = solverName(keyword);
  return own.includes('.') || own === 'timeout' ? `:${own}` : standardName(keyword);
}

/** Whether an option would limit the steps of a check. */
export const limitsSteps = (keyword: string, value: string): boolean =>
  STEP_LIMITS.some((name) => name === nameOf(keyword)) && Number(value) !== 0;

/** The options of `set-option`. */
export class Settings {
  /** The options that go to the solver itself. */
  solverOptions: ReadonlyMap<string, string> = new Map();
  /** The options that ask for another meaning. No check is answered until each has its standard value again. */
  readonly refused = new Map<string, ScriptError>();
  readonly #values = new Map<string, string>([
    [PRIORITY, 'lex'],
    ...Object.entries(FLAGS).map(([keyword, value]) => [keyword, String(value)] as const),
    ...NUMBERS.map((keyword) => [keyword, '0'] as const),
    ...Array.from(FIXED, ([keyword, values]) => [keyword, values[0]] as const),
  ]);

  get priority(): Priority {
    return this.#values.get(PRIORITY) as Priority;
  }

  get wantsMinimalCores(): boolean {
    return this.flag(':minimal-unsat-cores') || this.flag(':smt.core.minimize') || this.flag(':sat.core.minimize');
  }

  /** The shortest of the limits that hold for a check. */
  limitMs(optimizes: boolean): number | undefined {
    return this.#least(optimizes ? [...TIME_LIMITS, ':opt.timeout'] : TIME_LIMITS);
  }

  get stepLimit(): number | undefined {
    return this.#least(STEP_LIMITS);
  }

  /** A limit of 0 is none. */
  #least(names: readonly (typeof NUMBERS)[number][]): number | undefined {
    const limits = names.map((name) => this.number(name)).filter((limit) => limit > 0);
    return limits.length > 0 ? Math.min(...limits, Number.MAX_SAFE_INTEGER) : undefined;
  }

  /** The settings after `reset`. As in Z3, the priority stays. */
  afterReset(): Settings {
    const settings = new Settings();
    settings.set(PRIORITY, this.priority);
    return settings;
  }

  get(keyword: string): string | undefined {
    return this.#values.get(nameOf(keyword)) ?? this.solverOptions.get(solverName(keyword));
  }

  setForSolver(keyword: string, value: string): void {
    this.solverOptions = new Map(this.solverOptions).set(solverName(keyword), unquoted(value));
  }

  flag(keyword: keyof typeof FLAGS): boolean {
    return this.#values.get(keyword) === 'true';
  }

  number(keyword: (typeof NUMBERS)[number]): number {
    return Number(this.#values.get(keyword));
  }

  /** Tells whether the option is supported. */
  set(name: string, given: string): boolean {
    if (name === ':config') {
      const supported = settingsIn(name, given).map(([key, value]) => this.set(`:${key}`, value));
      return supported.length > 0 && supported.every(Boolean);
    }
    const keyword = nameOf(name);
    const value = keyword.includes('.') ? unquoted(given) : given;
    const meaning = meaningOption(solverName(name));
    // The reader lets only the standard value of such an option through.
    if (meaning) this.refused.delete(meaning);
    else if (keyword === PRIORITY) priorityOf(value);
    else if (Object.hasOwn(FLAGS, keyword)) {
      if (value !== 'true' && value !== 'false')
        throw new UsageError(`${keyword} takes true or false, but got ${cite(value)}`);
    } else if (NUMBERS.some((known) => known === keyword)) {
      if (!/^\d{1,20}$/.test(value)) throw new UsageError(`${keyword} takes a numeral, but got ${cite(value)}`);
    } else if (!FIXED.get(keyword)?.includes(value)) return false;
    this.#values.set(keyword, value);
    return true;
  }
}
