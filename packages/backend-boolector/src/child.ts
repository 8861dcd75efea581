import { serve } from '@anysmt/solver-host/child';
import { loadBoolector, versionOf } from './api.js';
import { openDriver } from './driver.js';

serve((path) => {
  const api = loadBoolector(path);
  return { version: versionOf(api), open: (setup) => openDriver(api, setup) };
});
