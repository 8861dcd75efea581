// The sidebar of the manual, made from the list of pages in each section's README.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { DefaultTheme } from 'vitepress';
import { type Repository, resolveLink } from './links.js';
import { SECTIONS } from './pages.js';

type Item = DefaultTheme.SidebarItem;

/** VitePress takes a title as HTML. */
const asHtml = (title: string) =>
  title
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replace(/`([^`]*)`/g, '<code>$1</code>');

function listOf(repository: Repository, section: string): { text: string; link: string }[] {
  const readme = `docs/${section}/README.md`;
  const entries = readFileSync(join(repository.root, readme), 'utf8').matchAll(/^- \[(.+?)\]\((\S+?)\)/gm);
  return [...entries].flatMap(([, title, href]) => {
    const destination = resolveLink(repository, readme, href);
    return 'href' in destination ? [{ text: asHtml(title), link: destination.href }] : [];
  });
}

/** A group for each section. Throws if a section has a page that no list names. */
export function sectionGroups(repository: Repository): Item[] {
  const groups = SECTIONS.map((section) => ({
    text: section[0].toUpperCase() + section.slice(1),
    link: `/${section}/`,
    collapsed: section === 'internals',
    items: [
      ...listOf(repository, section),
      ...(section === 'reference' ? [{ text: 'API reference', link: '/api/' }] : []),
    ],
  }));
  const listed = new Set(groups.flatMap(({ items }) => items.map(({ link }) => link.replace(/#.*/, ''))));
  const unlisted = [...repository.pages]
    .filter(([file]) => SECTIONS.some((section) => posix.dirname(file) === `docs/${section}`))
    .filter(([file, page]) => posix.basename(file) !== 'README.md' && !listed.has(`/${page}`))
    .map(([file]) => file);
  if (unlisted.length > 0)
    throw new Error(`Add these pages to the list in their folder's README.md: ${unlisted.join(', ')}`);
  return groups;
}

export function manualSidebar(repository: Repository): Item[] {
  const readmesIn = (group: string) =>
    [...repository.pages.values()]
      .filter((page) => posix.dirname(posix.dirname(page)) === group)
      .map((page) => ({ text: page.split('/')[1], link: `/${page}` }));
  return [
    {
      text: 'Start',
      items: [
        { text: 'Overview', link: '/overview' },
        { text: 'Tutorial', link: '/tutorial' },
        { text: 'Glossary', link: '/glossary' },
      ],
    },
    ...sectionGroups(repository),
    { text: 'Examples', collapsed: true, items: readmesIn('examples') },
    { text: 'Packages', collapsed: true, items: readmesIn('packages') },
    {
      text: 'Project',
      collapsed: true,
      items: [
        { text: 'Contributing', link: '/contributing' },
        { text: 'Security', link: '/security' },
        { text: 'Licences', link: '/licences/' },
      ],
    },
  ];
}
