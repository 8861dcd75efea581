import { serve } from '@anysmt/solver-host/child';
import { loadMathSat, takeString } from './api.js';
import { openDriver } from './driver.js';

serve((path) => {
  const api = loadMathSat(path);
  return { version: takeString(api, api.get_version()), open: (setup) => openDriver(api, setup) };
});
