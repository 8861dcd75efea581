// Builds the package in the current folder: `node build.js ENTRY...`.
// Each entry becomes one bundle, because Node's start-up time grows with the number of modules.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: process.argv.slice(2),
  outdir: 'dist',
  entryNames: '[name]',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'neutral',
  target: 'node20',
  logLevel: 'warning',
});
process.exitCode = spawnSync('tsc', { stdio: 'inherit', shell: true }).status ?? 1;
