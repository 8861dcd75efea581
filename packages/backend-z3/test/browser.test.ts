import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';

const chromium = ['chromium', 'chromium-browser', 'google-chrome'].find(
  (name) => !spawnSync(name, ['--version']).error,
);
const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

async function site() {
  const entryPoints = { page: here('page.js'), worker: here('../dist/worker.js') };
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', outdir: 'site', write: false });
  const z3 = (file: string) => readFileSync(createRequire(import.meta.url).resolve(`z3-solver/build/${file}`));
  return new Map([
    ['/', ['text/html', '<script type="module" src="page.js"></script>']],
    ['/z3/z3-built.js', ['text/javascript', z3('z3-built.js')]],
    ['/z3/z3-built.wasm', ['application/wasm', z3('z3-built.wasm')]],
    ...outputFiles.map(({ path, text }) => [`/${basename(path)}`, ['text/javascript', text]]),
  ]);
}

function visit(address: string): void {
  const profile = mkdtempSync(join(tmpdir(), 'anysmt-browser-'));
  const offline = [
    '--disable-background-networking',
    '--no-proxy-server',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ];
  const flags = ['--headless', '--no-sandbox', '--disable-gpu', `--user-data-dir=${profile}`, ...offline];
  const browser = spawn(chromium, [...flags, address], { stdio: 'ignore' });
  const exited = once(browser, 'exit');
  onTestFinished(async () => {
    browser.kill();
    await exited;
    // Its helpers may still be writing, and only the asynchronous removal lists the folder again when it retries.
    await rm(profile, { recursive: true, force: true, maxRetries: 10 });
  });
}

it.runIf(chromium || process.env.CI === 'true')('solves and cancels in Chromium, if that is installed', async () => {
  const files = await site();
  const server = createServer(async (request, response) => {
    if (request.url === '/seen') server.emit('seen', await json(request));
    const [type, body] = files.get(request.url) ?? ['text/plain'];
    response.writeHead(body ? 200 : 404, {
      'Content-Type': type,
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  visit(`http://127.0.0.1:${server.address().port}/`);

  const [seen] = await once(server, 'seen');
  const moduleBytes = files.get('/z3/z3-built.wasm')[1].length;
  expect(seen).toEqual({
    float: 1.5,
    reason: 'cancelled',
    afterCancel: 'unsat',
    integer: 3,
    reused: ['sat', 0],
    // The worker that replaces the cancelled one gets the compiled module, so there is one download.
    ended: [{ solver: 'z3-wasm', loadedBytes: moduleBytes, totalBytes: moduleBytes, hasEnded: true }],
    missing: expect.stringMatching(/^z3-wasm cannot start from .*nowhere\.js/),
  });
});
