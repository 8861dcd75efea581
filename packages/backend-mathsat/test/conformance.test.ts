import { conformance } from '@anysmt/conformance';
import { fp2bv } from '@anysmt/fp2bv';
import { describe, it } from 'vitest';
import { available } from '../../solver-host/test/available.js';
import { library, mathsat } from '../dist/index.js';

if (available(library)) {
  conformance(mathsat(), { describe, it });
  conformance(fp2bv(mathsat()), { describe, it });
}
