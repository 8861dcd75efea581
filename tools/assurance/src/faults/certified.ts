// Shows that a fault outside the trusted parts cannot make a wrong `unsat` certified. All our packages are built anew from
// their sources with the fault in them, the provers' threads included.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { wasmBuild } from '@anysmt/backend-cadical';
import { build, type Plugin } from 'esbuild';
import { type Fault, faultySource, pathIn } from './fault.js';

export interface Tally {
  /** The checks that are known to have a model, and how many of them were refuted. */
  checks: number;
  refuted: number;
  /** How often the checker stopped a proof. */
  rejected: number;
}

interface Mutant {
  tallyOf(isCertified: boolean, scripts: number, library: string): Promise<Tally>;
}

export interface CertifiedVerdict {
  /** Whether the faulty code is in a prover's thread at all. Otherwise it can only spoil the answer of the backend below. */
  readonly isInProver: boolean;
  readonly certified: Tally;
  readonly uncertified: Tally | undefined;
}

const SCRIPTS = { inProver: 120, elsewhere: 6 };

const sourceOf = (name: string, entry: string) => pathIn('certify', `../${name}/src/${entry}.ts`);

/** Builds the trials and the two kinds of thread into a folder, and gives the code of a prover's thread. */
async function buildInto(outdir: string, fault?: Fault): Promise<string> {
  const [faultyPath, contents] = fault ? faultySource(fault) : [];
  const plugin: Plugin = {
    name: 'fault',
    setup({ onLoad, onResolve }) {
      // The mutant is a second copy of the core on purpose.
      onLoad({ filter: /smt-core.src.copies\.ts$/ }, () => ({ contents: 'export function warnOfSecondCopy() {}' }));
      onLoad({ filter: /\.ts$/ }, ({ path }) => (path === faultyPath ? { contents, loader: 'ts' } : undefined));
      onResolve({ filter: /^@anysmt\// }, ({ path }) => {
        const [, name, entry = 'index'] = path.split('/');
        return { path: sourceOf(name, entry) };
      });
    },
  };
  const entryPoints = {
    mutant: pathIn('certify', '../../tools/assurance/test/certified-trials.ts'),
    thread: sourceOf('certify', 'thread'),
    cadical: sourceOf('backend-cadical', 'thread'),
  };
  // No package has this name, so the thread beside the mutant is taken, and never the sound one.
  const own = JSON.stringify({ name: '@anysmt/mutant', version: '0.0.0' });
  const define = { OWN_PACKAGE: own, RECORDED_PINS: '"{}"', RECORDED_WASM_PINS: '"{}"' };
  await build({
    entryPoints,
    outdir,
    define,
    plugins: [plugin],
    bundle: true,
    format: 'esm',
    platform: 'node',
    ignoreAnnotations: true,
  });
  writeFileSync(join(outdir, 'package.json'), '{ "type": "module" }');
  return readFileSync(join(outdir, 'thread.js'), 'utf8');
}

let soundProver: string | undefined;

/** With `showsFault`, it also looks for a wrong `unsat` that the fault causes when nothing is certified. */
export async function certifiedWith(fault: Fault, showsFault: boolean, scripts = SCRIPTS): Promise<CertifiedVerdict> {
  const outdir = mkdtempSync(join(tmpdir(), 'anysmt-mutant-'));
  try {
    soundProver ??= await buildInto(outdir);
    const isInProver = (await buildInto(outdir, fault)) !== soundProver;
    const mutant: Mutant = await import(pathToFileURL(join(outdir, 'mutant.js')).href);
    const { path } = wasmBuild.require();
    return {
      isInProver,
      certified: await mutant.tallyOf(true, isInProver ? scripts.inProver : scripts.elsewhere, path),
      uncertified: showsFault ? await mutant.tallyOf(false, SCRIPTS.inProver, path) : undefined,
    };
  } finally {
    rmSync(outdir, { recursive: true });
  }
}
