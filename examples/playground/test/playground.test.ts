// The production build, in a real Chromium.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { build, type PreviewServer, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { executablePath } from '../../../test/chromium.js';

function tests() {
  const outDir = mkdtempSync(join(tmpdir(), 'playground-'));
  const config = {
    root: fileURLToPath(new URL('..', import.meta.url)),
    logLevel: 'warn',
    build: { outDir, emptyOutDir: true },
  };
  const servers: PreviewServer[] = [];
  const pageErrors: Error[] = [];
  let browser: Browser;
  let page: Page;

  async function open(overrides = {}) {
    const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 }, ...overrides });
    servers.push(server);
    const opened = await browser.newPage({ viewport: { width: 1440, height: 800 } });
    opened.setDefaultTimeout(100_000);
    opened.on('pageerror', (error) => pageErrors.push(error));
    await opened.goto(server.resolvedUrls.local[0]);
    return opened;
  }

  const texts = (selector: string) => page.locator(selector).allTextContents();
  const type = (script: string) => page.getByLabel('SMT-LIB script').fill(script);
  async function run() {
    await page.click('#run');
    await page.locator('#status', { hasText: /Done|Error/ }).waitFor();
  }

  beforeAll(async () => {
    await build(config);
    browser = await chromium.launch({ executablePath });
    page = await open();
  });

  afterAll(async () => {
    await browser?.close();
    await Promise.all(servers.map((server) => server.close()));
    rmSync(outDir, { recursive: true });
    expect(pageErrors).toEqual([]);
  });

  it('draws each float of a model as bits beside its value', async () => {
    await run();
    if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
    expect(await texts('.verdict')).toEqual(['sat', 'unsat']);
    expect(await texts('.name')).toEqual(['a', 'b', 'nearest', 'sum']);
    const sum = '.constant:last-child';
    expect(await texts(`${sum} .value`)).toEqual(['0.30000000000000004']);
    expect(await texts(`${sum} .bits`)).toEqual(['0', '01111111101', `${'0011'.repeat(12)}0100`]);
    expect(await texts(`${sum} .meaning`)).toEqual(['+', '2^-2', '× 1.2000000000000002']);
    expect(await texts(`${sum} .exact`)).toEqual(['exactly 0.3000000000000000444089209850062616169452667236328125']);
  });

  it.each([1440, 1024, 800, 400])('keeps the bits of a Float64 on one line at a width of %i', async (width) => {
    await page.setViewportSize({ width, height: 800 });
    const { lines, overflow } = await page
      .locator('.encoding')
      .last()
      .evaluate((encoding) => ({
        lines: new Set([...encoding.querySelectorAll('.bits span')].map((bit) => bit.getBoundingClientRect().top)).size,
        overflow: encoding.scrollWidth - encoding.clientWidth,
      }));
    await page.setViewportSize({ width: 1440, height: 800 });
    expect({ lines, overflow }).toEqual({ lines: 1, overflow: 0 });
  });

  it.each([
    ['Addition is not associative', 'fp2bv', ['sat']],
    ['Gradual underflow', 'native', ['sat', 'unsat']],
    ['Rounding modes in an 8-bit float', 'fp2bv', ['sat']],
    ['A bound, proved by intervals', 'auto', ['unsat']],
    ['Datatypes and recursion', 'auto', ['sat']],
    ['Strings and regular expressions', 'auto', ['sat']],
    ['Quantifiers', 'auto', ['unsat']],
    ['Optimisation', 'auto', ['sat']],
  ])('solves the sample %s on %s', async (label, solver, verdicts) => {
    await page.selectOption('#sample', { label });
    await page.selectOption('#solver', solver);
    await run();
    expect(await texts('.verdict')).toEqual(verdicts);
    expect(await texts('.time')).toEqual(verdicts.map(() => expect.stringMatching(/^by \w.*, \d+ ms$/)));
  });

  it('stops a running check, and solves again afterwards', async () => {
    // The search's worker of an earlier test may still be waiting for a job.
    await page.close();
    page = await open();
    await page.selectOption('#sample', { label: 'Too hard: try Stop' });
    await page.selectOption('#solver', 'native');
    // The echo is shown once Z3 has started, just before the check.
    await page.getByLabel('SMT-LIB script').pressSequentially('(echo "started")');
    await page.click('#run');
    await page.locator('.response', { hasText: 'started' }).waitFor();
    expect(page.workers().length).toBeGreaterThan(0);
    await page.click('#stop');
    expect(await texts('#status')).toEqual(['Stopped']);
    await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(0);
    await type('(declare-const |<b>x</b>| Float16) (assert (= |<b>x</b>| (_ -oo 5 11))) (check-sat)');
    await run();
    expect(await texts('.name, .value, .bits')).toEqual(['<b>x</b>', '-Infinity', '1', '11111', '0000000000']);
  });

  it('marks an error at its line', async () => {
    await type('(declare-const x Float32)\n\n(assert (fp.isNaN why))\n(check-sat)');
    await run();
    expect(await texts('.error')).toEqual([expect.stringMatching(/^Line 3, column 19 .*why/)]);
    expect(await texts('.cm-line:nth-child(3) .cm-lintRange-error')).toEqual(['why))']);
    expect(await texts('.verdict')).toEqual([]);
  });

  it('names the headers when they are missing, and answers what it can without Z3', async () => {
    const bare = await open({ configFile: false });
    expect(await bare.getByRole('alert').textContent()).toMatch(
      /Cross-Origin-Opener-Policy.*Cross-Origin-Embedder-Policy/,
    );
    await bare.selectOption('#sample', { label: 'A bound, proved by intervals' });
    await bare.click('#run');
    expect(await bare.locator('.check h2').textContent()).toMatch(/^unsat.*by (intervals|bitwuzla-wasm)/);
  });
}

const missing = 'left out: the tests of the playground, which need Chromium on the PATH or in the variable CHROMIUM';
if (executablePath) describe('the playground', tests);
else if (process.env.CI === 'true') it(missing, () => expect.fail(missing));
else it.skip(missing, () => {});
