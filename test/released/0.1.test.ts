import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { library as mathsat } from '../../packages/backend-mathsat/dist/index.js';
import { available } from '../../packages/solver-host/test/available.js';
import { frozenProject, root } from './project.js';

const { project, node, compile } = frozenProject('0.1');

it('the examples, the manual, the third party and every exported name compile', async () => {
  expect(await compile('.')).toBe('');
});

it("no package's main entry point adds to the sorts, operators and theories that a program must handle", async () => {
  // The packages of WebAssembly builds have no entry point.
  const folders = fs.readdirSync(join(root, 'packages')).filter((name) => !name.endsWith('-wasm'));
  const names = folders.map((name) => (name === 'anysmt' ? name : `@anysmt/${name}`));
  const config = { extends: './tsconfig.json', include: ['imports.ts', 'third-party/complete.ts'] };
  fs.writeFileSync(join(project, 'imports.ts'), names.map((name) => `import '${name}';`).join('\n'));
  fs.writeFileSync(join(project, 'imports.json'), JSON.stringify(config));
  expect(await compile('imports.json')).toBe('');
});

describe('the examples', () => {
  it.each([
    [
      'start',
      /is +0\.3000000000000000444089209850062616169452667236328125\n.*\nCan they be equal\? unsat\n\nA counter/,
    ],
    ['swap-backends', /^z3-wasm: x \+ 1 == x for x = 16777216\n$/],
    ['incremental', /^Above 100 °F: sat\nAbove 122 °F: unsat\nIn conflict: freezing, (humid, )?warm\n$/],
    ['timeouts', /unknown \(timeout\)\n.*unknown \(cancelled\)\n.*: sat\n$/],
    ['exception-flags', /^invalid: never\ndivisionByZero: .+ -?0\noverflow: \d.+\nunderflow: never\ninexact: \d.+\n$/],
    ['custom-format', /: unsat\nCounting stops at 8, whose bits are 01001000\n$/],
    ['own-adapter', /pass [1-9]\d+\n. fail 0\n/],
  ])('%s', async (name, output) => expect(await node('examples/basics', `${name}.js`)).toMatch(output));

  if (available(mathsat)) {
    it('fma-on-mathsat', async () => {
      expect(await node('examples/basics', 'fma-on-mathsat.js')).toMatch(/^Alone: .*fp\.fma.*\nWith fp2bv: \d/);
    });
  }
});

it('the command line finds the configuration, and solves the dumps', async () => {
  const program = join(root, 'packages/anysmt/bin/anysmt.js');
  const dumps = ['query-000001.smt2', 'query-000002.smt2'].map((name) => join(project, 'dump', name));
  const output = await node('examples/basics', program, 'solve', '--jobs', '1', ...dumps);
  expect(output.match(/^\w+$/gm)).toEqual(['sat', 'unsat']);
});

describe("a third party's adapter and decorator", () => {
  it('take a distinct of 40 terms', async () => {
    expect(await node('third-party', 'main.js')).toBe('x mod 2 is 1; an even x is unsat\n'.repeat(2));
  });

  it('claim nothing of a later edition, and are handed nothing of it', async () => {
    const program = `
      import { formulasOf, subterms, theoryNames } from '@anysmt/smt-core/backend';
      import { BitVec, constant, distinct, portfolio } from 'anysmt';
      import { toy } from './adapter.js';
      import { watched } from './decorator.js';

      const queries = [];
      const inner = portfolio([toy()]);
      const decorated = watched(inner, (query) => queries.push(query));
      const solver = await decorated.open({ onTrace() {} });
      const x = constant('x', BitVec(6));
      solver.assert(distinct(Array.from({ length: 40 }, (_, factor) => x.mul(factor))));
      const { status } = await solver.check();
      await solver.dispose();

      async function describe({ capabilities: { theories, operations = [] }, connect }) {
        const session = await connect({});
        const query = { scopes: [[]], assumptions: [], wantsCore: false, signal: new AbortController().signal };
        const excluding = await session.check({ ...query, excludes: [] }).then(({ status }) => status, ({ name }) => name);
        await session.dispose();
        return { theories, operations, excluding };
      }
      console.log(JSON.stringify({
        status,
        theoryNames,
        fields: queries.flatMap(Object.keys),
        operators: subterms(queries.flatMap(formulasOf)).map(({ op }) => op),
        inner: await describe(inner),
        adapter: await describe(toy()),
        decorator: await describe(decorated),
      }));`;
    fs.writeFileSync(join(project, 'third-party/editions.js'), program);
    const seen = JSON.parse(await node('third-party', 'editions.js'));
    const theories = ['bitVectors', 'arrays', 'constantArrays', 'nestedArrays', 'functions', 'uninterpretedSorts'];
    theories.push('integers', 'reals', 'nonlinear', 'quantifiers');
    expect(seen).toMatchObject({
      status: 'sat',
      theoryNames: theories,
      inner: { operations: ['trace', 'excludes', 'solverTimeMs'], excluding: 'sat' },
      // The host records the trace, and the adapter's own code never sees it.
      adapter: { theories, operations: ['trace'], excluding: 'UnsupportedError' },
      decorator: { theories, operations: [], excluding: 'UnsupportedError' },
    });
    expect(seen.fields).toContain('scopes');
    expect(seen.fields).not.toContain('trace');
    expect(seen.operators).toContain('=');
    expect(seen.operators).not.toContain('distinct');
  });
});
