import { type Driver, GaveUp, type Setup } from '@anysmt/solver-host/child';
import type { Boolector } from './api.js';
import { readValue } from './model.js';
import { operatorsOf } from './operators.js';
import { configure } from './options.js';

const [SAT, UNSAT] = [10, 20];

export function openDriver(api: Boolector, setup: Setup): Driver<bigint> {
  const btor = api.new();
  configure(api, btor, setup);
  return {
    operators: operatorsOf(api, btor),
    assumesFormulas: true,
    assert: (formula) => api.assert(btor, formula),
    push: () => api.push(btor, 1),
    pop: () => api.pop(btor, 1),
    check(assumptions) {
      for (const formula of assumptions) api.assume(btor, formula);
      const result = api.sat(btor);
      if (result === SAT) return 'sat';
      if (result === UNSAT) return 'unsat';
      throw new GaveUp('Boolector gave up');
    },
    core: (assumptions) => assumptions.filter((formula) => api.failed(btor, formula)),
    value: (term, sort) => readValue(api, btor, term, sort),
    dispose: () => api.delete(btor),
  };
}
