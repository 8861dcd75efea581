// Checks the links, anchors and assets of a built site. It reads files and fetches nothing.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { Parser } from 'htmlparser2';

interface Reference {
  readonly address: string;
  /** Whether the browser loads it with the page, and not on a click. */
  readonly isAsset: boolean;
}

interface Contents {
  readonly ids: Set<string>;
  readonly references: Reference[];
}

/** Stands for the site's own host when addresses are resolved. */
const ORIGIN = 'https://site.invalid';

function readHtml(html: string): Contents {
  const contents: Contents = { ids: new Set(), references: [] };
  new Parser({
    onopentag(tag, { id, name, href, src, srcset }) {
      if (id) contents.ids.add(id);
      if (tag === 'a' && name) contents.ids.add(name);
      const candidates = srcset?.split(',').map((candidate) => candidate.trim().split(/\s/)[0]) ?? [];
      for (const address of [href, src, ...candidates]) {
        if (address !== undefined) contents.references.push({ address, isAsset: tag !== 'a' });
      }
    },
  }).end(html);
  return contents;
}

function readCss(css: string): Contents {
  const found = css.matchAll(/(?:url\(|@import\s*(?=["']))\s*(?:"([^"]*)"|'([^']*)'|([^)\s]*))/g);
  const addresses = [...found].map((match) => match[1] ?? match[2] ?? match[3]).filter((url) => !url.startsWith('#'));
  return { ids: new Set(), references: addresses.map((address) => ({ address, isAsset: true })) };
}

/** Each file of the site by its address, with its contents if it is HTML or CSS. */
function readSite(folder: string, base: string): Map<string, Contents | undefined> {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return new Map(
    files.map(({ parentPath, name }) => {
      const file = join(parentPath, name);
      const read = name.endsWith('.html') ? readHtml : name.endsWith('.css') ? readCss : undefined;
      return [base + relative(folder, file).replaceAll(sep, '/'), read?.(readFileSync(file, 'utf8'))];
    }),
  );
}

/** One line for each broken reference in the site that lies in `folder` and is served from the path `base`. */
export function brokenLinks(folder: string, base: string): string[] {
  const site = readSite(folder, base);

  function faultOf(from: string, { address, isAsset }: Reference): string | undefined {
    if (!URL.canParse(address, ORIGIN + from)) return 'is not an address';
    const { protocol, origin, pathname, hash } = new URL(address, ORIGIN + from);
    if (origin !== ORIGIN) return isAsset && protocol !== 'data:' ? 'is loaded from another host' : undefined;
    const path = decodeURIComponent(pathname).replace(/\/$/, '/index.html');
    if (!site.has(path)) return 'leads to no file';
    const ids = site.get(path)?.ids;
    return hash && ids && !ids.has(decodeURIComponent(hash.slice(1))) ? 'leads to no anchor' : undefined;
  }

  const lines = [...site].flatMap(([from, contents]) =>
    (contents?.references ?? []).flatMap((reference) => {
      const fault = faultOf(from, reference);
      return fault ? [`${from.slice(base.length)}: ${reference.address} ${fault}`] : [];
    }),
  );
  return [...new Set(lines)].sort();
}
