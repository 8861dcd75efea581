// What `npm install anysmt@git+URL` gives: the workspace's own package, which holds all the others.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { stageVendored } from './pack.js';
import { entryPoints, packageNamed, root } from './workspace.js';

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
  const command = "#!/usr/bin/env node\nimport './node_modules/anysmt/bin/anysmt.js';\n";
  writeFileSync(join(folder, 'anysmt.js'), command, { mode: 0o755 });
  cpSync(join(umbrella.folder, 'config.schema.json'), join(folder, 'config.schema.json'));
}
