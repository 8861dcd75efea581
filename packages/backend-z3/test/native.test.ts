import { conformance } from '@anysmt/conformance';
import { fp2bv } from '@anysmt/fp2bv';
import { describe, it } from 'vitest';
import { available } from '../../solver-host/test/available.js';
import { library, z3 } from '../dist/index.js';

if (available(library)) {
  conformance(z3(), { describe, it });
  conformance(fp2bv(z3()), { describe, it });
}
