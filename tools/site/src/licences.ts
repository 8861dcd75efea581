// The playground passes solvers on to each visitor, so the site must also offer what their licences ask for.
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from './settings.js';

/** The solvers that the playground may hold, by how the name of their module begins. */
const SOLVERS = { bitwuzla: 'Bitwuzla', cadical: 'CaDiCaL', cvc5: 'cvc5', z3: 'Z3' };

/** The names of the solvers among a site's files. Throws for a module whose licence is unknown. */
export function solversAmong(files: readonly string[]): (keyof typeof SOLVERS)[] {
  const names = Object.keys(SOLVERS) as (keyof typeof SOLVERS)[];
  const found = files
    .filter((file) => file.endsWith('.wasm'))
    .map((file) => {
      const name = names.find((start) => basename(file).startsWith(start));
      if (!name) throw new Error(`The playground serves ${file}. Add its licence in tools/site/src/licences.ts.`);
      return name;
    });
  return names.filter((name) => found.includes(name));
}

function copyZ3(into: string): string {
  cpSync(join(root, 'packages/backend-z3/node_modules/z3-solver/LICENSE.txt'), join(into, 'z3/z3.txt'));
  return 'The module is that of the npm package `z3-solver`, under the [MIT licence](z3/z3.txt).';
}

function copyOwnBuild(name: string, into: string): string {
  const build = join(root, `packages/${name}-wasm/build`);
  cpSync(join(build, 'licences'), join(into, name), { recursive: true });
  const texts = readdirSync(join(build, 'licences')).map((file) => `[${basename(file, '.txt')}](${name}/${file})`);
  const summary = `The module is that of [\`@anysmt/${name}-wasm\`](/packages/${name}-wasm/#licences). These are the licence texts of everything in it: ${texts.join(', ')}.`;
  if (!existsSync(join(build, 'relink.zip'))) return summary;
  cpSync(join(build, 'relink.zip'), join(into, name, 'relink.zip'));
  return `${summary}

The module is statically linked with GMP, which is under the GNU Lesser General Public License, version 3 or later. You may
change GMP and use the module with your version. [relink.zip](${name}/relink.zip) holds GMP's source, the rest of the module
as object code, and a script that links them.`;
}

/** Copies the licence files of the solvers in `playground` to the folder `into`, and returns the page that lists them. */
export function gatherLicences(playground: string, into: string): string {
  cpSync(join(root, 'LICENSE'), join(into, 'anysmt.txt'));
  const sections = solversAmong(readdirSync(playground, { recursive: true, encoding: 'utf8' })).map(
    (name) => `## ${SOLVERS[name]}\n\n${name === 'z3' ? copyZ3(into) : copyOwnBuild(name, into)}\n`,
  );
  return `# Licences

anysmt is under the [MIT licence](anysmt.txt). The playground sends the solvers below to your browser as WebAssembly modules,
and each has its own licence.

${sections.join('\n')}`;
}
