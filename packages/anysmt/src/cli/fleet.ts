import { fleetFor } from '../batch.js';
import type { Fleet } from '../queue/contract.js';
import { beforeSignalEnds } from './signals.js';
import type { SolveCall } from './solve-options.js';
import { fallSilent } from './terminal.js';

/** Runs the files of a call here or on its queue, and withdraws what is left of them however the call ends. */
export async function onFleet(call: SolveCall, run: (fleet: Fleet) => Promise<number>): Promise<number> {
  const fleet = await fleetFor(call.config, Math.max(call.files.length, 1), call);
  if (call.queue === undefined) return run(fleet);
  const forget = beforeSignalEnds(() => {
    // The checks that are withdrawn have no response.
    fallSilent();
    return fleet.close();
  });
  try {
    return await run(fleet);
  } finally {
    await fleet.close();
    forget();
  }
}
