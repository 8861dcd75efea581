// Builds the package in the current folder: `node build.js [--record-pins] [--image NAME]... [--browser ENTRY] ENTRY...`.
// Each entry becomes one bundle, because Node's start-up time grows with the number of modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { buildImage } from './image.js';
import { pins, wasmPins } from './pins.js';

const { values, positionals } = parseArgs({
  options: {
    'record-pins': { type: 'boolean' },
    image: { type: 'string', multiple: true },
    browser: { type: 'string' },
  },
  allowPositionals: true,
});
const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
const common = {
  define: {
    OWN_PACKAGE: JSON.stringify({ name, version }),
    ...(values['record-pins'] && {
      RECORDED_PINS: JSON.stringify(JSON.stringify(pins)),
      RECORDED_WASM_PINS: JSON.stringify(JSON.stringify(wasmPins)),
    }),
  },
  outdir: 'dist',
  entryNames: '[name]',
  bundle: true,
  splitting: true,
  // `sideEffects: false` is true of a bundle, but would drop the module that installs the core's theories from it.
  ignoreAnnotations: true,
  packages: 'external',
  format: 'esm',
  platform: 'neutral',
  target: 'node20',
  logLevel: 'warning',
};

/** Takes `NAME.browser.ts` in the place of `NAME.ts`, where there is one. */
const browserFiles = {
  name: 'browser files',
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) => {
      const variant = join(resolveDir, path.replace(/js$/, 'browser.ts'));
      return existsSync(variant) ? { path: variant } : undefined;
    });
  },
};

rmSync('dist', { recursive: true, force: true });
await build({ ...common, entryPoints: positionals });
if (values.browser) await build({ ...common, entryPoints: { browser: values.browser }, plugins: [browserFiles] });
for (const entry of values.image ?? []) await buildImage(entry);
process.exitCode = spawnSync('tsc', { stdio: 'inherit', shell: true }).status ?? 1;
