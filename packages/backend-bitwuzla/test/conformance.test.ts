import { conformance } from '@anysmt/conformance';
import { fp2bv } from '@anysmt/fp2bv';
import { describe, it } from 'vitest';
import { available } from '../../solver-host/test/available.js';
import { bitwuzla, library } from '../dist/index.js';

if (available(library)) {
  conformance(bitwuzla(), { describe, it });
  conformance(fp2bv(bitwuzla()), { describe, it });
}
