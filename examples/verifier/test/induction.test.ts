import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compile } from '../src/replay.js';
import { readProgram } from '../src/syntax/program.js';
import { ROUNDS } from './against-node.js';
import { generated } from './random-program.js';
import { main, verdictOf } from './support.js';

it.each([
  'let sum = 0; for (let i = 0; i < x; i++) sum += i; assert(sum >= 0);',
  'let [a, b, c] = [1, 2, 3]; while (x-- > 0) { assert(a !== b); [a, b, c] = [b, c, a]; }',
  "const light = { is: 'red' }; do light.is = light.is === 'red' ? 'green' : 'red'; while (--x > 0); assert(light.is !== 'blue');",
  'let n = 0; for (let i = 0; i < x; i++) for (let j = 0; j < i; j++) n++; assert(n >= 0);',
])('proves %s', async (body) =>
  expect(await verdictOf(main(body), { unwind: 4 })).toMatchObject({ status: 'safe', byInduction: true }),
);

it.each([
  'for (let i = 0; i < x; i++) assert(i !== 500);',
  'let n = 0; while (n < x) n++; assert(n !== 500);',
  'let [a, b, c, d, e, f] = [0, 0, 0, 0, 0, 0]; while (x-- > 0) [a, b, c, d, e, f] = [b, c, d, e, f, null]; assert(a !== null);',
  'const a = []; while (x-- > 0) a.push(0); assert(a.length < 9);',
  'const o = {}; for (let i = 0; i < x; i++) if (i === 50) o.late = 1; assert(!o.late);',
  'let o = { n: 0 }; while (x-- > 0) o = { n: o.n + 1 }; assert(o.n < 9);',
  'let n = 0; const up = () => n++; while (x-- > 0) up(); assert(n < 9);',
  'let n = 0; outer: for (;;) for (let i = 0; i < 9; i++) if (++n > x) break outer; assert(n < 50);',
  'let y = 1; while (x-- > 0) y *= 1e10; assert(Number.isFinite(y));',
])('does not prove %s', async (body) =>
  expect(await verdictOf(main(body), { unwind: 4, timeoutMs: 5_000 })).toMatchObject({ status: 'undecided' }),
);

it('proves no random loop that fails in Node', async () => {
  const loop = generated((random) => {
    const pick = (choices) => choices[random.nextInt(0, choices.length - 1)];
    const place = () => pick(['a', 'b', 'o.n', 'alias.n', 't[0]', 't[i & 1]']);
    const value = () =>
      pick([
        place(),
        `${place()} + 1`,
        `${place()} - i`,
        `-${place()}`,
        `Math.min(${place()} + 1, 9)`,
        'i',
        '0',
        'undefined',
      ]);
    const test = () =>
      `${pick([place(), 'i'])} ${pick(['<', '>=', '>=', '!==', '<='])} ${pick(['0', '0', '-1', '9', '20', place()])}`;
    const statement = () =>
      pick([
        `${place()} = ${value()};`,
        `if (${test()}) ${place()} = ${value()};`,
        `if (${test()}) ${pick(['break', 'continue', 'alias = other'])};`,
        `assert(${test()});`,
      ]);
    const body = Array.from({ length: random.nextInt(1, 3) }, statement).join('\n');
    return main(`let a = 0, b = 1, i = 0; const o = { n: 2 }, other = { n: 3 }, t = [0, 5]; let alias = o;
      for (; i < x; i++) {\n${body}\n}\nassert(${test()});`);
  });
  let proofs = 0;
  for (const source of fc.sample(loop, { seed: 2011, numRuns: 40 * ROUNDS })) {
    const { status, byInduction } = await verdictOf(source, { unwind: 2, timeoutMs: 2_000 });
    const inNode = compile(readProgram(source));
    if (status === 'safe')
      for (let x = 0; x < 40; x++) expect(inNode('main', [x]), `main(${x}) of\n${source}`).toHaveProperty('returned');
    if (byInduction) proofs++;
  }
  expect(proofs).toBeGreaterThan(4 * ROUNDS);
});
