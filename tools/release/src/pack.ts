import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { published, vendored } from './manifests.js';
import { npm } from './npm.js';
import { commonJsOf, forOlderTools } from './older-tools.js';
import { dependenciesFirst } from './order.js';
import { type Files, platformPackage, platforms } from './platforms.js';
import { type Manifest, type Package, packageNamed, packages, root, wasmBuilder } from './workspace.js';
import { filesLikeZ3, manifestLikeZ3, Z3_COMPAT } from './z3-layout.js';

/** A packed package. */
export interface Tarball {
  readonly path: string;
  readonly manifest: Manifest;
  readonly integrity: string;
  readonly size: number;
  readonly files: readonly { readonly path: string; readonly size: number }[];
}

interface Contents {
  readonly manifest: Manifest;
  /** Files and folders to copy, by the name that they get. */
  readonly copies?: Record<string, string>;
  readonly files?: Files;
}

/** npm's provenance, and the links in a README, need the repository. A workflow knows which it runs in. */
function repository(): object | undefined {
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: name } = process.env;
  return server && name ? { type: 'git', url: `git+${server}/${name}.git` } : undefined;
}

function contentsOf(source: Package, edit: (manifest: Manifest) => Manifest): Contents {
  const { folder, manifest } = source;
  const own = [...(manifest.files ?? []), 'README.md'].map((name) => [name, join(folder, name)]);
  const home = repository();
  const isCompat = manifest.name === Z3_COMPAT;
  const edited = forOlderTools(edit(manifest));
  return {
    manifest: {
      ...(isCompat ? manifestLikeZ3(edited) : edited),
      repository: home && { ...home, directory: folder.slice(root.length) },
    },
    copies: { ...Object.fromEntries(own), LICENSE: join(root, 'LICENSE') },
    files: { ...commonJsOf(source), ...(isCompat && filesLikeZ3(source)) },
  };
}

function stage({ manifest, copies = {}, files }: Contents, folder: string): string {
  for (const [name, source] of Object.entries(copies)) cpSync(source, join(folder, name), { recursive: true });
  const written = { ...files, 'package.json': `${JSON.stringify(manifest, null, 2)}\n` };
  for (const [name, content] of Object.entries(written)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

function pack(all: readonly Contents[], destination: string): Tarball[] {
  mkdirSync(destination, { recursive: true });
  const work = mkdtempSync(join(tmpdir(), 'anysmt-pack-'));
  try {
    const folders = all.map((contents, i) => stage(contents, join(work, String(i))));
    const args = ['pack', '--json', '--loglevel=error', '--pack-destination', destination, ...folders];
    const packed: (Tarball & { filename: string })[] = JSON.parse(npm(args, { cwd: work }));
    return packed.map(({ filename, integrity, size, files }, i) => {
      return { path: join(destination, filename), manifest: all[i].manifest, integrity, size, files };
    });
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

/** Packs all that a release publishes, in the order to publish it. The packages must be built. */
export async function packRelease(destination: string, libraries = platforms): Promise<Tarball[]> {
  const binaries: Contents[] = [];
  for (const platform of libraries) {
    const { manifest, files } = await platformPackage(platform);
    binaries.push({ manifest: { ...manifest, repository: repository() }, files });
  }
  return pack(
    dependenciesFirst([...binaries, ...packages.map((source) => contentsOf(source, published))]),
    destination,
  );
}

/** Packs the packages, without solver libraries, to be installed together from files. */
export function packVendored(destination: string): Tarball[] {
  const all = [...packages, wasmBuilder].map((source) => contentsOf(source, vendored));
  return pack(all, destination);
}

/** Lays the packages out, without solver libraries, as they are when installed in this folder. */
export function stageVendored(modules: string): void {
  for (const source of [...packages, wasmBuilder])
    stage(contentsOf(source, vendored), join(modules, source.manifest.name));
}

/** Packs `@anysmt/z3-compat` with all the other packages inside it, which `stageVendored` has laid out in `modules`. */
export function packSelfContained(modules: string, destination: string): Tarball {
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const { manifest, copies, files } = contentsOf(packageNamed(Z3_COMPAT), vendored);
  const others = [...packages, wasmBuilder].map((each) => each.manifest.name).filter((name) => name !== Z3_COMPAT);
  const whole = {
    manifest: { ...manifest, dependencies, peerDependencies: undefined, bin: { anysmt: 'dist/anysmt.js' } },
    // npm leaves out only the `node_modules` at the top.
    copies: {
      ...copies,
      ...Object.fromEntries(others.map((name) => [`dist/node_modules/${name}`, join(modules, name)])),
    },
    files: { ...files, 'dist/anysmt.js': "#!/usr/bin/env node\nimport './node_modules/anysmt/bin/anysmt.js';\n" },
  };
  return pack([whole], destination)[0];
}
