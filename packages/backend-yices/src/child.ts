import { serve } from '@anysmt/solver-host/child';
import { loadYices, versionOf } from './api.js';
import { openDriver } from './driver.js';

serve((path) => {
  const yices = loadYices(path);
  const version = versionOf(path);
  yices.init();
  return { version, open: (setup) => openDriver(yices, setup) };
});
