// What a published package holds for tools that cannot `require` an ES module, such as Jest, or that do not read
// `exports`, such as TypeScript with `moduleResolution: node`. Node and bundlers never load it, so a program has one core.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buildSync, transformSync } from 'esbuild';
import type { Files } from './platforms.js';
import type { EntryTarget, Manifest, Package } from './workspace.js';

const FOLDER = 'dist/require';

const entriesOf = ({ exports = {} }: Manifest) =>
  Object.entries(exports).filter((entry): entry is [string, EntryTarget] => typeof entry[1] !== 'string');

/** Of what claims to be Node by `node-addons`, only Jest has none of the conditions before it. */
function withRequire({ default: module, ...others }: EntryTarget): object {
  const commonJs = `./${FOLDER}/${basename(module, '.js')}.cjs`;
  return {
    ...others,
    'module-sync': module,
    bun: module,
    deno: module,
    'node-addons': { require: commonJs, default: module },
    default: module,
  };
}

export function forOlderTools(manifest: Manifest): Manifest {
  const entries = entriesOf(manifest);
  const typesOfSubpaths = entries.flatMap(([subpath, { types }]) =>
    subpath === '.' ? [] : [[subpath.slice(2), [types]]],
  );
  const targets = Object.fromEntries(entries.map(([subpath, target]) => [subpath, withRequire(target)]));
  return {
    ...manifest,
    types: entries.find(([subpath]) => subpath === '.')?.[1].types,
    typesVersions: typesOfSubpaths.length > 0 ? { '*': Object.fromEntries(typesOfSubpaths) } : undefined,
    exports: { ...manifest.exports, ...(targets as Manifest['exports']) },
  };
}

/** A module as CommonJS. Its `import.meta.url` stays that of the original, beside which the children's entries are. */
function asCommonJs(file: string): string {
  const original = `require("node:path").join(__dirname, "..", ${JSON.stringify(basename(file))})`;
  const source = readFileSync(file, 'utf8').replace(/((?:from |import |import\()"\.\/[\w-]+)\.js"/g, '$1.cjs"');
  return transformSync(source, {
    format: 'cjs',
    banner: `"use strict";\nconst __moduleUrl = require("node:url").pathToFileURL(${original}).href;`,
    define: { 'import.meta.url': '__moduleUrl', 'import.meta.resolve': 'undefined' },
    supported: { 'dynamic-import': false },
  }).code;
}

/** The modules behind a package's entry points, as CommonJS. */
export function commonJsOf({ folder, manifest }: Package): Files {
  const { inputs } = buildSync({
    absWorkingDir: folder,
    entryPoints: entriesOf(manifest).map(([, target]) => target.default),
    bundle: true,
    packages: 'external',
    ignoreAnnotations: true,
    format: 'esm',
    outdir: 'unused',
    write: false,
    metafile: true,
  }).metafile;
  return Object.fromEntries(
    Object.keys(inputs).map((file) => [`${FOLDER}/${basename(file, '.js')}.cjs`, asCommonJs(join(folder, file))]),
  );
}
