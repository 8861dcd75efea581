import { Script } from 'node:vm';
import { attempt, placeOfCode, prepareFolder, readCode, writeCode } from './kept-code.js';

/** V8 compiles a function only at its first call. The cache must hold them all, since the next run may call any. */
function compileWhole(source: string, filename: string): Script {
  const { setFlagsFromString } = require('node:v8') as typeof import('node:v8');
  setFlagsFromString('--no-lazy');
  try {
    // The offset keeps V8 from handing back a script that it has just compiled lazily.
    return new Script(source, { filename, columnOffset: 1 });
  } finally {
    setFlagsFromString('--lazy');
  }
}

/** Where the code of an image is kept, if anywhere. V8 rejects code that was compiled under other flags. */
export function placeOfImage(name: string, digest: string): string | undefined {
  const setting = [process.version, process.arch, process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  // The checksum of zlib would load that module before a solver has been started.
  const flags = [...setting].reduce((hash, letter) => (Math.imul(hash, 31) + letter.charCodeAt(0)) >>> 0, 0);
  return placeOfCode(name, `${digest}-${flags}`);
}

/** A script, from the code that an earlier run left at this path where there is some. */
export function compile(source: string, filename: string, path: string | undefined): Script {
  let script: Script | undefined;
  attempt(() => {
    if (!path) return;
    const cachedData = attempt(() => readCode(path));
    script = cachedData && new Script(source, { filename, cachedData });
    if (script && !script.cachedDataRejected) return;
    // Where nothing can be written, this fails before the work is done.
    prepareFolder(path);
    script = compileWhole(source, filename);
    writeCode(path, script.createCachedData());
  });
  return script ?? new Script(source, { filename });
}
