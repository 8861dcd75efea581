import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

const browser = process.env.CHROMIUM ?? 'chromium';
const isInstalled = spawnSync(browser, ['--version']).status === 0;

const PAGE = `
  import { constant, Float64 } from '@anysmt/smt-core';
  import { search } from './dist/index.js';
  const x = constant('x', Float64);
  const solver = await search().open();
  const answers = [];
  for (const formula of [x.mul(x).fpEq(9), x.mul(x).lt(0)]) answers.push((await solver.check({ assume: [formula] })).status);
  fetch('/answers', { method: 'POST', body: answers.join() });`;

async function bundle(contents) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('..', import.meta.url)) };
  return (await build({ stdin, bundle: true, format: 'esm', platform: 'browser', write: false })).outputFiles[0].text;
}

test.runIf(isInstalled || process.env.CI === 'true')(
  'it searches and proves in Chromium, if that is installed',
  async () => {
    const files = {
      '/': '<script type="module" src="page.js"></script>',
      '/page.js': await bundle(PAGE),
      '/worker.js': await bundle("import './dist/worker.js';"),
    };
    const server = createServer(async (request, response) => {
      if (request.method === 'POST') server.emit('answers', await text(request));
      response.setHeader('Content-Type', request.url === '/' ? 'text/html' : 'text/javascript').end(files[request.url]);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const profile = mkdtempSync(join(tmpdir(), 'anysmt-browser-'));
    const offline = [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
    ];
    const flags = ['--headless', '--disable-gpu', '--no-first-run', `--user-data-dir=${profile}`, ...offline];
    // Chromium refuses to run as root with its sandbox.
    if (process.getuid?.() === 0) flags.push('--no-sandbox');
    const child = spawn(browser, [...flags, `http://127.0.0.1:${server.address().port}/`], { stdio: 'ignore' });
    const exited = once(child, 'exit');
    try {
      expect(await Promise.race([once(server, 'answers', { signal: AbortSignal.timeout(100_000) }), exited])).toEqual([
        'sat,unsat',
      ]);
    } finally {
      child.kill();
      server.close();
      await exited;
      // Its helpers may still be writing, and only the asynchronous removal lists the folder again when it retries.
      await rm(profile, { recursive: true, force: true, maxRetries: 10 });
    }
  },
);
