// Node is the judge of the translation. No solver is needed: the terms are evaluated on the same inputs.
import { Bool, constant, createModel, Float64 } from 'anysmt';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile } from '../src/replay.js';
import { library } from '../src/symbolic/library.js';
import { binaryOperators } from '../src/symbolic/operators.js';
import { run } from '../src/symbolic/run.js';
import { spell } from '../src/symbolic/snapshot.js';
import { readProgram } from '../src/syntax/program.js';
import { corners, randomProgram } from './random-program.js';

const ROUNDS = Number(process.env.VERIFIER_ROUNDS ?? 1);

function expectSameAsNode(source: string, inputs: readonly (number | boolean)[][]) {
  const { stops, result } = run(readProgram(source), 'main', { unwind: 8, checks: [], deadline: Infinity });
  const inNode = compile(source);
  for (const args of inputs) {
    const model = createModel(
      args.map((arg, i) => [constant(`input${i}`, typeof arg === 'number' ? Float64 : Bool), arg]),
    );
    const taken = stops.filter(({ path }) => path.conditions().every((condition) => model.get(condition)));
    const ours = taken.map(({ cause, site }) => `${cause.kind} at line ${site.line}`).join() || spell(result(model));
    const ending = inNode('main', args);
    const expected = 'returned' in ending ? spell(ending.returned) : `failure at line ${ending.line}`;
    if (ours !== expected) expect(ours, `main(${args.map(spell)}) of\n${source}`).toBe(expected);
  }
}

const main = (body: string) =>
  `import assert from 'node:assert';\nexport function main(x: number, y: number) {\n${body}\n}`;

describe('on corner values', () => {
  // Every corner meets a few others, and each further round brings more.
  const pairs = corners.flatMap((x, i) =>
    corners.filter((_, j) => (i * 5 + j) % 53 < ROUNDS || i >> 1 === j >> 1).map((y) => [x, y]),
  );

  it.each(Object.keys(binaryOperators))('%s', (op) => {
    const operands = ['x', 'x | 0', 'x >>> 0', 'x > 0'].flatMap((left) =>
      ['y', 'y | 0', '(y & 7) + 1', 'y > 1 || undefined', '2'].map((right) => `(${left}) ${op} (${right})`),
    );
    expectSameAsNode(main(`return [${operands}];`), pairs);
  });

  it.each([...library.keys()])('%s', (name) => {
    const calls = ['', 'x', 'x, y', 'x | 0, y >>> 0', 'x > 0, y, -0', 'undefined'].map((args) => `${name}(${args})`);
    expectSameAsNode(main(`return [${calls}];`), pairs);
  });
});

it.each(
  Object.entries({
    'shadowed globals': `const NaN = 1, Infinity = y; let undefined = 2; const isNaN = (n) => n;
      { const Math = [x]; return [NaN, Infinity, undefined, isNaN(x), Math.length]; }`,
    'a shadowed assert': 'const assert = (n) => n + 1; return assert(0);',
    'a declaration that hides an outer name from the start of its block': 'if (x) { y = 1; let y; } return y;',
    'a closure that runs before a declaration':
      'const f = () => late;\nif (x > 1) return f();\nconst late = y; return f();',
    'a default that sees a later parameter': 'const f = (a = b, b = 2) => a + b;\nreturn f(x || undefined);',
    'a function in a block': 'const f = () => 1; { y = f(); function f() { return 2; } } return [y, f()];',
    'the order of operands': 'return [x++ + x, (x = y) - (y = 1) + x, x += x += 1, Math.min(y++, y++), y];',
    'the order in an assignment': `let a = [1, 2], i = 0; const b = a;
      a[i++] = (a = [x, y])[i]; a[--i] += (a = b, i = 1, 5); return [a, b, i];`,
    'short circuits': 'let n = 0; const r = [x && n++, y || n++, x ? n++ : n--, x &&= n++, y ||= n++]; return [r, n];',
    'the truth of -0 and NaN': 'return [!x, x ? 1 : 2, x || 7, x && 7, x ?? 7, !(x * 0), !-(x & 0)];',
    'indices that name no element':
      'const a = [5, 6, 7]; return [a[x], a[x / 2], a[-x], a[x > 0], a[undefined], a[x | 0]];',
    'aliased arrays': `const a = [1, 2], b = [3, 4], c = x > 0 ? a : b, rows = new Array(2).fill(c);
      const set = (t) => { t[y & 1] = x; }; set(rows[1]); return [a, b, rows[0], c === a, c == b, [] === []];`,
    'destructuring reads as it goes':
      'const a = [x, y]; [a[1], a[0]] = a; const [p, [q], r] = [1, a]; return [a, p, q, r];',
    'undefined as an array': 'const rows = [[1], [2]];\nreturn rows[x][0];',
    'a call of what is no function': 'const f = x > 0 ? () => 1 : y;\nreturn f();',
    'undefined in arithmetic': 'let u; const f = () => {}; return [u + x, u < 1, u | x, u == 0, u === f(), u++, u];',
    recursion: `const even = (n) => n === 0 || odd(n - 1), odd = (n) => n !== 0 && even(n - 1);
      const sum = function go(n) { if (n <= 0) return y; const own = n; return go(n - 1) + own; };
      return [even(x & 7), sum(x & 3)];`,
    'returns from loops in a callee': `let n = 0;
      function find() { for (let i = 0; i < 3; i++) for (const j of [0, 1]) { n++; if (i + j === x) return j; } }
      for (let k = 0; k < 2; k++) if (find() === y) break;
      return [find(), n];`,
    'a variable for each iteration': `const fs = [0, 0, 0];
      for (let i = 0, first = () => i; i < 3; i++) { fs[i] = i === 2 ? first : () => i; if (i === x) i++; }
      return [fs[0](), fs[1] && fs[1](), fs[2] && fs[2]()];`,
    'the side effects of a message': 'let n = 0; assert(true, `n is $' + "{n++}`); console.log('n: ' + n++); return n;",
    'each kind of assertion': `if (y === 0) assert.strictEqual(x, 0);
      if (y === 1) assert.equal(x, x > 0);
      if (y === 2) assert.notEqual(x, NaN);
      if (y === 3) assert.strict.equal(x, -0);
      if (y === -1) assert.notStrictEqual(x, NaN);
      if (y === -2) console.assert(x);
      if (y === -3) assert.fail('no');`,
    'integers beyond 2^53':
      'const n = x >>> 0; return [n * n * n + 1, n * 4194305 + 1, (n * 2097152 + n) | 0, 0 * (x | 0)];',
  }),
)('%s', (_, body) => {
  const values = [0, -0, 1, 2, 3, -1, -2, -3, 0.5, 2 ** 32 - 1, NaN];
  expectSameAsNode(
    main(body),
    values.flatMap((x) => values.map((y) => [x, y])),
  );
});

it('seeded random programs', () => {
  const programs = new (class extends fc.Arbitrary<string> {
    generate = (random) => new fc.Value(randomProgram(random), undefined);
    canShrinkWithoutContext = () => false;
    shrink = () => fc.Stream.nil();
  })();
  const number = fc.oneof(fc.constantFrom(...corners), fc.integer({ min: -2, max: 3 }), fc.double());
  const inputs = fc.array(fc.tuple(number, number, fc.boolean()), { minLength: 6, maxLength: 6 });
  for (const [source, args] of fc.sample(fc.tuple(programs, inputs), { seed: 754, numRuns: 80 * ROUNDS })) {
    expectSameAsNode(source, args);
  }
});
