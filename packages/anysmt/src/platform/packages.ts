// anysmt's other packages, some of which are optional peers.

import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { AnysmtError, UsageError } from '@anysmt/smt-core';
import { ownFile } from '@anysmt/smt-core/backend';
import { copiesOf, fileOf } from '@anysmt/smt-core/internal';

/** A bundler takes in only what is imported by its name, and lets a package be missing only inside `try`. */
async function importByName(name: string): Promise<object> {
  try {
    if (name === '@anysmt/backend-z3') return await import('@anysmt/backend-z3');
    if (name === '@anysmt/backend-bitwuzla') return await import('@anysmt/backend-bitwuzla');
    if (name === '@anysmt/backend-cadical') return await import('@anysmt/backend-cadical');
    if (name === '@anysmt/backend-cvc5') return await import('@anysmt/backend-cvc5');
    if (name === '@anysmt/backend-yices') return await import('@anysmt/backend-yices');
    if (name === '@anysmt/backend-mathsat') return await import('@anysmt/backend-mathsat');
    if (name === '@anysmt/backend-boolector') return await import('@anysmt/backend-boolector');
    if (name === '@anysmt/backend-smtlib') return await import('@anysmt/backend-smtlib');
  } catch (error) {
    throw new AnysmtError(`cannot load ${name}: ${(error as Error).message}`, { cause: error });
  }
  throw new AnysmtError(`${name} is no package that anysmt loads`);
}

/** The exports of one of our packages. */
export const importPackage = <Exports>(name: string) => importByName(name) as Promise<Exports>;

/** Whether a package can be imported from here. Asking loads nothing. */
export function hasPackage(name: string): boolean {
  try {
    return Boolean(import.meta.resolve(name));
  } catch {
    // Jest 29 and CommonJS bundles cannot resolve, and any bundle may be out of sight of what anysmt brought.
    return !copiesOf(name, fileOf(import.meta.url)).next().done;
  }
}

/** Loads a dependency from where anysmt is installed, for one that does not survive bundling. */
export function requireInstalled(name: string): unknown {
  return createRequire(fileURLToPath(ownFile(OWN_PACKAGE, import.meta.url, 'index.js').href))(name);
}

const QUEUE = '@anysmt/queue';

/** Turns a `QueueError` into an `AnysmtError`, which the queue's package cannot throw, since it has no core. */
export const asOwnError = (error: unknown): unknown =>
  (error as Error | undefined)?.name === 'QueueError' ? new AnysmtError((error as Error).message) : error;

/** Calls the optional package that talks to Redis, which is loaded only now. */
export async function withQueuePackage<T>(
  purpose: string,
  call: (exports: typeof import('@anysmt/queue')) => Promise<T>,
): Promise<T> {
  if (!hasPackage(QUEUE)) throw new UsageError(`${purpose} needs another package. Run \`npm install ${QUEUE}\``);
  return call(requireInstalled(QUEUE) as never).catch((error) => Promise.reject(asOwnError(error)));
}
