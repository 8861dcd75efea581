import type { Config } from '../config/config.js';
import type { Fleet } from './contract.js';

/** The workers of the queue at an address, once there is one that serves this configuration. */
export async function connectQueue(address: string, config: Config): Promise<Fleet> {
  return (await import('./fleet.js')).openFleet(address, config);
}
