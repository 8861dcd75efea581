#!/usr/bin/env node
import { runInstaller } from '@anysmt/solver-host';
import { library } from '../dist/index.js';

await runInstaller(library, process.argv.slice(2));
