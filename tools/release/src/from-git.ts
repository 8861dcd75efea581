// What `npm install anysmt@git+URL` gives: the workspace's own package, which holds all the others.
import { cpSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buildSync } from 'esbuild';
import { packSelfContained, stageVendored } from './pack.js';
import { entryPoints, packageNamed, root } from './workspace.js';

const COMMAND = `#!/usr/bin/env node
if (process.argv[2] !== 'replace-z3-solver') await import('./node_modules/anysmt/bin/anysmt.js');
else (await import('./replace-z3-solver.cjs')).main(new URL('z3-compat.tgz', import.meta.url), process.argv.slice(3));
`;

/** Fills the folder that the workspace's `package.json` points to. An export may not lead into `node_modules` itself. */
export function buildFromGit(): void {
  const folder = join(root, 'from-git');
  const umbrella = packageNamed('anysmt');
  rmSync(folder, { recursive: true, force: true });
  stageVendored(join(folder, 'node_modules'));
  for (const { subpath, types } of entryPoints(umbrella)) {
    const [stem, specifier] = [join(folder, basename(types, '.d.ts')), `anysmt${subpath.slice(1)}`];
    for (const extension of ['.js', '.d.ts']) writeFileSync(stem + extension, `export * from '${specifier}';\n`);
    writeFileSync(`${stem}.cjs`, `module.exports = require('${specifier}');\n`);
  }
  renameSync(packSelfContained(join(folder, 'node_modules'), folder).path, join(folder, 'z3-compat.tgz'));
  buildSync({
    entryPoints: [join(root, 'tools/release/src/replace-z3-solver.ts')],
    outfile: join(folder, 'replace-z3-solver.cjs'),
    bundle: true,
    platform: 'node',
  });
  writeFileSync(join(folder, 'anysmt.js'), COMMAND, { mode: 0o755 });
  cpSync(join(umbrella.folder, 'config.schema.json'), join(folder, 'config.schema.json'));
}
