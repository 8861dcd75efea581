// A typed program as users write them. It compiles against `z3-solver`, and against this package under that name.
import type { Arith, BitVec, BitVecNum, Bool, Context, Expr, IntNum, Model, RatNum, Seq, Solver } from 'z3-solver';
import { init } from 'z3-solver';

const between = <Name extends string>(x: Arith<Name>, low: number, high: number): Bool<Name> =>
  x.ge(low).and(x.le(high));

async function modelOf<Name extends string>(solver: Solver<Name>): Promise<Model<Name>> {
  const answer: 'sat' | 'unsat' | 'unknown' = await solver.check();
  if (answer !== 'sat') throw new Error(answer);
  return solver.model();
}

async function integers({ Int, Solver, Sum, If, Distinct, isIntVal }: Context<'main'>) {
  const [x, y]: Arith[] = Int.consts('x y');
  const solver = new Solver();
  solver.add(Sum(x, y).eq(10), If(x.gt(y), x, y).sub(y).eq(4), Distinct(x, y), between(x, 0, 9));
  const model = await modelOf(solver);
  const value: Expr = model.get(y);
  console.log(`${(model.eval(x) as IntNum).value()} ${isIntVal(value) && value.value()}`);
}

async function bits(z3: Context) {
  const byte: BitVec<8> = z3.BitVec.const('byte', 8);
  const memory = z3.Array.const('memory', z3.BitVec.sort(16), z3.BitVec.sort(8));
  const solver = new z3.Solver();
  solver.add(memory.store(1, byte).select(1).add(1).eq(z3.BitVec.val(0, 8)));
  const value: BitVecNum<8> = (await modelOf(solver)).eval(byte);
  // @ts-expect-error: the widths differ
  const wide: BitVec<16> = byte;
  console.log(`${value.value()} ${wide.size() > 0 && value.asSignedValue()}`);
}

async function others(z3: Context) {
  const f = z3.Function.declare('f', z3.Int.sort(), z3.Int.sort());
  const [n, r, s] = [z3.Const('n', z3.Int.sort()), z3.Real.const('r'), z3.String.const('s')];
  const solver = new z3.Solver();
  solver.add(f.call(1).add(1).eq(6), r.mul(3).eq(2), s.concat('c').eq(z3.String.val('abc')));
  solver.add(z3.Exists([n], n.gt(f.call(1))), z3.Or(...[r.gt(0), r.lt(0)]));
  const model = await modelOf(solver);
  console.log(`${model.eval(f.call(1))} ${(model.eval(r) as RatNum).asString()} ${(model.eval(s) as Seq).asString()}`);
}

async function optimum({ Int, Optimize, Solver }: Context) {
  const x = Int.const('x');
  const optimize = new Optimize();
  optimize.add(between(x, 0, 9));
  optimize.maximize(x);
  await optimize.check();
  const solver = new Solver();
  solver.addAndTrack(x.gt(1), 'a');
  solver.addAndTrack(x.lt(1), 'b');
  await solver.check();
  console.log(`${optimize.model().eval(x)} ${[...solver.unsatCore()].map(String).sort()}`);
}

init().then(async ({ Context }) => {
  for (const part of [integers, bits, others, optimum]) await part(new Context('main'));
});
