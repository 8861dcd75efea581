// `node workloads.js NAME` runs one workload in a process of its own, and prints its rate per second.
import type { Term } from 'anysmt';

const MEASURE_MS = 2_000;
/** Two processes need some thousand rounds until all their code is optimised. */
const WARM_UP_MS = 3_000;
const STEPS_PER_BATCH = 500;
const TERMS_PER_STEP = 4;
const STACK_ROUNDS = 1_500;

/** Repeats `work`, which gets a new serial number each time, and gives the calls per second. */
async function rate(work: (serial: number) => unknown): Promise<number> {
  let serial = 0;
  async function runFor(ms: number): Promise<number> {
    const [first, start] = [serial, performance.now()];
    while (performance.now() - start < ms) {
      await work(serial++);
      // Dropped terms are released only between turns of the event loop, and that belongs to their cost.
      await new Promise(setImmediate);
    }
    return ((serial - first) * 1000) / (performance.now() - start);
  }
  await runFor(WARM_UP_MS);
  return runFor(MEASURE_MS);
}

/** What the two libraries' bit-vector terms have in common. */
interface Vector<T> {
  add(other: T): T;
  mul(other: T): T;
  xor(other: T): T;
  and(other: T): T;
}

/** Builds terms that are all new, so that no library can answer from a cache. */
async function termRate<T extends Vector<T>>(declare: (name: string) => T): Promise<number> {
  const [x, y] = [declare('x'), declare('y')];
  const batches = await rate((serial) => {
    let term = declare(`start${serial}`);
    for (let step = 0; step < STEPS_PER_BATCH; step++) term = term.add(x).mul(y).xor(x).and(y);
  });
  return batches * STEPS_PER_BATCH * TERMS_PER_STEP;
}

function expectRight(isRight: boolean): void {
  if (!isRight) throw new Error('a round gave a wrong model');
}

async function z3Context() {
  const { Context } = await (await import('z3-solver')).init();
  return Context('main');
}

const YICES_SAT = 3;
const YICES = {
  init: 'void ()',
  new_config: 'void *()',
  default_config_for_logic: 'int (void *, const char *)',
  new_context: 'void *(void *)',
  bv_type: 'int (uint32_t)',
  new_uninterpreted_term: 'int (int)',
  bvconst_uint32: 'int (uint32_t, uint32_t)',
  bvadd: 'int (int, int)',
  bvlt_atom: 'int (int, int)',
  eq: 'int (int, int)',
  assert_formula: 'int (void *, int)',
  push: 'int (void *)',
  pop: 'int (void *)',
  check_context: 'int (void *, void *)',
  get_model: 'void *(void *, int)',
  get_bv_value: 'int (void *, int, int32_t *)',
  free_model: 'void (void *)',
};

const workloads: Record<string, (...args: string[]) => Promise<number>> = {
  async terms() {
    const { BitVec, constant } = await import('anysmt');
    return termRate((name) => constant(name, BitVec(32)));
  },
  async 'z3-terms'() {
    const { BitVec } = await z3Context();
    return termRate<ReturnType<typeof BitVec.const<32>>>((name) => BitVec.const(name, 32));
  },
  async rounds(backend) {
    const { BitVec, constant, createSolver } = await import('anysmt');
    const [x, y] = ['x', 'y'].map((name) => constant(name, BitVec(32)));
    const solver = await createSolver({ backend, config: false });
    solver.assert(x.ult(y));
    return rate(async (serial) => {
      solver.push();
      solver.assert(x.add(y).eq(serial + 1));
      const result = await solver.check();
      const value = (term: Term<ReturnType<typeof BitVec<32>>>) =>
        result.status === 'sat' ? result.model.get(term) : 0n;
      expectRight(BigInt.asUintN(32, value(x) + value(y)) === BigInt(serial + 1));
      solver.pop();
    });
  },
  async 'float-rounds'(backend) {
    const { constant, createSolver, Float32 } = await import('anysmt');
    const [x, y] = ['x', 'y'].map((name) => constant(name, Float32));
    const solver = await createSolver({ backend, config: false });
    solver.assert(x.lt(y));
    return rate(async (serial) => {
      solver.push();
      solver.assert(x.gt(serial));
      const result = await solver.check();
      expectRight(result.status === 'sat' && result.model.get(y).toNumber() > serial);
      solver.pop();
    });
  },
  async stack(backend, status, assertions, constants) {
    const { BitVec, constant, createSolver } = await import('anysmt');
    const pool = Array.from({ length: Number(constants) }, (_, i) => constant(`x${i}`, BitVec(16)));
    const y = constant('y', BitVec(16));
    const solver = await createSolver({ backend, config: false });
    for (let i = 0; i < Number(assertions); i++) solver.assert(pool[i % pool.length].ult(1_000 + i));
    async function round(serial: number): Promise<void> {
      solver.push();
      solver.assert(status === 'sat' ? y.eq(serial) : pool[serial % pool.length].ugt(30_000 + serial));
      expectRight((await solver.check()).status === status);
      solver.pop();
    }
    // The first two checks load the stack, once for a single query and once for many.
    for (const serial of [0, 1]) await round(serial);
    const start = performance.now();
    for (let serial = 2; serial < 2 + STACK_ROUNDS; serial++) await round(serial);
    return (STACK_ROUNDS * 1000) / (performance.now() - start);
  },
  /** The same rounds, by calls to the library in this process. */
  async 'yices-rounds'() {
    const [{ library }, { bind }] = await Promise.all([
      import('@anysmt/backend-yices'),
      import('@anysmt/solver-host/child'),
    ]);
    const yices = bind(library.require(undefined).path, 'yices_', YICES);
    yices.init();
    const config = yices.new_config();
    yices.default_config_for_logic(config, 'QF_BV');
    const context = yices.new_context(config);
    const [x, y] = [0, 1].map(() => yices.new_uninterpreted_term(yices.bv_type(32)));
    yices.assert_formula(context, yices.bvlt_atom(x, y));
    const bits = new Int32Array(32);
    return rate((serial) => {
      yices.push(context);
      yices.assert_formula(context, yices.eq(yices.bvadd(x, y), yices.bvconst_uint32(32, serial + 1)));
      expectRight(yices.check_context(context, null) === YICES_SAT);
      const model = yices.get_model(context, 1);
      const value = (term: number) => {
        yices.get_bv_value(model, term, bits);
        return bits.reduceRight((all, bit) => 2 * all + bit, 0);
      };
      expectRight((value(x) + value(y)) % 2 ** 32 === serial + 1);
      yices.free_model(model);
      yices.pop(context);
    });
  },
  async 'z3-rounds'() {
    const { BitVec, Solver } = await z3Context();
    const [x, y] = [BitVec.const('x', 32), BitVec.const('y', 32)];
    const solver = new Solver();
    solver.add(x.ult(y));
    return rate(async (serial) => {
      solver.push();
      solver.add(x.add(y).eq(BitVec.val(serial + 1, 32)));
      expectRight((await solver.check()) === 'sat');
      const model = solver.model();
      expectRight(BigInt.asUintN(32, model.eval(x, true).value() + model.eval(y, true).value()) === BigInt(serial + 1));
      solver.pop();
    });
  },
};

const [name, ...args] = process.argv.slice(2);
// The threads of `z3-solver` would keep the process alive.
process.stdout.write(`${await workloads[name](...args)}\n`, () => process.exit());
