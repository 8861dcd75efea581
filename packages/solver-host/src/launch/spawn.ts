// Starts the process or the thread for an adapter's entry. The command line does that before it loads its image, so this
// file is bundled twice, and the two copies share what has been started through a global symbol.
import type { ChildProcess } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Worker } from 'node:worker_threads';

/** Solvers recurse on terms. A module's own stack has 16 MB, and V8's frames for the same calls are larger. */
const THREAD_STACK_MB = 64;

/** Our own adapters have an image beside their entry, which starts faster. */
export function launcherOf(entry: string): string {
  const stem = entry.replace(/\.js$/, '');
  return existsSync(`${stem}.image`) ? `${stem}.cjs` : entry;
}

export function runnerEnvironment(): NodeJS.ProcessEnv {
  // The parent's loaders and inspector have no place there, and reading certificates would double a child's start-up.
  const { NODE_OPTIONS: _options, NODE_EXTRA_CA_CERTS: _certificates, ...rest } = process.env;
  return { ...rest, ELECTRON_RUN_AS_NODE: '1' };
}

const holder = globalThis as Record<symbol, Map<string, ChildProcess | Worker> | undefined>;
const EARLY = Symbol.for('anysmt: started early');

function takeEarly(entry: string): ChildProcess | Worker | undefined {
  const started = holder[EARLY]?.get(entry);
  holder[EARLY]?.delete(entry);
  return started;
}

/** Keeps what has just been started for the first session with this entry. Until then it keeps no program alive. */
export function keepEarly(entry: string, started: ChildProcess | Worker): void {
  holder[EARLY] ??= new Map();
  holder[EARLY].set(entry, started);
  const forget = () => holder[EARLY]?.get(entry) === started && takeEarly(entry);
  (started as NodeJS.EventEmitter).on('error', forget).on('exit', forget);
  started.unref();
  for (const stream of 'stdio' in started ? (started.stdio ?? []) : [])
    (stream as { unref?(): void } | null)?.unref?.();
}

export function spawnProcess(entry: string): ChildProcess {
  const { spawn } = process.getBuiltinModule('node:child_process');
  return (
    (takeEarly(entry) as ChildProcess | undefined) ??
    spawn(process.execPath, [launcherOf(entry), String(process.pid)], {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      env: runnerEnvironment(),
      windowsHide: true,
    })
  );
}

/** With `module`, the thread loads that file while it waits for its greeting. */
export function spawnThread(entry: string, module?: string): Worker {
  const threads = process.getBuiltinModule('node:worker_threads');
  const resourceLimits = { stackSizeMb: THREAD_STACK_MB };
  return (
    (takeEarly(entry) as Worker | undefined) ??
    new threads.Worker(launcherOf(entry), {
      execArgv: [],
      env: runnerEnvironment(),
      resourceLimits,
      workerData: module,
    })
  );
}
