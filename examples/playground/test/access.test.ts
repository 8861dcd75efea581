import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { DESKTOP, inChromium, PHONE } from './playground.js';

/** WCAG's ratio between a colour of each element that has this selector, and the background behind it. */
function contrasts(page: Page, selector: string, property: string): Promise<[text: string, ratio: number][]> {
  return page.locator(selector).evaluateAll((elements, name) => {
    const canvas = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
    function luminanceOf(layers: string[]): number {
      for (const colour of layers) {
        canvas.fillStyle = colour;
        canvas.fillRect(0, 0, 1, 1);
      }
      const [red, green, blue] = [...canvas.getImageData(0, 0, 1, 1).data]
        .map((byte) => byte / 255)
        .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
    }
    const behind = (each: Element | null): string[] =>
      each ? [...behind(each.parentElement), getComputedStyle(each).backgroundColor] : [];
    return elements.map((each): [string, number] => {
      const back = behind(name === 'background-color' ? each.parentElement : each);
      const ratio = luminanceOf([...back, getComputedStyle(each).getPropertyValue(name)]) / luminanceOf(back);
      return [each.textContent ?? '', Math.max(ratio, 1 / ratio)];
    });
  }, property);
}

const TEXT = `h1, h1 span, a, label, select, button:not([aria-disabled=true]), #status, #stale, .cm-line, .cm-line span,
  .cm-gutterElement, #results :is(p, span, pre)`;

inChromium('the looks and the keys of the playground', ({ visit }) => {
  it.each([
    ['light', 'desktop', DESKTOP],
    ['dark', 'desktop', DESKTOP],
    ['light', 'phone', PHONE],
    ['dark', 'phone', PHONE],
  ] as const)('can be read in the %s theme on a %s', async (colorScheme, name, device) => {
    const { visitor } = await visit({ ...device, colorScheme });
    const { page } = visitor;
    await visitor.type(`${await visitor.script()}\n; ${'A long line must wrap. '.repeat(8)}\n(assert (= sum 0.3))`);
    await visitor.run();
    await visitor.editor.press('Space');
    await visitor.editor.press('Shift+Home');
    await page.locator('.cm-selectionBackground').first().waitFor();
    const { SCREENSHOTS } = process.env;
    if (SCREENSHOTS) await page.screenshot({ path: join(SCREENSHOTS, `${name}-${colorScheme}.png`) });

    const weakest = async (selector: string, property: string) =>
      (await contrasts(page, selector, property)).sort(([, a], [, b]) => a - b)[0];
    expect((await weakest('.cm-cursor', 'border-left-color'))[1]).toBeGreaterThan(7);
    expect((await weakest('.cm-selectionBackground', 'background-color'))[1]).toBeGreaterThan(1.8);
    expect((await weakest('select, #share', 'border-top-color'))[1]).toBeGreaterThan(3);
    const [text, ratio] = await weakest(TEXT, '-webkit-text-fill-color');
    expect(ratio, text).toBeGreaterThan(4.5);

    const overflows = await page
      .locator('html, .cm-scroller, #results, .encoding, .toolbar')
      .evaluateAll((boxes) =>
        boxes.filter((box) => box.scrollWidth > box.clientWidth).map(({ outerHTML }) => outerHTML),
      );
    expect(overflows).toEqual([]);
    const bits = await page.locator('.constant:first-child .bits span').evaluateAll((cells) => ({
      count: cells.length,
      fontSize: Math.min(...cells.map((cell) => Number.parseFloat(getComputedStyle(cell).fontSize))),
      lines: new Set(cells.map((cell) => cell.getBoundingClientRect().top)).size,
    }));
    expect(bits).toEqual(
      device === PHONE ? { count: 64, fontSize: 13, lines: 3 } : { count: 64, fontSize: 12, lines: 1 },
    );
  });

  it('runs on Ctrl+Enter wherever the focus is, and leaves the focus and the script alone', async () => {
    const { visitor } = await visit();
    for (const selector of ['.cm-content', '#script', '#share', '#results', 'nav a', 'body']) {
      await visitor.openSample('underflow');
      await visitor.openSample('tenths');
      const script = await visitor.script();
      if (selector === 'body') await visitor.page.click('h1');
      else await visitor.page.focus(selector);
      await visitor.page.keyboard.press('Control+Enter');
      expect(await visitor.outcome(), selector).toBe('Done');
      expect(await visitor.page.locator(selector).evaluate((each) => each === document.activeElement)).toBe(true);
      expect([await visitor.script(), await visitor.page.isVisible('#link')]).toEqual([script, false]);
    }
  });

  it('can be used by Tab and Enter, and keeps the focus on Run and on Stop', async () => {
    const { visitor } = await visit();
    const { keyboard } = visitor.page;
    await visitor.openSample('factoring');
    await visitor.page.focus('#script');
    const order: unknown[] = [];
    while (order.at(-1) !== 'run' && order.length < 10) {
      await keyboard.press('Tab');
      order.push(await visitor.focused());
    }
    expect(order.filter((id) => id !== 'certify')).toEqual(['share', 'SMT-LIB script', 'solver', 'run']);
    await keyboard.press('Enter');
    expect([await visitor.texts('#status'), await visitor.focused()]).toEqual([['Solving…'], 'run']);
    await keyboard.press('Tab');
    await keyboard.press('Enter');
    expect([await visitor.outcome(), await visitor.focused()]).toEqual(['Stopped', 'stop']);

    await visitor.type('(assert nothing)');
    expect([await visitor.run(), await visitor.focused()]).toEqual(['Error', 'run']);
  });
});
