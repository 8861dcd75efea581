// What the tests share: a production build, a real Chromium, and a visitor who uses the page.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { build, type InlineConfig } from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { executablePath } from '../../../test/chromium.js';
import { staticHost } from './static-host.js';

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
/** A wait ends as soon as its condition holds, so this only matters on a loaded machine. */
export const PATIENCE = { timeout: 100_000 };

export class Visitor {
  constructor(readonly page: Page) {}

  get editor() {
    return this.page.getByLabel('SMT-LIB script');
  }

  async goTo(address: string): Promise<this> {
    await this.page.goto(address, { waitUntil: 'commit' });
    await this.editor.waitFor();
    return this;
  }

  async reload(): Promise<void> {
    await this.page.reload({ waitUntil: 'commit' });
    await this.editor.waitFor();
  }

  texts = (selector: string) => this.page.locator(selector).allTextContents();
  script = async () => (await this.texts('.cm-line')).join('\n');
  press = (name: string) => this.page.getByRole('button', { name, exact: true }).click();
  openSample = (name: string) => this.page.selectOption('#script', `sample:${name}`);
  chooseSolver = (id: string) => this.page.selectOption('#solver', id);
  focused = () => this.page.evaluate(() => document.activeElement?.id || document.activeElement?.ariaLabel);

  /** Replaces the script. */
  async type(script: string): Promise<void> {
    await this.editor.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(script);
  }

  /** The state in which the run ends. */
  async outcome(): Promise<string | null> {
    return this.page.locator('#status:not(.busy)').textContent();
  }

  async run(): Promise<string | null> {
    await this.press('Run');
    return this.outcome();
  }

  async share(): Promise<string> {
    await this.press('Share');
    await this.page.locator('#copied:not(:empty)').waitFor();
    return this.page.inputValue('#link');
  }
}

async function buildInto(outDir: string, config: InlineConfig = {}): Promise<void> {
  const root = fileURLToPath(new URL('..', import.meta.url));
  await build({ root, logLevel: 'warn', build: { outDir, emptyOutDir: true }, ...config });
}

function fixture() {
  const folder = mkdtempSync(join(tmpdir(), 'playground-'));
  const built = join(folder, 'built');
  let browser: Browser;

  beforeAll(async () => {
    await buildInto(built);
    browser = await chromium.launch({ executablePath });
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });

  /** A host with the build, and a browser that has never been there. Both end with the test. */
  async function arrange(options: BrowserContextOptions = {}, headers: Record<string, string> = {}, site = built) {
    const [host, context] = [await staticHost(site, headers), await browser.newContext({ ...DESKTOP, ...options })];
    const uncaught: Error[] = [];
    context.setDefaultTimeout(PATIENCE.timeout);
    context.on('weberror', (error) => uncaught.push(error.error()));
    onTestFinished(async () => {
      await context.close();
      host.close();
      expect(uncaught).toEqual([]);
    });
    const newTab = async (address = host.address) => new Visitor(await context.newPage()).goTo(address);
    return { host, context, newTab };
  }

  async function visit(...args: Parameters<typeof arrange>) {
    const arranged = await arrange(...args);
    return { ...arranged, visitor: await arranged.newTab() };
  }

  async function buildAnother(config: InlineConfig): Promise<string> {
    const outDir = mkdtempSync(join(folder, 'another-'));
    await buildInto(outDir, config);
    return outDir;
  }

  return { folder, arrange, visit, buildAnother };
}

export function inChromium(title: string, tests: (playground: ReturnType<typeof fixture>) => void): void {
  const missing = `left out: ${title}, which needs Chromium on the PATH or in the variable CHROMIUM`;
  if (executablePath) describe(title, () => tests(fixture()));
  else if (process.env.CI === 'true') it(missing, () => expect.fail(missing));
  else it.skip(missing, () => {});
}
