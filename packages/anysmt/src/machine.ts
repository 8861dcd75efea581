export type { Flagged, Flags } from './machine/flags.js';
export type { MachineFloat, MachineOperand } from './machine/float.js';
export { type Machine, type MachineOptions, machine } from './machine/machine.js';
export {
  E2M1,
  E2M3,
  E3M2,
  E4M3,
  E4M3FNUZ,
  E5M2,
  E5M2FNUZ,
  type EncodeOptions,
  type NarrowFormat,
  TF32,
} from './machine/narrow-formats.js';
export type { ProfileName } from './machine/profiles.js';
