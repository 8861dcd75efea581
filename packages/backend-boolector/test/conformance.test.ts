import { conformance } from '@anysmt/conformance';
import { fp2bv } from '@anysmt/fp2bv';
import { describe, it } from 'vitest';
import { available } from '../../solver-host/test/available.js';
import { boolector, library } from '../dist/index.js';

if (available(library)) {
  conformance(boolector(), { describe, it });
  conformance(fp2bv(boolector()), { describe, it });
}
