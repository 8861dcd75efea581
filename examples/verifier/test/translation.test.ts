import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NeedsBits } from '../src/symbolic/integers.js';
import { library } from '../src/symbolic/library.js';
import { binaryOperators } from '../src/symbolic/operators.js';
import { typedArrays } from '../src/symbolic/typed-arrays.js';
import { compareWithNode, expectSameAsNode, ROUNDS } from './against-node.js';
import { randomContainers } from './random-containers.js';
import { corners, generated, randomProgram } from './random-program.js';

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

  it.each([...typedArrays.keys()])('%s', (name) => {
    const stored = 'x, x | 0, x >>> 0, (y & 1023) / 2, (x & 255) - 1, -(x & 0), x > 0, undefined, null';
    expectSameAsNode(main(`const a = new ${name}([${stored}]); a[y] = x; return a;`), pairs);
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
    'a var before its declaration': 'const early = [n, NaN]; if (x) { var n = y; } return [early, n]; var NaN;',
    'a var that is declared again':
      'var n = 1; for (let i = 0; i < 2; i++) { var n, m; m = (m ?? x) + n++; } return [n, m];',
    'a var that is named like a parameter': `var x; const f = (a, get = () => a) => { var a; const first = a; a = 5; return [first, a, get()]; };
      return [x, f(y)];`,
    'a var that is named like a function': `const g = function h() { var h; return h; }, early = typeof f;
      var f = x; function f() {} return [early, f, g()];`,
    'one var for all iterations': `const fs = []; for (var i = 0; i < 2; i++) fs.push(() => i);
      for (var [n, m = 7] of [[x], [y, 1]]) fs.push(() => n + m); return [fs.map((f) => f()), i, n];`,
    'a var of an inner function': 'var n = 1; const f = () => { n = x; var n; return n; }; return [f(), n];',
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
    'aliased objects': `const a = { n: 1 }, b = { n: 2, m: a }, c = x > 0 ? a : b, copy = { ...c };
      if (y > 0) c.added = x; c.n += 10; return [a, b, copy, 'added' in a, c.m?.n, c === a];`,
    'a field that is undefined, or missing': `const o = x > 0 ? { n: undefined } : y > 0 ? { n: y } : {};
      const { n = 5, ...rest } = { n: 1, k: 2, ...o }; return [n, rest, { n: 1, ...o }];`,
    'a switch that falls through': `let n = 0;
      for (let i = 0; i < 2; i++) switch (x) { case n++: n += 10; default: n += 100; break; case y: continue; case 2: { const k = 1000; n += k; } }
      return n;`,
    enums: `enum E { A, B = 5, C, D = B << 1 } enum S { X = 'x' } return [E.C, E.D, E[x], E[y | 0], S.X];`,
    'a chain that ends early': `const o = x > 0 ? { f: y > 0 ? (n) => [n] : null } : undefined; let n = 0;
      return [o?.f?.(n++)[0], n];`,
    'positions of any kind': `const a = [1, 2, 3].slice(0, y & 3);
      return [a.at(x), a.slice(x), a.slice(-2, x), [...a].fill(0, x, y), [...a].reverse(), a.concat(a, x)];`,
    'a callback that writes ahead': 'return [x, y, 3].map((n, i, all) => (i < 2 && all[i + 1]++, n));',
    'an array that grows while a loop goes through it':
      'const a = [x]; for (const n of a) if (n > 0 && n < 4) a.push(n - 1); return a;',
    'an empty reduce': 'const a = [x, y].filter((n) => n > 1);\nreturn a.reduce((p, q) => p - q);',
    'rest and spread in calls':
      'const f = (p, ...rest) => [p, rest]; const a = [x, y].filter(Boolean); return [f(...a, 7), Math.max(...a)];',
    'texts as keys':
      "const k = x > 0 ? 'a' : 'b', o = { ax: 1, bx: 2, 1: 3 }; return [o[k + 'x'], o[y], o[y > 0], typeof o[k], `$" +
      "{k}!` === 'a!'];",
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

it('a power that is taken to be exact is so in Node', () => {
  const exponents = Array.from({ length: 2200 }, (_, i) => [2, i - 1100]);
  expectSameAsNode(main('return x ** y;'), exponents);
  const bases = Array.from({ length: 61 }, (_, i) => i - 30).concat(100, 255, 1000, 1024, 94_906_265);
  const powers = bases.flatMap((base) =>
    Array.from({ length: 54 }, (_, n) => [base, n]).filter(([, n]) => Math.abs(base) ** n < 2 ** 53),
  );
  for (const [base, n] of powers) expect(base ** n).toBe(Number(BigInt(base) ** BigInt(n)));
  expectSameAsNode(
    main('return [(x | 0) ** 1, ((x & 255) - 99) ** 3, 10 ** (y & 15), (-3) ** (y & 7), (-(x & 0)) ** 3];'),
    powers.filter((_, i) => i % 9 === 0),
  );
});

describe('seeded random programs', () => {
  const number = fc.oneof(fc.constantFrom(...corners), fc.integer({ min: -2, max: 3 }), fc.double());

  it('on numbers', () => {
    const inputs = fc.array(fc.tuple(number, number, fc.boolean()), { minLength: 6, maxLength: 6 });
    for (const [source, args] of fc.sample(fc.tuple(generated(randomProgram), inputs), {
      seed: 754,
      numRuns: 80 * ROUNDS,
    }))
      expectSameAsNode(source, args);
  });

  it('on objects, arrays and unions, with aliases among them', () => {
    const input = generated((random) => {
      const chosen = new Map();
      const draw = ({ kind, width }) => {
        if (kind === 'BitVec') return random.nextInt(0, 2 ** width - 1);
        return kind === 'Bool'
          ? random.nextBoolean()
          : random.nextInt(0, 4) > 0
            ? random.nextInt(-2, 4)
            : corners[random.nextInt(0, corners.length - 1)];
      };
      return (name, sort) => chosen.get(name) ?? chosen.set(name, draw(sort)).get(name);
    });
    const cases = fc.sample(fc.tuple(generated(randomContainers), fc.array(input, { minLength: 8, maxLength: 8 })), {
      seed: 754,
      numRuns: 120 * ROUNDS,
    });
    const compared = cases.reduce((count, [source, inputs]) => count + compareWithNode(source, inputs), 0);
    expect(compared).toBeGreaterThan(0.8 * 8 * cases.length);
  });

  it.each(['integers', 'bits'])('on integers of any range, as %s', (encoding) => {
    const LARGEST = Number.MAX_SAFE_INTEGER;
    const ranges = [
      [-9, 9],
      [0, 5],
      [1, 1000],
      [-(2 ** 31), 2 ** 31],
      [0, LARGEST],
      [-LARGEST, LARGEST],
      [-7, -2],
      [1, 2 ** 52 - 1],
    ];
    const trial = generated((random) => {
      const pick = (choices) => choices[random.nextInt(0, choices.length - 1)];
      const term = (depth) => {
        if (depth === 0) return pick(['x', 'y', 'x', 'y', '2', '3', '(-5)', '60', '(-0)']);
        const [a, b] = [term(depth - 1), term(random.nextInt(0, depth - 1))];
        const rounding = `Math.${pick(['floor', 'ceil', 'round', 'trunc'])}(${a} / ${b})`;
        const test = pick([
          `${a} < ${b}`,
          `${a} <= 2.5`,
          `-1e300 < ${a}`,
          `${a} === ${b}`,
          `Number.isInteger(${a} / ${b})`,
          `Object.is(${a}, ${b})`,
        ]);
        const call = `Math.${pick(['min', 'max', 'abs', 'sign'])}(${a}, ${b})`;
        return pick([
          `(${a} ${pick(['+', '-', '*', '%'])} ${b})`,
          rounding,
          rounding,
          call,
          `(-${a})`,
          `(${test} ? ${b} : x)`,
        ]);
      };
      const bounds = [pick(ranges), pick(ranges)];
      const within = ([least, most]) =>
        Math.min(
          Math.max(
            pick([
              least + random.nextInt(0, 3),
              most - random.nextInt(0, 3),
              random.nextInt(-4, 9),
              Math.round(random.nextDouble() * most),
            ]),
            least,
          ),
          most,
        );
      const inputs = Array.from({ length: 8 }, () => [bounds.map(within), random.nextBoolean()]);
      return { source: main(`return ${term(random.nextInt(1, 3))};`), bounds, inputs };
    });
    let compared = 0;
    for (const { source, bounds, inputs } of fc.sample(trial, { seed: 53, numRuns: 400 * ROUNDS })) {
      const integers = new Map(
        bounds.map(([least, most], i) => [`input${i}`, { least: BigInt(least), most: BigInt(most) }]),
      );
      const given = inputs.map(
        ([values, isMinusZero]) =>
          (name) =>
            name.endsWith('-0') ? isMinusZero : values[Number(name.at(-1))],
      );
      try {
        compared += compareWithNode(source, given, { integers, encoding });
      } catch (error) {
        if (!(error instanceof NeedsBits)) throw error;
      }
    }
    expect(compared).toBeGreaterThan(1000 * ROUNDS);
  });
});
