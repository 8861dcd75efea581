// The Markdown has relative links, which work on GitHub. This decides where each leads on the site.
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Pages } from './pages.js';

export interface Repository {
  readonly root: string;
  readonly pages: Pages;
  readonly url: string | undefined;
}

/** An address, or the path of a file that has none because the repository's address is unknown. */
export type Destination = { readonly href: string } | { readonly path: string };

/** The destination of the link `href` in the repository's file `from`. */
export function resolveLink({ root, pages, url }: Repository, from: string, href: string): Destination {
  if (/^([a-z][a-z\d+.-]*:|\/\/|#)/i.test(href)) return { href };
  const [, relative, hash] = /^([^#]*)(.*)$/.exec(href) ?? [];
  const path = posix.join(posix.dirname(from), decodeURI(relative)).replace(/\/$/, '');
  const page = pages.get(path) ?? pages.get(posix.join(path, 'README.md'));
  if (page) return { href: `/${page}${hash}` };
  // No page has this address, so the link check reports the link together with all other broken ones.
  if (path.startsWith('..') || !existsSync(join(root, path))) return { href: `/not-in-the-repository/${path}` };
  return url ? { href: `${url}/blob/HEAD/${encodeURI(path)}${hash}` } : { path };
}
