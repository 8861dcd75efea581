// `node placeholder.js FILE` leaves an empty file where a WebAssembly build is missing. anysmt takes that for a solver
// which is not installed, whereas a bundler would stop at a file that does not exist.
import { appendFileSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';

const [, , file] = process.argv;
mkdirSync(dirname(file), { recursive: true });
appendFileSync(file, '');
