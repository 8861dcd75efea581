import { describe, expect, it } from 'vitest';
import { responses } from '../../smtlib/test/scripts.js';
import { RecordOf, UnionOf } from '../dist/datatypes.js';
import { ArrayOf, constant, createBackend, createSolver, Float32, FunctionOf, Int, ite } from '../dist/index.js';
import { lambda, recursive } from '../dist/recursion.js';
import { SeqOf, Str } from '../dist/strings.js';

const open = (backend, options?) => createSolver({ backend, config: false, timeoutMs: 10_000, ...options });

describe.each(['z3', 'z3-wasm', 'cvc5', 'auto'])('on %s', (backend) => {
  const Json = UnionOf('Json', { number: { value: Int }, text: { content: Str }, list: { items: { seqOf: 'Json' } } });
  const json = constant('json', Json);

  // Z3 5.5 gives a model with a sequence of the wrong length, which the check of the model turns into `unknown`.
  (backend === 'z3' ? it.fails : it)('a datatype holds a sequence of itself', async () => {
    await using solver = await open(backend);
    const items = json.get('items');
    solver.assert(json.is('list'), items.length().eq(2), items.nth(0).eq({ kind: 'number', value: 7n }));
    solver.assert(items.nth(1).eq({ kind: 'list', items: [{ kind: 'text', content: 'a' }] }));
    const { model } = await solver.check();
    expect(model.get(json)).toEqual({
      kind: 'list',
      items: [
        { kind: 'number', value: 7n },
        { kind: 'list', items: [{ kind: 'text', content: 'a' }] },
      ],
    });
    expect((await solver.check({ assume: [items.nth(0).is('text')] })).status).toBe('unsat');
  });

  it('a datatype holds an array of itself', async () => {
    const script = `(declare-datatypes ((T 0)) (((leaf (value Int)) (node (children (Array Int T))))))
      (declare-const t T) (assert ((_ is node) t)) (assert (= (select (children t) 3) (leaf 5))) (check-sat)
      (get-value ((value (select (children t) 3)))) (assert ((_ is node) (select (children t) 3))) (check-sat)`;
    expect(await responses(await createBackend({ backend, config: false }), script)).toEqual([
      'sat',
      '(((value (select (children t) 3)) 5))',
      'unsat',
    ]);
  });

  it('a lambda gives records', async () => {
    await using solver = await open(backend);
    const [Point, i, at] = [RecordOf('Point', { x: Int, y: Int }), constant('i', Int), constant('at', Int)];
    const old = constant('old', ArrayOf(Int, Point));
    const moved = lambda(i, old.select(i).with({ x: old.select(i).get('x').add(1) }));
    expect((await solver.check({ assume: [moved.select(at).get('x').le(old.select(at).get('x'))] })).status).toBe(
      'unsat',
    );
    const { model } = await solver.check({ assume: [moved.select(2).eq({ x: 4n, y: 9n })] });
    expect(model.get(old.select(2))).toEqual({ x: 3n, y: 9n });
  });
});

describe.each([
  ['z3', {}],
  ['z3-wasm', {}],
  ['z3', { fp: 'fp2bv' }],
  ['cvc5', { fp: 'fp2bv' }],
  ['auto', {}],
])('floats inside recursive datatypes and sequences on %s %o', (backend, options) => {
  const List = UnionOf('List', { nil: {}, cons: { head: Float32, tail: 'List' } });
  const [list, other, x] = [constant('list', List), constant('other', List), constant('x', Float32)];
  const [head, tail] = [(of) => of.get('head'), (of) => of.get('tail')];
  const isSingle = (of) => of.is('cons').and(tail(of).is('nil'));
  async function check(...formulas) {
    await using solver = await open(backend, options);
    solver.assert(formulas);
    return await solver.check();
  }

  it('a model has their values', async () => {
    const { model } = await check(
      list.is('cons'),
      isSingle(tail(list)),
      head(list).mul(2).eq(3),
      head(tail(list)).isNaN(),
    );
    expect([model.get(list).head.toNumber(), model.get(list).tail.head.toNumber()]).toEqual([1.5, NaN]);
  });

  it('all NaNs are one element, and the zeros are two', async () => {
    const differing = [isSingle(list), isSingle(other), list.neq(other)];
    expect((await check(...differing, head(list).isNaN(), head(other).isNaN())).status).toBe('unsat');
    expect((await check(...differing, head(list).fpEq(head(other)))).status).toBe('sat');
  });

  // cvc5's model has no value for a wrong selector of a wrong selector.
  (backend === 'cvc5' ? it.fails : it)('a selector of the wrong variant is a function of its operand', async () => {
    expect((await check(list.is('nil'), other.is('nil'), head(list).neq(head(other)))).status).toBe('unsat');
    expect((await check(list.is('nil'), head(list).eq(2))).status).toBe('sat');
  });

  // With the float in a box, the solver's model of the selector fails the model check, so the answer is `unknown`.
  (options.fp === 'fp2bv' ? it.fails : it)('a constant can equal the head of the empty list', async () => {
    const script = `(declare-datatypes ((L 0)) (((nil) (cons (first Float16) (rest L)))))
      (declare-const x Float16) (assert (= (first nil) x)) (check-sat)`;
    expect(await responses(await createBackend({ backend, config: false, ...options }), script)).toEqual(['sat']);
  });

  it('a function cannot tell NaNs apart', async () => {
    const f = constant('f', FunctionOf([List], Int));
    const nans = [isSingle(list), isSingle(other), head(list).isNaN(), head(other).isNaN()];
    expect((await check(...nans, f.apply(list).neq(f.apply(other)))).status).toBe('unsat');
  });

  it('a sequence has one NaN too', async () => {
    const row = constant('row', SeqOf(Float32));
    const nans = [row.length().eq(2), row.nth(0).isNaN(), row.nth(1).isNaN()];
    expect((await check(...nans, row.substr(0, 1).neq(row.substr(1, 1)))).status).toBe('unsat');
    const { model } = await check(row.length().eq(1), row.nth(0).add(x).eq(3), x.eq(2.5));
    expect(model.get(row).map((each) => each.toNumber())[0]).toBeCloseTo(0.5);
  });

  it('a recursive function looks at them', async () => {
    const nans = recursive('nans', FunctionOf([List], Int), (self, of) =>
      ite(of.is('nil'), 0, self.apply(tail(of)).add(ite(head(of).isNaN(), constant('one', Int), 0))),
    );
    const two = [list.is('cons'), isSingle(tail(list)), head(list).isNaN(), head(tail(list)).eq(2)];
    expect((await check(...two, nans.apply(list).neq(constant('one', Int)))).status).toBe('unsat');
  });

  // The solvers do not get through the circuit of an addition inside a recursive function.
  (options.fp ? it.fails : it)('a recursive function adds them', async () => {
    const sum = recursive('sum', FunctionOf([List], Float32), (self, of) =>
      ite(of.is('nil'), x, head(of).add(self.apply(tail(of)))),
    );
    const two = [list.is('cons'), isSingle(tail(list)), head(list).eq(1), head(tail(list)).eq(2), x.eq(4)];
    expect((await check(...two, sum.apply(list).neq(7))).status).toBe('unsat');
  });
});

it.each([
  '(declare-datatypes ((L 0)) (((nil) (cons (first Float16) (rest L))))) (declare-const l L) (assert (fp.isNormal (first l))) (assert (distinct l nil))',
  '(declare-const s (Seq Float16)) (assert (= (seq.len s) 1)) (assert (fp.isNormal (seq.nth s 0)))',
])('cvc5 says how to get a format that it lacks inside a datatype or a sequence: %s', async (script) => {
  const run = async (options) => responses(await createBackend({ config: false, ...options }), `${script} (check-sat)`);
  expect((await run({ backend: 'cvc5' })).join()).toContain("use Z3, or cvc5 with fp: 'fp2bv'");
  for (const options of [{ backend: 'cvc5', fp: 'fp2bv' }, { backend: 'z3' }, { backend: 'auto' }])
    expect(await run(options)).toEqual(['sat']);
});

it('a solver without nested datatypes names one that has them', async () => {
  await using solver = await open('yices');
  const Tree = UnionOf('Tree', { leaf: {}, node: { children: { arrayOf: 'Tree', index: Int } } });
  expect(() => solver.assert(constant('tree', Tree).is('node'))).toThrow(/does not support/);
});

it('a datatype whose every value would be endless is refused', () => {
  expect(() => UnionOf('Endless', { node: { children: { arrayOf: 'Endless', index: Int } } })).toThrow(/Endless/);
});
