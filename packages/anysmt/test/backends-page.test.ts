import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as core from '@anysmt/smt-core';
import { floatOperators } from '@anysmt/smt-core/backend';
import { allTheories } from '@anysmt/smt-core/internal';
import { expect, it } from 'vitest';
import { createBackend } from '../dist/index.js';
import { catalogue } from '../src/platform/catalogue.js';

const page = fileURLToPath(new URL('../../../docs/reference/backends.md', import.meta.url));
const generated = /(?<=<!-- Generated.*-->\n)[\s\S]*?(?=<!-- End)/;

const names = [...catalogue.keys()];
const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
const code = (name) => `\`${name}\``;
const words = (name) => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replace('bit v', 'bit-v');
const formatName = (format) => Object.entries(core).find(([, value]) => value === format)?.[0] ?? String(format);

function floatCells({ floats }: core.Capabilities): string[] {
  if (!floats) return ['none', 'none', 'all', 'no'];
  return [
    floats.formats === 'any' ? 'any' : floats.formats.map(formatName).join(', '),
    floats.modes.length === 5 ? 'all' : floats.modes.join(', '),
    floatOperators
      .filter((op) => !floats.operators.includes(op))
      .map(code)
      .join(', '),
    floats.asIndices ? 'yes' : 'no',
  ];
}

it('has the tables that the capabilities give', async () => {
  const backends = await Promise.all(names.map((backend) => createBackend({ backend, fp: 'native', config: false })));
  const all = backends.map(({ capabilities }) => capabilities);
  const tables = [
    table(
      ['Theory', ...names.map(code)],
      allTheories.map((theory) => [
        words(theory),
        ...all.map(({ theories }) => (theories.includes(theory) ? 'yes' : '–')),
      ]),
    ),
    table(
      ['Backend', 'Its own formats', 'Its own modes', 'Operators that it lacks', 'Floats and modes as indices'],
      names.map((name, i) => [code(name), ...floatCells(all[i])]),
    ),
    table(
      ['Backend', 'Adapter', 'Pinned version', 'Licence of the solver'],
      [...catalogue].map(([name, { adapter, library }]) => [
        code(name),
        code(adapter),
        library?.version ?? 'that of `z3-solver`',
        (library ?? catalogue.get('z3')?.library)?.licence,
      ]),
    ),
  ];
  await expect(readFileSync(page, 'utf8').replace(generated, `\n${tables.join('\n')}\n`)).toMatchFileSnapshot(page);
});
