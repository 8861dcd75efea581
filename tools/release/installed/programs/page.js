// A page on anysmt. The test calls `observe`.
import { BitVec, constant, createSolver, Float64, Int } from 'anysmt';
import { init } from 'z3-solver';

const [x, y, n] = [constant('x', Float64), constant('y', Float64), constant('n', Int)];
const [p, q] = ['p', 'q'].map((name) => constant(name, BitVec(128)).zeroExtend(128));

async function answer(formulas, term, options) {
  const solver = await createSolver(options);
  try {
    solver.assert(formulas);
    const { status, model, by, reason } = await solver.check();
    return reason ?? `${model?.get(term) ?? status} by ${by}`;
  } finally {
    await solver.dispose();
  }
}

function factors(bits) {
  const [a, b] = ['a', 'b'].map((name) => constant(name, BitVec(bits)).zeroExtend(bits));
  const odd = (base) => BigInt.asUintN(bits, base ** BigInt(bits)) | (1n << BigInt(bits - 1));
  return a.mul(b).eq(odd(3n) * odd(7n));
}

async function compat() {
  const { Solver, Int: Integer } = new (await init()).Context('main');
  const [solver, m] = [new Solver(), Integer.const('m')];
  solver.add(m.mul(7).eq(864_192));
  await solver.check();
  return solver.model().eval(m).toString();
}

const cube = x.mul(x).mul(x);
const observations = {
  model: () => answer([cube.add(x).eq(123.5 ** 3 + 123.5), x.gt(0)], x),
  bound: () => answer([x.ge(1), x.le(2), cube.div(x.add(3)).gt(7.5)]),
  integer: () => answer(n.mul(7).eq(864_192), n),
  named: () => answer(x.mul(2).eq(3), x, { backend: 'z3' }),
  hard: () => answer([p.mul(q).eq((3n ** 80n + 2n) * (7n ** 45n + 4n)), x.mul(x).gt(2)], p, { timeoutMs: 2_000 }),
  native: () => answer(true, n, { backend: 'yices' }),
  file: () => answer(true, n, { config: 'anysmt.config.json' }),
  compat,
};

/** What Bitwuzla answers by itself. The last runs for longer than a rival would wait. */
const withoutZ3 = {
  claim: () => answer([x.gt(1), x.add(y).lt(y)], x, { search: 'off' }),
  word: () => answer(p.mul(3).eq(370_371), p),
  memory: () => answer(factors(2_048), p, { backend: 'bitwuzla', memoryLimitMb: 30 }),
  hard: () => answer(factors(128), p, { timeoutMs: 3_000 }),
};

const [u, v] = ['u', 'v'].map((name) => constant(name, BitVec(8)));
const certified = {
  clauses: () => answer([u.mul(u).add(u).extract(0, 0).eq(1)], u, { certify: true }),
  intervals: () => answer([x.ge(1), x.le(2), cube.div(x.add(3)).gt(7.5)], x, { certify: true }),
  model: () => answer([u.mul(v).eq(35), u.eq(v.add(2)), u.ult(9)], u, { certify: true, backend: 'cadical' }),
  integer: () => answer(n.mul(7).eq(864_192), n, { certify: true }),
};

globalThis.observe = async (part) => {
  const seen = {};
  for (const [name, run] of Object.entries({ observations, withoutZ3, certified }[part]))
    seen[name] = await run().catch((error) => error.message);
  return seen;
};
