import type { CertifyOptions } from '@anysmt/certify';
import { workersFor } from '../batch.js';
import type { Workers } from '../queue/contract.js';
import { beforeSignalEnds } from './signals.js';
import type { SolveCall } from './solve-options.js';
import { fallSilent } from './terminal.js';

/** The exit status of a script. If the script failed and its queue has too, the queue's failure is thrown instead. */
export function statusOn({ failure }: Workers, status: number): number {
  if (status > 0 && failure) throw failure;
  return status;
}

/** Runs the files of a call here or on its queue, and withdraws what is left of them however the call ends. */
export async function onWorkers(
  call: SolveCall,
  run: (workers: Workers) => Promise<number>,
  certify?: Pick<CertifyOptions, 'onCertificate'>,
): Promise<number> {
  const workers = await workersFor(call.config, Math.max(call.files.length, 1), { ...call, ...certify });
  if (call.queue === undefined) return run(workers);
  const forget = beforeSignalEnds(() => {
    // The checks that are withdrawn have no response.
    fallSilent();
    return workers.close();
  });
  try {
    return await run(workers);
  } finally {
    await workers.close();
    forget();
  }
}
