import { UsageError } from '@anysmt/smt-core';
import { type Config, fpModes, searchModes } from '../config/config.js';
import { merge, normalName } from '../config/merge.js';
import { overFile } from '../config/resolve.js';
import { namesInUse } from '../platform/solvers.js';
import { unknownWord } from '../spelling.js';
import { countOf, DECIMAL, megabytesOf, numberOf, parseArguments } from './arguments.js';
import { announce, chosenFile, configFlags } from './config-file.js';
import { leaveImage } from './image.js';

const flags = {
  backend: { type: 'string' },
  fp: { type: 'string' },
  search: { type: 'string' },
  threads: { type: 'string' },
  solvers: { type: 'string' },
  sketch: { type: 'boolean' },
  'no-check-proofs': { type: 'boolean' },
  'no-sketch': { type: 'boolean' },
  'cross-check': { type: 'boolean' },
  certify: { type: 'boolean' },
  certificate: { type: 'string' },
  jobs: { type: 'string' },
  timeout: { type: 'string' },
  steps: { type: 'string' },
  deterministic: { type: 'boolean' },
  memory: { type: 'string' },
  seed: { type: 'string' },
  option: { type: 'string', multiple: true },
  cache: { type: 'string' },
  queue: { type: 'string' },
  'dump-queries': { type: 'string' },
  ...configFlags,
  stats: { type: 'boolean' },
  trace: { type: 'boolean' },
} as const;

function modeOf<Mode extends string>(flag: string, text: string | undefined, modes: readonly Mode[]): Mode | undefined {
  const mode = modes.find((known) => known === text?.toLowerCase());
  if (text !== undefined && !mode) throw new UsageError(unknownWord(`--${flag} mode`, text, modes));
  return mode;
}

function nativeOption(text: string): [string, string | number | boolean] {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (key === undefined) throw new UsageError(`--option takes KEY=VALUE, but got '${text}'`);
  if (value === 'true' || value === 'false') return [key, value === 'true'];
  return [key, DECIMAL.test(value) && String(Number(value)) === value ? Number(value) : value];
}

function withNativeOptions(config: Config, texts: readonly string[]): Config {
  if (texts.length === 0) return config;
  const name = normalName((config.backend as string | undefined) ?? 'auto');
  if (name === 'auto') throw new UsageError("--option is in one solver's own words; name it with --backend");
  return merge(config, { backends: { [name]: { options: Object.fromEntries(texts.map(nativeOption)) } } });
}

/** What a call of `anysmt solve` asks for. */
export interface SolveCall {
  readonly config: Config;
  readonly files: readonly string[];
  readonly jobs: number | undefined;
  readonly queue: string | undefined;
  /** The folder for certificates. */
  readonly certificate: string | undefined;
  readonly stats: boolean;
  readonly trace: boolean;
}

export async function parseSolveCall(args: string[]): Promise<SolveCall> {
  const { values, positionals } = parseArguments(args, flags);
  if (values.sketch && values['no-sketch']) throw new UsageError('--sketch and --no-sketch contradict each other');
  if (values.cache === '') throw new UsageError('--cache takes a folder or the address of a Redis');
  if (values.certificate === '') throw new UsageError('--certificate takes a folder');
  if (values.certificate !== undefined && (positionals.length !== 1 || positionals[0] === '-'))
    throw new UsageError('--certificate takes one script in a file, which `anysmt check` can read again');
  const seconds = numberOf('timeout', values.timeout, 'a number of seconds above 0', (value) => value > 0);
  const isSeed = (value: number) => Number.isInteger(value) && value >= 0 && value < 2 ** 31;
  const given: Config = {
    backend: values.backend,
    fp: modeOf('fp', values.fp, fpModes),
    search: modeOf('search', values.search, searchModes),
    threads: countOf('threads', values.threads),
    solvers: values.solvers?.split(','),
    sketch: values['no-sketch'] ? false : values.sketch,
    checkProofs: values['no-check-proofs'] ? false : undefined,
    crossCheck: values['cross-check'],
    certify: values.certificate === undefined ? values.certify : true,
    timeoutMs: seconds && seconds * 1000,
    stepLimit: countOf('steps', values.steps),
    deterministic: values.deterministic,
    memoryLimitMb: megabytesOf('memory', values.memory),
    seed: numberOf('seed', values.seed, 'a whole number from 0 to 2147483647', isSeed),
    dumpQueries: values['dump-queries'],
    cache: values.cache,
  };
  const file = await chosenFile(values);
  const config = withNativeOptions(overFile(given, file), values.option ?? []);
  if (Object.values(config.backends ?? {}).some(({ module }) => module !== undefined)) leaveImage();
  announce(file, values.queue === undefined ? namesInUse(config) : []);
  return {
    config,
    files: positionals,
    jobs: countOf('jobs', values.jobs),
    queue: values.queue,
    certificate: values.certificate,
    stats: values.stats ?? false,
    trace: values.trace ?? false,
  };
}
