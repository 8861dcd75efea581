import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fetchSource } from '../../../tools/wasm/src/sources.js';
import { source } from '../../backend-cadical/src/wasm-pin.json';
import { userCache } from '../../solver-host/dist/internal.js';

/** Builds Armin Biere's `lrat-trim`, which comes with CaDiCaL's source, and gives its path. */
export async function lratTrim(folder: string): Promise<string> {
  const crate = await fetchSource(source, join(userCache(), 'anysmt', 'wasm', 'sources'), () => {});
  execFileSync('tar', ['-xf', crate, '--strip-components=1', '-C', folder]);
  execFileSync('cc', ['-O1', '-w', '-o', 'lrat-trim', 'cadical/test/cnf/lrat-trim.c'], { cwd: folder });
  return join(folder, 'lrat-trim');
}
