import { type Context, createContext } from './context.js';
import { type Missing, missing } from './missing.js';
import { Engine } from './solving/engine.js';
import { Settings } from './solving/params.js';

/** Makes a context, with `new` or without. Its options are those of a solver. */
export interface ContextCtor {
  <Name extends string>(name: Name, options?: Record<string, unknown>): Context<Name>;
  new <Name extends string>(name: Name, options?: Record<string, unknown>): Context<Name>;
}

/** The high-level API. */
export interface Z3HighLevel {
  readonly Context: ContextCtor;
  /** Sets an option for all contexts. */
  setParam(key: string, value: unknown): void;
  setParam(values: Record<string, unknown>): void;
  getParam(key: string): string | null;
  resetParams(): void;
  /** The version of `z3-solver` whose API this is. */
  getVersion(): { major: number; minor: number; build_number: number; revision_number: number };
  getVersionString(): string;
  getFullVersion(): string;
  readonly enableTrace: Missing;
  readonly disableTrace: Missing;
  readonly openLog: Missing;
  readonly appendLog: Missing;
}

/** What stands in for the low-level API. */
export interface Z3LowLevel {
  /** Each of its functions throws an error that names it. */
  readonly Z3: Readonly<Record<string, Missing>>;
  /** For `killThreads`. */
  readonly em: { readonly PThread: { terminateAllThreads(): void | Promise<void> } };
}

/**
 * The API of `z3-solver`, over the solver that anysmt's configuration chooses. That starts at the first check. The
 * argument, which tells `z3-solver` where its files are, has no effect.
 *
 * @example
 * const { Context } = await init();
 * const { Int, solve } = new Context('main');
 * console.log(String(await solve(Int.const('x').gt(2))));
 */
export async function init(_moduleOverrides?: object): Promise<Z3HighLevel & Z3LowLevel> {
  const [engine, settings] = [new Engine(), new Settings()];
  function Context(name: string, options: Record<string, unknown> = {}) {
    return createContext(name, options, engine, settings);
  }
  return {
    Context: Context as ContextCtor,
    setParam(key: string | Record<string, unknown>, value?: unknown) {
      for (const entry of typeof key === 'string' ? [[key, value] as const] : Object.entries(key))
        settings.set(entry[0], entry[1]);
    },
    getParam: (key) => settings.get(key) ?? null,
    resetParams: () => settings.clear(),
    getVersion: () => ({ major: 5, minor: 2, build_number: 0, revision_number: 0 }),
    getVersionString: () => '5.2.0',
    getFullVersion: () => 'anysmt, with the API of z3-solver 5.2.0',
    enableTrace: missing('enableTrace'),
    disableTrace: missing('disableTrace'),
    openLog: missing('openLog'),
    appendLog: missing('appendLog'),
    Z3: missing('The low-level Z3') as unknown as Z3LowLevel['Z3'],
    em: { PThread: { terminateAllThreads: () => engine.stop() } },
  };
}

/** Ends the solver behind an `init`. A program need not call it, since an idle solver keeps none alive. */
export async function killThreads(em: Z3LowLevel['em']): Promise<void> {
  await em.PThread.terminateAllThreads();
}
