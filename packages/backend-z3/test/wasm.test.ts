import { conformance } from '@anysmt/conformance';
import { describe, it } from 'vitest';
import { z3Wasm } from '../dist/index.js';

conformance(z3Wasm(), { describe, it });
