// Builds the site for a sub-path, which also checks its links, and uses it in a real Chromium.
import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { executablePath } from '../../../test/chromium.js';
import { findPages } from '../src/pages.js';
import { outDir, root } from '../src/settings.js';
import { serve } from './serve.js';

const BASE = '/some/path/';

let server: Server;
let browser: Browser;
let home: string;
let page: Page;
let faults: string[];

beforeAll(async () => {
  const env = { ...process.env, NODE_ENV: 'production', ANYSMT_SITE_BASE: BASE };
  await promisify(execFile)(process.execPath, ['--import', 'tsx', 'tools/site/src/main.ts'], { cwd: root, env });
  server = await serve(outDir, BASE);
  home = `http://127.0.0.1:${(server.address() as AddressInfo).port}${BASE}`;
  browser = await chromium.launch({ executablePath });
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

beforeEach(async () => {
  faults = [];
  page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'console',
    (message) => message.type() === 'error' && faults.push(`${message.text()} ${message.location().url}`),
  );
  await page.route(
    (url) => url.origin !== new URL(home).origin,
    (route) => {
      faults.push(`A request to ${route.request().url()}`);
      return route.abort();
    },
  );
});

afterEach(async () => {
  await page.close();
  expect(faults).toEqual([]);
});

/** Opens a page, and waits until Vue has taken it over. */
async function open(path: string): Promise<void> {
  await page.goto(home + path);
  await page.waitForFunction(() => '__vue_app__' in (document.querySelector('#app') ?? {}));
}

test.each([
  ['interpolants', 'guides/invariants.html'],
  ['fma', 'api/supporting-types/interfaces/FloatMethods.html#fma'],
  ['createSolver', 'api/anysmt/#createsolver'],
])('a search for %s finds %s among its first results', async (words, path) => {
  await open('');
  await page.getByRole('button', { name: 'Search' }).click();
  await page.locator('#localsearch-input').fill(words);
  await page.locator(`#localsearch-list > :nth-child(-n + 5) a[href^="${BASE}${path}"]`).first().click();
  await expect.poll(() => page.url()).toContain(home + path);
  await page.locator('.vp-doc').getByText(new RegExp(words, 'i')).first().waitFor();
});

test.each([
  ['Term<Float>', 'fma', 'rounded once'],
  ['Term<ArrayOf>', 'select', 'index'],
  ['The solver', 'check', 'Decides whether'],
  ['Options of createSolver', 'timeoutMs', 'limit'],
])('the first page of the API leads from %s to the TSDoc of %s', async (title, member, words) => {
  await open('api/');
  const block = page.locator('.api-index', { has: page.getByRole('link', { name: title, exact: true }) });
  await block.getByRole('link', { name: member, exact: true }).click();
  expect(await page.locator(`#${member.toLowerCase()} + blockquote + p`).textContent()).toContain(words);
});

test.each(['.VPNavBarMenu', '.VPHero'])('the link in %s loads the playground', async (place) => {
  await open('');
  await page.locator(place).getByRole('link', { name: 'Playground' }).click();
  await page.getByLabel('SMT-LIB script').waitFor();
  expect(page.url()).toContain(`${home}playground/`);
});

test('the playground runs Z3 within the site, whose host sends no headers', async () => {
  await page.goto(`${home}playground/`);
  await page.getByLabel('SMT-LIB script').fill('(declare-const n Int) (assert (= (* n n n) 50653)) (check-sat)');
  await page.getByRole('button', { name: 'Run' }).click();
  await page.getByText('by z3-wasm').waitFor({ timeout: 90_000 });
  expect(await page.locator('body').innerText()).toMatch(/^n\n37$/m);
});

test('the footer leads to the licences of the solvers that are served', async () => {
  await open('guides/');
  await page.locator('.VPFooter a').click();
  const linkTo = (file: string) => page.locator(`.vp-doc a[href$="${file}"]`);
  await linkTo('z3/z3.txt').waitFor();
  // An empty module stands for a build that has not been made.
  const hasBitwuzla = statSync(join(root, 'packages/bitwuzla-wasm/build/bitwuzla.wasm')).size > 0;
  for (const file of ['bitwuzla/relink.zip', 'bitwuzla/gmp-lgpl-3.txt'])
    expect(await linkTo(file).count()).toBe(hasBitwuzla ? 1 : 0);
});

test('no page of the manual is wider than a phone, and nor are the largest of the API', async () => {
  await page.setViewportSize({ width: 390, height: 800 });
  const manual = [...findPages(root).values()].filter((path) => !path.startsWith('packages/'));
  const api = ['api/', 'api/anysmt/', 'api/anysmt/backend/', 'api/supporting-types/interfaces/FloatMethods.html'];
  const tooWide: string[] = [];
  for (const path of ['', 'licences/', ...manual.map((file) => file.replace(/\.md$/, '.html')), ...api]) {
    await open(path);
    if (await page.evaluate(() => document.documentElement.scrollWidth > window.innerWidth)) tooWide.push(path);
  }
  expect(tooWide).toEqual([]);
});
