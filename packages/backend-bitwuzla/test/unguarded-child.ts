// The adapter, told that the library is a version whose normaliser is right.
import { serve } from '@anysmt/solver-host/child';
import { adapterFor } from '../src/driver.js';
import { faults } from '../src/faults.js';
import { loadBitwuzla } from '../src/native.js';

serve((path) => adapterFor({ ...loadBitwuzla(path), version: faults.normaliser.below }));
