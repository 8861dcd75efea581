import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const program = fileURLToPath(new URL('../bin/anysmt.js', import.meta.url));

/** A scratch folder for one test file, and a way to write into it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'anysmt-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const write = (name: string, content: string | Uint8Array) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  };
  return { folder, write };
}

interface Call {
  input?: string;
  cwd?: string;
  env?: Record<string, string>;
  node?: string[];
}

export function start(args: string[], { cwd, env, node = [] }: Call = {}) {
  return spawn(process.execPath, [...node, program, ...args], {
    cwd,
    env: { ...process.env, ANYSMT_BACKEND: '', ...env },
  });
}

export async function finish(child: ReturnType<typeof start>) {
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { status, stdout, stderr };
}

/** Runs the command line as a real process. */
export function anysmt(args: string[], call: Call = {}) {
  const child = start(args, call);
  child.stdin.on('error', () => {}).end(call.input);
  return finish(child);
}
