import { type Adapter, type Driver, type ElementNumbering, GaveUp, type Setup } from '@anysmt/solver-host/portable';
import { type Handle, itemsIn, type Z3Library } from './api.js';
import { Arrays } from './arrays.js';
import { newContext } from './context.js';
import { guardsFor } from './guards/index.js';
import { solveHorn } from './horn.js';
import { Z3Model } from './model.js';
import { operatorsOf } from './operators.js';
import { Optimizer } from './optimizer.js';
import { Solver } from './solver.js';
import { Vocabulary } from './vocabulary.js';

function openDriver(library: Z3Library, setup: Setup): Driver<Handle> {
  const z3 = newContext(library, setup);
  const words = new Vocabulary(z3, setup.features);
  const arrays = new Arrays(z3, words);
  const version = library.get_full_version();
  const guards = guardsFor(operatorsOf(z3, words, arrays, version), z3, words, setup, version);
  const solver = new Solver(z3, setup, guards);
  const optimizer = new Optimizer(z3);
  let model: Z3Model | undefined;
  const lastModel = (): Handle =>
    optimizer.handle ? z3.optimize_get_model(optimizer.handle) : z3.solver_get_model(solver.handle);
  const modelWith = (element: ElementNumbering) => {
    model ??= new Z3Model(z3, words, arrays, lastModel(), element);
    return model;
  };
  const forgetModel = () => {
    model?.dispose();
    model = undefined;
    optimizer.release();
  };

  function requireReliable(status: 'sat' | 'unsat'): void {
    if (status === 'unsat' && arrays.makeUnsatDoubtful)
      throw new GaveUp('Z3 is not reliable on constant arrays that stores may cover');
    guards.requireReliable(status);
  }

  return {
    operators: guards.operators,
    deepestTerm: 1_000,
    highestDegree: 64,
    goesOnAfterUnknown: true,
    assert: (formula) => solver.assert(formula),
    push: () => solver.push(),
    pop: () => solver.pop(),
    minimize(objective, assumptions) {
      forgetModel();
      return optimizer.minimize(objective, solver.assertions.concat(assumptions)) ? 'sat' : this.check(assumptions);
    },
    invariants(predicates, limits) {
      const found = solveHorn(z3, words, solver.assertions, predicates, limits);
      if (found === 'unsat') requireReliable(found);
      return found;
    },
    check(assumptions, timeMs, stepLimit) {
      forgetModel();
      const status = solver.check(assumptions, timeMs, stepLimit);
      requireReliable(status);
      return status;
    },
    core: () => itemsIn(z3, z3.solver_get_unsat_core(solver.handle), (formula) => formula),
    value: (term, sort, element) => modelWith(element).value(term, sort),
    // Without quantifiers, the host builds a function from the values of its applications.
    functionValue: (term, sort, element) =>
      setup.features.includes('quantifiers') ? modelWith(element).table(term, sort) : undefined,
    dispose() {
      forgetModel();
      solver.dispose();
      z3.del_context();
    },
  };
}

export function adapterFor(library: Z3Library): Adapter<Handle> {
  return { version: library.get_full_version(), open: (setup) => openDriver(library, setup) };
}
