// A Redis and workers of a test's own, on the loopback address.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { start } from './program.js';

const missing = 'left out: the tests that need redis-server on the PATH';

/** Declares tests that need Redis. Without it they are skipped, or fail under CI. */
export function withRedis(title: string, tests: () => void): void {
  if (!spawnSync('redis-server', ['--version']).error) describe(title, tests);
  else if (process.env.CI === 'true') it(missing, () => expect.fail(missing));
  else it.skip(missing, () => {});
}

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

async function freePort() {
  const server = createServer();
  const port = await listening(server);
  await once(server.close(), 'close');
  return port;
}

/** Settles when a process has printed this. All that it prints is kept in its `output`. */
function printed(child, pattern) {
  child.output = '';
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        child.output += chunk;
        if (pattern.test(child.output)) resolve(child);
      });
    }
    child.on('close', () => reject(new Error(`it ended with: ${child.output}`)));
  });
}

export async function end(child, signal = 'SIGKILL') {
  if (child.exitCode === null && child.signalCode === null && child.kill(signal)) await once(child, 'exit');
}

/** All of it ends with the test whose context is given. */
export async function cluster({ onTestFinished, expect }, { password = '', persists = false } = {}) {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), 'anysmt-redis-'))];
  const children = [];
  const own = (child) => children[children.push(child) - 1];
  onTestFinished(async () => {
    await Promise.all(children.map((child) => end(child)));
    rmSync(folder, { recursive: true });
  });
  const settings = {
    bind: '127.0.0.1',
    port,
    dir: folder,
    save: '',
    appendonly: persists ? 'yes' : 'no',
    requirepass: password,
  };
  const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const launch = () => printed(own(spawn('redis-server', flags)), /Ready to accept/);
  let redis = await launch();
  const url = `redis://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${port}`;
  const ask = (...command) =>
    spawnSync('redis-cli', ['-p', String(port), ...command], { encoding: 'utf8' })
      .stdout.split('\n')
      .filter(Boolean);
  return {
    url,
    own,
    stopRedis: () => end(redis),
    async startRedis() {
      redis = await launch();
    },
    ask,
    /** What Redis holds of jobs and batches. */
    jobKeys: () => ask('KEYS', 'anysmt:*-*-*-*-*').filter((key) => !key.includes(':worker:')),
    whenBusy: () =>
      expect.poll(() => ask('KEYS', 'anysmt:*:active'), { timeout: 60_000, interval: 200 }).toHaveLength(1),
    worker: (args = [], call = {}) =>
      printed(
        own(start(['worker', '--queue', url, ...(args.includes('--config') ? [] : ['--no-config']), ...args], call)),
        /serving/,
      ),
    /** Another address of this Redis, whose line can be cut without a word to either end. */
    async line() {
      const sockets = [];
      let isCut = false;
      const server = createServer((near) => {
        const far = connect(port, '127.0.0.1');
        for (const [from, to] of [
          [near, far],
          [far, near],
        ]) {
          sockets.push(from.on('data', (chunk) => isCut || to.write(chunk)).on('error', () => {}));
        }
      });
      onTestFinished(() => {
        server.close();
        for (const socket of sockets) socket.destroy();
      });
      return { url: `redis://127.0.0.1:${await listening(server)}`, cut: (is = true) => (isCut = is) };
    },
  };
}
