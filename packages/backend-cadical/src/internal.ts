// What anysmt's own packages share. It is no part of the API: any release may change it.
export { Cadical, versionOf } from './sat.js';
