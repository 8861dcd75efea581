import { defineBackend } from '@anysmt/smt-core/backend';
import { describe, expect, it } from 'vitest';
import { createBackend, evaluate } from '../../anysmt/dist/index.js';
import { readAssertions, runScript } from '../dist/index.js';
import { cases, responses } from './scripts.js';

const z3 = await createBackend({ backend: 'z3', config: false });
const run = (script, options?) => responses(z3, script, options);
const pipe = (script) => run(script, { onError: 'continue' });

describe('onAnswer', () => {
  async function heard(script: string) {
    const checks = [];
    await runScript(z3, script, {
      write() {},
      onAnswer: ({ line, column, constants }) => checks.push([line, column, constants().map(([name]) => name)]),
    });
    return checks;
  }

  it('hears where each check stands, and what is in scope there', async () => {
    const script = `(declare-const unused Int) (declare-fun f (Int) Int) (define-const next Int (+ unused 1))
(define-fun twice ((n Int)) Int (* 2 n)) (define-const all Bool (forall ((n Int)) (> n unused)))
(push 1) (declare-const inner Bool) (check-sat) (pop 1)
(check-sat-assuming (true))`;
    expect(await heard(script)).toEqual([
      [3, 37, ['unused', 'f', 'next', 'inner']],
      [4, 1, ['unused', 'f', 'next']],
    ]);
  });

  it('lists no constants for Horn clauses, whose solution is not in the model', async () => {
    const script = '(set-logic HORN) (declare-fun p (Int) Bool) (assert (p 0))\n(check-sat)';
    expect(await heard(script)).toEqual([[2, 1, []]]);
  });
});

describe('models', () => {
  it('gives values in the words that were asked', async () => {
    const script = `
      (declare-const |a b| (_ BitVec 4)) (declare-const r Real) (declare-const x Float16) (declare-const m RoundingMode)
      (define-fun next ( (n Int) ) Int (+ n 1))
      (assert (and (= |a b| #xa) (= (* 3 r) -1) (fp.isNaN x) (= m roundTowardZero)))
      (check-sat)
      (get-value (|a b| r ( next ; a note
        -5 ) x m ((_ to_fp 3 3) m r) next))`;
    expect(await run(script)).toEqual([
      'sat',
      '((|a b| #b1010) (r (- (/ 1.0 3.0))) ((next -5) (- 4)) (x (_ NaN 5 11)) (m RTZ) ' +
        '(((_ to_fp 3 3) m r) (fp #b1 #b001 #b01)) (next (lambda ((n Int)) (+ n 1))))',
    ]);
  });

  it('gives a model that, read as definitions, satisfies the assertions', async () => {
    const assertion = `(assert (and (= (f 1 true) 2.5) (= (f 2 true) -1) (fp.isSubnormal (select a #b01))
      (fp.isInfinite (select a #b10)) (< |let| -7)))`;
    const [, model] = await run(`
      (declare-fun f (Int Bool) Real) (declare-const a (Array (_ BitVec 2) Float32)) (declare-const |let| Int)
      (declare-const unused Bool) (push 1) (declare-const gone Bool) (pop 1) ${assertion} (check-sat) (get-model)`);
    expect(model.match(/(?<=define-fun )\S+/g)).toEqual(['f', 'a', '|let|', 'unused']);
    expect(evaluate(readAssertions(model.slice(1, -1) + assertion)[0])).toBe(true);
  });

  it('gives the truth of named formulas, and elements of declared sorts', async () => {
    const script = `(declare-sort U 0) (declare-const u U) (declare-const p Bool)
      (assert (or (! (and p (not p)) :named never) (! p :named yes))) (check-sat) (get-assignment) (get-value (u))`;
    expect(await run(script)).toEqual(['sat', '((never false) (yes true))', '((u (as @U_0 U)))']);
  });

  it('spells a sort with parameters as the script does', async () => {
    const script = `(declare-sort L 1) (declare-sort |L<Int>| 0) (define-sort M (X) (L (L X)))
      (declare-const u (L Int)) (declare-const v |L<Int>|) (declare-const a (Array Int (M Bool))) (check-sat) (get-model)`;
    const array = '(Array Int (L (L Bool)))';
    expect((await run(script))[1].split('\n').slice(1, -1)).toEqual([
      '  (define-fun u () (L Int) (as @L_0 (L Int)))',
      '  (define-fun v () L<Int> (as @L<Int>_0 L<Int>))',
      `  (define-fun a () ${array} ((as const ${array}) (as @L_0 (L (L Bool)))))`,
    ]);
  });

  it('has none after unsat, or once the assertions have changed', async () => {
    expect(await pipe('(check-sat)(assert false)\n(get-model)(check-sat)\n(get-value (1))')).toEqual([
      'sat',
      '(error "2:1: there is no model: these assertions have not been checked")',
      'unsat',
      '(error "3:1: there is no model: the last check answered unsat")',
    ]);
  });
});

describe('cores', () => {
  const declarations = '(declare-const p Bool) (declare-const q Bool) (declare-const r Bool) (assert (=> p q))';

  it('lists named assertions, and drops them with their scope', async () => {
    const script = `(set-option :produce-unsat-cores true) ${declarations}
      (assert (! r :named idle)) (assert (! p :named |the cause|))
      (push 1) (assert (! (not q) :named denial)) (check-sat) (get-unsat-core) (pop 1) (check-sat) (get-value (q))`;
    expect(await run(script)).toEqual(['unsat', '(|the cause| denial)', 'sat', '((q true))']);
  });

  it('lists assertions that came before the option, each in its scope', async () => {
    const script = `${declarations} (assert (! r :named idle)) (assert (! p :named a)) (push 2) (assert (! (not p) :named b))
      (set-option :produce-unsat-cores true) (check-sat) (get-unsat-core) (pop 1) (check-sat) (get-value (q))`;
    expect(await run(script)).toEqual(['unsat', '(a b)', 'sat', '((q true))']);
  });

  it('lists assumptions', async () => {
    const script = `(set-option :produce-unsat-assumptions true) ${declarations}
      (check-sat-assuming (r p (not q))) (get-unsat-assumptions) (check-sat)`;
    expect(await run(script)).toEqual(['unsat', '(p (not q))', 'sat']);
  });

  it('names the option that they need', async () => {
    expect((await run('(assert false) (check-sat) (get-unsat-core)'))[1]).toMatch(/:produce-unsat-cores true/);
  });
});

describe('commands', () => {
  it('confirms each command under :print-success', async () => {
    const script = `(set-option :print-success true) (set-logic QF_UNHEARD_OF) (set-option :smt.magic 1)
      (declare-const p Bool) (echo "a ""b""") (get-option :print-success) (reset) (assert true) (check-sat)`;
    const expected = ['success', 'success', 'unsupported', 'success', '"a ""b"""', 'true', 'success', 'sat'];
    expect(await run(script)).toEqual(expected);
  });

  it('believes neither :status nor the logic', async () => {
    expect(await run('(set-info :status unsat) (set-logic QF_UF) (assert (< 0 1.5)) (check-sat)')).toEqual(['sat']);
  });

  it('resets assertions and scopes, and stops at exit', async () => {
    const script = `(set-option :produce-assertions true) (assert false) (push 3) (assert (not  true)) (get-assertions)
      (get-info :assertion-stack-levels) (reset-assertions) (get-assertions) (check-sat) (exit) (check-sat) )`;
    expect(await run(script)).toEqual(['(false\n (not true))', '(:assertion-stack-levels 3)', '()', 'sat']);
  });

  it('gives all assertions or none', async () => {
    const script = '(assert false) (set-option :produce-assertions true) (assert true) (get-assertions)';
    expect(await run(script)).toEqual([expect.stringContaining('the earlier assertions were not kept')]);
  });

  it('takes a seed and a time limit from the script', async () => {
    const script = `(set-option :timeout 50) (declare-const x (_ BitVec 100)) (declare-const y (_ BitVec 100))
      (assert (= (bvmul ((_ zero_extend 100) x) ((_ zero_extend 100) y)) (_ bv${(2n ** 89n - 1n) ** 2n} 200)))
      (set-option :random-seed 7) (check-sat) (get-info :reason-unknown) (get-info :unheard-of)`;
    expect(await run(script)).toEqual(['unknown', '(:reason-unknown timeout)', 'unsupported']);
  });
});

describe('after an error', () => {
  const script = '(declare-const p Bool)\n(assert (and (! p :named n) q))\n(assert (! (not p) :named n))(check-sat)';

  it('a file stops', async () => {
    expect(await run(script, { file: 'a "b".smt2' })).toEqual(['(error "a ""b"".smt2:2:29: unknown constant \'q\'")']);
  });

  it('a pipe goes on, and keeps none of the names in the command', async () => {
    expect(await pipe(`${script}(assert p)(check-sat)`)).toEqual([
      '(error "2:29: unknown constant \'q\'")',
      'unknown',
      'unsat',
    ]);
    expect(await pipe('stray words\n) (check-sat) (assert')).toEqual([
      expect.stringContaining('1:1: expected'),
      expect.stringContaining('2:1: expected'),
      'sat',
      expect.stringContaining('2:15: the input ends'),
    ]);
  });
});

describe('a constraint that was lost on a pipe', () => {
  const answers = async (script) => (await pipe(script)).filter((line) => !line.startsWith('(error'));

  it('turns sat into unknown, with the reason, when the backend lacks the theory', async () => {
    const withoutIntegers = defineBackend({ ...z3, capabilities: { theories: ['bitVectors'] } });
    const script = `(set-logic ALL)(declare-const x Int)(assert (> x 0))(assert (< x 0))(check-sat)
      (get-info :reason-unknown)(get-model)`;
    expect((await responses(withoutIntegers, script, { onError: 'continue' })).slice(2)).toEqual([
      'unknown',
      expect.stringMatching(/^\(:reason-unknown "a constraint is missing after the error at 1:37: .*integers/),
      expect.stringContaining('there is no model'),
    ]);
  });

  it.each([
    '(assert q)',
    '(asert false)',
    'assert false',
    '(declare-const p Bool (assert false))',
    '(declare-const s Bag) (assert (distinct s s))',
    '(define-fun-rec f ((n Int)) Int (+ (g n) 1))',
    '( ; a note\n assert 1)',
  ])('counts until its scope closes: %s', async (command) => {
    const script = `(push 1) ${command} (check-sat) (push 1) (assert false) (check-sat) (pop 1) (check-sat)
      (pop 1) (check-sat) ${command} (check-sat) (reset-assertions) (check-sat)`;
    expect(await answers(script)).toEqual(['unknown', 'unsat', 'unknown', 'sat', 'unknown', 'sat']);
  });

  it('outlasts a later loss in an inner scope', async () => {
    expect(await answers('(assert q) (push 1) (assert r) (pop 1) (check-sat)')).toEqual(['unknown']);
  });

  it('includes what is popped in the place of a scope that never opened', async () => {
    const script = '(push 1) (assert false) (push one) (check-sat) (pop 1) (check-sat) (reset) (check-sat)';
    expect(await answers(script)).toEqual(['unsat', 'unknown', 'sat']);
  });

  it.each(['(get-model)', '(declare-const s Bag)', '(pop 1)', '(check-sat-assuming (q))', '(eval 1)', ')'])(
    'is not the case after %s',
    async (command) => expect(await answers(`${command} (check-sat)`)).toEqual(['sat']),
  );
});

describe('input in pieces', () => {
  const script = '; größe\r\n(declare-const |𝑥 ;(| Bool)\r\n(echo "a""(")(assert |𝑥 ;(|)\r(check-sat)\r\n (assert é)';

  it.each(['utf8', 'utf16le'])('is read alike, a byte of %s at a time', async (encoding) => {
    const bytes = Array.from(Buffer.from(`\ufeff${script}`, encoding), (byte) => Uint8Array.of(byte));
    expect(await run(bytes)).toEqual(['"a""("', 'sat', '(error "5:10: unknown constant \'é\'")']);
  });

  it('is refused once when a command is too long, and loses no name', async () => {
    const padding = Array(257).fill(' '.repeat(2 ** 20));
    expect(await pipe(['(declare-const p Bool)(assert', ...padding, 'false)(assert p)(check-sat)'])).toEqual([
      expect.stringContaining('1:23: this command is longer than the limit'),
      'unknown',
    ]);
  });

  it('is answered before more is asked for', async () => {
    const events: string[] = [];
    async function* source() {
      yield '(check-sat)';
      events.push('asked');
      yield '(echo "x")';
    }
    await runScript(z3, source(), { write: (line) => events.push(line) });
    expect(events).toEqual(['sat\n', 'asked', '"x"\n']);
  });
});

it('answers or places an error, whatever is done to the cases', async () => {
  let state = 1;
  const random = (below: number) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
  const pick = (items) => items[random(items.length)];
  const tokensOf = (text: string) => text.match(/[()]|\s+|[^\s()]+/g);
  const odd = `( ) () | " ; \\ \0 é _ ! as let forall const :named 0 -1 1.5 99999999999 #b #x0 Array Int Real select store
    define-fun define-sort declare-sort push pop get-value get-model extract repeat fp.raises concat div - / ite`;
  const pools = [odd.split(/\s+/), cases.flatMap(({ text }) => tokensOf(text))];
  const mutations = [
    (tokens, at) => tokens.splice(at, 1 + random(3)),
    (tokens, at) => tokens.splice(at, 1, pick(pick(pools))),
    (tokens, at) => tokens.splice(at, 0, ' ', pick(pick(pools)), ' '),
    (tokens, at) => tokens.splice(at, 0, ...tokens.slice(random(tokens.length)).slice(0, random(12))),
    (tokens, at) => tokens.splice(at),
  ];
  // A process for each mutant would cost far more than reading it, so Z3 starts only for a check.
  const onDemand = defineBackend({
    ...z3,
    connect: async (options) => ({
      async check(query) {
        const session = await z3.connect(options);
        return session.check(query).finally(() => session.dispose());
      },
      async dispose() {},
    }),
  });
  const seen = new Set<string>();
  for (let round = 0; round < Number(process.env.ANYSMT_MUTANTS ?? 800); round++) {
    const tokens = tokensOf(pick(cases).text.replace(/;.*/g, ''));
    for (let count = 1 + random(3); count > 0; count--) pick(mutations)(tokens, random(tokens.length + 1));
    // Only a few reach the solver: what is tried here is the text.
    const script = round % 100 === 0 ? tokens.join('') : tokens.join('').replaceAll('(check-sat)', '(echo "")');
    for (const line of await responses(onDemand, script, { onError: 'continue', solver: { timeoutMs: 200 } })) {
      expect(line, script).toMatch(/^(?:sat|unsat|unknown|unsupported|""|\(error "\d+:\d+: (?:[^"\n]|"")+"\))$/);
      seen.add(line.split(' ')[0]);
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(['""', '(error']));
});
