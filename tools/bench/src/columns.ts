import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from './paths.js';
import { peers } from './peers.js';
import { plainInstall } from './plain.js';

/** One solver configuration: a column of the comparison. */
export interface Column {
  label: string;
  /** `peer:NAME`, or ours: `BACKEND[:FP]` or `plain[+PACKAGE...]`. */
  solver: string;
  arguments: string[];
  environment: Record<string, string>;
}

/** Reads `[LABEL:] [NAME=VALUE...] SOLVER [ARGUMENT...]`. */
export function parseColumn(text: string): Column {
  const words = text.trim().split(/\s+/);
  const labelled = words.splice(0, words.findIndex((word) => word.endsWith(':')) + 1);
  const label = labelled.length ? labelled.join(' ').slice(0, -1) : words.join(' ');
  const solverAt = words.findIndex((word) => !word.includes('='));
  if (solverAt < 0 || !label) throw new Error(`the column '${text}' names no solver`);
  const settings = words.slice(0, solverAt).map((word) => word.split(/=(.*)/, 2));
  return {
    label,
    solver: words[solverAt],
    arguments: words.slice(solverAt + 1),
    environment: Object.fromEntries(settings),
  };
}

/** Sets of columns that `@NAME` stands for. */
export const presets: Record<string, string[]> = {
  '@parts': [
    'peer:bitwuzla-0.10',
    'auto',
    'auto, one thread: auto --threads 1',
    'solvers alone: auto --search off',
    'solvers and search: auto --search models',
    'solvers and intervals: auto --search proofs',
    'plain',
    'auto on embedded Z3: auto --solvers z3-wasm',
  ],
};

/** The path of our command-line program in a built checkout. */
export function program(checkout = repository): string {
  const folder = join(checkout, 'packages', 'anysmt');
  return join(folder, JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).bin.anysmt);
}

/** The command that solves the file given after it. */
export function commandOf(column: Column): string[] {
  const [backend, variant = 'auto'] = column.solver.split(':');
  const [first, ...extras] = backend.split('+');
  if (first === 'plain') {
    const installed = plainInstall(column.environment.CHECKOUT ?? repository, extras);
    const settings = Object.entries(installed.environment).map(([name, value]) => `${name}=${value}`);
    return ['env', ...settings, process.execPath, installed.program, 'solve', '--fp', variant, ...column.arguments];
  }
  if (backend !== 'peer') {
    const ours = program(column.environment.CHECKOUT);
    return [process.execPath, ours, 'solve', '--backend', backend, '--fp', variant, ...column.arguments];
  }
  if (!Object.hasOwn(peers, variant)) {
    throw new Error(`unknown peer '${variant}': choose from ${Object.keys(peers).join(', ')}`);
  }
  return [...peers[variant](), ...column.arguments];
}
