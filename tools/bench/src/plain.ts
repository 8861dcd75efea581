// What `npm install anysmt` brings, laid out in a temporary folder, from which no other adapter or library is in sight.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const isOwn = (name: string) => /^(@anysmt\/|anysmt$)/.test(name);

function add(name: string, source: string, modules: string): void {
  const target = join(modules, name);
  if (existsSync(target)) return;
  mkdirSync(dirname(target), { recursive: true });
  if (!isOwn(name)) {
    symlinkSync(realpathSync(source), target);
    return;
  }
  const { files, dependencies = {} } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'));
  for (const file of [...files, 'package.json']) cpSync(join(source, file), join(target, file), { recursive: true });
  for (const dependency of Object.keys(dependencies))
    add(dependency, join(source, 'node_modules', dependency), modules);
}

/** A program, and the environment to run it in. */
export interface Installation {
  readonly program: string;
  readonly environment: Record<string, string>;
}

/** Installs a built checkout's `anysmt` and these packages of it, such as `cvc5-wasm`, until this process ends. */
export function plainInstall(checkout: string, extras: readonly string[]): Installation {
  const folder = mkdtempSync(join(tmpdir(), 'anysmt-plain-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const modules = join(folder, 'node_modules');
  add('anysmt', join(checkout, 'packages', 'anysmt'), modules);
  for (const name of extras) add(`@anysmt/${name}`, join(checkout, 'packages', name), modules);
  const program = join(modules, 'anysmt', 'bin', 'anysmt.js');
  const environment = { ANYSMT_HOME: join(folder, 'no-libraries') };
  // This has the machine code made now, which a user's second run would start in the background.
  const builds = ['bitwuzla-wasm', 'cadical-wasm', ...extras.filter((name) => name.endsWith('-wasm'))];
  execFileSync(process.execPath, [program, 'install', ...builds], { env: { ...process.env, ...environment } });
  return { program, environment };
}
