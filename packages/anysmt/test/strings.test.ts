import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { printScript, readAssertions } from '@anysmt/smtlib';
import { describe, expect, test } from 'vitest';
import { responses } from '../../smtlib/test/scripts.js';
import { available } from '../../solver-host/test/available.js';
import { EnumOf, RecordOf } from '../dist/datatypes.js';
import {
  ArrayOf,
  BitVec,
  constant,
  createBackend,
  createSolver,
  distinct,
  Float32,
  forall,
  Int,
  literal,
} from '../dist/index.js';
import { membersOf, SetOf, setOf } from '../dist/sets.js';
import { charRange, fromCode, RegLan, regex, SeqOf, Str } from '../dist/strings.js';
import { catalogue } from '../src/platform/catalogue.js';
import { scratch } from './program.js';

const installed = [...catalogue].filter(([, { library }]) => !library || available(library)).map(([name]) => name);
const able = installed.filter((name) => ['z3', 'z3-wasm', 'cvc5', 'cvc5-wasm'].includes(name));
const run = async (script, backend = 'z3') => responses(await createBackend({ backend, config: false }), script);
const error = (cause) => expect.stringContaining(cause);
const [s, t] = [constant('s', Str), constant('t', Str)];
const Light = EnumOf('Light', ['red', 'green']);
const User = RecordOf('User', { name: Str, age: Int });

async function solve(backend, ...formulas) {
  await using solver = await createSolver({ backend, config: false, timeoutMs: 60_000 });
  solver.assert(formulas);
  return await solver.check();
}

describe.each([...able, 'auto'])('%s', (backend) => {
  test('gives JavaScript strings, and keeps two surrogates apart', async () => {
    const pair = s.concat(fromCode(0xde00));
    const { model } = await solve(backend, s.toCode().eq(0xd83d), t.eq(pair), t.length().eq(2));
    expect([model.get(s), model.get(t), model.get(t.eq('😀'))]).toEqual(['\ud83d', '\ud83d\u{10de00}', false]);
  });

  test.each([/^(?=.*\d)[a-z\d]{3}\b.$/iu, /^😀.[^a]$/, /^\S+@\S+\.com$/m])('finds a string for %s', async (regexp) => {
    expect((await solve(backend, s.matches(regexp))).model.get(s)).toMatch(regexp);
  });

  test('has sequences of records, long sequences, and the choice for a position out of range', async () => {
    const [users, bytes] = [constant('users', SeqOf(User)), constant('bytes', SeqOf(BitVec(8)))];
    const solving = solve(
      backend,
      users.eq([{ name: s, age: 3 }]),
      s.concat('!').eq('é!'),
      users.nth(4).get('age').eq(9),
      bytes.length().eq(40),
    );
    // This build declares no datatypes, and a record in a sequence cannot be flattened.
    if (backend === 'cvc5-wasm') return expect(solving).rejects.toThrow(/does not support recursive datatypes/);
    const { model } = await solving;
    expect([model.get(users), model.get(users.nth(4)).age]).toEqual([[{ name: 'é', age: 3n }], 9n]);
    expect(model.get(bytes)).toHaveLength(40);
  });
});

test.each(installed.filter((name) => !able.includes(name)))('%s names those that have strings', async (backend) => {
  await expect(solve(backend, s.contains(t))).rejects.toThrow(
    /does not support strings .*: z3, z3-wasm, cvc5, cvc5-wasm$/,
  );
});

test.each(installed)('%s has sets of floats and of enumerations', async (backend) => {
  const [a, lights] = [constant('a', SetOf(Float32)), constant('lights', SetOf(Light))];
  const facts = [a.union(setOf(Float32, [0])).eq(setOf(Float32, [NaN, 0])), a.has(0).not()];
  const { model } = await solve(
    backend,
    ...facts,
    setOf(Light, ['red']).difference(lights).eq(lights.insert('red').remove('green')),
    lights.has('green'),
  );
  expect([membersOf(model.get(a)).only.join(), membersOf(model.get(lights))]).toEqual(['NaN', { only: ['green'] }]);
  expect(await solve(backend, ...facts, a.has(-0))).toMatchObject({ status: 'unsat' });
});

test('sets may depend on a bound variable', async () => {
  const [a, b, x] = [constant('a', SetOf(Int)), constant('b', SetOf(Int)), constant('x', Int)];
  const lacksSome = forall([x], a.insert(x).union(b).has(3).not());
  expect(await solve('z3', lacksSome, b.has(3))).toMatchObject({ status: 'unsat' });
});

test.each([
  [s.matches(constant('r', RegLan)), 'unknown regular expressions'],
  [s.matches(constant('rs', ArrayOf(Int, RegLan)).select(0)), 'regular expressions within (Array Int RegLan)'],
])('%s is refused', (formula, cause) => expect(solve('z3', formula)).rejects.toThrow(cause));

test.each(able)('%s gives no model that is too long', async (backend) => {
  await using solver = await createSolver({ backend, config: false, timeoutMs: 1500 });
  solver.assert(s.length().eq(10 ** 9));
  expect(await solver.check()).toMatchObject({
    status: 'unknown',
    reason: expect.stringMatching(/incomplete|timeout/),
  });
});

describe('scripts', () => {
  test.each([
    [String.raw`(str.len "\u{1f600}\u00e9""\x41\u{30000}\u{}\u12")`, '24'],
    [String.raw`(str.++ "é😀" (_ char #x0) "\u{5c}u{41}""!")`, String.raw`"\u{e9}\u{1f600}\u{0}\u{5c}u{41}""!"`],
    [String.raw`(str.++ "\ud83d" "\ude00")`, String.raw`"\u{d83d}\u{de00}"`],
    [String.raw`(= "\ud83d\ude00" "😀")`, 'false'],
    ['(str.in.re (int.to.str 12) (re.++ (re.opt re.nostr) (re.loop (re.range "0" "9") 1 2)))', 'true'],
    [
      '(str.in_re "aaa" (re.diff ((_ re.loop 2) re.allchar) ((_ re.^ 2) (str.to.re "a")) (as re.none (RegEx String))))',
      'true',
    ],
    ['(str.in_re "a" (re.range "a" "bb"))', 'false'],
    ['(+ (str.to.int "12") (str.indexof "ab" "b") (seq.len "abc"))', '16'],
    ['(and (str.< "a" "ab" "b") (str.is_digit (str.at "a1" 1)))', 'true'],
    [
      '(seq.++ (seq.at (seq.unit 1) 0) (as seq.empty (Seq Int)) (seq.unit (- 2)))',
      '(seq.++ (seq.unit 1) (seq.unit (- 2)))',
    ],
    ['(seq.extract (seq.unit "a") 1 1)', '(as seq.empty (Seq String))'],
    ['(subset (setminus (store a 1 true) a) (union a (store a 1 true) a))', 'true'],
  ])('%s is %s', async (term, value) => {
    expect(await run(`(declare-const a (Set Int)) (check-sat) (eval ${term})`)).toEqual(['sat', value]);
  });

  test('their own names hide the built-in ones', async () => {
    const script = `(declare-sort String 0) (declare-sort Seq 1) (declare-datatype Set ((union) (re.all)))
      (declare-fun str.len (String) Bool) (declare-const seq.empty (Seq String)) (declare-const s String)
      (declare-fun seq.nth ((Seq String)) Set) (define-fun subset ((x Bool)) Bool x) (declare-fun int.to.str (Bool) String)
      (assert (subset (str.len s))) (assert (distinct (seq.nth (as seq.empty (Seq String))) union))
      (assert (= s (int.to.str true))) (check-sat) (eval (seq.nth seq.empty))`;
    for (const backend of installed.filter((name) => name === 'z3' || name === 'yices'))
      expect(await run(script, backend)).toEqual(['sat', 're.all']);
  });

  test('a datatype with parameters may hold sequences, and a definition may take a regular expression', async () => {
    const script = `(declare-datatype Box (par (T) ((box (items (Seq T)))))) (declare-const b (Box Int)) (declare-const r RegLan)
      (define-fun twice ((r RegLan)) RegLan (re.++ r r)) (declare-const s String)
      (assert (= b (box (seq.unit (str.len s))))) (assert (str.in_re s (twice (str.to_re "ab")))) (check-sat) (eval (items b))`;
    expect(await run(script)).toEqual(['sat', '(seq.unit 4)']);
  });

  test.each([
    ['(assert (= s (_ char #x30000)))', 'from #x0 to #x2FFFF'],
    ['(assert (= s "\u{30000}"))', '1:38: a string cannot hold U+30000'],
    ['(assert (= s seq.empty))', 'seq.empty needs its sort'],
    ['(assert (str.in_re s (re.range s "z")))', 'ranges with unknown bounds'],
    ['(assert (str.in_re s ((_ re.^ 4294967297) re.all)))', 'the number of repetitions'],
    ['(assert (str.in_re s s))', 'str.in_re expects a string and a regular expression'],
    ['(assert (= (set.card s) 1))', 'outside the supported theories'],
  ])('%s is refused', async (script, cause) => {
    expect(await run(`(declare-const s String)${script}`)).toEqual([error(cause)]);
  });

  const lights = constant('lights', SeqOf(Light));
  const formulas = [
    s.matches(regex('"\\u{41}\0😀').concat(charRange('\ud800', '\ud83d').repeat(1, 2), /^[^a]$/u)),
    distinct(t, s.replaceAll('a', ''), s.substr(0, 1)),
    constant('rows', SeqOf(SeqOf(Int))).eq([[], [1, -2], [s.length()]]),
    constant('str.len', SetOf(Str)).isSubsetOf(setOf(Str, [s])),
  ];

  test('are printed and read back', () => {
    const kept = formulas.slice(0, 2);
    expect(readAssertions(printScript(kept)).map((formula, i) => formula === kept[i])).toEqual([true, true]);
  });

  const { folder } = scratch();
  test('are dumped and replayed', async () => {
    await using solver = await createSolver({ backend: 'z3', config: false, dumpQueries: folder });
    solver.assert(formulas.toSpliced(1, 1), lights.eq(literal(lights.sort, ['red', 'green'])));
    const statuses = [
      (await solver.check()).status,
      (await solver.check({ assume: [lights.nth(1).eq('red')] })).status,
    ];
    const replayed = await Promise.all(readdirSync(folder).map((name) => run(readFileSync(join(folder, name)))));
    expect([statuses, replayed.flat()]).toEqual([
      ['sat', 'unsat'],
      ['sat', 'unsat'],
    ]);
  });
});

if (able.includes('cvc5')) {
  test('a model that cvc5 fails to build is no crash', async () => {
    const Bits = SeqOf(BitVec(1));
    const [zero, some, end] = ['c0', 'c4', 'c8'].map((name) => constant(name, Bits));
    await using solver = await createSolver({ backend: 'cvc5', config: false });
    solver.assert(zero.eq([0]), some.neq([]));
    const result = await solver.check({ assume: [literal(Bits, [1]).startsWith(end).not(), zero.endsWith(end)] });
    expect(result.status === 'unknown' ? result.reason : result.status).toMatch(/^(sat|incomplete)$/);
  });
}
