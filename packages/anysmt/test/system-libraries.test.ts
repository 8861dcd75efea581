// Libraries in the system's folders, which nobody chose.
import { symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { library as yices } from '@anysmt/backend-yices';
import { describe, expect, it } from 'vitest';
import { available } from '../../solver-host/test/available.js';
import { anysmt, scratch } from './program.js';

const { folder, write } = scratch();
const query = write('query.smt2', '(declare-const x (_ BitVec 8)) (assert (= (bvmul x x) #x09)) (check-sat)');
const withSystem = (system: string) => ({ env: { ANYSMT_HOME: join(folder, 'empty'), LD_LIBRARY_PATH: system } });

describe.runIf(process.platform === 'linux')('a library that would not load (only on Linux)', () => {
  const [broken] = ['z3', 'bitwuzla', 'yices'].map((name) => dirname(write(`broken/lib${name}.so`, 'no library')));

  it.each(['auto', 'z3'])('is passed over by %s for a WebAssembly build, which is named', async (backend) => {
    expect(await anysmt(['solve', '--stats', '--backend', backend, query], withSystem(broken))).toEqual({
      status: 0,
      stdout: 'sat\n',
      stderr: expect.stringMatching(backend === 'z3' ? /sat by z3-wasm in/ : /sat by \w+-wasm in/),
    });
  });

  it('is no second opinion', async () => {
    const { stderr } = await anysmt(['solve', '--stats', '--cross-check', query], withSystem(broken));
    // Where only Z3's build is there, one solver is left.
    expect(stderr).toMatch(/sat by \w+-wasm and \w+-wasm in|a cross-check needs two solvers/);
  });

  it('is an error when its backend is named', async () => {
    const { status, stderr } = await anysmt(['solve', '--backend', 'yices', query], withSystem(broken));
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^anysmt: yices cannot use .*broken/)]);
  });

  it('is listed with the reason', async () => {
    const { env } = withSystem(broken);
    const { stdout } = await anysmt(['backends'], { env: { ...env, ANYSMT_CVC5_LIBRARY: join(broken, 'libz3.so') } });
    expect(stdout).toMatch(/^z3: passed over \(z3-wasm stands in\): z3 cannot use .*libz3.so: .*too short/m);
    expect(stdout).toMatch(/^yices: passed over: yices cannot use .*libyices.so: .*anysmt install yices/m);
    expect(stdout).toMatch(/^cvc5: not usable: cvc5 cannot use/m);
  });

  if (available(yices)) {
    it('leaves the fit ones in use', async () => {
      const mixed = dirname(write('mixed/libbitwuzla.so', 'no library'));
      symlinkSync(yices.require().path, join(mixed, 'libyices.so'));
      const linear = write('linear.smt2', '(declare-const n Int) (assert (= (* 3 n) 12)) (check-sat)');
      expect((await anysmt(['solve', '--stats', '--search', 'off', linear], withSystem(mixed))).stderr).toContain(
        'sat by yices in',
      );
      expect((await anysmt(['backends'], withSystem(mixed))).stdout).toMatch(/^yices: installed$/m);
    });
  }
});
