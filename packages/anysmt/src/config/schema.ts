import { theoryNames } from '@anysmt/smt-core/backend';
import * as v from 'valibot';
import { unknownWord } from '../spelling.js';
import { type BackendConfig, type Config, fpModes, searchModes } from './config.js';

type Entries<T> = Record<keyof T, v.GenericSchema>;

const text = v.pipe(v.string('text'), v.nonEmpty('text that is not empty'));
const flag = v.boolean('true or false');
const number = (expected: string, ...rules: v.GenericValidation<number>[]) =>
  v.pipe(v.message(v.number(), expected), ...(rules as []));
// Valibot would take a list for an object.
const table = (values: v.GenericSchema) =>
  v.pipe(
    v.unknown(),
    v.check((value) => !Array.isArray(value), 'an object'),
    v.record(v.string(), values, 'an object'),
  );
/** The theories that a program on a pipe can be said to have. */
const programTheories = [...theoryNames, 'strings', 'sequences'] as const;

const oneOf = (words: readonly string[]) => v.picklist(words, `one of ${words.join(', ')}`);
const key = (schema: v.GenericSchema, description: string) => v.optional(v.pipe(schema, v.description(description)));

const SEEDS = 'a whole number from 0 to 2147483647';
const COUNT = 'a whole number of at least 1';

const backendEntries: Entries<BackendConfig> = {
  library: key(text, "The solver's shared library, or a folder that holds it; or the module of a WebAssembly build."),
  options: key(
    table(v.union([v.string(), v.number(), v.boolean()], 'text, a number, true or false')),
    "Options in the solver's own words.",
  ),
  command: key(
    v.pipe(
      v.array(v.string('text'), 'a list: the program, then its arguments'),
      v.nonEmpty('a list that is not empty'),
    ),
    'Defines a backend: a program that speaks SMT-LIB on a pipe, and its arguments.',
  ),
  theories: key(v.array(oneOf(programTheories), 'a list'), 'With command: the theories that the program has.'),
  floats: key(flag, "With command: whether the program has all of SMT-LIB's floating point."),
  logic: key(text, 'With command: what to say in set-logic.'),
  module: key(text, 'Defines a backend: a package or file whose default export makes it.'),
};

const entries: Entries<Config> = {
  backend: key(
    text,
    'auto, z3, z3-wasm, bitwuzla, bitwuzla-wasm, cvc5, cvc5-wasm, yices, mathsat, boolector, cadical, or a name defined under backends.',
  ),
  fp: key(oneOf(fpModes), 'auto lowers the floating point that the backend lacks; native lowers none; fp2bv all.'),
  search: key(oneOf(searchModes), 'Numeric search (models), our provers (proofs), both or neither. On only for auto.'),
  threads: key(
    number(COUNT, v.integer(COUNT), v.minValue(1, COUNT)),
    'The most solvers and searches that run at once.',
  ),
  solvers: key(
    v.pipe(v.array(text, 'a list'), v.nonEmpty('a list that is not empty')),
    'The backends that auto may use, the preferred first.',
  ),
  sketch: key(flag, 'Whether a solver first gets fixed-point sketches. By default, only one that gets no floats.'),
  crossCheck: key(flag, 'Whether auto waits for two answers and reports a disagreement.'),
  timeoutMs: key(number('a number', v.minValue(0, 'at least 0')), 'The time limit of each check, in milliseconds.'),
  stepLimit: key(
    number(COUNT, v.integer(COUNT), v.minValue(1, COUNT)),
    "The limit of each check in the solver's own steps.",
  ),
  deterministic: key(flag, 'Whether auto gives the same answer and model for the same query on every run.'),
  waitForStart: key(
    flag,
    "Whether opening a solver waits until it is ready, so that no check's time limit pays for that.",
  ),
  memoryLimitMb: key(number('a number', v.minValue(1, 'at least 1')), "The solver's memory limit, in megabytes."),
  seed: key(
    number(SEEDS, v.integer(SEEDS), v.minValue(0, SEEDS), v.maxValue(2 ** 31 - 1, SEEDS)),
    "Seeds the solver's random choices.",
  ),
  checkModels: key(flag, 'Whether each model is checked against the assertions.'),
  checkProofs: key(flag, 'Whether an unsat from intervals, algebra or a sketch is redone in exact arithmetic.'),
  certify: key(flag, 'Whether an unsat is returned only once a checker has accepted its proof.'),
  rewrite: key(flag, 'Whether terms are simplified on their way to the backend.'),
  dumpQueries: key(text, 'A folder into which every query is written as an SMT-LIB script.'),
  cache: key(text, 'A folder, or the address of a Redis, that keeps answers from one run to the next.'),
  cacheLimitMb: key(number('a number', v.minValue(1, 'at least 1')), 'The size of the cache, in megabytes.'),
  backends: key(table(v.strictObject(backendEntries, 'an object')), 'Settings by the name of the backend.'),
};

/** The source of `config.schema.json`. Each rule's message says what it expects. */
export const configSchema = v.strictObject({ $schema: v.optional(text), ...entries }, 'an object');

/** What is wrong with a configuration, and the keys that lead there. */
export interface Problem {
  readonly path: readonly (string | number)[];
  readonly message: string;
}

export function findProblem(config: unknown): Problem | undefined {
  if (Array.isArray(config)) return { path: [], message: 'the configuration must be an object, but got a list' };
  const issue = v.safeParse(configSchema, config, { abortEarly: true }).issues?.[0];
  if (!issue) return undefined;
  const path = issue.path?.map((step) => step.key as string | number) ?? [];
  if (issue.expected === 'never') {
    const known = Object.keys(path.length === 1 ? entries : backendEntries);
    return { path, message: unknownWord('key', String(path.at(-1)), known) };
  }
  const got = issue.type === 'non_empty' ? 'an empty one' : issue.received;
  return {
    path,
    message: `${path.join('.') || 'the configuration'} must be ${issue.message}, but got ${got}`,
  };
}
