import { expect, it } from 'vitest';
import { readScript } from '../../smtlib/dist/index.js';
import { available } from '../../solver-host/test/available.js';
import { cvc5, cvc5Wasm, library, wasmBuild } from '../dist/index.js';

// Each assertion has a model by itself, but cvc5 names only the first in its core.
const script = `
  (declare-const x (_ BitVec 1))
  (declare-const y (_ BitVec 1))
  (assert (and true (not (bvult x #b1)) true (not (bvult y #b1))))
  (assert (let ((product (bvmul x y)))
          (let ((sum (bvadd x product)))
          (let ((isX (= x #b1)) (isY (= y #b1)) (isOdd (= (bvadd sum y) #b1)))
    (not (and true (= product #b1) true isY isY true isOdd true isX (= (bvmul y product) #b1) true isOdd isX
              (= (bvadd sum (bvmul x sum)) #b0) true true))))))`;

for (const [build, backend] of [
  [library, cvc5],
  [wasmBuild, cvc5Wasm],
]) {
  if (!available(build)) continue;
  it(`${backend().name} leaves no needed assertion out of a core`, async () => {
    const formulas = [...readScript(script)].flatMap((command) => (command.kind === 'assert' ? [command.term] : []));
    const solver = await backend().open({ rewrite: false });
    solver.assert(formulas);
    const { status, core } = await solver.check({ core: true });
    await solver.dispose();
    expect([status, core.length]).toEqual(['unsat', 2]);
  });
}
