import type { CertificateCache } from '@anysmt/certify';
import type { Backend } from '@anysmt/smt-core';
import type { BackendConfig, BackendFactory, Config } from '../config/config.js';

/** What differs between Node and a browser. */
export interface Platform {
  cores(): number;
  /** The given configuration over those of the environment and the file. */
  resolveConfig(config: Config, file: string | false | undefined): Promise<Config>;
  /** The solvers that `auto` uses unless the user lists them. */
  installedSolvers(config: Config): Promise<Backend[]>;
  /** The solvers that are too large to fetch for a query which another may answer. */
  readonly fetchedOnNeed: readonly string[];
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
  certificateCache(place: string, config: Config): Promise<CertificateCache>;
  loadCertify(): Promise<typeof import('@anysmt/certify')>;
}
