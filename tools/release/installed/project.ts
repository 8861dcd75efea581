import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { root } from '../src/workspace.js';

/** What `programs/query.smt2` is answered with. */
export const ANSWERS = 'sat\nunsat\n';

/** A user's environment has nothing that leads to this checkout or to a solver. */
function userEnvironment(folder) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(ANYSMT_|NODE_PATH$|LD_LIBRARY_PATH$)/.test(name),
  );
  const path = process.env.PATH.split(delimiter).filter((entry) => !entry.startsWith(root));
  return { ...Object.fromEntries(inherited), PATH: path.join(delimiter), XDG_CACHE_HOME: join(folder, '.cache') };
}

/** An empty project that holds the programs. It takes `@anysmt/*` from `registry` alone. */
export function createProject(parent, registry) {
  const folder = mkdtempSync(join(parent, 'my project é-'));
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  writeFileSync(join(folder, '.npmrc'), `@anysmt:registry=${registry.url}\nnoproxy=127.0.0.1\naudit=false\n`);
  cpSync(new URL('programs', import.meta.url), folder, { recursive: true });
  const run = (program, args, { env, ...options } = {}) =>
    promisify(execFile)(program, args, { cwd: folder, env: { ...userEnvironment(folder), ...env }, ...options }).catch(
      (failure) => {
        throw new Error(failure.message + failure.stdout);
      },
    );
  return {
    folder,
    environment: userEnvironment(folder),
    run,
    write(files) {
      for (const [name, text] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), text);
      }
    },
    add: (client, specifiers) => run(client, ['add', ...specifiers]),
    node: (...args) => run(process.execPath, args),
    anysmt: (...args) => run(join(folder, 'node_modules/.bin/anysmt'), args),
    /** Our packages that are installed, at any depth, less their scope. */
    installed() {
      const paths = readdirSync(join(folder, 'node_modules'), { recursive: true });
      const names = paths.flatMap((path) => /@anysmt\/([^/]+)\/package\.json$/.exec(path)?.[1] ?? []);
      return [...new Set(names)].sort();
    },
  };
}
