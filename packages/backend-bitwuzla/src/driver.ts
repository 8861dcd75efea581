import {
  type Adapter,
  type Driver,
  GaveUp,
  type Pointer,
  readFunction,
  readValue,
  type Setup,
} from '@anysmt/solver-host/portable';
import type { Bitwuzla } from './api.js';
import { modelSyntax } from './model.js';
import { operatorsOf } from './operators.js';
import { newSolver } from './options.js';

const [SAT, UNSAT] = [10, 20];

function openDriver(bitwuzla: Bitwuzla, setup: Setup): Driver<Pointer> {
  const { api, memory } = bitwuzla;
  const manager = api.term_manager_new();
  const solver = newSolver(bitwuzla, manager, setup);
  const syntax = modelSyntax(bitwuzla);
  const quantified = setup.features.includes('quantifiers');
  return {
    operators: operatorsOf(bitwuzla, manager),
    assumesFormulas: true,
    assert: (formula) => api.assert(solver, formula),
    push: () => api.push(solver, 1),
    pop: () => api.pop(solver, 1),
    check(assumptions) {
      const result =
        assumptions.length > 0
          ? api.check_sat_assuming(solver, assumptions.length, assumptions)
          : api.check_sat(solver);
      if (result !== SAT && result !== UNSAT) throw new GaveUp('Bitwuzla gave up');
      return result === SAT ? 'sat' : 'unsat';
    },
    core: () => memory.readPointers((size) => api.get_unsat_assumptions(solver, size)),
    value: (term, sort, element) => readValue(syntax, api.get_value(solver, term), sort, element),
    functionValue: (term, sort, element) =>
      quantified ? readFunction(syntax, api.get_value(solver, term), sort, element) : undefined,
    dispose() {
      api.delete(solver);
      api.term_manager_delete(manager);
    },
  };
}

export const adapterFor = (bitwuzla: Bitwuzla): Adapter<Pointer> => ({
  version: bitwuzla.version,
  open: (setup) => openDriver(bitwuzla, setup),
});
