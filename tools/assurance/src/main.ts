import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as fp2bv from '@anysmt/fp2bv';
import { modeNames } from '@anysmt/smt-core/backend';
import { Command, InvalidArgumentError, Option } from 'commander';
import { simulations } from './circuits/simulate.js';
import { fuzz } from './fuzz/command.js';
import { playerNames } from './fuzz/players.js';
import { topics } from './fuzz/world.js';
import { machines } from './machines/command.js';
import { mutate } from './mutate.js';
import { natives } from './natives/command.js';
import { proveParts } from './prove/command.js';
import { methods } from './prove/ledger.js';
import { parts } from './prove/plan.js';
import { referenceNames } from './prove/references.js';
import { runVectors } from './vectors/run.js';

const inRepository = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const VECTORS = inRepository('../shared/corpus/vectors');

function whole(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

function pattern(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

function fail(message: string): void {
  console.log(message);
  process.exitCode = 1;
}

const program = new Command('pnpm');

program
  .command('simulate')
  .description('Compares the circuits with the evaluator on tiny formats, on corners of wide ones, and in chains.')
  .option('--seed <number>', 'the seed', whole, 1)
  .option('--effort <number>', 'how many times more samples than in the tests', whole, 20)
  .option('--match <pattern>', 'only simulations with such a name, as in "bounds"', pattern)
  .action(async ({ seed, effort, match }) => {
    for (const { name, run } of simulations(fp2bv, seed, effort)) {
      if (match && !match.test(name)) continue;
      const mismatch = await run();
      if (mismatch) fail(`MISMATCH  ${name}: ${mismatch}`);
      else console.log(`agree     ${name}`);
    }
  });

program
  .command('vectors')
  .description('Runs the FPgen and WebAssembly test vectors through the evaluator and the circuits.')
  .argument('[folder]', 'holds the folders ibm-fpgen and wasm-spec', VECTORS)
  .action((folder) => {
    if (!existsSync(folder))
      program.error(`There is no folder ${folder}; docs/internals/assurance.md says where the vectors are.`);
    for (const { suite, counts, failures } of runVectors(fp2bv, folder)) {
      console.log(`${suite}: ${[...counts.values()].reduce((sum, count) => sum + count, 0)} lines`);
      for (const [fate, count] of [...counts].sort()) console.log(`${`${count}`.padStart(8)}  ${fate}`);
      for (const failure of failures.slice(0, 20)) fail(failure);
    }
  });

program
  .command('machines')
  .description('Compares anysmt/machine with this processor, with QEMU and with ml_dtypes.')
  .option('--seed <number>', 'the seed', whole, 1)
  .option('--cases <number>', 'how many seeded cases for each processor, besides the corners', whole, 1_000_000)
  .option('--match <pattern>', 'only processors and formats with such a name, as in "x86" or "float8"', pattern)
  .action((options) => {
    if (!machines(fp2bv, options)) fail('Something differs, or could not be compared.');
  });

program
  .command('prove')
  .description("Proves each circuit equal to a solver's own floating point, and total. It resumes where it stopped.")
  .addOption(
    new Option('--part <names...>', 'what to prove')
      .choices(Object.keys(parts))
      .default(['small', 'identities', 'wide', 'half']),
  )
  .option('--match <pattern>', 'only operations with such a name, as in "5,11. mul"', pattern)
  .addOption(
    new Option('--mode <name>', 'the circuits for this literal mode, not for an unknown one').choices(modeNames),
  )
  .addOption(new Option('--methods <names...>', 'how to prove').choices(methods).default(methods))
  .option('--limit <seconds>', 'the time for each query', whole, 600)
  .option('--solvers <names...>', 'the solvers to ask, in order', referenceNames)
  .option('--results <file>', 'where results are kept', inRepository('tools/assurance/proofs.jsonl'))
  .action(async (options) => {
    if (!(await proveParts(fp2bv, options))) fail('A circuit is at fault.');
  });

program
  .command('natives')
  .description(
    "Compares each solver's own floating point with the evaluator, in every format that its adapter declares.",
  )
  .option('--solvers <names...>', 'the solvers to try', [...referenceNames, 'z3-wasm'])
  .option('--match <pattern>', 'only operations with such a name, as in "5,11. sqrt"', pattern)
  .option('--seed <number>', 'the seed', whole, 1)
  .option('--rows <number>', 'how many operands to try on each operator', whole, 100)
  .option('--limit <seconds>', 'the time for each query', whole, 3)
  .action(async (options) => {
    if (!(await natives(fp2bv, options))) fail('A solver is at fault.');
  });

program
  .command('fuzz')
  .description('Runs random incremental scripts on every backend, and shrinks those that show a fault.')
  .option('--seed <number>', 'the seed of the first script; each next has one more', whole, 1)
  .option('--seconds <number>', 'when to stop', whole, 60)
  .option('--scripts <number>', 'after how many scripts to stop', whole, Infinity)
  .option('--dense', 'small terms without floats on each solver alone, judged by enumeration')
  .option('--passes', 'mixed theories on tiny sorts through each pass and all together, judged by enumeration')
  .option('--near-misses', 'only claims about floats that fail at a corner, if at all')
  .option('--builds', 'strings, sequences, datatypes and arithmetic on the two builds of Z3 and of cvc5')
  .addOption(new Option('--only <topic>', 'only scripts about this').choices(topics))
  .option('--backends <names...>', 'the backends to compare', playerNames)
  .option('--timeout <ms>', 'the time for each check', whole, 1500)
  .option('--shrink <seconds>', 'the time for shrinking each finding', whole, 15)
  .action(async (options) => {
    if (!(await fuzz(fp2bv, options))) process.exitCode = 1;
  });

program
  .command('mutate')
  .description(
    'Puts faults into the circuits, the provers, the rewriter, the passes and the SAT solver, and runs the checks on each.',
  )
  .argument('[folder]', 'holds the test vectors', VECTORS)
  .option('--match <pattern>', 'only faults with such a name, as in "sketches"', pattern)
  .option('--certified', 'only show that no wrong unsat is certified')
  .action(async (folder, { match, certified }) => {
    if (!(await mutate(folder, match, certified))) fail('A check missed a fault.');
  });

await program.parseAsync();
