import { existsSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';

/** The folder in which the system has the user's programs keep what they can make again. */
export function userCache(): string {
  const absolute = (path: string | undefined) => (path && isAbsolute(path) ? path : undefined);
  const inHome = (...parts: string[]) => join(absolute(homedir()) ?? userInfo().homedir, ...parts);
  if (process.platform === 'win32') return absolute(process.env.LOCALAPPDATA) ?? inHome('AppData', 'Local');
  if (process.platform === 'darwin') return inHome('Library', 'Caches');
  return absolute(process.env.XDG_CACHE_HOME) ?? inHome('.cache');
}

/** `$ANYSMT_HOME`, else `.solvers` in a checkout of anysmt, else the user's cache. `host` is the folder of this package. */
export function homeSeenFrom(host: string): string {
  if (process.env.ANYSMT_HOME) return resolve(process.env.ANYSMT_HOME);
  const root = join(host, '..', '..');
  const isCheckout = host === join(root, 'packages', 'solver-host') && existsSync(join(host, 'src'));
  return isCheckout ? join(root, '.solvers') : join(userCache(), 'anysmt');
}
