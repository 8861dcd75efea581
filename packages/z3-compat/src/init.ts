import { type Context, createContext } from './context.js';
import { ensure } from './errors.js';
import { type LowLevelFunctions, lowLevelApi } from './low-level/api.js';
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

/** The low-level API. */
export interface Z3LowLevel {
  /** The functions of Z3's C API that programs commonly use. Any other throws an error that names it. */
  readonly Z3: LowLevelFunctions & Readonly<Record<string, Missing>>;
  /** For `killThreads`. */
  readonly em: { readonly PThread: { terminateAllThreads(): void | Promise<void> } };
}

/**
 * The API of `z3-solver`, over the solver that anysmt's configuration chooses. It waits until that has started. The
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
  const api: Z3HighLevel = {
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
  };
  const Z3 = lowLevelApi(api) as Z3LowLevel['Z3'];
  highLevelApis.set(Z3, api);
  await engine.start();
  return { ...api, Z3, em: { PThread: { terminateAllThreads: () => engine.stop() } } };
}

const highLevelApis = new WeakMap<object, Z3HighLevel>();

/** The high-level API that belongs to a low-level one. `z3-solver` has this in `build/high-level`. */
export function createApi(Z3: Z3LowLevel['Z3']): Z3HighLevel {
  const api = highLevelApis.get(Z3);
  ensure(api, 'createApi takes the Z3 that init has given');
  return api;
}

/** Ends the solver behind an `init`. A program need not call it, since an idle solver keeps none alive. */
export async function killThreads(em: Z3LowLevel['em']): Promise<void> {
  await em.PThread.terminateAllThreads();
}
