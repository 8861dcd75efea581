import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { createBackend } from '../../anysmt/dist/index.js';
import { COMMANDS, DECLARATIONS, REFUSED, TERMS } from './dialects.js';
import { responses } from './scripts.js';

describe.each(['z3', 'auto'])('on %s', async (name) => {
  const backend = await createBackend({ backend: name, config: false });
  const run = (script) => responses(backend, DECLARATIONS + script);

  it.each(TERMS)('%s', async (_, __, fact) => {
    expect(await run(`(check-sat-assuming ((not ${fact})))`)).toEqual(['unsat']);
  });

  it.each(COMMANDS)('%s', async (_, __, script, expected) => {
    expect(await run(script)).toEqual(expected);
  });
});

const z3 = await createBackend({ backend: 'z3', config: false });

it.each(REFUSED.flatMap(([, , scripts]) => scripts))('%s is refused by name', async (script) => {
  expect(await responses(z3, DECLARATIONS + script)).toEqual([
    expect.stringMatching(/^\(error .*(outside the supported theories|is not supported)/),
  ]);
});

it.each(['if', 'rem', 'sqrt', 'complement', 'mkbv', 'iand', 'tuple', 'head'])(
  'a script keeps its own function %s',
  async (name) => {
    const script = `(declare-fun ${name} (Int Int) Int) (assert (= (${name} 4 2) 9)) (check-sat)`;
    expect(await responses(z3, script)).toEqual(['sat']);
  },
);

it('the manual lists what is taken and what is refused', async () => {
  const page = fileURLToPath(new URL('../../../docs/reference/dialects.md', import.meta.url));
  const table = (title, heading, rows) =>
    `## ${title}\n\n| ${heading} | From |\n| --- | --- |\n${rows.map(([form, owner]) => `| ${form} | ${owner} |\n`).join('')}`;
  const tables = [
    table('Commands', 'Form', COMMANDS),
    table('Terms', 'Form', TERMS),
    table('What is refused', 'Feature', REFUSED),
  ];
  const generated = /(?<=<!-- Generated.*-->\n)[\s\S]*?(?=<!-- End)/;
  await expect(readFileSync(page, 'utf8').replace(generated, () => `\n${tables.join('\n')}\n`)).toMatchFileSnapshot(
    page,
  );
});
