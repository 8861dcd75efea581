// Starting Node and loading a solver costs more than most checks. So when a session ends, its process or thread frees its
// context and waits here for the next session that needs the same adapter and library.
import type { Greeting, Reply } from '../protocol.js';
import type { Runner } from './runner.js';
import { SolverProcess } from './solver-process.js';

const IDLE_PER_SOLVER = 4;
const IDLE_MS = 30_000;
/** A new process is quicker than waiting longer for an old one to free its terms. */
const CLOSING_MS = 100;

interface Idle {
  readonly child: Runner;
  readonly closed: Promise<unknown>;
  readonly expiry: NodeJS.Timeout;
}

const pools = new Map<string, Set<Idle>>();
/** By entry: processes that have not been greeted, and so can load any library. */
const spares = new Map<string, Runner>();

export function startSpare(entry: string): void {
  if (!spares.has(entry)) spares.set(entry, new SolverProcess(entry));
}

function park(pool: Set<Idle>, child: Runner): void {
  if (pool.size >= IDLE_PER_SOLVER) {
    child.kill();
    return;
  }
  const expire = () => {
    pool.delete(idle);
    child.kill();
  };
  const idle = { child, closed: child.send({ kind: 'close' }), expiry: setTimeout(expire, IDLE_MS).unref() };
  child.keepsAlive(false);
  pool.add(idle);
}

async function wake({ child, closed, expiry }: Idle): Promise<void> {
  clearTimeout(expiry);
  if (!child.alive) return;
  const timeout = setTimeout(() => child.kill(), CLOSING_MS);
  child.keepsAlive(true);
  await closed;
  clearTimeout(timeout);
}

/** An idle runner that runs `entry` on the same library, or else a new one, with its reply to the greeting. */
export async function acquire(
  entry: string,
  greeting: Greeting,
  Kind: new (entry: string) => Runner,
): Promise<[Runner, Reply]> {
  const key = JSON.stringify([entry, greeting.library]);
  const pool = pools.get(key) ?? new Set();
  pools.set(key, pool);
  for (const idle of pool) {
    pool.delete(idle);
    await wake(idle);
    const reply = idle.child.alive ? await idle.child.send(greeting) : undefined;
    if (reply?.kind === 'ready') return [idle.child, reply];
    idle.child.kill();
  }
  const spare = spares.get(entry);
  spares.delete(entry);
  const child = spare?.alive ? spare : new Kind(entry);
  child.onRelease = () => park(pool, child);
  return [child, await child.send(greeting)];
}
