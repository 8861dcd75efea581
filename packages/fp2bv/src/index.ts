export { type Fp2bvOptions, fp2bv } from './decorator.js';
export { createLowering, type Lowering } from './lowering/lowering.js';
