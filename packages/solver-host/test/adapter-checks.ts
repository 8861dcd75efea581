// What the adapters' tests share besides the conformance suite.
import {
  ArrayOf,
  type Backend,
  BitVec,
  Bool,
  type CheckResult,
  constant,
  constantArray,
  type Float,
  FunctionOf,
  forall,
  literal,
  RNE,
  type Term,
} from '@anysmt/smt-core';
import { defineBackend, Evaluator, type FloatOperator, make, subterms } from '@anysmt/smt-core/backend';
import { expect, it } from 'vitest';
import type { BackendSettings, NativeOptions } from '../dist/index.js';

export async function solve(backend: Backend, ...formulas: Term<Bool>[]): Promise<CheckResult> {
  const solver = await backend.open();
  try {
    solver.assert(formulas);
    return await solver.check();
  } finally {
    await solver.dispose();
  }
}

/** The operators that reach a backend when these formulas are put to its decorator. No solver runs. */
export async function operatorsSent(
  decorate: (inner: Backend) => Backend,
  backend: Backend,
  ...formulas: Term<Bool>[]
): Promise<string[]> {
  const sent: string[] = [];
  const listener = defineBackend({
    ...backend,
    connect: async () => ({
      async check({ scopes }) {
        for (const { op } of subterms(scopes.flat())) sent.push(op);
        return { status: 'unknown', reason: 'incomplete' };
      },
      async dispose() {},
    }),
  });
  await solve(decorate(listener), ...formulas);
  return [...new Set(sent)];
}

/** An application of each operator of arithmetic, equated to a constant. */
function arithmetic(format: Float): [FloatOperator, Term<Bool>][] {
  const [x, y, z] = ['x', 'y', 'z'].map((name) => constant(name, format));
  const terms = [
    ...(['fp.add', 'fp.sub', 'fp.mul', 'fp.div'] as const).map((op) => make(op, [RNE, x, y])),
    ...(['fp.sqrt', 'fp.roundToIntegral'] as const).map((op) => make(op, [RNE, x])),
    ...(['fp.rem', 'fp.min', 'fp.max', 'fp.lt', 'fp.eq'] as const).map((op) => make(op, [x, y])),
    ...(['fp.to_ubv', 'fp.to_sbv'] as const).map((op) => make(op, [RNE, x], [8])),
    make('fp.fma', [RNE, x, y, z]),
    make('fp.from_sbv', [RNE, constant('n', BitVec(8))], [format.eb, format.sb]),
  ];
  return terms.map((term) => [term.op as FloatOperator, make('=', [constant(term.op, term.sort), term]) as Term<Bool>]);
}

/** In one query with all of them, the decorator supplies exactly these operators, or `'all'`, in this format. */
export function itLowersOnly(
  decorate: (inner: Backend) => Backend,
  backend: Backend,
  format: Float,
  lowered: readonly FloatOperator[] | 'all',
): void {
  it(`keeps its own operators on ${format}, except for: ${lowered.toString() || 'none'}`, async () => {
    const applications = arithmetic(format);
    const sent = await operatorsSent(decorate, backend, ...applications.map(([, formula]) => formula));
    const all = applications.map(([op]) => op);
    expect(all.filter((op) => !sent.includes(op)).sort()).toEqual([...(lowered === 'all' ? all : lowered)].sort());
  });
}

export function itTakesOptions(
  factory: (settings: BackendSettings) => Backend,
  good: NativeOptions,
  bad: readonly (readonly [NativeOptions, RegExp])[],
): void {
  it('takes options', async () => {
    const x = constant('x', BitVec(8));
    expect((await solve(factory({ options: good }), x.mul(x).eq(9))).status).toBe('sat');
  });
  it.each(bad)('refuses the options %o', async (options, message) => {
    await expect(factory({ options }).open()).rejects.toMatchObject({
      name: 'UsageError',
      message: expect.stringMatching(message),
    });
  });
}

/** Each operation gives its value, from a literal and from an unknown that no simplifier can replace. */
export function itComputes(backend: Backend, rows: readonly (readonly [Term, (x) => Term, unknown])[]): void {
  for (const [operand, operation, value] of rows) {
    it(`computes ${operation(operand)} of ${operand.sort}`, async () => {
      const [x, p] = [constant('x', operand.sort), constant('p', Bool)];
      const pinned = [p.or(x.eq(operand)), p.not().or(x.eq(operand))];
      const solver = await backend.open({ rewrite: false, checkModels: false });
      for (const result of [operation(operand), operation(x)]) {
        for (const [formula, status] of [
          [result.eq(value), 'sat'],
          [result.neq(value), 'unsat'],
        ]) {
          solver.reset();
          solver.assert(pinned, formula);
          expect((await solver.check()).status, `${formula}`).toBe(status);
        }
      }
      await solver.dispose();
    });
  }
}

export function itSolvesDeepTerms(backend: Backend, depth = 100_000): void {
  it(`solves a term ${depth} deep`, async () => {
    const switches = Array.from({ length: 7 }, (_, i) => constant(`p${i}`, Bool));
    let chain = constant('start', Bool);
    for (let i = 0; i < depth; i++) chain = i % 2 === 0 ? chain.xor(switches[i % 7]) : chain.or(switches[i % 7]);
    // With the switches given there is nothing to search, but every traversal still goes all the way down.
    const given = switches.map((on) => on.not());
    expect((await solve(backend, chain, ...given)).status).toBe('sat');
  });
}

export function itHandlesQuantifiers(backend: Backend): void {
  const [x, y] = ['x', 'y'].map((name) => constant(name, BitVec(2)));

  it('gives a function its value where only a quantifier applies it', async () => {
    const f = constant('f', FunctionOf([BitVec(2), BitVec(2)], BitVec(2)));
    const p = constant('p', FunctionOf([BitVec(2)], Bool));
    const laws = [f.apply(x, y).eq(x.sub(y)), p.apply(x).eq(x.eq(2))];
    const result = await solve(backend, ...laws.map((law) => forall([x, y], law)));
    if (result.status !== 'sat') expect.fail(JSON.stringify(result));
    expect([0, 1, 2, 3].map((i) => result.model.get(f.apply(1, i)))).toEqual([1n, 0n, 3n, 2n]);
    expect([0, 1, 2, 3].map((i) => result.model.get(p.apply(i)))).toEqual([false, false, true, false]);
  });

  it('has constant arrays beside quantifiers', async () => {
    const filled = constantArray(ArrayOf(BitVec(2), BitVec(2)), y);
    const differs = forall([x], filled.store(0, 1).select(x).neq(y));
    expect((await solve(backend, differs)).status).toBe('unsat');
  });

  it('keeps apart nested quantifiers that bind one variable', async () => {
    const f = constant('f', FunctionOf([BitVec(2)], Bool));
    const always = forall([x], f.apply(x));
    const [bound, holds] = always.args;
    // If f holds anywhere, it holds everywhere.
    const shadowing = make('forall', [bound, make('or', [make('not', [holds]), always])]) as Term<Bool>;
    expect((await solve(backend, shadowing, f.apply(0), f.apply(1).not())).status).toBe('unsat');
    expect((await solve(backend, shadowing, f.apply(0))).status).toBe('sat');
  });
}

export function itRefusesArraysAsIndices(backend: Backend): void {
  it('refuses arrays as indices', async () => {
    const index = ArrayOf(BitVec(8), Bool);
    const formula = constant('a', ArrayOf(index, Bool)).select(constant('i', index));
    await expect(solve(backend, formula)).rejects.toMatchObject({
      name: 'UnsupportedError',
      message: `${backend.name}: an array cannot be indexed by arrays`,
    });
  });
}

/** In WebAssembly a machine word has 32 bits, so a solver computes other widths with GMP than its native build does. */
export function itFoldsWideVectors(backend: Backend, widths = [31, 32, 33, 63, 64, 65, 128, 2_500]): void {
  const binary =
    'bvand bvxor bvadd bvsub bvmul bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr bvult bvslt concat';
  it.each(widths)('computes with literals of %i bits as the evaluator does', async (width) => {
    const [top, sort] = [1n << BigInt(width - 1), BitVec(width)];
    const corners = [
      0n,
      1n,
      31n,
      32n,
      BigInt(width),
      2n ** 31n,
      2n ** 32n,
      2n ** 32n + 1n,
      2n ** 64n + 3n,
      top,
      top - 1n,
      -1n,
    ];
    const mixed = [3n ** 2_000n, 7n ** 1_001n, 5n ** BigInt(width >> 2)];
    const values = [...corners, ...mixed].map((value) => literal(sort, BigInt.asUintN(width, value)));
    const terms = values.flatMap((x) => [
      ...[x.neg(), x.signExtend(33), x.extract(width - 1, 1), x.extract(width >> 1, 0)],
      ...values.flatMap((y) => binary.split(' ').map((op) => make(op, [x, y]))),
    ]);
    const evaluator = new Evaluator(new Map());
    const solver = await backend.open({ rewrite: false });
    const wrong = terms.map((term) => make('not', [make('=', [term, literal(term.sort, evaluator.get(term))])]));
    expect((await solver.check({ assume: [make('or', wrong)] })).status).toBe('unsat');
    await solver.dispose();
  });
}
