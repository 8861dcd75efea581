// What `@anysmt/z3-compat` holds beyond the other packages, because projects on `z3-solver` count on it: the folder
// `build`, types for CommonJS, and a way in for test runners that cannot load an ES module.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Files } from './platforms.js';
import type { EntryTarget, Manifest, Package } from './workspace.js';

export const Z3_COMPAT = '@anysmt/z3-compat';

const [MODULE, TYPES] = ['./dist/index.js', './dist/index.d.ts'];
const [OUTSIDE, REQUIRED_TYPES] = ['./dist/outside.cjs', './dist/require/index.d.cts'];

const NOTE = '// anysmt loads its own solvers. This file is here for the builds and pages that expect it.\n';

/** Projects copy these files to their server, and some wait for the global `initZ3` before they call `init`. */
const STAND_INS: Files = {
  'build/package.json': '{ "type": "commonjs" }\n',
  'build/z3-built.js': `${NOTE}var initZ3 = async () => ({});\nif (typeof module === 'object') module.exports = initZ3;\n`,
  'build/z3-built.worker.js': NOTE,
  'build/z3-built.wasm': Buffer.from('\0asm\x01\0\0\0'),
};

/** Jest's `jsdom` takes away Node's globals, and Jest 27 reads no `exports`. So Node itself loads the package for them. */
const LOADS_OUTSIDE = `'use strict';
const outside = require('vm').runInThisContext('process');
const loaded = outside.getBuiltinModule('module').createRequire(__filename)('./index.js');
exports.__esModule = true;
exports.default = loaded.default;
Object.assign(exports, loaded);
`;

/** Under `module: node16`, TypeScript lets CommonJS import only declarations that say they are CommonJS. */
function typesForRequire(folder: string): Files {
  const names = readdirSync(join(folder, 'dist'), { recursive: true, encoding: 'utf8' });
  const reached = new Map<string, string>();
  const pending = ['index.d.ts'];
  for (const name of pending) {
    if (reached.has(name) || !names.includes(name)) continue;
    const text = readFileSync(join(folder, 'dist', name), 'utf8');
    const renamed = text.replace(/(?<=from |import\()(['"])(\.[^'"]*)\.js\1/g, (_, quote, path) => {
      pending.push(join(name, '..', `${path}.d.ts`));
      return `${quote}${path}.cjs${quote}`;
    });
    reached.set(name, renamed);
  }
  return Object.fromEntries(
    [...reached].map(([name, text]) => [join('dist/require', name.replace(/ts$/, 'cts')), text]),
  );
}

export const filesLikeZ3 = ({ folder }: Package): Files => ({
  ...STAND_INS,
  ...typesForRequire(folder),
  [OUTSIDE.slice(2)]: LOADS_OUTSIDE,
});

/** Every module under `build` stands for the whole package. */
export function manifestLikeZ3(manifest: Manifest): Manifest {
  const { types: _, default: __, ...forNode } = (manifest.exports as Record<string, EntryTarget>)['.'];
  const target = {
    types: { require: REQUIRED_TYPES, default: TYPES },
    module: MODULE,
    ...forNode,
    require: OUTSIDE,
    default: MODULE,
  };
  const standIns = Object.keys(STAND_INS).filter((name) => name.includes('z3-built'));
  const exports = {
    ...manifest.exports,
    '.': target,
    ...Object.fromEntries(standIns.map((name) => [`./${name}`, `./${name}`])),
    './build/z3-built': './build/z3-built.js',
    './build/*': target,
  };
  return {
    ...manifest,
    files: [...(manifest.files ?? []), 'build'],
    main: OUTSIDE,
    module: MODULE,
    typesVersions: { '*': { 'build/*': [TYPES] } },
    exports: exports as unknown as Manifest['exports'],
  };
}
