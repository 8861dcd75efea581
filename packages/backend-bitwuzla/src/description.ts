import type { DriverTraits } from '@anysmt/solver-host/browser';
import { faults } from './faults.js';
import { theories } from './theories.js';

/** What holds for every build of Bitwuzla. */
export const anyBuild = {
  edition: 2,
  versions: { from: '0.8', below: '1' },
  faults,
  emulatesConstantArrays: 'whenCompared',
} satisfies Partial<DriverTraits>;

/** The WebAssembly build, which has no floats. */
export const embedded: DriverTraits = { ...anyBuild, name: 'bitwuzla-wasm', capabilities: { theories } };
