import { library, yices } from '@anysmt/backend-yices';
import { conformance } from '@anysmt/conformance';
import { describe, it } from 'vitest';
import { available } from '../../solver-host/test/available.js';
import { createBackend, fp2bv, fpSearch } from '../dist/index.js';

if (available(library)) {
  conformance(await createBackend({ config: false, threads: 2 }), { describe, it });
  // Without a delay, the search answers many of the cases.
  conformance(fpSearch(fp2bv(yices()), { delayMs: 0 }), { describe, it });
}
