// `npx git+URL replace-z3-solver`: puts `@anysmt/z3-compat` in the place of `z3-solver` in the project of the current folder.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import spawn from 'cross-spawn';

const CLIENTS = { 'package-lock.json': 'npm', 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun' };
const LISTS = ['dependencies', 'devDependencies', 'optionalDependencies'];
const OWN_TARBALL = /^file:(vendor\/anysmt-z3-compat-\w+\.tgz)$/;

/** The client whose lockfile is nearest, since the project may be one package of a workspace. */
function clientOf(folder: string): string {
  const found = Object.entries(CLIENTS).find(([lockfile]) => existsSync(join(folder, lockfile)));
  return found?.[1] ?? (dirname(folder) === folder ? 'npm' : clientOf(dirname(folder)));
}

function isInstalled(folder: string): boolean {
  const path = join(folder, 'node_modules/z3-solver/package.json');
  if (existsSync(path)) return JSON.parse(readFileSync(path, 'utf8')).name === '@anysmt/z3-compat';
  return dirname(folder) !== folder && isInstalled(dirname(folder));
}

function install(project: string): void {
  const client = clientOf(project);
  const args = client === 'pnpm' ? ['install', '--no-frozen-lockfile'] : ['install'];
  // Our package depends on the real `z3-solver`. Where it is to take that one's place, npm's first run only removes that.
  for (let run = 0; run < 2; run++) {
    const { status, error } = spawn.sync(client, args, { cwd: project, stdio: 'inherit' });
    if (status !== 0) throw new Error(`${client} could not install the package${error ? `: ${error.message}` : '.'}`);
    if (isInstalled(project)) return;
  }
  throw new Error('The project still gets the real z3-solver. Remove the override or resolution that names it.');
}

/** The tarball is copied into the project, so that a checkout of it installs without asking for anysmt again. */
function replaceZ3Solver(tarball: URL, project: string): string {
  const manifestPath = join(project, 'package.json');
  const text = existsSync(manifestPath) ? readFileSync(manifestPath, 'utf8') : '{}';
  const manifest = JSON.parse(text);
  const lists: Record<string, string>[] = LISTS.map((name) => manifest[name]).filter((list) => list?.['z3-solver']);
  if (lists.length === 0) throw new Error('Run this in the folder of the package.json that depends on z3-solver.');
  const bytes = readFileSync(tarball);
  // A lockfile holds the hash of a file, so another build needs another name.
  const copy = `vendor/anysmt-z3-compat-${createHash('sha256').update(bytes).digest('hex').slice(0, 8)}.tgz`;
  const earlier = OWN_TARBALL.exec(lists[0]['z3-solver'])?.[1];
  mkdirSync(join(project, 'vendor'), { recursive: true });
  writeFileSync(join(project, copy), bytes);
  for (const list of lists) list['z3-solver'] = `file:${copy}`;
  writeFileSync(manifestPath, `${JSON.stringify(manifest, null, /^[ \t]+/m.exec(text)?.[0])}\n`);
  try {
    install(project);
  } catch (error) {
    writeFileSync(manifestPath, text);
    if (copy !== earlier) rmSync(join(project, copy));
    throw new Error(`${(error as Error).message} package.json is as it was.`);
  }
  if (earlier && earlier !== copy) rmSync(join(project, earlier), { force: true });
  return `z3-solver is now anysmt. Commit ${copy} with package.json and the lockfile.
For faster solvers, run \`npx anysmt install z3\`, and see \`npx anysmt backends\` for the others.`;
}

export function main(tarball: URL, args: readonly string[]): void {
  try {
    if (args.length > 0)
      throw new Error(`replace-z3-solver does not take '${args[0]}'. Run it in your project's folder.`);
    console.log(replaceZ3Solver(tarball, process.cwd()));
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 1;
  }
}
