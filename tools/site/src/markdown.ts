// Makes VitePress read the repository's Markdown as GitHub does.
import { slug } from 'github-slugger';
import type { MarkdownOptions, MarkdownRenderer } from 'vitepress';
import { type Repository, resolveLink } from './links.js';

type Token = ReturnType<MarkdownRenderer['parse']>[number];

/** Turns the link that opens at `start` into text that names the file. */
function showPath(md: MarkdownRenderer, tokens: Token[], start: number, path: string): void {
  const end = tokens.findIndex(({ type }, index) => index > start && type === 'link_close');
  const inner = tokens.slice(start + 1, end);
  const namesFile = path.includes(inner.map(({ content }) => content).join(''));
  const isCode = inner.every(({ type }) => type === 'code_inline');
  const [before, after] = !namesFile
    ? ['', ` (<code>${md.utils.escapeHtml(path)}</code>)`]
    : isCode
      ? ['', '']
      : ['<code>', '</code>'];
  Object.assign(tokens[start], { type: 'html_inline', content: before });
  Object.assign(tokens[end], { type: 'html_inline', content: after });
}

function rewriteLinks(md: MarkdownRenderer, repository: Repository): void {
  const sources = new Map([...repository.pages].map(([file, page]) => [page, file]));
  md.core.ruler.push('repository_links', ({ tokens, env }) => {
    const from = sources.get(env.relativePath);
    if (!from) return;
    for (const { children } of tokens) {
      children?.forEach((token, index) => {
        if (token.type !== 'link_open') return;
        const destination = resolveLink(repository, from, token.attrGet('href') ?? '');
        if ('href' in destination) token.attrSet('href', destination.href);
        else showPath(md, children, index, destination.path);
      });
    }
  });
}

/** Vue would run what stands between double braces. */
function escapeBraces(md: MarkdownRenderer): void {
  for (const name of ['text', 'code_inline']) {
    const render = md.renderer.rules[name];
    if (render) md.renderer.rules[name] = (...args) => render(...args).replaceAll('{{', '&#123;&#123;');
  }
}

/** A cell of this many characters holds prose, and not a name or a figure. */
const PROSE_LENGTH = 60;

/** Gives each cell of a table of prose the title of its column, so that a phone can show a row as a block. */
function labelCells(md: MarkdownRenderer): void {
  md.core.ruler.push('cell_labels', ({ tokens }) => {
    const textIn = (cell: number) => tokens[cell + 1].children?.map(({ content }) => content).join('') ?? '';
    let titles: string[] = [];
    let cells: number[] = [];
    tokens.forEach(({ type }, index) => {
      if (type === 'table_open') [titles, cells] = [[], []];
      else if (type === 'th_open') titles.push(textIn(index));
      else if (type === 'td_open') cells.push(index);
      else if (type === 'table_close' && cells.some((cell) => textIn(cell).length >= PROSE_LENGTH))
        for (const [place, cell] of cells.entries()) tokens[cell].attrSet('data-label', titles[place % titles.length]);
    });
  });
}

export const markdownOptions = (repository: Repository): MarkdownOptions => ({
  anchor: { slugify: (title) => slug(title) },
  // GitHub has no `{.class}` syntax, so braces are text.
  attrs: { disable: true },
  // Comments have more contrast in these than in the default themes.
  theme: { light: 'github-light-default', dark: 'github-dark-default' },
  shikiSetup: (shiki) => shiki.loadLanguage('scheme'),
  languageAlias: { smt2: 'scheme' },
  config(md) {
    rewriteLinks(md, repository);
    escapeBraces(md);
    labelCells(md);
  },
});
