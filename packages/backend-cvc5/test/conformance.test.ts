import { conformance } from '@anysmt/conformance';
import { fp2bv } from '@anysmt/fp2bv';
import { describe, it } from 'vitest';
import { available } from '../../solver-host/test/available.js';
import { cvc5, library } from '../dist/index.js';

if (available(library)) {
  conformance(cvc5(), { describe, it });
  conformance(fp2bv(cvc5()), { describe, it });
}
