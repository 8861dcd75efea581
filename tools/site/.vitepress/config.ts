import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitepress';
import { markdownOptions } from '../src/markdown.js';
import { findPages } from '../src/pages.js';
import { base, outDir, pagesFolder, repositoryUrl, root } from '../src/settings.js';
import { manualSidebar } from '../src/sidebar.js';

const repository = { root, pages: findPages(root), url: repositoryUrl };

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#3451b2"/><path d="M10 7v18m0-12h14m-14 6h14" stroke="#fff" stroke-width="3"/></svg>`;

export default defineConfig({
  title: 'anysmt',
  description: 'One typed SMT interface for TypeScript, with IEEE 754 floating point on each solver.',
  lang: 'en-GB',
  base,
  srcDir: pagesFolder,
  outDir,
  // Otherwise each page would hold a copy of the sidebars.
  metaChunk: true,
  // src/check-links.ts checks the built pages, and their anchors too.
  ignoreDeadLinks: true,
  head: [['link', { rel: 'icon', href: `data:image/svg+xml,${encodeURIComponent(ICON)}` }]],
  markdown: markdownOptions(repository),
  // The index of the search is one large chunk, which loads only when the search opens.
  vite: { build: { chunkSizeWarningLimit: 2000 } },
  transformPageData({ relativePath, frontmatter }) {
    if (relativePath.startsWith('api/')) Object.assign(frontmatter, { pageClass: 'api', prev: false, next: false });
  },
  themeConfig: {
    nav: [
      { text: 'Tutorial', link: '/tutorial' },
      { text: 'Guides', link: '/guides/', activeMatch: '^/guides/' },
      { text: 'Reference', link: '/reference/', activeMatch: '^/reference/' },
      { text: 'API', link: '/api/', activeMatch: '^/api/' },
      { text: 'Internals', link: '/internals/', activeMatch: '^/internals/' },
      // The playground is another application. A link with a target makes the browser load it.
      { text: 'Playground', link: '/playground/', target: '_self' },
      ...(repositoryUrl ? [{ text: 'GitHub', link: repositoryUrl }] : []),
    ],
    sidebar: {
      '/api/': JSON.parse(readFileSync(join(pagesFolder, 'api/sidebar.json'), 'utf8')),
      '/': manualSidebar(repository),
    },
    outline: [2, 3],
    footer: {
      message: `anysmt is under the MIT licence. The playground's solvers have <a href="${base}licences/">their own licences</a>.`,
    },
    search: {
      provider: 'local',
      options: {
        miniSearch: {
          // The many short entries of the API would otherwise come before the manual. This function runs in the browser.
          searchOptions: { combineWith: 'AND', boostDocument: (id) => (id.includes('/api/') ? 0.5 : 1) },
        },
      },
    },
  },
});
