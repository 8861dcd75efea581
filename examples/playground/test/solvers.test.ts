import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { anysmt } from '../../../packages/anysmt/test/program.js';
import { wasmBuild as bitwuzla } from '../../../packages/backend-bitwuzla/dist/index.js';
import { wasmBuild as cadical } from '../../../packages/backend-cadical/dist/index.js';
import { wasmBuild as cvc5 } from '../../../packages/backend-cvc5/dist/index.js';
import { available } from '../../../packages/solver-host/test/available.js';
import { inChromium, PATIENCE } from './playground.js';

const VERDICTS = {
  tenths: ['sat', 'unsat'],
  associativity: ['sat'],
  underflow: ['sat', 'unsat'],
  modes: ['sat'],
  bound: ['unsat'],
  datatypes: ['sat'],
  strings: ['sat'],
  quantifiers: ['unsat'],
  optimum: ['sat'],
};
const BEYOND_BITS = { datatypes: 'integers', strings: 'strings', quantifiers: 'quantifiers', optimum: 'integers' };

interface Expectation {
  readonly solver: string;
  readonly build?: typeof bitwuzla;
  readonly by?: string;
  /** For each sample that the solver does not take, what the page must name. */
  readonly lacks?: Record<string, string>;
  readonly slowOn?: string;
}

const MENU: readonly Expectation[] = [
  { solver: 'auto' },
  { solver: 'bitwuzla', build: bitwuzla, by: 'bitwuzla-wasm', lacks: BEYOND_BITS },
  { solver: 'cadical', build: cadical, by: 'cadical', lacks: BEYOND_BITS },
  {
    solver: 'cvc5',
    build: cvc5,
    by: 'cvc5-wasm',
    lacks: { datatypes: 'recursive datatypes', quantifiers: 'quantifiers' },
    slowOn: 'associativity',
  },
  { solver: 'z3', by: 'z3-wasm', lacks: { modes: 'the format' }, slowOn: 'bound' },
  { solver: 'z3-fp2bv', by: 'z3-wasm' },
];

inChromium('the solvers of the playground', ({ folder, visit }) => {
  it('has no solver and no sample that these tests do not know', async () => {
    const { visitor } = await visit();
    const offered = await visitor.page.$$eval('#solver option', (options) => options.map(({ value }) => value));
    expect(offered).toEqual(MENU.map(({ solver }) => solver));
    expect(readdirSync(new URL('../src/samples', import.meta.url)).sort()).toEqual(
      [...Object.keys(VERDICTS), 'factoring'].map((name) => `${name}.smt2`).sort(),
    );
  });

  for (const { solver, build, by = '', lacks = {}, slowOn } of MENU) {
    if (build && !available(build)) continue;
    it(`answers each sample on ${solver}, or says why not`, async () => {
      const { visitor } = await visit();
      await visitor.chooseSolver(solver);
      for (const [sample, verdicts] of Object.entries(VERDICTS)) {
        await visitor.openSample(sample);
        const caveats = await visitor.texts('#caveat:visible');
        expect(caveats, sample).toEqual(sample === slowOn ? [expect.stringMatching(/can take.*minute/)] : []);
        if (sample === slowOn) continue;
        await visitor.run();
        expect(await visitor.texts('.time, .verdict, .failure, .error'), sample).toEqual(
          sample in lacks
            ? [expect.stringMatching(`cannot answer this script.*does not support .*${lacks[sample]}.*Run on auto$`)]
            : verdicts.flatMap((verdict) => [expect.stringMatching(`^by ${by}`), verdict]),
        );
      }
    });
  }

  it('keeps Z3 over many quick runs, and starts it again after each Stop without a download', async () => {
    const { visitor, host } = await visit();
    const { page } = visitor;
    await visitor.openSample('quantifiers');
    await visitor.chooseSolver('z3');
    await visitor.run();
    const started = host.timesAskedFor(/assets\/worker-/);
    for (let i = 0; i < 15; i++) expect(await visitor.run()).toBe('Done');
    expect([started, host.timesAskedFor(/assets\/worker-/)]).toEqual([1, 1]);

    await visitor.openSample('factoring');
    // The echo is shown once Z3 has started, just before the check.
    await visitor.editor.pressSequentially('(echo "started")');
    for (let i = 0; i < 6; i++) {
      await visitor.press('Run');
      if (i % 2 === 1) await page.locator('.response', { hasText: 'started' }).waitFor();
      await visitor.press('Stop');
      expect(await visitor.texts('#status, .failure')).toEqual(['Stopped']);
    }
    await visitor.openSample('quantifiers');
    expect(await visitor.run()).toBe('Done');
    expect(host.timesAskedFor(/z3-built.*\.wasm$/)).toBe(1);
    // The stopped ones must be gone. At most two are kept, each with one worker and four more for its timers.
    await expect.poll(() => page.workers().length, PATIENCE).toBeLessThanOrEqual(10);
  });

  if (available(cadical)) {
    it.each([
      ['underflow', 'check 1: no certificate\ncheck 2: unsat, certified\n'],
      ['bound', 'check 1: unsat, certified\n'],
    ])('certifies the sample %s, with a proof that `anysmt check` accepts', async (sample, stdout) => {
      const { visitor } = await visit();
      await visitor.openSample(sample);
      await visitor.run();
      expect(await visitor.texts('.proof')).toEqual([]);
      await visitor.page.getByLabel('Certify').check();
      await visitor.run();
      expect(await visitor.texts('.check:last-child :is(.time, .proof strong)')).toEqual([
        expect.stringMatching(/^by certified/),
        'Certified.',
      ]);
      // The archive must hold the script that ran.
      await visitor.type('; Something else');
      const [download] = await Promise.all([
        visitor.page.waitForEvent('download'),
        visitor.press('Download the proof'),
      ]);
      const cwd = join(folder, sample);
      for (const [name, bytes] of Object.entries(unzipSync(readFileSync(await download.path())))) {
        if (name.endsWith('/')) continue;
        mkdirSync(dirname(join(cwd, name)), { recursive: true });
        writeFileSync(join(cwd, name), bytes);
      }
      const [command] = await visitor.texts('.proof code');
      expect(await anysmt(command.split(' ').slice(1), { cwd })).toEqual({ status: 0, stdout, stderr: '' });
    });

    it('calls nothing certified if the prover cannot be downloaded', async () => {
      const { visitor, host } = await visit();
      host.deliveries.set(/cadical.*\.wasm$/, (response) => response.writeHead(503, { 'Content-Length': 0 }).end());
      await visitor.openSample('bound');
      await visitor.page.getByLabel('Certify').check();
      expect(await visitor.run()).toBe('Not answered');
      expect(await visitor.texts('.verdict, .proof, .error, details')).toEqual([expect.stringMatching(/answers 503/)]);
    });

    it('says which samples cannot be certified, and offers to run them without', async () => {
      const { visitor } = await visit();
      await visitor.page.getByLabel('Certify').check();
      for (const sample of Object.keys(BEYOND_BITS)) {
        await visitor.openSample(sample);
        expect(await visitor.run()).toBe('Not answered');
        expect(await visitor.texts('.failure, .error')).toEqual([expect.stringMatching(/Certified proofs cover only/)]);
      }
      await visitor.press('Run without certifying');
      expect(await visitor.outcome()).toBe('Done');
      expect([await visitor.page.isChecked('#certify'), await visitor.focused()]).toEqual([false, 'run']);
    });
  }
});
