// Makes the tables of docs/reference from the code.
import { expect, it } from 'vitest';
import { help } from '../../packages/anysmt/src/cli/help.js';
import { limits } from '../../packages/smt-core/src/limits.js';
import { textLimits } from '../../packages/smtlib/src/limits.js';
import { libraries } from '../../packages/solver-host/test/pinned.js';
import { readPage } from './examples.js';
import { expectGenerated, table } from './pages.js';

/** Each documented member of the declaration that starts with `opening`, and its TSDoc on one line. */
function membersOf(file: string, opening: string): string[][] {
  const [body] = readPage(`packages/${file}`).split(opening)[1].split('\n}');
  return Array.from(body.matchAll(/\/\*\*(.*?)\*\/\s*(?:readonly )?(\w+)/gs), ([, comment, name]) => [
    name,
    comment.replace(/\s*\n\s*\*?\s*/g, ' ').trim(),
  ]);
}

it('lists every key of a configuration', async () => {
  const keysOf = (type: string) => membersOf('anysmt/src/config/config.ts', `interface ${type} {`);
  const [general, ofBackend] = [keysOf('Config'), keysOf('BackendConfig')];
  const { $schema: _, ...inSchema } = JSON.parse(readPage('packages/anysmt/config.schema.json')).properties;
  expect(general.map(([name]) => name).sort()).toEqual(Object.keys(inSchema).sort());
  const rows = (members) => members.map(([name, meaning]) => [`\`${name}\``, meaning]);
  await expectGenerated(
    '../reference/configuration.md',
    [
      table([['Key', 'Meaning'], ...rows(general)]),
      table([['Key under `backends.NAME`', 'Meaning'], ...rows(ofBackend)]),
    ].join('\n\n'),
  );
});

it('shows the help of the command line', () =>
  expectGenerated('../reference/command-line.md', `\`\`\`text\n${help.trimEnd()}\n\`\`\``));

it('lists every limit', async () => {
  const values = { ...limits, ...textLimits };
  const members = ['smt-core', 'smtlib'].flatMap((name) => membersOf(`${name}/src/limits.ts`, 'Object.freeze({'));
  expect(members.map(([name]) => name)).toEqual(Object.keys(values));
  const rows = members.map(([name, what]) => [what, values[name].toLocaleString('en-US')]);
  await expectGenerated('../reference/limits.md', table([['What', 'Limit'], ...rows], 1));
});

it('says that a platform has a build exactly where one is pinned', () => {
  const lines = readPage('docs/reference/backends.md').split('## Platforms')[1].split('\n## ')[0].match(/^\|.*/gm);
  const [platforms, , ...rows] = lines.map((line) => line.split(/[ `]*\|[ `]*/).slice(1, -1));
  const built = rows.map(([solver, ...cells]) => [
    solver.toLowerCase(),
    platforms
      .slice(1)
      .filter((_, i) => !cells[i].startsWith('No build'))
      .sort(),
  ]);
  const pinned = Object.keys(libraries).map((name) => [
    name,
    Object.keys(JSON.parse(readPage(`packages/backend-${name}/src/pin.json`)).artefacts).sort(),
  ]);
  expect(Object.fromEntries(built)).toEqual(Object.fromEntries(pinned));
});
