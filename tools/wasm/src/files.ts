import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { BuildError } from './programs.js';

export const sha256 = (bytes: Uint8Array | string): string => createHash('sha256').update(bytes).digest('hex');

/** A name for something that is made from these inputs. */
export const keyOf = (...inputs: unknown[]): string => sha256(JSON.stringify(inputs)).slice(0, 24);

/** The files below a folder, as paths from it with forward slashes, in an order that is the same everywhere. */
export function filesBelow(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries
    .flatMap((entry) =>
      entry.isDirectory() ? filesBelow(join(folder, entry.name)).map((path) => `${entry.name}/${path}`) : entry.name,
    )
    .sort();
}

/** A name for the contents of these files. */
export const keyOfFiles = (folder: string, paths: readonly string[]): string =>
  keyOf(paths.map((path) => [path, sha256(readFileSync(join(folder, path)))]));

/** Writes a file, and the folders above it. */
export function write(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Fills the `@name@` places of a template, as Autoconf, CMake and Meson do. */
export function filled(template: string, values: Readonly<Record<string, string | number | boolean>>): string {
  return template.replace(/@(\w+)@/g, (place, name) => {
    if (!Object.hasOwn(values, name)) throw new BuildError(`the recipe has no value for ${place}`);
    return String(values[name]);
  });
}

/**
 * Gives a file or folder of the cache, and has it made if it is missing. `make` works in a folder of its own and gives
 * the path of its result there. One rename then keeps all of that or nothing, also when two builds run at once.
 */
export async function kept(path: string, make: (scratch: string) => Promise<string>): Promise<string> {
  if (existsSync(path)) return path;
  mkdirSync(dirname(path), { recursive: true });
  const scratch = mkdtempSync(join(dirname(path), '.partial-'));
  try {
    const made = await make(scratch);
    if (!existsSync(path)) renameSync(made, path);
    return path;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
