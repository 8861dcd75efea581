import { expect, test } from 'vitest';
import { brokenLinks } from '../src/check-links.js';
import { folderWith } from './folder.js';

const others = { 'guide/index.html': '<h1 id="größe">Size</h1>', 'guide/a b.svg': '<svg/>' };
const check = (html: string, css = '') =>
  brokenLinks(folderWith({ ...others, 'index.html': html, 'style.css': css }), '/base/');

test('links to pages, anchors, assets and other hosts pass', () => {
  const html = `<link href="style.css"><link href="data:,"><img src="guide/a%20b.svg"><p id="here">
    <a href="#here"></a><a href="/base/guide/?q=1#gr%C3%B6%C3%9Fe"></a><a href="https://example.org/gone#x"></a>`;
  expect(check(html, 'p { mask: url("guide/a b.svg"), url("data:image/svg+xml,(x)") }')).toEqual([]);
});

test.each([
  ['<a href="gone.html">', 'gone.html leads to no file'],
  ['<a href="/guide/">', '/guide/ leads to no file'],
  ['<a href="guide/#gone">', 'guide/#gone leads to no anchor'],
  ['<a href="#gone">', '#gone leads to no anchor'],
  ['<img src="gone.svg">', 'gone.svg leads to no file'],
  ['<img srcset="guide/a%20b.svg 1x, gone.svg 2x">', 'gone.svg leads to no file'],
  ['<script src="//example.org/a.js"></script>', '//example.org/a.js is loaded from another host'],
  ['<a href="http://">', 'http:// is not an address'],
])('%s fails', (html, fault) => {
  expect(check(html)).toEqual([`index.html: ${fault}`]);
});

test('style sheets are checked too', () => {
  expect(check('', '@import "https://example.org/font.css"; p { mask: url(gone.svg) }')).toEqual([
    'style.css: gone.svg leads to no file',
    'style.css: https://example.org/font.css is loaded from another host',
  ]);
});
