import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UsageError } from '@anysmt/smt-core';
import { copiesOf, fileOf } from '@anysmt/smt-core/internal';
import { type Installation, LibraryError, type WasmBuild } from '@anysmt/solver-host';
import { makeMachineCode } from '@anysmt/solver-host/internal';
import { hasPackage } from '../platform/packages.js';

/** The packages from a registry hold their builds. Only those from a clone or a git URL come with this one. */
const BUILDER = '@anysmt/wasm-builder';

async function build({ name, place, package: holder }: WasmBuild): Promise<void> {
  const [builder] = copiesOf(BUILDER, fileOf(import.meta.url));
  if (!place || !builder) throw new UsageError(`${name} comes as a package. Run \`npm install ${holder}\``);
  const args = [join(builder.folder, 'dist', 'main.js'), '--into', dirname(place), name];
  const [status] = await once(spawn(process.execPath, args, { stdio: ['ignore', 2, 2] }), 'close');
  if (status !== 0) throw new LibraryError(`cannot install ${name}, since its build has failed`);
}

/** Builds a solver to WebAssembly if its package came without that build, and compiles it for this machine. */
export async function provideWasm(wasm: WasmBuild, adapter: string): Promise<Installation> {
  const found = wasm.locate();
  if (!found) await build(wasm);
  const { path } = wasm.require();
  if (hasPackage(adapter))
    await makeMachineCode(fileURLToPath(new URL('thread.js', import.meta.resolve(adapter))), path);
  return { path, fetched: !found };
}
