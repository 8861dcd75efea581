import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { AnysmtError, createSolver } from 'anysmt';
import { Command, InvalidArgumentError } from 'commander';
import { Coverage } from './coverage.js';
import { ProgressLine } from './progress.js';
import { describeSkip, gapWords, report, reportPlace } from './report.js';
import { sarifOf } from './sarif.js';
import { LONGEST_ARRAY } from './symbolic/arrays.js';
import { type Check, checkNames } from './symbolic/machine.js';
import { readProgram } from './syntax/program.js';
import { Refusal } from './syntax/refusal.js';
import { HEADER, testFileOf } from './test-file.js';
import type { EntryVerdict, Verdict } from './verdict.js';
import { defaults, verify } from './verify.js';

interface Flags {
  readonly backend?: string;
  readonly certify?: boolean;
  readonly unwind: number;
  readonly timeout: number;
  readonly check?: Check[];
  readonly length: number;
  readonly allowThrow?: boolean;
  readonly sarif?: string;
  readonly test?: string;
}

const exitCodes: Record<Verdict['status'], number> = { safe: 0, unsafe: 1, unsupported: 2, undecided: 3 };
/** Of several verdicts, the first in this list gives the exit status. */
const precedence = ['unsupported', 'unsafe', 'undecided'] as const;

const number = (expected: string, isValid: (value: number) => boolean) => (text: string) => {
  if (text.trim() === '' || !isValid(Number(text))) throw new InvalidArgumentError(`Expected ${expected}.`);
  return Number(text);
};

function checks(text: string, earlier: Check[] = []): Check[] {
  const names = (text === 'all' ? checkNames : text.split(',')) as Check[];
  if (names.every((name) => checkNames.includes(name))) return [...new Set([...earlier, ...names])];
  throw new InvalidArgumentError(`Expected all, or some of ${checkNames.join(',')}.`);
}

const wholeNumber = number('a whole number', (n) => Number.isSafeInteger(n) && n >= 0);

/** An output replaces only an earlier output of its kind, and so never the user's own file. */
async function requireReplaceable(path: string | undefined, isOurs: (text: string) => boolean): Promise<void> {
  const text = path === undefined ? '' : await readFile(path, 'utf8').catch(() => '');
  if (text !== '' && !isOurs(text)) throw new AnysmtError(`${path} exists, and the verifier has not written it`);
}

async function save(path: string, text: string): Promise<void> {
  try {
    await mkdir(dirname(resolve(path)), { recursive: true });
    await writeFile(path, text);
  } catch (error) {
    throw new AnysmtError(`cannot write ${path}: ${(error as Error).message}`);
  }
}

async function verifyFile(file: string, flags: Flags): Promise<number> {
  const { backend, certify, unwind, length, timeout, check = [], allowThrow = false, sarif, test } = flags;
  await requireReplaceable(test, (text) => text.startsWith(HEADER));
  await requireReplaceable(sarif, (text) => text.includes('"anysmt-verifier"'));
  const source = await readFile(file, 'utf8').catch((error) => {
    throw new AnysmtError(`cannot read ${file}: ${error.code === 'ENOENT' ? 'there is no such file' : error.message}`);
  });
  const program = readProgram(source, file);
  await using solver = await createSolver({ backend, certify });
  const [coverage, progress] = [new Coverage(program), new ProgressLine(process.stderr)];
  const options = {
    unwind,
    length,
    timeoutMs: timeout * 1000,
    checks: check,
    allowsThrow: allowThrow,
    onProgress: progress.update,
  };
  const outcomes: EntryVerdict[] = [];
  try {
    for await (const outcome of verify(program, solver, options, coverage)) {
      progress.clear();
      console.log(report(program, outcome.entry, outcome.verdict).join('\n'));
      outcomes.push(outcome);
    }
  } finally {
    progress.clear();
  }
  for (const skip of coverage.skipped)
    console.log(reportPlace(program, skip.statement.site, describeSkip(skip)).join('\n'));
  for (const [site, gap] of coverage.gaps()) console.log(reportPlace(program, site, gapWords[gap]).join('\n'));
  if (sarif !== undefined) await save(sarif, sarifOf(program, outcomes, coverage));
  if (test !== undefined) await save(test, testFileOf(program, outcomes, test));
  return exitCodes[precedence.find((status) => outcomes.some(({ verdict }) => verdict.status === status)) ?? 'safe'];
}

const command = new Command('pnpm verify')
  .description('Proves the assertions in the exported functions of a TypeScript file, or finds inputs that break them.')
  .argument('<file>', 'the file to verify')
  .option('--backend <name>', 'a backend of anysmt (default: the configured one, or auto)')
  .option('--certify', 'believe an unsat only once a checker has accepted its proof')
  .option('--unwind <n>', 'the most iterations of a loop, and the deepest recursion', wholeNumber, defaults.unwind)
  .option(
    '--length <n>',
    'the most elements of an array among the inputs',
    number(`a whole number up to ${LONGEST_ARRAY}`, (n) => Number.isInteger(n) && n >= 0 && n <= LONGEST_ARRAY),
    defaults.length,
  )
  .option(
    '--timeout <seconds>',
    'the time for each function',
    number('a positive number', (seconds) => seconds > 0 && Number.isFinite(seconds)),
    defaults.timeoutMs / 1000,
  )
  .option('--check <list>', `also fail on ${checkNames.join(', ')}, or all`, checks)
  .option('--allow-throw', "take an exported function's own throw for a refusal of its arguments")
  .option('--sarif <file>', 'also write the results in SARIF')
  .option('--test <file>', 'also write the counterexamples as tests for Vitest')
  .addHelpText('after', '\nExit status: 0 safe, 1 counterexample, 2 wrong call or outside the subset, 3 undecided.')
  .exitOverride((error) => process.exit(error.exitCode === 0 ? 0 : exitCodes.unsupported))
  .parse();

const [file] = command.args;
try {
  process.exitCode = await verifyFile(file, command.opts<Flags>());
} catch (error) {
  const isExpected = error instanceof Refusal || error instanceof AnysmtError;
  if (error instanceof Refusal) console.error(`${error.place.file}:${error.place.line}: ${error.message}`);
  else console.error(isExpected ? error.message : error);
  // Node's own status for a crash would read as a counterexample.
  process.exitCode = isExpected ? exitCodes.unsupported : exitCodes.undecided;
}
