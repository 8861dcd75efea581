import { serve } from '@anysmt/solver-host/child';
import { loadCvc5, versionOf } from './api.js';
import { openDriver } from './driver.js';

serve((path) => {
  const cvc5 = loadCvc5(path);
  return { version: versionOf(cvc5), open: (setup) => openDriver(cvc5, setup) };
});
