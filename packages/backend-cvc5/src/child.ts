import { bind, nativeMemory, serve, whyUnfit } from '@anysmt/solver-host/child';
import { prototypes, readKinds, versionOf } from './api.js';
import { adapterFor } from './driver.js';
import { versions } from './faults.js';

serve((path) => {
  const api = bind(path, 'cvc5_', prototypes);
  const version = versionOf(api);
  // Another version may lack the functions that come next.
  const problem = whyUnfit(version, versions);
  if (problem) throw new Error(problem);
  const modes = [0, 1, 2, 3, 4].map((mode) => api.rm_to_string(mode));
  return adapterFor({ api, memory: nativeMemory, version, kinds: readKinds(api), modes });
});
