import { createRequire } from 'node:module';
import { afterAll, expect, it } from 'vitest';
import { RecordOf, UnionOf } from '../../anysmt/dist/datatypes.js';
import { constant, exists, FunctionOf, Int, Real, Uninterpreted } from '../../anysmt/dist/index.js';
import { printScript, readAssertions } from '../dist/index.js';

const { init, killThreads } = createRequire(new URL('../../backend-z3/', import.meta.url))('z3-solver');
const { Z3, em } = await init();
afterAll(() => killThreads(em));

const NAMES =
  `! _ as exists forall lambda let match par assert root-obj case-def choice sin acosh char.to_int if rem pi default map
  List nil Set FiniteSet Proof StringSequence Unicode BitVec FloatingPoint bv bool`.split(/\s+/);

it.each([
  ['constant', (name) => constant(name, Int).gt(1)],
  [
    'function',
    (name) =>
      constant(name, FunctionOf([Real], Real))
        .apply(1)
        .gt(7),
  ],
  ['bound variable', (name) => exists([constant(name, Int)], constant(name, Int).gt(1))],
  ['sort', (name) => constant('a', Uninterpreted(name)).neq(constant('b', Uninterpreted(name)))],
  ['variant', (name) => constant('a', UnionOf('U', { [name]: { field: Int }, other: {} })).is(name)],
  [
    'field',
    (name) =>
      constant('a', RecordOf('R', { [name]: Int }))
        .get(name)
        .gt(1),
  ],
])('Z3 reads a script in which a %s has one of its own words for a name', (_, formulaWith) => {
  const refused = NAMES.filter((name) => {
    const [context, script] = [Z3.mk_context(Z3.mk_config()), printScript([formulaWith(name)])];
    expect(readAssertions(script)).toHaveLength(1);
    Z3.parse_smtlib2_string(context, script, [], [], [], []);
    const code = Z3.get_error_code(context);
    Z3.del_context(context);
    return code !== 0;
  });
  expect(refused).toEqual([]);
});
