// Tells the page how large each solver's module is, and puts beside the page what must be passed on with the modules.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Plugin, Rolldown } from 'vite';

const SIZES = 'virtual:module-sizes';

/** By the backend's name: the imports that lead from the page to its module. */
const ROUTES = {
  'bitwuzla-wasm': ['anysmt', '@anysmt/bitwuzla-wasm/bitwuzla.wasm'],
  cadical: ['anysmt', '@anysmt/cadical-wasm/cadical.wasm'],
  'cvc5-wasm': ['anysmt', '@anysmt/cvc5-wasm/cvc5.wasm'],
  'z3-wasm': ['anysmt', '@anysmt/backend-z3/browser', 'z3-solver/build/z3-built.wasm'],
};

async function pathsOfModules(context: Rolldown.PluginContext, root: string): Promise<[name: string, path: string][]> {
  const paths: [string, string][] = [];
  for (const [name, route] of Object.entries(ROUTES)) {
    let path = join(root, 'index.html');
    for (const step of route)
      path = (await context.resolve(step, path))?.id ?? context.error(`${step} is missing: run \`pnpm build\``);
    paths.push([name, path]);
  }
  return paths;
}

/** Our builds have a folder of licences beside the module, and Z3's package has one file above it. */
function licencesOf(module: string): string[] {
  const folder = join(dirname(module), 'licences');
  const paths = existsSync(folder)
    ? readdirSync(folder).map((file) => join(folder, file))
    : [join(dirname(module), '../LICENSE.txt')].filter(existsSync);
  return paths.map((path) => readFileSync(path, 'utf8'));
}

export function solverFiles(): Plugin {
  let root = '';
  return {
    name: 'solver-files',
    configResolved(config) {
      root = config.root;
    },
    resolveId: (id) => (id === SIZES ? `\0${SIZES}` : undefined),
    async load(id) {
      if (id !== `\0${SIZES}`) return undefined;
      // A solver that has not been built has an empty file in the place of its module.
      const sizes = (await pathsOfModules(this, root)).map(([name, path]) => [name, statSync(path).size]);
      return `export default ${JSON.stringify(Object.fromEntries(sizes))}`;
    },
    async generateBundle() {
      // A byte order mark tells a browser the encoding, which a static host may not.
      const sections = ['\uFEFFThe licences of the solvers that this page runs'];
      for (const [name, path] of await pathsOfModules(this, root)) {
        if (statSync(path).size === 0) continue;
        sections.push(`======== ${name} ========`);
        const [relink, fileName] = [join(dirname(path), 'relink.zip'), `${name}-relink.zip`];
        if (existsSync(relink)) {
          this.emitFile({ type: 'asset', fileName, source: readFileSync(relink) });
          sections.push(`${fileName}, beside this file, has what you need to link this module with another GMP.`);
        }
        sections.push(...licencesOf(path));
      }
      this.emitFile({ type: 'asset', fileName: 'licences.txt', source: sections.join('\n\n') });
    },
  };
}
