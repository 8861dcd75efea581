import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeApiPages } from '../src/api/write.js';
import { folderWith } from './folder.js';

/**
 * Writes the reference of some declarations, and returns a reader of its pages. A test file can call this only once,
 * because typedoc-plugin-missing-exports loads only once in a process.
 */
export async function referenceOf(declarations: string): Promise<(page: string) => string> {
  const folder = folderWith({
    'package.json': '{ "name": "sample" }',
    'main.d.ts': `${declarations}\nexport {};`,
    'other.d.ts': 'export declare const other: 1;',
  });
  const entries = ['main', 'other'].map((name) => ({ name: `sample/${name}`, types: join(folder, `${name}.d.ts`) }));
  await writeApiPages(join(folder, 'api'), entries);
  return (page) => readFileSync(join(folder, 'api', page), 'utf8');
}
