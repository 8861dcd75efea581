import { createMarkdownRenderer, disposeMdItInstance } from 'vitepress';
import { describe, expect, test, vi } from 'vitest';
import { markdownOptions } from '../src/markdown.js';
import { findPages } from '../src/pages.js';
import { root } from '../src/settings.js';

/** Renders Markdown as though it were a guide. */
async function render(markdown: string, url?: string): Promise<string> {
  const pages = new Map([...findPages(root), ['docs/guides/sample.md', 'guides/sample.md']]);
  disposeMdItInstance();
  const md = await createMarkdownRenderer(root, markdownOptions({ root, pages, url }), '/base/');
  return md.render(markdown, { relativePath: 'guides/sample.md' });
}

describe('a relative link', () => {
  test.each([
    ['../internals/releasing.md#release', '/base/internals/releasing.html#release'],
    ['../../README.md', '/base/overview.html'],
    ['../../packages/anysmt/README.md', '/base/packages/anysmt/'],
    ['../../examples/playground/', '/base/examples/playground/'],
    ['../../turbo.json#L3', 'https://example.org/o/r/blob/HEAD/turbo.json#L3'],
    ['gone.md', '/base/not-in-the-repository/docs/guides/gone.html'],
  ])('to %s leads to %s', async (href, expected) => {
    expect(await render(`[text](${href})`, 'https://example.org/o/r')).toContain(`href="${expected}"`);
  });

  test('to a file is code if the repository has no address', async () => {
    expect(await render('[LICENSE](../../LICENSE), [`LICENSE`](../../LICENSE), [the licence](../../LICENSE)')).toBe(
      '<p><code>LICENSE</code>, <code>LICENSE</code>, the licence (<code>LICENSE</code>)</p>\n',
    );
  });
});

test('headings get the anchors that GitHub gives them', async () => {
  const html = await render("## 1. What's `fp.to_fp`?\n## A & B\n## A & B");
  expect([...html.matchAll(/<h2 id="(.*?)"/g)].map(([, id]) => id)).toEqual(['1-whats-fpto_fp', 'a--b', 'a--b-1']);
});

test('braces are text', async () => {
  expect(await render('{{ a }} `{{ b }}` {c}')).toBe('<p>&#123;&#123; a }} <code>&#123;&#123; b }}</code> {c}</p>\n');
});

test('SMT-LIB is highlighted without a warning', async () => {
  const warn = vi.spyOn(console, 'warn');
  expect(await render('```smt2\n(assert true) ; always\n```')).toMatch(/<span style="[^"]+">\s*; always/);
  expect(warn).not.toHaveBeenCalled();
});

test('only the cells of a table of prose name their column', async () => {
  const table = (cell: string) => render(`| Key | \`Use\` |\n| - | - |\n| a | ${cell} |`);
  expect(await table('many words '.repeat(10))).toMatch(/<td data-label="Key">a<.*<td data-label="Use">many/s);
  expect(await table('12')).not.toContain('data-label');
});
