// What anysmt's own packages share. It is no part of the API: any release may change it.
export { proofByIntervals } from './intervals/check.js';
