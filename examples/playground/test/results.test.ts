import { expect, it } from 'vitest';
import { DESKTOP, inChromium, PATIENCE, PHONE } from './playground.js';

inChromium('the results of the playground', ({ visit }) => {
  it('draws each float of a model as bits beside its value', async () => {
    const { visitor } = await visit();
    await visitor.run();
    expect(await visitor.texts('.verdict')).toEqual(['sat', 'unsat']);
    expect(await visitor.texts('.name')).toEqual(['a', 'b', 'sum', 'nearest']);
    const ofSum = (part: string) => visitor.texts(`.constant:nth-child(3) ${part}`);
    expect(await ofSum('.value')).toEqual(['0.30000000000000004']);
    expect(await ofSum('.bits')).toEqual(['0', '01111111101', `${'0011'.repeat(12)}0100`]);
    expect(await ofSum('.meaning')).toEqual(['+', '2^-2', '× 1.2000000000000002']);
    expect(await ofSum('.exact')).toEqual(['exactly 0.3000000000000000444089209850062616169452667236328125']);
  });

  it('shows every constant in scope, and says which check it answers', async () => {
    const { visitor } = await visit();
    await visitor.type(
      [
        '(declare-const unused Bool) (declare-const v (_ BitVec 8))',
        '(define-const next (_ BitVec 8) (bvadd v #x01)) (assert (= v #x0f))',
        '(push 1) (declare-const inner Float16)',
        '(check-sat)',
        '(pop 1)',
        '(check-sat)',
      ].join('\n'),
    );
    await visitor.run();
    expect(await visitor.texts('.place, .name')).toEqual([
      ...['Check 1, line 4', 'unused', 'v', 'next', 'inner'],
      ...['Check 2, line 6', 'unused', 'v', 'next'],
    ]);
    expect(await visitor.texts('.check:last-child .value')).toEqual(['false', '15 (0xf)', '16 (0x10)']);
    await visitor.press('Check 1, line 4');
    await visitor.page.keyboard.insertText('here');
    expect((await visitor.script()).split('\n')[3]).toBe('here(check-sat)');

    await visitor.type(`${Array.from({ length: 250 }, (_, i) => `(declare-const p${i} Bool)`).join('')}(check-sat)`);
    await visitor.run();
    await visitor.press('Show more of the other 50');
    expect(await visitor.page.locator('.name').count()).toBe(250);
  });

  it('shows functions, arrays, strings and the answer to a query of Horn clauses', async () => {
    const { visitor } = await visit();
    await visitor.type(`(declare-fun f (Int) Int) (declare-const a (Array Int Int)) (declare-const s String)
      (assert (= (f 1) (select a 2) 77)) (assert (= s "a b")) (check-sat) (reset)
      (declare-rel reached (Int)) (rule (reached 0)) (query reached)`);
    await visitor.run();
    expect(await visitor.texts('.value')).toEqual([expect.stringMatching(/77/), expect.stringMatching(/77/), '"a b"']);
    expect(await visitor.texts('.check:last-child .answer')).toEqual(['satThe rules derive the query.']);
  });

  it('marks the results while the script is not the one that ran', async () => {
    const { visitor } = await visit();
    const marks = async () => [await visitor.texts('#stale'), await visitor.page.locator('.stale .check').count()];
    const [fresh, stale] = [
      [[''], 0],
      [['The script has changed since this run.'], 2],
    ];
    await visitor.run();
    expect(await marks()).toEqual(fresh);
    await visitor.editor.press('Space');
    await expect.poll(marks, PATIENCE).toEqual(stale);
    await visitor.editor.press('ControlOrMeta+z');
    await expect.poll(marks, PATIENCE).toEqual(fresh);
    await visitor.editor.press('Space');
    await expect.poll(marks, PATIENCE).toEqual(stale);
    await visitor.run();
    expect(await marks()).toEqual(fresh);
  });

  it.each([
    ['desktop', DESKTOP],
    ['phone', PHONE],
  ])('scrolls to an error on a %s, and says how to write a literal', async (_, device) => {
    const { visitor } = await visit(device);
    const checks = '(check-sat)\n'.repeat(8);
    await visitor.type(
      `(declare-const x Float32)\n${checks}${';\n'.repeat(100)}(assert (fp.isNaN (fp.add RNE x 1.0)))${'\n;'.repeat(100)}`,
    );
    expect(await visitor.run()).toBe('Error');
    expect(await visitor.texts('.error h2, .error p')).toEqual([
      'Line 110, column 19',
      expect.stringContaining('write 1.0 as ((_ to_fp 8 24) RNE 1.0)'),
    ]);
    const isSeen = (selector: string) =>
      visitor.page
        .locator(selector)
        .first()
        .evaluate((shown) => {
          const [{ left, top, height }] = shown.getClientRects();
          return shown.contains(document.elementFromPoint(left + 4, top + height / 2));
        });
    await expect.poll(() => isSeen('.error p'), PATIENCE).toBe(true);
    // A phone has no room for both, so there the error's heading leads to its line.
    if (device === PHONE) await visitor.press('Line 110, column 19');
    await expect.poll(() => isSeen('.cm-lintRange-error'), PATIENCE).toBe(true);
    expect((await visitor.texts('.cm-lintRange-error')).join('')).toBe('(fp.add RNE x 1.0)))');
  });
});
