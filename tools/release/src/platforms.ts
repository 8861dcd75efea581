import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { library as z3 } from '@anysmt/backend-z3';
import { installLibrary, type Library } from '@anysmt/solver-host';
import { fetchForPlatform, platformName as HOST } from '@anysmt/solver-host/internal';
import { type Manifest, packageNamed } from './workspace.js';

/** Contents by file name. */
export type Files = Record<string, string | Buffer>;

/** A package that holds one solver's library for one platform. */
export interface Platform {
  readonly library: Library;
  /** For `license` in its manifest. */
  readonly license: string;
  /** As Node names it, such as `linux-x64`. */
  readonly target: string;
  /** What the library needs of the system. */
  readonly needs: string;
  readonly source: string;
  /** The licence texts of all that is in the library. */
  texts(): Files;
}

const z3Needs = {
  'linux-x64': 'Linux x64 with glibc 2.27 or later',
  'linux-arm64': 'Linux arm64 with glibc 2.38 or later',
  'darwin-arm64': 'macOS 13 or later on arm64',
  'win32-x64': "Windows x64 with Microsoft's Visual C++ runtime",
};

/**
 * Only a library whose licence texts are complete, and that has no static part under the LGPL, may be listed here.
 * `docs/internals/releasing.md` says what keeps the others out; `anysmt install` fetches them.
 */
export const platforms: readonly Platform[] = Object.entries(z3Needs).map(([target, needs]) => ({
  library: z3,
  target,
  needs,
  license: 'MIT',
  source: 'https://github.com/Z3Prover/z3',
  // The wheel has no text, but Z3's own npm package has.
  texts: () => ({
    LICENSE: readFileSync(join(packageNamed('@anysmt/backend-z3').folder, 'node_modules/z3-solver/LICENSE.txt')),
  }),
}));

export const platformName = ({ library, target }: Platform) => `@anysmt/${library.name}-${target}`;
export const adapterName = ({ library }: Platform) => `@anysmt/backend-${library.name}`;

function readme(platform: Platform, texts: Files): string {
  const { library, target, needs, source } = platform;
  const artefact = library.artefacts[target];
  const origin = 'pypi' in artefact ? `\`${artefact.pypi}\` on PyPI` : `\`${artefact.maven}\` on Maven Central`;
  const listed = Object.keys(texts).map((name) => `\`${name}\``);
  return [
    `# ${platformName(platform)}`,
    `The library of ${library.name} ${library.version} for ${needs}. \`${adapterName(platform)}\` finds it by itself.`,
    `It is taken unchanged from ${origin} (SHA-256 \`${artefact.sha256}\`). Its source is at <${source}>.`,
    `The solver's licence: ${library.licence}. Its text, and those of libraries linked into it, are in \`licenses/\`: ${listed.join(', ')}.`,
  ].join('\n\n');
}

async function binariesOf({ library, target }: Platform): Promise<Files> {
  const scratch = mkdtempSync(join(tmpdir(), 'anysmt-library-'));
  try {
    const path =
      target === HOST
        ? (await installLibrary(library, { onProgress: console.error })).path
        : await fetchForPlatform(library, target, scratch);
    return { [basename(path)]: readFileSync(path) };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The manifest and the other files of a platform package. It has its adapter's version. */
export async function platformPackage(platform: Platform): Promise<{ manifest: Manifest; files: Files }> {
  const { library, license, target } = platform;
  if (library.restricted) throw new Error(`The licence of ${library.name} forbids packing it.`);
  const binaries = await binariesOf(platform);
  const [os, cpu] = target.split('-');
  const texts = platform.texts();
  const under = (folder: string, files: Files) =>
    Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
  return {
    manifest: {
      name: platformName(platform),
      version: packageNamed(adapterName(platform)).manifest.version,
      description: `The library of ${library.name} ${library.version} for anysmt on ${target}`,
      license,
      type: 'module',
      os: [os],
      cpu: [cpu],
      ...(os === 'linux' && { libc: ['glibc'] }),
      // Yarn would otherwise keep it in an archive, where the system cannot load it.
      preferUnplugged: true,
      files: ['lib', 'licenses'],
      exports: { './package.json': './package.json' },
    },
    files: { ...under('lib', binaries), ...under('licenses', texts), 'README.md': `${readme(platform, texts)}\n` },
  };
}
