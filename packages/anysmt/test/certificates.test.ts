import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { wasmBuild } from '../../backend-cadical/dist/index.js';
import { available } from '../../solver-host/test/available.js';
import { createSolver, readAssertions, solveAll } from '../dist/index.js';
import { lratTrim } from './outside-checker.js';
import { anysmt, scratch } from './program.js';

const { folder, write } = scratch();
const stored = fileURLToPath(new URL('stored/certificate-1', import.meta.url));
const script = `${stored}.smt2`;
const text = readFileSync(script, 'utf8');
const ACCEPTED = [1, 2, 3, 4, 5]
  .map((check) => `check ${check}: ${check === 3 ? 'no certificate' : 'unsat, certified'}\n`)
  .join('');

let copies = 0;
/** Checks a copy of the stored certificate in which one file is changed, or is missing. */
function checkChanged(name: string, change?: (text: string) => string) {
  const copy = join(folder, `copy ${copies++}`);
  cpSync(stored, copy, { recursive: true });
  const before = readFileSync(join(copy, name), 'utf8');
  if (change) expect(change(before)).not.toBe(before);
  if (change) writeFileSync(join(copy, name), change(before));
  else rmSync(join(copy, name));
  return anysmt(['check', script, copy]);
}

describe('anysmt check', () => {
  it('accepts a certificate of format 1, and needs no solver for that', async () => {
    const env = { ANYSMT_CADICAL_WASM_LIBRARY: 'nowhere.wasm' };
    expect(await anysmt(['check', script, stored], { env })).toEqual({ status: 0, stdout: ACCEPTED, stderr: '' });
    const rules = [2, 5].flatMap((check) =>
      JSON.parse(readFileSync(join(stored, `check-${check}.json`), 'utf8')).lemmas.map(([rule]) => rule),
    );
    expect(new Set(rules)).toEqual(new Set(['unfolding', 'congruence', 'agreement', 'exactness']));
  });

  const half = (whole: string) => whole.slice(0, whole.length >> 1);
  const withoutLastLine = (whole: string) => whole.replace(/.*\n$/, '');
  it.each([
    ['a missing index', 'certificate.json', undefined, /cannot read certificate.json: no such file/],
    [
      'a later format',
      'certificate.json',
      (json) => json.replace('"format":1', '"format":2'),
      /format 2, and this release reads only 1/,
    ],
    ['an empty index', 'certificate.json', () => '{"format":1,"checks":[]}', /certifies no check/],
    [
      'a check that has a model',
      'certificate.json',
      (json) => json.replace('[1,2', '[1,2,3'),
      /check 3: cannot read check-3.json/,
    ],
    [
      'a check that the script lacks',
      'certificate.json',
      (json) => json.replace('[1', '[9,1'),
      /another script: this one has no check 9/,
    ],
    ['a cut header', 'check-2.json', half, /check-2.json is not JSON/],
    [
      'a lemma that is none',
      'check-2.json',
      (json) => json.replace('"lemmas":[', '"lemmas":[["axiom",0],'),
      /there is no lemma \["axiom",0\]/,
    ],
    [
      'a missing lemma',
      'check-5.json',
      (json) => json.replace(/"lemmas":\[.*?\]\]/, '"lemmas":[]'),
      /line 1 of the clauses is not what the query gives/,
    ],
    [
      'an equation that is none',
      'check-4.json',
      (json) => json.replace('"definitions":[', '"definitions":[77,'),
      /no equation 77/,
    ],
    ['missing clauses', 'check-2.cnf', undefined, /cannot read check-2.cnf/],
    ['a changed clause', 'check-2.cnf', (cnf) => cnf.replace('\n-1 0\n', '\n1 0\n'), /line 2 of the clauses/],
    ['one more clause', 'check-2.cnf', (cnf) => `${cnf}1 0\n`, /of the clauses is not what/],
    ['cut clauses', 'check-2.cnf', withoutLastLine, /the clauses end after line \d+/],
    ['a missing proof', 'check-2.lrat', undefined, /cannot read check-2.lrat/],
    ['a proof without its end', 'check-2.lrat', withoutLastLine, /ends before the empty clause/],
    [
      'a proof that is cut in a line',
      'check-2.lrat',
      (lrat) => lrat.slice(0, -4),
      /line \d+ of the proof is wrong: it is cut short/,
    ],
    [
      'a proof without its start',
      'check-2.lrat',
      (lrat) => lrat.replace(/.*\n/, ''),
      /a hint names a clause that is not there/,
    ],
    ['a bare claim', 'check-2.lrat', () => '999999 0 0\n', /line 1 .* without a conflict/],
    ['cut intervals', 'check-4.jsonl', withoutLastLine, /a case is left open/],
    [
      'intervals that close at once',
      'check-4.jsonl',
      () => '{"rule":"close","causes":"0"}\n',
      /closed without a contradiction/,
    ],
    [
      'intervals that narrow too far',
      'check-4.jsonl',
      (lines) => lines.replace(/"low":"(\d{19})","high":"\d{19}"/, '"low":"$1","high":"$1"'),
      /loses a value/,
    ],
    ['an unknown rule', 'check-4.jsonl', (lines) => `{"rule":"axiom"}\n${lines}`, /line 1 .* a rule is unknown/],
  ])('rejects %s', async (_, name, change, cause) => {
    expect(await checkChanged(name, change)).toMatchObject({ status: 1, stderr: expect.stringMatching(cause) });
  });

  it('rejects a certificate for another query, also if its fingerprints are made to fit', async () => {
    const other = write('other.smt2', text.replace('n) #b0', 'n) #b1'));
    expect(await anysmt(['check', other, stored])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/check 5: it is for another query/),
    });
    const fewer = (json) => json.replace(/"formulas":\["\w+",/, '"formulas":[');
    expect(await checkChanged('check-5.json', fewer)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/not what the query gives/),
    });
  });

  it('does not let a formula outlive its scope', async () => {
    const popped = write('popped.smt2', text.replace('(assert (bvult v u))', '(push 1)(assert (bvult v u))(pop 1)'));
    expect(await anysmt(['check', popped, stored])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/lacks 1 of its 3/),
    });
  });

  it.each([[[]], [[script]], [['nowhere.smt2', stored]]])('refuses the arguments %j', async (args) => {
    expect((await anysmt(['check', ...args])).status).toBe(2);
  });
});

if (available(wasmBuild)) {
  describe('onCertificate', () => {
    const claim = '(declare-const x Float16) (assert (fp.lt (fp.mul RNE x x) (_ -zero 5 11)))';

    it('gives files that anysmt check accepts for the check of that number', async () => {
      const certificates = [];
      const solver = await createSolver({
        config: false,
        certify: true,
        onCertificate: (one) => certificates.push(one),
      });
      await solver.check({ assume: readAssertions(claim) }).finally(() => solver.dispose());
      expect(certificates).toHaveLength(1);
      for (const [name, bytes] of Object.entries<Uint8Array>(await certificates[0].files(2)))
        write(`given/${name}`, bytes);
      const query = write('given.smt2', `(check-sat) ${claim} (check-sat)`);
      expect((await anysmt(['check', query, join(folder, 'given')])).stdout).toBe(
        'check 1: no certificate\ncheck 2: unsat, certified\n',
      );
      await expect(certificates[0].files(0)).rejects.toThrow(/whole number of at least 1/);
    });

    it('hears of each unsat of a batch', async () => {
      let count = 0;
      const queries = [readAssertions(claim), true, readAssertions(claim)];
      await solveAll(queries, { config: false, certify: true, onCertificate: () => count++ });
      expect(count).toBe(2);
    });

    it('is refused without certify', async () => {
      await expect(createSolver({ config: false, onCertificate() {} })).rejects.toThrow('onCertificate needs certify');
    });
  });

  describe('--certificate', () => {
    const fresh = join(folder, 'a new folder');
    let answers: Awaited<ReturnType<typeof anysmt>>;
    beforeAll(async () => {
      write('a new folder/check-9.lrat', 'stale');
      write('a new folder/notes.txt', 'mine');
      answers = await anysmt(['solve', '--no-config', '--certificate', fresh, script]);
    });

    it('writes what check accepts, in the place of an earlier certificate', async () => {
      expect(answers).toEqual({ status: 0, stdout: 'unsat\nunsat\nsat\nunsat\nunsat\n', stderr: '' });
      expect(await anysmt(['check', script, fresh])).toEqual({ status: 0, stdout: ACCEPTED, stderr: '' });
      expect(readdirSync(fresh).filter((name) => /9|notes/.test(name))).toEqual(['notes.txt']);
    });

    it('rests on the core where the script asks for one', async () => {
      const named = ['(bvult u #x05)', '(= v #x01)', '(bvult #x09 u)'].map(
        (formula, i) => `(assert (! ${formula} :named n${i}))`,
      );
      const start =
        '(set-option :produce-unsat-cores true)(declare-const u (_ BitVec 8))(declare-const v (_ BitVec 8))';
      const file = write('core.smt2', `${start}${named.join('')}(check-sat)(get-unsat-core)`);
      expect((await anysmt(['solve', '--certificate', join(folder, 'core'), file])).stdout).toBe('unsat\n(n0 n2)\n');
      const core = write('only the core.smt2', `${start}${named[2]}${named[0]}(check-sat)`);
      expect((await anysmt(['check', core, join(folder, 'core')])).status).toBe(0);
    });

    it.each([
      [['--certificate', fresh], /one script in a file/],
      [['--certificate', fresh, script, script], /one script in a file/],
      [['--certificate', script, script], /cannot write a certificate into/],
    ])('refuses %j', async (args, cause) => {
      expect(await anysmt(['solve', ...args])).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
    });

    const hasCompiler = process.env.CI === 'true' || spawnSync('cc', ['--version']).status === 0;
    it.runIf(hasCompiler)('writes DIMACS and LRAT that an outside checker accepts (this needs cc)', async () => {
      const checker = await lratTrim(folder);
      const hard = write(
        'hard.smt2',
        '(declare-const x Float16)(declare-const y Float16)(assert (fp.lt (fp.add RTP x y) (fp.add RTN x y)))(check-sat)',
      );
      await anysmt(['solve', '--certificate', join(folder, 'hard'), hard]);
      // Intervals may be the first to refute the other checks, which then have no clauses.
      const others = [1, 5].map((check) => join(fresh, `check-${check}`)).filter((stem) => existsSync(`${stem}.cnf`));
      for (const stem of [...others, join(fresh, 'check-2'), join(folder, 'hard', 'check-1')])
        expect(spawnSync(checker, [`${stem}.cnf`, `${stem}.lrat`], { encoding: 'utf8' }).stdout).toMatch(
          /^s VERIFIED$/m,
        );
      const cut = write('cut.lrat', readFileSync(join(fresh, 'check-2.lrat'), 'utf8').replace(/.*\n/, ''));
      expect(spawnSync(checker, [join(fresh, 'check-2.cnf'), cut], { encoding: 'utf8' }).stdout).not.toMatch(
        /VERIFIED/,
      );
    });
  });
}

describe('anysmt lower --format', () => {
  const bit = (number: string) => (Number(number) > 0 ? `v${number}` : `(not v${-number})`);
  const declared = (count: number) =>
    Array.from({ length: count }, (_, i) => `(declare-const v${i + 1} Bool)`).join('');
  const wire = (number: string) =>
    Number(number) < 2 ? String(number === '1') : bit(String((Number(number) >> 1) * (Number(number) % 2 ? -1 : 1)));
  /** Each format as a script of Booleans, and what stands for the bits of `u` there. */
  const readers = {
    dimacs(output: string) {
      const clauses = output
        .match(/^-?\d.*(?= 0$)/gm)
        .map((line) => `(assert (or false ${line.split(' ').map(bit).join(' ')}))`);
      return [
        declared(Number(/^p cnf (\d+)/m.exec(output)[1])) + clauses.join(''),
        /^c "u" (.*)/m.exec(output)[1].split(' ').map(bit),
      ];
    },
    aiger(output: string) {
      const [header, ...lines] = output.split('\n').map((line) => line.split(' '));
      const [most, inputs, , , gates] = header.slice(1).map(Number);
      const equations = lines
        .slice(inputs + 1, inputs + 1 + gates)
        .map(([own, ...operands]) => `(assert (= ${wire(own)} (and ${operands.map(wire).join(' ')})))`);
      const bits = [...output.matchAll(/^i(\d+) "u"\[\d+\]$/gm)].map(([, place]) => wire(lines[Number(place)][0]));
      return [`${declared(most)}${equations.join('')}(assert ${wire(lines[inputs][0])})`, bits];
    },
  };
  const start = `(declare-const u (_ BitVec 3))(declare-const |a\nb| (Array (_ BitVec 3) (_ FloatingPoint 2 3)))(declare-const |c\n1 0| Bool)
    (define-fun ones () (Array (_ BitVec 3) Bool) ((as const (Array (_ BitVec 3) Bool)) true))(assert |c\n1 0|)`;

  describe.each(['dimacs', 'aiger'])('%s', (format) => {
    it.each([
      [
        '(and (= (bvmul u #b011) #b010) (fp.isNaN (select |a\nb| u)))',
        /^sat\n\(\(\w+ false\) \(\w+ true\) \(\w+ true\)\)/,
      ],
      ['(and (= u #b001) (fp.isNaN (select |a\nb| u)) (fp.isZero (select |a\nb| #b001)))', /^unsat/],
      ['(distinct |a\nb| (store |a\nb| u (select |a\nb| u)))', /^unsat/],
      ['(= (store ones u false) ((as const (Array (_ BitVec 3) Bool)) false))', /^unsat/],
    ])('has the answer of %j', async (formula, answer) => {
      const { stdout } = await anysmt(['lower', '--format', format, '-'], {
        input: `${start}(assert ${formula})(check-sat)`,
      });
      const [booleans, bits] = readers[format](stdout);
      expect(
        (await anysmt(['solve'], { input: `${booleans}(check-sat)(get-value (${bits.join(' ')}))` })).stdout,
      ).toMatch(answer);
    });

    it.each([
      ['(check-sat)(check-sat)', /holds one query/],
      ['(declare-const n Int)(assert (> n 0))', /with integers/],
    ])('refuses %s', async (input, cause) => {
      expect(await anysmt(['lower', '--format', format, '-'], { input })).toEqual({
        status: 1,
        stdout: '',
        stderr: expect.stringMatching(cause),
      });
    });
  });
});
