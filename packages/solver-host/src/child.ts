// For the part of an adapter that runs in the child process.
export { type Bound, bind, ffi } from './child/ffi.js';
export { serve } from './child/serve.js';
export * from './driver.js';
