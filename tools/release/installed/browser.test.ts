// Production builds of a page on the packed packages, with no configuration of the bundlers, in a real Chromium.
import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { executablePath } from '../../../test/chromium.js';
import { servedRelease } from './release.js';

const { newProject, umbrella } = await servedRelease();
const project = newProject();
const browser = await chromium.launch({ executablePath });
afterAll(() => browser.close());

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm' };
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

/** What the page sees. `fetched` gets the addresses that it asks for. */
async function observe(folder, headers, part = 'observations', fetched = []) {
  const server = createServer(({ url }, response) => {
    const file = join(project.folder, folder, url === '/' ? 'index.html' : url);
    fetched.push(file);
    if (!existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, { ...headers, 'Content-Type': TYPES[extname(file)] }).end(readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const page = await browser.newPage();
  onTestFinished(() => page.close().finally(() => server.close()));
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const seen = await page.evaluate(`observe('${part}')`);
  expect(errors).toEqual([]);
  return seen;
}

beforeAll(async () => {
  project.write({
    'index.html': '<script type="module" src="./page.js"></script>',
    'by-webpack/index.html': '<script src="main.js"></script>',
  });
  await project.add('npm', [umbrella, 'z3-solver@npm:@anysmt/z3-compat', 'vite@8', 'webpack@5', 'webpack-cli@6']);
});

describe.each([
  ['vite', ['build', '--outDir', 'by-vite']],
  ['webpack', ['--mode=production', '--entry=./page.js', '--output-path=by-webpack']],
])('built by %s', (bundler, args) => {
  const anywhere = {
    bound: expect.stringMatching(/^unsat by /),
    native: expect.stringMatching(/^the backend yices needs Node/),
    file: expect.stringMatching(/^a configuration file needs Node/),
  };

  beforeAll(async () => {
    const { stdout, stderr } = await project.run(join(project.folder, 'node_modules/.bin', bundler), args);
    expect(stdout + stderr).not.toMatch(/externalized|Critical dependency|Can't resolve|doesn't exist at build time/);
  });

  test('an isolated page has all of auto', async () => {
    expect(await observe(`by-${bundler}`, ISOLATION)).toEqual({
      ...anywhere,
      model: expect.stringMatching(/^123\.5\d* by /),
      integer: '123456 by z3-wasm',
      named: '1.5 by z3-wasm',
      hard: 'timeout',
      compat: '123456',
    });
  });

  test('without the headers, a query that needs Z3 names the cause', async () => {
    const cause = expect.stringMatching(/Cross-Origin-Opener-Policy.*Cross-Origin-Embedder-Policy/);
    expect(await observe(`by-${bundler}`, {})).toEqual({
      ...anywhere,
      model: expect.stringMatching(/^123\.5\d* by /),
      integer: cause,
      named: cause,
      hard: 'timeout',
      compat: cause,
    });
  });

  test('a page without the headers certifies its answers', async () => {
    expect(await observe(`by-${bundler}`, {}, 'certified')).toEqual({
      clauses: 'unsat by certified (cadical)',
      intervals: expect.stringMatching(/^unsat by certified/),
      model: '7 by cadical',
      integer: expect.stringMatching(/does not support integers.*certify takes only/),
    });
  });

  test.each([{}, ISOLATION])('with the headers %j, Bitwuzla proves a claim, and Z3 is not fetched', async (headers) => {
    const fetched = [];
    expect(await observe(`by-${bundler}`, headers, 'withoutZ3', fetched)).toEqual({
      claim: 'unsat by bitwuzla-wasm',
      word: expect.stringMatching(/^123457 by /),
      memory: 'memory',
      hard: 'timeout',
    });
    const modules = new Set(fetched.filter((file) => file.endsWith('.wasm')));
    // The hard query also starts CaDiCaL.
    expect([...modules].map((file) => statSync(file).size < 5e6)).toEqual([true, true]);
  });
});
