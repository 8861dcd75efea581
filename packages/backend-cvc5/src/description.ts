import type { DriverTraits } from '@anysmt/solver-host/browser';
import { faults } from './faults.js';
import { regexChoices } from './regex-choices.js';
import { wasmTheories } from './theories.js';

/** What holds for every build of cvc5. */
export const anyBuild = {
  edition: 3,
  faults,
  emulatesConstantArrays: true,
  workarounds: [regexChoices],
} satisfies Partial<DriverTraits>;

/** The WebAssembly build, which is of an older release. */
export const embedded: DriverTraits = {
  ...anyBuild,
  name: 'cvc5-wasm',
  capabilities: { theories: wasmTheories, operations: ['stepLimit'] },
};
