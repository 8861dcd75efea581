// Which Markdown files of the repository are pages of the site, and where each goes.
import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';

/** The path of each page in the site's sources, by the path of its file in the repository. */
export type Pages = ReadonlyMap<string, string>;

/** The folders of `docs/` that have a list of their pages. */
export const SECTIONS = ['guides', 'reference', 'internals'] as const;

const AT_THE_TOP = { 'README.md': 'overview.md', 'CONTRIBUTING.md': 'contributing.md', 'SECURITY.md': 'security.md' };

/** The paths in a folder of the repository that end in `extension`. */
export const filesIn = (root: string, folder: string, extension: string): string[] =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith(extension))
    .map((name) => posix.join(folder, name));

export function findPages(root: string): Pages {
  const manual = ['', ...SECTIONS].flatMap((section) => filesIn(root, `docs/${section}`, '.md'));
  const readmes = ['examples', 'packages', 'tools']
    .flatMap((group) => [group, ...filesIn(root, group, '')])
    .map((folder) => `${folder}/README.md`)
    .filter((file) => existsSync(join(root, file)));
  // The site's home page has the place that `docs/README.md` would take.
  const place = (file: string) =>
    file === 'docs/README.md' ? 'manual.md' : file.replace(/^docs\//, '').replace(/README\.md$/, 'index.md');
  return new Map([
    ...Object.entries(AT_THE_TOP),
    ...[...manual, ...readmes].map((file) => [file, place(file)] as const),
  ]);
}
