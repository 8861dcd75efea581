import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { root } from './settings.js';

/** Builds the playground with its own version of Vite, for a folder directly below the site's root. */
export function buildPlayground(outDir: string): void {
  const cwd = join(root, 'examples/playground');
  const vite = join(dirname(createRequire(join(cwd, 'package.json')).resolve('vite/package.json')), 'bin/vite.js');
  const args = [vite, 'build', '--base', './', '--outDir', outDir, '--emptyOutDir', '--logLevel', 'warn'];
  execFileSync(process.execPath, args, { cwd, env: { ...process.env, ANYSMT_MANUAL_URL: '../' }, stdio: 'inherit' });
}
