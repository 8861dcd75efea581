// Keeps the tables of docs/internals true. Those that the code can give are generated, and the others must name all that
// the code has.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { POLICY } from '../../packages/anysmt/src/auto/policy.js';
import { operations, operationsWhere } from '../../packages/smt-core/src/solving/operations.js';
import { theories } from '../../packages/smt-core/src/theories/names.js';
import type { KnownFaults } from '../../packages/solver-host/src/libraries/versions.js';
import { expectGenerated, namesIn, table, textOf } from './pages.js';

const inPackages = (path: string) => new URL(`../../packages/${path}`, import.meta.url);
const sourceOf = (path: string) => readFileSync(inPackages(path), 'utf8');
const codes = (names: readonly string[]) => names.map((name) => `\`${name}\``).join(', ');
const listed = operationsWhere(() => true);

it('the contents list every page', () => {
  const linked = Array.from(textOf('README.md').matchAll(/^- \[.+?\]\((.+?)\): /gm), ([, page]) => page);
  const pages = readdirSync(new URL('../internals', import.meta.url)).filter((name) => name.endsWith('.md'));
  expect([...linked, 'README.md'].sort()).toEqual(pages.sort());
});

it('the table of packages has each, below those that it depends on', () => {
  const rows = namesIn('architecture.md', 'Package').map((name) => new RegExp(`^${name.replace('*', '.*')}$`));
  const rowOf = (name: string) => rows.findIndex((row) => row.test(name));
  const manifests = readdirSync(inPackages('')).map((folder) => JSON.parse(sourceOf(`${folder}/package.json`)));
  expect(new Set(manifests.map(({ name }) => rowOf(name)))).toEqual(new Set(rows.keys()));
  for (const { name, dependencies, peerDependencies } of manifests) {
    const later = Object.keys({ ...dependencies, ...peerDependencies }).filter((other) => rowOf(other) >= rowOf(name));
    expect(later, name).toEqual([]);
  }
});

/** The members that an interface declares itself. */
function membersOf(path: string, name: string): string[] {
  const [body] = sourceOf(path).match(new RegExp(`^export interface ${name}\\b.*?^}`, 'ms')) as string[];
  return Array.from(body.matchAll(/^ {2}(?:readonly )?(\w+)\??[:(]/gm), ([, member]) => member);
}

it.each([
  ['adapters.md', 'Member of `Driver`', membersOf('solver-host/src/driver.ts', 'Driver')],
  ['adapters.md', 'Member of `Setup`', membersOf('solver-host/src/driver.ts', 'Setup')],
  ['adapters.md', 'Capability', membersOf('smt-core/src/solving/capabilities.ts', 'Capabilities')],
  ['adapters.md', 'Operation', listed],
  [
    'adapters.md',
    'Field of the description',
    [
      ...membersOf('solver-host/src/backend.ts', 'SolverTraits'),
      ...membersOf('solver-host/src/session/connect.ts', 'DriverTraits'),
      ...membersOf('solver-host/src/hosted-backend.ts', 'SolverDescription'),
      'prefersOneShot', // `DriverTraits` picks it from another interface.
    ],
  ],
  ['theories.md', 'Member of `Pass`', membersOf('smt-core/src/passes/pass.ts', 'Pass')],
  ['theories.md', 'Member of `PassContext`', membersOf('smt-core/src/passes/pass.ts', 'PassContext')],
  ['theories.md', 'Member of `Transform`', membersOf('smt-core/src/passes/pass.ts', 'Transform')],
])('%s has a whole table "%s"', (page, heading, members) => {
  expect(namesIn(page, heading).sort()).toEqual(members.toSorted());
});

it('the architecture says what each operation allows', async () => {
  const rows = listed.map((name) => {
    const { split, cached, queued, shortcut } = operations[name];
    return [codes([name]), ...[split, cached, queued, shortcut].map((isAllowed) => (isAllowed ? 'yes' : 'no'))];
  });
  const head = ['Operation', 'Split into parts', 'Cached', 'Queued', 'Answered by a shortcut'];
  await expectGenerated('architecture.md', table([head, ...rows]));
});

it('the page on adapters says what each edition brought', async () => {
  const all = Object.entries(theories);
  const editions = new Set([...Object.values(theories), ...Object.values(operations)].map(({ since }) => since));
  const rows = [...editions]
    .sort()
    .map((edition) => [
      `${edition}`,
      codes(all.filter(([, { since }]) => since === edition).map(([name]) => name)) || 'none',
      codes(operationsWhere(({ since }) => since === edition)) || 'none',
    ]);
  await expectGenerated('adapters.md', table([['Edition', 'New theories', 'New operations'], ...rows]));
});

it("the page on auto has the policy's orders and times", async () => {
  const { ownFloats: _, relations: __, instances: ___, ...orders } = POLICY.preference;
  const kinds = {
    bits: 'Floats, bit-vectors, arrays and functions',
    linear: 'Linear integers, also beside floats, and linear reals',
    quantifiedBits: 'Quantifiers over only floats, bit-vectors, arrays and functions, without patterns or weights',
    general: 'Other quantifiers, nonlinear arithmetic, floats with reals, and very wide datatypes',
    strings: 'Strings and sequences without quantifiers',
  };
  const preferences = Object.entries(orders).map(([kind, names]) => [kinds[kind], codes(names)]);

  const time = (ms: number) => (ms < 1000 ? `${ms} ms` : `${ms / 1000} s`);
  const turns = (lengths?: readonly number[]) => lengths?.map(time).join(', ') ?? 'it never yields';
  const times = [
    ['several', POLICY.turnsMs.severalThreads],
    ['one', POLICY.turnsMs.oneThread],
  ].flatMap(([threads, { solver, search, rival, rivalDelay, instances, instancesDelay }]) => [
    [threads, 'The first solver', 'at once', turns(solver)],
    [threads, 'The search', `after ${time(POLICY.searchDelayMs.least)}`, turns(search)],
    [threads, 'Instances', `after ${time(instancesDelay)}`, turns(instances)],
    [threads, 'Rival number n', `after n × ${time(rivalDelay)}`, turns(rival)],
  ]);
  await expectGenerated(
    'auto.md',
    table([['Kind of query', 'Order of preference'], ...preferences]),
    table([['Threads', 'Member', 'Ready to start', 'First turns'], ...times]),
  );
});

it("the page on faults has every adapter's", async () => {
  const solvers = ['Bitwuzla', 'Boolector', 'cvc5', 'MathSAT', 'Yices', 'Z3'];
  const withFaults = readdirSync(inPackages('')).filter(
    (folder) => folder.startsWith('backend-') && readdirSync(inPackages(`${folder}/src`)).includes('faults.ts'),
  );
  expect(solvers.map((solver) => `backend-${solver.toLowerCase()}`)).toEqual(withFaults);
  const rows: string[][] = [];
  for (const [i, solver] of solvers.entries()) {
    const faults: KnownFaults = (await import(inPackages(`${withFaults[i]}/src/faults.ts`).href)).faults;
    for (const { from, below, reason, refused } of Object.values(faults)) {
      const versions = [from && `from ${from}`, below && `before ${below}`].filter(Boolean).join(', ') || 'all';
      const sentence = `${reason[0].toUpperCase()}${reason.slice(1)}.`.replace(/\bfp\.\w+/gi, (name) =>
        codes([name.toLowerCase()]),
      );
      rows.push([solver, refused ? `${versions} (refused)` : versions, sentence]);
    }
  }
  await expectGenerated('solver-faults.md', table([['Solver', 'Versions', 'Fault'], ...rows]));
});
