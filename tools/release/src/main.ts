// The commands behind `pnpm api`, `pnpm vendor` and `pnpm release`; see docs/internals/releasing.md.
import { resolve } from 'node:path';

const commands: Record<string, (argument?: string) => Promise<unknown>> = {
  api: async () => (await import('./api.js')).reportApi({ update: true }),
  'api-check': async () => (await import('./api.js')).reportApi({ update: false }),
  'from-git': async () => (await import('./from-git.js')).buildFromGit(),
  publish: async () => (await import('./publish.js')).publish(),
  async 'dry-run'() {
    const tarballs = await (await import('./publish.js')).prepare();
    console.log(`${tarballs.length} packages are in tools/release/tarballs. Nothing was published.`);
  },
  async vendor(folder) {
    if (!folder) throw new Error('Name the folder for the tarballs: pnpm vendor FOLDER');
    const destination = resolve(folder);
    const tarballs = (await import('./pack.js')).packVendored(destination);
    console.log(`${tarballs.length} packages are in ${destination}. Install them together, with npm or pnpm.`);
    console.log('They do not replace z3-solver in a project. For that, see docs/guides/from-z3-solver.md.');
  },
};

const [name, ...args] = process.argv.slice(2);
try {
  if (!Object.hasOwn(commands, name)) throw new Error(`The commands are ${Object.keys(commands).join(', ')}.`);
  // `pnpm release --dry-run` must not publish.
  const stray = args.slice(commands[name].length);
  if (stray.length > 0) throw new Error(`${name} does not take '${stray[0]}'.`);
  await commands[name](args[0]);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
