import { BFloat16, type Capabilities, Float16, Float32, Float64, Float80, Float128 } from '@anysmt/smt-core';
import { floatOperators, modeNames } from '@anysmt/smt-core/backend';
import type { Feature } from '@anysmt/solver-host/portable';
import { canBeCovered } from './arrays.js';
import { faults } from './faults.js';
import { lacking } from './operators.js';
import { theories } from './theories.js';

const capabilities: Capabilities = {
  theories,
  // A script may not set the options that write to files or to the terminal.
  scriptOptions: '^(?:auto_config|smt\\.(?!.*(?:dump|file|console|trace|log$))[\\w.]+)$',
  operations: ['minimize', 'stepLimit', 'horn'],
  floats: {
    operators: floatOperators.filter((op) => !(lacking as readonly string[]).includes(op)),
    formats: [Float16, BFloat16, Float32, Float64, Float80, Float128],
    modes: modeNames,
    asIndices: true,
  },
};

/** What holds for Z3 wherever it runs. */
export const description = {
  edition: 3 as const,
  capabilities,
  faults,
  emulatesConstantArrays: canBeCovered,
  // On floats the incremental core is far slower than the tactic, which takes no quantifiers.
  prefersOneShot: (features: readonly Feature[]) => features.includes('floats') && !features.includes('quantifiers'),
};
