import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { write } from './files.js';
import { BuildError, MissingProgram, run } from './programs.js';

/** A package of conda-forge, with the checksum of its build on the platform where the release is built. */
interface CondaPin {
  readonly name: string;
  readonly version: string;
  readonly linuxSha256: string;
  /** Other packages whose versions decide what it writes. */
  readonly alongWith?: readonly string[];
}

const EMSCRIPTEN: CondaPin = {
  name: 'emscripten',
  version: '4.0.9',
  linuxSha256: 'db0dde25270779131b0d7fe8ad25a6a6a3703fa8a725dbf78effa882c8cedd7c',
  alongWith: ['clang=21.1.8'],
};
// The Binaryen that conda-forge installs with Emscripten rejects its flags, so a newer one gets a folder of its own.
const BINARYEN: CondaPin = {
  name: 'binaryen',
  version: '121',
  linuxSha256: '01233c9dc409bd6285c03598409d6f9b86aaad88005088b2d72de54ed06d44f1',
};
// Before version 23, clang nests the `try` blocks of a function in the order of their addresses in its own memory, so two
// builds of the same C++ can differ.
const CLANG: CondaPin = {
  name: 'clang-23',
  version: '23.1.3',
  linuxSha256: '9f27836064173d3dc70a0ce30ad2f265bf9e7355b0fbcbc23c483dee85722f10',
};

/** Emscripten, and how to call it. */
export interface Toolchain {
  /** What its programs need in their environment. */
  readonly env: NodeJS.ProcessEnv;
  /** The folder of clang. Calling that directly saves starting Python for each file. */
  readonly llvm: string;
  /** The compiler for C++. */
  readonly cppCompiler: string;
  /** The folder of Emscripten itself, which holds the licences of its libraries. */
  readonly root: string;
  /** What makes clang compile as Emscripten would have it. */
  readonly flags: readonly string[];
}

/** The version of the Emscripten on the PATH, if there is one. */
async function versionOnPath(): Promise<string | undefined> {
  try {
    return (await run('emcc', ['--version'])).split('\n')[0];
  } catch (error) {
    if (error instanceof MissingProgram) return undefined;
    throw error;
  }
}

/** Names the toolchain that a build would use, without installing it. */
export async function toolchainVersion(): Promise<string> {
  return (await versionOnPath()) ?? JSON.stringify([EMSCRIPTEN, BINARYEN, CLANG]);
}

function verify(prefix: string, { name, version, linuxSha256 }: CondaPin): void {
  if (process.platform !== 'linux' || process.arch !== 'x64') return;
  const records = join(prefix, 'conda-meta');
  const record = readdirSync(records).find((file) => file.startsWith(`${name}-${version}-`));
  const found = record && JSON.parse(readFileSync(join(records, record), 'utf8')).sha256;
  if (found !== linuxSha256)
    throw new BuildError(`${name} ${version} in ${prefix} has the SHA-256 ${found}, but should have ${linuxSha256}`);
}

/** A conda environment holds its own path, so it is made in its place, and a stamp tells that it is whole. */
async function fromCondaForge(pin: CondaPin, cache: string, say: (text: string) => void, signal?: AbortSignal) {
  const { name, version, alongWith = [] } = pin;
  const prefix = join(cache, `${name}-${version}`);
  const stamp = join(prefix, '.verified');
  if (existsSync(stamp)) return prefix;
  say(`fetching ${name} ${version} from conda-forge`);
  const options = ['--yes', '--quiet', '--override-channels', '--channel', 'conda-forge', '--prefix', prefix];
  await run('micromamba', ['create', ...options, `${name}=${version}`, ...alongWith], { signal });
  verify(prefix, pin);
  write(stamp, '');
  return prefix;
}

/** The Emscripten on the PATH, or else the pinned one, which is installed into the cache. */
export async function findToolchain(
  cache: string,
  say: (text: string) => void,
  signal?: AbortSignal,
): Promise<Toolchain> {
  // With this, `__DATE__` and `__TIME__` are the same in every build.
  const env: NodeJS.ProcessEnv = { SOURCE_DATE_EPOCH: '0' };
  let cppCompiler: string | undefined;
  if (!(await versionOnPath())) {
    env.PATH = [join(await fromCondaForge(EMSCRIPTEN, cache, say, signal), 'bin'), process.env.PATH].join(delimiter);
    env.EM_BINARYEN_ROOT = await fromCondaForge(BINARYEN, cache, say, signal);
    cppCompiler = join(await fromCondaForge(CLANG, cache, say, signal), 'bin', 'clang++-23');
  }
  const ask = async (program: string, ...args: string[]) => (await run(program, args, { env, signal })).trim();
  // The first call copies the headers to where the flags point.
  await ask('embuilder', 'build', 'sysroot');
  const flags = (await ask('em++', '--cflags', '-fwasm-exceptions')).match(/(?:'[^']*'|\S)+/g) ?? [];
  const llvm = await ask('em-config', 'LLVM_ROOT');
  return {
    env,
    llvm,
    cppCompiler: cppCompiler ?? join(llvm, 'clang++'),
    root: await ask('em-config', 'EMSCRIPTEN_ROOT'),
    flags: flags.map((flag) => flag.replaceAll("'", '')),
  };
}
