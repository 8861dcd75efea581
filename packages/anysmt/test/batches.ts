import { BitVec, constant } from '../dist/index.js';

export { quick as mixed } from '../../../tools/bench/src/batches/workloads.js';

const [p, q] = ['p', 'q'].map((name) => constant(name, BitVec(128)).zeroExtend(128));

/** No solver finds these factors. */
export const endless = p.mul(q).eq((3n ** 80n + 2n) * (7n ** 45n + 4n));
export const endlessScript = `(declare-const p (_ BitVec 128))(declare-const q (_ BitVec 128))
  (assert (= (bvmul ((_ zero_extend 128) p) ((_ zero_extend 128) q)) (_ bv${(3n ** 80n + 2n) * (7n ** 45n + 4n)} 256)))(check-sat)`;

export const statuses = (results) => results.map(({ status }) => status);
