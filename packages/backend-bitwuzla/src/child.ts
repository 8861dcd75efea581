import { serve } from '@anysmt/solver-host/child';
import { adapterFor } from './driver.js';
import { loadBitwuzla } from './native.js';

serve((path) => adapterFor(loadBitwuzla(path)));
