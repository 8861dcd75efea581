import { randomBytes } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { inChromium, PATIENCE } from './playground.js';

const MINE = '; Mine\n(declare-const mine Bool)\n(check-sat)';
const THEIRS = '; <img src=x onerror=alert(1)> π 🙂\n(declare-const |<b>x</b>| Bool)\n(check-sat)';
const fragmentOf = (script: string | Buffer) => `#script=${deflateSync(script).toString('base64url')}`;

inChromium('the scripts of the playground', ({ arrange, visit }) => {
  it('keeps a typed script and the chosen solver over a reload', async () => {
    const { visitor } = await visit();
    await visitor.type(MINE);
    await visitor.chooseSolver('z3');
    await visitor.reload();
    expect(await visitor.script()).toBe(MINE);
    expect(await visitor.page.inputValue('#solver')).toBe('z3');
  });

  it('keeps it when a sample is chosen, undone or edited, and deletes it only when asked', async () => {
    const { visitor } = await visit();
    await visitor.type(MINE);
    await visitor.openSample('quantifiers');
    await visitor.editor.press('ControlOrMeta+z');
    const sample = await visitor.script();
    expect(sample).toMatch(/^; Quantifiers/);
    await visitor.editor.pressSequentially('; Edited ');
    await visitor.reload();
    expect(await visitor.script()).toBe(`; Edited ${sample}`);
    await visitor.openSample('quantifiers');
    expect(await visitor.script()).toBe(sample);
    await visitor.page.selectOption('#script', { label: 'Your script 1: Mine' });
    expect(await visitor.script()).toBe(MINE);

    visitor.page.once('dialog', (dialog) => dialog.dismiss());
    await visitor.press('Delete');
    expect(await visitor.script()).toBe(MINE);
    visitor.page.once('dialog', (dialog) => dialog.accept());
    await visitor.press('Delete');
    await visitor.reload();
    expect(await visitor.texts('optgroup:first-child option')).toEqual([
      'Your script 1: Edited ; Quantifiers',
      'New script',
    ]);
  });

  it('keeps both versions of a script that two tabs edit', async () => {
    const { visitor: first, newTab } = await visit();
    await first.type(MINE);
    const second = await newTab();
    await second.type('; Second');
    await first.page.waitForFunction(() => Object.values(localStorage).includes('; Second'));
    await first.type('; First');
    await first.reload();
    expect(await first.texts('optgroup:first-child option')).toEqual([
      'Your script 1: Second',
      'Your script 2: First',
      'New script',
    ]);
  });

  it('puts a script into a link, which shows it as text and runs it only when asked', async () => {
    const { visitor: sender } = await visit({ permissions: ['clipboard-read', 'clipboard-write'] });
    await sender.type(THEIRS);
    await sender.chooseSolver('z3-fp2bv');
    const link = await sender.share();
    expect(await sender.page.evaluate(() => navigator.clipboard.readText())).toBe(link);
    await sender.chooseSolver('auto');
    expect(await sender.page.isVisible('#link')).toBe(false);

    // The receiver's first visit loads the page again for the service worker, which must not lose the link.
    const { host, newTab } = await arrange();
    const address = host.address + new URL(link).hash;
    const receiver = await newTab(address);
    expect(receiver.page.url()).toBe(address);
    expect(await receiver.script()).toBe(THEIRS);
    expect(await receiver.page.inputValue('#solver')).toBe('z3-fp2bv');
    expect(await receiver.texts('#status, #results')).toEqual(['Ready', expect.stringMatching(/has not been run/)]);
    expect([receiver.page.workers().length, host.timesAskedFor(/worker-|\.wasm$/)]).toEqual([0, 0]);
    await receiver.chooseSolver('auto');
    expect(await receiver.run()).toBe('Done');
    expect(await receiver.texts('.name')).toEqual(['<b>x</b>']);
    expect(await receiver.page.locator('b, img[src=x]').count()).toBe(0);
  });

  it('keeps the own script when a link is opened in its tab and edited', async () => {
    const { visitor, host } = await visit();
    await visitor.type(MINE);
    await visitor.goTo(host.address + fragmentOf(THEIRS));
    await expect.poll(visitor.script, PATIENCE).toBe(THEIRS);
    await visitor.type('; Changed');
    await visitor.page.waitForURL(host.address);
    await visitor.reload();
    expect(await visitor.script()).toBe('; Changed');
    await visitor.page.selectOption('#script', { label: 'Your script 1: Mine' });
    expect(await visitor.script()).toBe(MINE);
  });

  it('says what is wrong with a bad or huge link, and loses nothing', async () => {
    const { visitor, host, newTab } = await visit();
    await visitor.type(MINE);
    const links = [
      [fragmentOf(THEIRS).slice(0, -6), /damaged or cut short/],
      ['#script=%%%', /damaged or cut short/],
      ['#script=', /damaged or cut short/],
      [fragmentOf(Buffer.from([0xff, 0xfe])), /damaged or cut short/],
      [fragmentOf(' '.repeat(50e6)), /at most 1 MB/],
      [fragmentOf(randomBytes(100_000).toString('hex')), /at most 100,000 characters/],
    ] as const;
    for (const [fragment, cause] of links) {
      const tab = await newTab(host.address + fragment);
      expect(await tab.page.getByRole('alert').textContent()).toMatch(cause);
      expect(await tab.script()).toBe(MINE);
      await tab.page.close();
    }
  });

  it('says that a script is too large to share', async () => {
    const { visitor } = await visit();
    await visitor.type(`; ${randomBytes(90_000).toString('base64')}`);
    await visitor.press('Share');
    await expect
      .poll(() => visitor.page.getByRole('alert').textContent(), PATIENCE)
      .toMatch(/cannot be shared.*100,000 characters/);
  });

  it('works without storage, and says that the script is not kept', async () => {
    const { context, newTab } = await arrange();
    await context.addInitScript(() => {
      const get = () => {
        throw new DOMException('Access is denied', 'SecurityError');
      };
      for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get });
    });
    const visitor = await newTab();
    await visitor.type(MINE);
    await expect
      .poll(() => visitor.page.getByRole('alert').textContent(), PATIENCE)
      .toMatch(/does not let the page keep your script/);
    await visitor.openSample('tenths');
    await visitor.page.selectOption('#script', { label: 'Your script 1: Mine' });
    expect(await visitor.run()).toBe('Done');
    expect(await visitor.texts('.name')).toEqual(['mine']);
  });
});
