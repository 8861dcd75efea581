// `pnpm site`: gathers the pages, builds the site into tools/site/dist, and checks its links.
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vitepress';
import { writeApiReference } from './api/write.js';
import { brokenLinks } from './check-links.js';
import { HOME_PAGE } from './home.js';
import { gatherLicences } from './licences.js';
import { filesIn, findPages, SECTIONS } from './pages.js';
import { buildPlayground } from './playground.js';
import { base, outDir, pagesFolder, root, siteFolder } from './settings.js';

function gatherManual(): void {
  for (const [file, page] of findPages(root)) cpSync(join(root, file), join(pagesFolder, page));
  const images = ['', ...SECTIONS].flatMap((section) => filesIn(join(root, 'docs'), section, '.svg'));
  for (const image of images) cpSync(join(root, 'docs', image), join(pagesFolder, image));
  writeFileSync(join(pagesFolder, 'index.md'), HOME_PAGE);
}

function gatherPlayground(): void {
  const playground = join(pagesFolder, 'public/playground');
  buildPlayground(playground);
  mkdirSync(join(pagesFolder, 'licences'));
  writeFileSync(
    join(pagesFolder, 'licences/index.md'),
    gatherLicences(playground, join(pagesFolder, 'public/licences')),
  );
}

rmSync(pagesFolder, { recursive: true, force: true });
gatherManual();
gatherPlayground();
await writeApiReference(join(pagesFolder, 'api'));
await build(siteFolder);

const broken = brokenLinks(outDir, base);
if (broken.length > 0) {
  console.error(`The site has broken links:\n${broken.join('\n')}`);
  process.exitCode = 1;
} else console.log(`The site is in ${outDir}, and has no broken link. \`pnpm site:preview\` serves it.`);
