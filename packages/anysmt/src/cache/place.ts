import { isAddress } from '../config/address.js';
import type { Config } from '../config/config.js';
import { withQueuePackage } from '../platform/packages.js';
import { FolderStore } from './folder.js';
import type { Store } from './store.js';

const DEFAULT_LIMIT_MB = 512;

/** The store in a folder, or in the Redis at an address. */
export async function storeAt(place: string, config: Config): Promise<Store> {
  const limitBytes = (config.cacheLimitMb ?? DEFAULT_LIMIT_MB) * 2 ** 20;
  if (!isAddress(place)) return new FolderStore(place, limitBytes);
  return withQueuePackage('a cache in Redis', ({ openStore }) => openStore(place, limitBytes));
}

let hasWarned = false;

/** A cache that fails only costs time, so the run goes on. */
export function warnOnce(error: unknown): undefined {
  if (!hasWarned)
    console.warn(`anysmt: the cache has failed, and checks go on without it: ${(error as Error).message}`);
  hasWarned = true;
}
