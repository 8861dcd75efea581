import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { filesBelow } from './files.js';
import { BuildError, type BuildOptions, buildNames, buildWasm, relink } from './index.js';

const USAGE = `Usage: pnpm wasm [--optional] [--compare] [--cache FOLDER] [--into FOLDER] [NAME...]

Builds solvers to WebAssembly, into packages/NAME/build. The names are ${buildNames.join(', ')}; the default is all.

  --optional      Report a build that fails, such as for a missing tool, and go on.
  --compare       Build again from the sources, and then from relink.zip, and fail unless the bytes are the same.
  --cache FOLDER  Keep toolchains, sources and results there, and not in the user's cache.
  --into FOLDER   Put the one build that is named there.`;

const moduleOf = (name: string) => name.replace('-', '.');

async function compare(name: string, folder: string, options: BuildOptions): Promise<void> {
  const second = mkdtempSync(join(tmpdir(), 'anysmt-wasm-'));
  try {
    await buildWasm(name, second, { ...options, afresh: true });
    const differs = (path: string) => !readFileSync(join(folder, path)).equals(readFileSync(join(second, path)));
    const different = filesBelow(second).filter(differs);
    if (different.length > 0) throw new BuildError(`a second build differs in ${different.join(', ')}`);
    console.error(`${name}: a second build gave the same bytes`);
    if (!existsSync(join(folder, 'relink.zip'))) return;
    rmSync(join(second, moduleOf(name)));
    await relink(join(folder, 'relink.zip'), second, options);
    if (differs(moduleOf(name))) throw new BuildError('relink.zip gives another module');
    console.error(`${name}: so did relink.zip`);
  } finally {
    rmSync(second, { recursive: true, force: true });
  }
}

function readArguments() {
  const flag = { type: 'boolean' } as const;
  try {
    const options = {
      optional: flag,
      compare: flag,
      help: flag,
      cache: { type: 'string' },
      into: { type: 'string' },
    } as const;
    const parsed = parseArgs({ options, allowPositionals: true });
    const stray = parsed.positionals.find((name) => !buildNames.includes(name));
    if (stray) throw new Error(`There is no build '${stray}'.`);
    if (parsed.values.into !== undefined && parsed.positionals.length !== 1) throw new Error('--into takes one build.');
    return parsed;
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    return process.exit(2);
  }
}

const { values, positionals } = readArguments();
const interruption = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM'])
  process.once(signal, () => interruption.abort(new BuildError('interrupted')));
const options = { cache: values.cache, onProgress: console.error, signal: interruption.signal };

if (values.help) console.log(USAGE);
else {
  for (const name of positionals.length > 0 ? positionals : buildNames) {
    const folder = values.into ?? fileURLToPath(new URL(`../../../packages/${name}/build`, import.meta.url));
    try {
      const changed = await buildWasm(name, folder, options);
      const file = join(folder, moduleOf(name));
      if (changed || !values.optional) console.error(`${name}: ${file}, ${(statSync(file).size / 1e6).toFixed(1)} MB`);
      if (values.compare) await compare(name, folder, options);
    } catch (error) {
      // An error of the system's, such as a folder that cannot be written to, names its cause too.
      if (!(error instanceof BuildError || (error instanceof Error && 'syscall' in error))) throw error;
      console.error(`Cannot build ${name}: ${error.message}`);
      if (values.optional && !options.signal.aborted)
        console.error('anysmt works without it, and the tests that need it are left out.');
      else process.exit(1);
    }
  }
}
