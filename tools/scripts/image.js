// Links a built entry and all of our packages that it imports into one script, and writes the launcher that runs it.
// packages/solver-host/src/launch says why.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const launcher = fileURLToPath(new URL('../../packages/solver-host/src/launch/launch.ts', import.meta.url));
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const common = { bundle: true, platform: 'node', format: 'cjs', target: 'node20', logLevel: 'warning' };

/** Takes in our packages but for those `apart`, notes their versions, and gives each file its own `import.meta`. */
const ownPackages = (versions, apart) => ({
  name: 'own packages',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind }) => {
      const isInside =
        kind === 'entry-point' || (path.startsWith('@anysmt/') && !apart.some((name) => path.startsWith(name)));
      return isInside ? undefined : { external: true };
    });
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
      const { name, version } = manifestOf(dirname(dirname(path)));
      versions[name] = version;
      const meta = `__metaOf(${JSON.stringify(name)}, "dist/${basename(path)}")`;
      return { contents: readFileSync(path, 'utf8').replaceAll('import.meta', meta) };
    });
  },
});

/** Makes `dist/NAME.image` and `dist/NAME.cjs` from `dist/NAME.js`. `apart` are packages of ours to leave out. */
export async function buildImage(name, { apart = [] } = {}) {
  const versions = {};
  const { outputFiles } = await build({
    ...common,
    stdin: { contents: `__exports = require('./${name}.js');`, resolveDir: resolve('dist') },
    write: false,
    ignoreAnnotations: true,
    // A script with cached code cannot `import()`.
    supported: { 'dynamic-import': false },
    define: { IS_IMAGE: 'true' },
    minifyWhitespace: true,
    lineLimit: 160,
    plugins: [ownPackages(versions, apart)],
  });
  const image = `(function (__load, __metaOf) {
"use strict";
let __exports;
function require(name) {
  if (name.startsWith("@anysmt/")) throw new Error(name + " is not in the image");
  return __load(name);
}
${outputFiles[0].text}
return __exports;
})`;
  if (/[^\p{ASCII}]/u.test(image)) throw new Error(`the image of ${name} is read as ASCII, but has other characters`);
  writeFileSync(`dist/${name}.image`, image);
  const digest = createHash('sha256').update(image).digest('hex').slice(0, 24);
  const facts = { name, owner: manifestOf('.').name, digest, versions };
  await build({
    ...common,
    entryPoints: [launcher],
    outfile: `dist/${name}.cjs`,
    define: { IMAGE: JSON.stringify(facts) },
  });
}
