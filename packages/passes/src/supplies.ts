// The decorators of this package. Each adds to a backend's one list of passes.
import type { ArrayOf, Backend, Capabilities } from '@anysmt/smt-core';
import { withPasses } from '@anysmt/smt-core/internal';
import { constantArrayPasses, type Emulation } from './arrays/constant-arrays.js';
import { setPasses } from './arrays/sets.js';
import { boxingPass } from './datatypes/boxing.js';
import { flattenDatatypes } from './datatypes/flatten.js';
import { elementsAsBits, hasElements } from './uninterpreted-sorts.js';

/** Whether vectors will stand for a solver's uninterpreted sorts, so that it must get no constant array over them. */
const getsElementsAsBits = ({ theories }: Capabilities) =>
  !theories.includes('uninterpretedSorts') && theories.includes('bitVectors');

const isOverElements = ({ index }: ArrayOf) => hasElements(index);

/** A solver with what its adapter asks for: the operations on sets, and these constant arrays. */
export function withArrays(
  backend: Backend,
  { sets, constantArrays }: { sets: boolean; constantArrays?: Emulation | false },
): Backend {
  return withPasses(backend, ({ solver }) => {
    const emulation =
      typeof constantArrays === 'function' && getsElementsAsBits(solver.capabilities)
        ? (sort: ArrayOf) => isOverElements(sort) || constantArrays(sort)
        : constantArrays;
    return { ...(sets && { sets: setPasses }), ...(emulation && { constantArrays: constantArrayPasses(emulation) }) };
  });
}

/** The passes that supply datatypes to a solver, and sets, whose members they may be. */
export const datatypePasses = (solver: Capabilities) => ({
  sets: setPasses,
  datatypes: flattenDatatypes(solver),
  boxes: boxingPass,
});

/** A backend with the sets, datatypes and uninterpreted sorts that it lacks, as far as they can be supplied. */
export function withSorts(backend: Backend): Backend {
  return withPasses(backend, ({ solver: { capabilities }, settings }) => ({
    ...datatypePasses(capabilities),
    uninterpretedSorts: elementsAsBits,
    ...(!settings.constantArrays &&
      getsElementsAsBits(capabilities) && {
        constantArrays: constantArrayPasses(isOverElements, (has) => has('uninterpretedSorts')),
      }),
  }));
}
