import { it } from 'vitest';
import { type Library, WasmBuild } from '../dist/index.js';
import { platformName } from '../dist/internal.js';

/** Whether a library's tests can run. If not, it leaves one test that says why: skipped, or failed under CI where it has a build. */
export function available(library: Library): boolean {
  if (library.locate()) return true;
  const isWasm = library instanceof WasmBuild;
  const title = `left out: the tests that need ${library.name}, which \`pnpm ${isWasm ? 'wasm' : 'solvers'}\` installs`;
  const hasBuild = isWasm || platformName in library.artefacts;
  if (process.env.CI === 'true' && hasBuild) it(title, () => void library.require());
  else it.skip(title, () => {});
  return false;
}
