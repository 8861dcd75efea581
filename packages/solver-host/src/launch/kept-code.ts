// Machine code that one run keeps for the next, in the user's cache. It only saves time, so nothing that goes wrong with
// it is an error.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { userCache } from '../libraries/user-cache.js';

/** How many files are kept under one name, since several releases of anysmt or Node may be in use. */
const FILES_KEPT = 4;
const WRITABLE_BY_OTHERS = 0o022;
const SUM_BYTES = 4;
/** The ending of a small file that counts the attempts to make some code. */
export const NOTE = '.attempts';

/** V8 does not notice damaged code, which could compute anything. */
export const checksum = (bytes: Uint8Array | string): number => process.getBuiltinModule('node:zlib').crc32(bytes);

export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Where code is kept, unless the user has turned the cache off. `key` tells apart all that the code depends on. */
export function placeOfCode(name: string, key: string): string | undefined {
  return process.env.NODE_DISABLE_COMPILE_CACHE
    ? undefined
    : join(userCache(), 'anysmt', 'compiled', basename(name), key);
}

/** The code in a file, if it is whole and nobody else could have written it. It has its `ArrayBuffer` to itself. */
export function readCode(path: string): Buffer | undefined {
  const file = attempt(() => fs.openSync(path, 'r'));
  if (file === undefined) return undefined;
  try {
    const { uid, mode, size } = fs.fstatSync(file);
    if (process.getuid && (uid !== process.getuid() || mode & WRITABLE_BY_OTHERS)) return undefined;
    if (size <= SUM_BYTES) return undefined;
    const [code, sum] = [Buffer.allocUnsafeSlow(size - SUM_BYTES), Buffer.alloc(SUM_BYTES)];
    return fs.readvSync(file, [code, sum]) === size && sum.readUInt32LE() === checksum(code) ? code : undefined;
  } finally {
    fs.closeSync(file);
  }
}

/** Makes the folder of a file, and throws if that cannot be written to. */
export function prepareFolder(path: string): void {
  fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  fs.accessSync(dirname(path), fs.constants.W_OK);
}

/** Keeps the newest files of the folder. */
function prune(folder: string): void {
  const names = fs.readdirSync(folder).filter((name) => !name.endsWith(NOTE));
  const ages = names.map((name) => ({ name, time: fs.statSync(join(folder, name)).mtimeMs }));
  for (const { name } of ages.sort((a, b) => b.time - a.time).slice(FILES_KEPT)) fs.rmSync(join(folder, name));
}

/** Keeps code in a folder that `prepareFolder` has made. */
export function writeCode(path: string, code: Uint8Array): void {
  const draft = `${path}.${Math.random().toString(36).slice(2)}`;
  const sum = Buffer.alloc(SUM_BYTES);
  sum.writeUInt32LE(checksum(code));
  fs.writeFileSync(draft, Buffer.concat([code, sum]), { flag: 'wx', mode: 0o600 });
  fs.renameSync(draft, path);
  fs.rmSync(path + NOTE, { force: true });
  prune(dirname(path));
}
