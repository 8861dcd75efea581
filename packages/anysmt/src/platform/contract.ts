import type { Backend } from '@anysmt/smt-core';
import type { BackendConfig, BackendFactory, Config } from '../config/config.js';

/** The workers of a queue, as one batch sees them. */
export interface Fleet {
  readonly backend: Backend;
  /** How many queries to have under way, so that no worker waits. */
  readonly jobs: number;
  /** Why no further query can be sent, once that is so. */
  readonly failure: Error | undefined;
  /** Withdraws the queries that have no answer yet. */
  close(): Promise<void>;
}

/** All that differs between Node and a browser. The build for browsers takes `platform.browser.ts` for `platform.ts`. */
export interface Platform {
  cores(): number;
  /** The given configuration over those of the environment and the file. */
  resolveConfig(config: Config, file: string | false | undefined): Promise<Config>;
  /** The solvers that `auto` uses unless the user lists them. */
  installedSolvers(config: Config): Promise<Backend[]>;
  /** Throws if a backend cannot do without a library that is missing. */
  requireLibrary(name: string, settings: BackendConfig): void;
  /** One of anysmt's own backends. */
  loadOwn(name: string, settings: BackendConfig): Promise<Backend>;
  /** A backend that is defined by a `command`. */
  loadProgram(name: string, settings: BackendConfig): Promise<Backend>;
  /** The factory of a backend that is defined by a `module`. */
  importFactory(name: string, module: string): Promise<BackendFactory>;
  dumpQueries(backend: Backend, folder: string): Backend;
  withCache(backend: Backend, place: string, config: Config): Promise<Backend>;
  /** The workers of the queue at an address, once there is one that serves this configuration. */
  connectQueue(address: string, config: Config): Promise<Fleet>;
}
