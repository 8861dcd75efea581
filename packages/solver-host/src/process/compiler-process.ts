// Has a WebAssembly build's machine code made for later runs, by a process of its own.
//
// That takes a few seconds, which pays only where the cache outlives a run. So the first run that misses the code leaves a
// note, and the second starts the process, at a low priority, and lets it outlive the program. Some tools end all of a program's processes with
// it. If the note shows such an attempt, the program waits for the process before it exits, which it does only once.
import type { ChildProcess } from 'node:child_process';
import { appendFileSync, readFileSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { attempt, NOTE, prepareFolder } from '../launch/kept-code.js';
import { launcherOf, runnerEnvironment } from '../launch/spawn.js';
import { COMPILE } from '../protocol.js';

const MOST_ATTEMPTS = 3;

/** The flags of V8 that programs commonly set. Code is valid only under the flags that it was compiled under. */
const V8_FLAG = /^--(?:max[-_](?:old|semi)[-_]space[-_]size=|stack[-_](?:size|trace[-_]limit)=|expose[-_]gc$)/;

const isRunning = (pid: number) => pid > 0 && attempt(() => process.kill(pid, 0));

function compiler(entry: string, library: string, detached: boolean): ChildProcess {
  const flags = [...(process.env.NODE_OPTIONS?.split(' ') ?? []), ...process.execArgv].filter((flag) =>
    V8_FLAG.test(flag),
  );
  const options = { stdio: 'ignore', env: runnerEnvironment(), detached, windowsHide: true } as const;
  const { spawn } = process.getBuiltinModule('node:child_process');
  return spawn(process.execPath, [...flags, launcherOf(entry), COMPILE, library], options).on('error', () => {});
}

/** Makes the machine code now, unless it is there or cannot be kept. `entry` calls `serveWasm`. */
export function makeMachineCode(entry: string, library: string): Promise<void> {
  return new Promise((resolve) => compiler(entry, library, false).on('close', () => resolve()));
}

/** `entry` calls `serveWasm`, and `place` is where the code of `library` is missing. */
export function requestMachineCode(entry: string, library: string, place: string): void {
  attempt(() => {
    prepareFolder(place);
    // The note has a line for each run, with the id of the process that it started.
    const note = place + NOTE;
    const runs =
      attempt(() => readFileSync(note, 'utf8'))
        ?.split('\n')
        .slice(0, -1) ?? [];
    if (runs.length === 0) return appendFileSync(note, '0\n');
    if (runs.length > MOST_ATTEMPTS || isRunning(Number(runs.at(-1)))) return;
    const isAwaited = runs.length > 1;
    const child = compiler(entry, library, !isAwaited);
    if (!isAwaited) child.unref();
    appendFileSync(note, `${child.pid ?? 0}\n`);
    if (child.pid && !isAwaited) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
  });
}
