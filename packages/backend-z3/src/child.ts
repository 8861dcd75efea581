import { bind, serve } from '@anysmt/solver-host/child';
import { prototypes } from './api.js';
import { adapterFor } from './driver.js';

serve((path) => adapterFor(bind(path, 'Z3_', prototypes)));
