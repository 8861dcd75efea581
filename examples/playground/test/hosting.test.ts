import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it, onTestFinished, vi } from 'vitest';
import { wasmBuild as bitwuzla } from '../../../packages/backend-bitwuzla/dist/index.js';
import { wasmBuild as cvc5 } from '../../../packages/backend-cvc5/dist/index.js';
import { available } from '../../../packages/solver-host/test/available.js';
import { inChromium, PATIENCE } from './playground.js';
import { type Delivery, ISOLATION } from './static-host.js';

const [PAGE, Z3] = [/playground\/$/, /z3-built.*\.wasm$/];

inChromium('the playground on a static host', ({ folder, arrange, visit, buildAnother }) => {
  it('runs Z3 without the headers, by a service worker that rules only its own folder', async () => {
    const { visitor, host } = await visit();
    expect([visitor.page.url(), host.timesAskedFor(PAGE)]).toEqual([host.address, 2]);
    expect(await visitor.texts('.notice')).not.toContainEqual(expect.stringMatching(/Z3/));
    await visitor.openSample('quantifiers');
    await visitor.run();
    expect(await visitor.texts('.time, .verdict')).toEqual([expect.stringMatching(/^by z3-wasm/), 'unsat']);
    await visitor.reload();
    expect(host.timesAskedFor(PAGE)).toBe(3);

    await visitor.page.goto(new URL('../manual.html', host.address).href);
    const outside = await visitor.page.evaluate(async () => ({
      scopes: (await navigator.serviceWorker.getRegistrations()).map(({ scope }) => scope),
      isRuled: navigator.serviceWorker.controller !== null || crossOriginIsolated,
    }));
    expect(outside).toEqual({ scopes: [host.address], isRuled: false });
  });

  it('needs no service worker where the host sends the headers', async () => {
    const { visitor, host } = await visit({}, ISOLATION);
    expect(await visitor.page.evaluate(() => crossOriginIsolated)).toBe(true);
    expect([host.timesAskedFor(PAGE), host.timesAskedFor(/service-worker/)]).toEqual([1, 0]);
  });

  it('loads again only once if the service worker has no effect', async () => {
    const { host, newTab } = await arrange();
    host.deliveries.set(/service-worker/, (response) => response.setHeader('Content-Length', 0).end());
    const visitor = await newTab();
    expect(await visitor.page.getByRole('alert').textContent()).toMatch(/Z3 cannot run here.*did not let/);
    expect([visitor.page.url(), host.timesAskedFor(PAGE)]).toEqual([host.address, 2]);
  });

  if (available(bitwuzla) && available(cvc5))
    it('says that Z3 cannot run without service workers, and answers with the other solvers', async () => {
      const { context, host, newTab } = await arrange();
      await context.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'serviceWorker'));
      const visitor = await newTab();
      expect(await visitor.page.getByRole('alert').textContent()).toMatch(
        /Z3 cannot run here.*Cross-Origin-Opener-Policy.*Cross-Origin-Embedder-Policy.*service worker/,
      );
      expect(await visitor.texts('#solver :disabled')).toEqual([
        'Z3 with its own floats (cannot run on this page)',
        'Z3 with fp2bv’s circuits (cannot run on this page)',
      ]);
      for (const sample of ['bound', 'strings', 'optimum']) {
        await visitor.openSample(sample);
        await visitor.run();
        expect(await visitor.texts('.verdict')).toEqual([sample === 'bound' ? 'unsat' : 'sat']);
      }
      await visitor.openSample('quantifiers');
      expect(await visitor.run()).toBe('Not answered');
      expect(await visitor.texts('.failure')).toEqual([
        expect.stringMatching(/quantifiers.*Z3.*cannot run on this page/),
      ]);
      expect(host.timesAskedFor(PAGE)).toBe(1);
    });

  it.each(['plain', 'compressed'])('shows the progress of a %s download, which Stop does not waste', async (kind) => {
    const { visitor, host } = await visit();
    let sendRest = () => {};
    host.deliveries.set(Z3, (response, file) => {
      const body = kind === 'plain' ? file : gzipSync(file, { level: 0 });
      if (body !== file) response.setHeader('Content-Encoding', 'gzip').setHeader('Content-Length', body.length);
      response.write(body.subarray(0, 10e6));
      sendRest = () => response.end(body.subarray(10e6));
    });
    const halfway = () => visitor.page.getByLabel(/^Downloading Z3: (9\.9|10\.0) of 3\d\.\d MB$/).waitFor();
    await visitor.openSample('quantifiers');
    await visitor.press('Run');
    await halfway();
    await visitor.press('Stop');
    expect(await visitor.page.locator('progress').count()).toBe(0);
    await visitor.press('Run');
    await halfway();
    sendRest();
    expect(await visitor.outcome()).toBe('Done');
    expect([await visitor.page.locator('progress').count(), host.timesAskedFor(Z3)]).toEqual([0, 1]);
  });

  it('does not blame the script for a failed download, and answers once that succeeds', async () => {
    const { visitor, host } = await visit();
    const refuse: Delivery = (response) => response.writeHead(503, { 'Content-Length': 0 }).end();
    const cutShort: Delivery = (response, body) => response.write(body.subarray(0, 1e6), () => response.destroy());
    await visitor.openSample('quantifiers');
    for (const [solver, path, delivery, cause] of [
      ['z3', /assets\/worker-/, refuse, /its worker could not be loaded/],
      ['z3', Z3, cutShort, /its download was cut short|Failed to fetch/],
      ['auto', Z3, refuse, /the server answers 503/],
    ] as const) {
      host.deliveries.set(path, delivery);
      await visitor.chooseSolver(solver);
      expect(await visitor.run()).toBe('Not answered');
      expect(await visitor.texts('.failure h2, .failure p, details')).toEqual([
        'A solver could not be loaded or run',
        expect.stringMatching(/^This is not a fault of the script/),
        expect.stringMatching(cause),
      ]);
      expect(await visitor.texts('.error, .cm-lintRange-error, progress')).toEqual([]);
      host.deliveries.clear();
    }
    await visitor.press('Try again');
    await expect.poll(() => visitor.texts('.verdict'), PATIENCE).toEqual(['unsat']);
  });

  if (available(bitwuzla))
    it('passes on the licences, and what is needed to link a module again', async () => {
      const { visitor, host } = await visit();
      expect(await visitor.texts('nav a')).toEqual(['Licences']);
      await visitor.page.getByRole('link', { name: 'Licences' }).click();
      await visitor.page.waitForURL(/licences\.txt$/, { waitUntil: 'load' });
      expect(await visitor.page.locator('pre').textContent()).toMatch(
        /bitwuzla-wasm-relink\.zip.*LESSER GENERAL PUBLIC.*z3-wasm.*Microsoft/s,
      );
      expect((await fetch(`${host.address}bitwuzla-wasm-relink.zip`, { method: 'HEAD' })).status).toBe(200);
    });

  it('links to a manual, and says why a solver is missing, as its build was told', async () => {
    // A clone has empty files in the place of the modules that it has not built.
    const placeholder = join(folder, 'empty.wasm');
    writeFileSync(placeholder, '');
    vi.stubEnv('ANYSMT_MANUAL_URL', '../');
    onTestFinished(() => void vi.unstubAllEnvs());
    const alias = [{ find: /^@anysmt\/\w+-wasm\/\w+\.wasm$/, replacement: placeholder }];
    const { visitor, host } = await visit({}, {}, await buildAnother({ resolve: { alias } }));
    const manual = visitor.page.getByRole('link', { name: 'Manual' });
    expect(await manual.evaluate(({ href }: HTMLAnchorElement) => href)).toBe(new URL('..', host.address).href);
    expect(await visitor.page.getByRole('alert').textContent()).toMatch(
      /built without Bitwuzla, CaDiCaL, and cvc5.*pnpm wasm bitwuzla-wasm cadical-wasm cvc5-wasm/,
    );
    expect(await visitor.texts('#solver :disabled')).toEqual(
      ['Bitwuzla', 'CaDiCaL', 'cvc5'].map((name) => `${name} (not in this build)`),
    );
    expect(await visitor.page.isDisabled('#certify')).toBe(true);
    await visitor.run();
    expect(await visitor.texts('.verdict')).toEqual(['sat', 'unsat']);
  });
});
