import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { library as z3 } from '@anysmt/backend-z3';
import { installLibrary, type Library } from '@anysmt/solver-host';
import { type Manifest, packageNamed } from './workspace.js';

/** Contents by file name. */
export type Files = Record<string, string | Buffer>;

/** A package that holds one solver's library for one platform. */
export interface Platform {
  readonly library: Library;
  /** For `license` in its manifest. */
  readonly license: string;
  /** The oldest glibc that has the library's symbols. */
  readonly glibc: string;
  readonly source: string;
  /** The licence texts of all that is in the library. */
  texts(): Files;
}

const PLATFORM = 'linux-x64';

/**
 * Only a library whose licence texts are complete, and that has no static part under the LGPL, may be listed here.
 * `docs/releasing.md` says what keeps the others out; `anysmt install` fetches them.
 */
export const platforms: readonly Platform[] = [
  {
    library: z3,
    license: 'MIT',
    glibc: '2.27',
    source: 'https://github.com/Z3Prover/z3',
    // The wheel has no text, but Z3's own npm package has.
    texts: () => ({
      LICENSE: readFileSync(join(packageNamed('@anysmt/backend-z3').folder, 'node_modules/z3-solver/LICENSE.txt')),
    }),
  },
];

export const platformName = ({ library }: Platform) => `@anysmt/${library.name}-${PLATFORM}`;
export const adapterName = ({ library }: Platform) => `@anysmt/backend-${library.name}`;

function readme(platform: Platform, texts: Files): string {
  const { library, glibc, source } = platform;
  const artefact = library.artefacts[PLATFORM];
  const origin = 'pypi' in artefact ? `\`${artefact.pypi}\` on PyPI` : `\`${artefact.maven}\` on Maven Central`;
  const listed = Object.keys(texts).map((name) => `\`${name}\``);
  return [
    `# ${platformName(platform)}`,
    `The library of ${library.name} ${library.version} for Linux x64 with glibc ${glibc} or later. \`${adapterName(platform)}\` finds it by itself.`,
    `It is taken unchanged from ${origin} (SHA-256 \`${artefact.sha256}\`). Its source is at <${source}>.`,
    `The solver's licence: ${library.licence}. Its text, and those of libraries linked into it, are in \`licenses/\`: ${listed.join(', ')}.`,
  ].join('\n\n');
}

/** The manifest and the other files of a platform package. It has its adapter's version. */
export async function platformPackage(platform: Platform): Promise<{ manifest: Manifest; files: Files }> {
  const { library, license } = platform;
  if (library.restricted) throw new Error(`The licence of ${library.name} forbids packing it.`);
  if (`${process.platform}-${process.arch}` !== PLATFORM) throw new Error(`A release is built on ${PLATFORM}.`);
  const { path } = await installLibrary(library, { onProgress: console.error });
  const binaries = { [basename(path)]: readFileSync(path) };
  const texts = platform.texts();
  const under = (folder: string, files: Files) =>
    Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
  return {
    manifest: {
      name: platformName(platform),
      version: packageNamed(adapterName(platform)).manifest.version,
      description: `The library of ${library.name} ${library.version} for anysmt on Linux x64`,
      license,
      type: 'module',
      os: ['linux'],
      cpu: ['x64'],
      libc: ['glibc'],
      // Yarn would otherwise keep it in an archive, where the system cannot load it.
      preferUnplugged: true,
      files: ['lib', 'licenses'],
      exports: { './package.json': './package.json' },
    },
    files: { ...under('lib', binaries), ...under('licenses', texts), 'README.md': `${readme(platform, texts)}\n` },
  };
}
