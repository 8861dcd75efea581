// A scope is a new input that is assumed while the scope is open, and that implies the scope's assertions.
import { type Blasted, Blaster, not, Search, TRUE, type Wire, type Wires } from '@anysmt/bitblast';
import {
  type Adapter,
  applyOptions,
  type Driver,
  type Setup,
  type WasmProgram,
  wholeNumber,
} from '@anysmt/solver-host/portable';
import { Cadical, versionOf } from './sat.js';

const wireOf = (formula: Blasted): Wire => (formula as Wires)[0];

function openDriver(program: WasmProgram, setup: Setup): Driver<Blasted> {
  const solver = new Cadical(program);
  if (setup.seed !== undefined) solver.seed(setup.seed);
  // With `factor`, CaDiCaL takes variables for itself, which the next clauses would use.
  applyOptions({ ...setup, seed: undefined }, { seed: 'seed', needed: { factor: false } }, (name, value) => {
    if (!solver.setOption(name, wholeNumber(value)))
      throw new Error('CaDiCaL has no such option, or not with this value');
  });
  const blaster = new Blaster();
  const { aig, cnf, required } = blaster;
  aig.onGrowth = (bytes) => program.charge(bytes);
  const search = new Search(blaster, solver);
  const scopes: Wire[] = [];
  let model: ReturnType<Search['solve']>;
  return {
    operators: blaster.gates,
    assumesFormulas: true,
    assert: (formula) => required.push(aig.or(not(scopes.at(-1) ?? TRUE), wireOf(formula))),
    push: () => scopes.push(aig.input()),
    pop: () => required.push(not(scopes.pop() as Wire)),
    check(assumptions, _, stepLimit) {
      solver.limitConflicts(stepLimit);
      model = search.solve(scopes.concat(assumptions.map(wireOf)));
      return model ? 'sat' : 'unsat';
    },
    core: (assumptions) => assumptions.filter((formula) => solver.needed(cnf.literalOf(wireOf(formula)))),
    value: (term, sort) => (model as NonNullable<typeof model>).valueOf(term, sort),
    dispose() {
      solver.dispose();
      program.charge(0);
    },
  };
}

export const adapterFor = (program: WasmProgram): Adapter<Blasted> => ({
  version: versionOf(program),
  open: (setup) => openDriver(program, setup),
});
