// Real tools drive the command line, set up as the manual shows.
import { execFile } from 'node:child_process';
import { chmodSync, copyFileSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { runnable } from '../../backend-smtlib/test/programs.js';
import { available } from '../../solver-host/test/available.js';
import { libraries } from '../../solver-host/test/pinned.js';
import { program, scratch } from './program.js';

const { folder, write } = scratch();
const manual = readFileSync(new URL('../../../docs/reference/other-tools.md', import.meta.url), 'utf8');
const shown = (language) => manual.split(`\`\`\`${language}\n`)[1].split('```')[0];
const install = (name, script) => chmodSync(write(`bin/${name}`, script), 0o755);
install('anysmt', '#!/bin/sh\nexec "$TEST_NODE" "$TEST_PROGRAM" "$@"\n');
install('z3', shown('sh'));
for (const name of ['goals.mlw', 'ring.v'])
  copyFileSync(new URL(`clients/${name}`, import.meta.url), join(folder, name));

async function run(command, args, backend = 'auto') {
  const env = {
    ...process.env,
    PATH: `${join(folder, 'bin')}${delimiter}${process.env.PATH}`,
    TEST_NODE: process.execPath,
    TEST_PROGRAM: program,
    ANYSMT_BACKEND: backend,
  };
  const { stdout, stderr } = await promisify(execFile)(command, args, { cwd: folder, env }).catch((failure) => failure);
  return stdout + stderr;
}

describe('Why3', () => {
  if (!runnable('why3', "Debian's why3")) return;
  const config = write('why3.conf', shown('ini'));
  async function prove(theory, goals, seconds) {
    const chosen = goals.flatMap((goal) => ['-G', goal]);
    const output = await run('why3', [
      '-C',
      config,
      'prove',
      '-P',
      'anysmt',
      '-t',
      seconds,
      'goals.mlw',
      '-T',
      theory,
      ...chosen,
    ]);
    return Array.from(output.matchAll(/Prover result is: (\w+)/g), ([, result]) => result);
  }

  it.each([
    ['Integers', ['halves', "sum'vc"]],
    ['Lists', ['longer', 'member', "double'vc"]],
    ['Floats', ['square', 'halved']],
  ])('proves the true goals of %s, and not the wrong one', async (theory, goals) => {
    expect(await prove(theory, goals, '60')).toEqual(goals.map(() => 'Valid'));
    expect(await prove(theory, ['wrong'], '1')).toEqual([expect.stringMatching(/^(Unknown|Timeout|Invalid)$/)]);
  });
});

describe.each(['auto', 'yices', 'bitwuzla'])('yosys-smtbmc with datatypes, on %s', (backend) => {
  if (!runnable('yosys', "Debian's yosys", ['-V']) || (libraries[backend] && !available(libraries[backend]))) return;
  async function check(most, ...options) {
    const steps = `read_verilog -formal -DMOST=${most} ring.v; prep -top ring; write_smt2 -stdt -wires ring.smt2`;
    expect(await run('yosys', ['-q', '-p', steps])).toBe('');
    expect(readFileSync(join(folder, 'ring.smt2'), 'utf8')).toContain('(declare-datatype');
    return run('yosys-smtbmc', ['-s', 'z3', '-t', '6', '--dump-vcd', 'trace.vcd', ...options, 'ring.smt2'], backend);
  }

  it('proves an invariant by induction, and reaches a cover', async () => {
    expect(await check(4)).toContain('Status: PASSED');
    expect(await check(4, '-i')).toContain('Temporal induction successful');
    expect(await check(4, '-c')).toMatch(/Reached cover statement .* in step 2/);
  });

  it('finds the first step that breaks a wrong one, and writes the trace', async () => {
    expect(await check(3)).toMatch(/assertions in step 4\.\.\n.*BMC failed.*\n.*Assert failed in ring/);
    expect(readFileSync(join(folder, 'trace.vcd'), 'utf8')).toMatch(/^b100 /m);
  });
});
