import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Problem {
  /** Relative to its folder. */
  file: string;
  path: string;
  /** The answer to each check in order, `unknown` where there is no label. */
  expected: string[];
}

export const SETS = ['speed', 'rest', 'floats', 'no-floats', 'all'] as const;
export const HALVES = ['tuning', 'held-out'] as const;

export interface Selection {
  set: (typeof SETS)[number];
  every: number;
  half?: (typeof HALVES)[number];
  match?: string;
}

const SPEED_FAMILIES = ['griggio', 'programs', 'mixed', 'autosmtgen'];
const VERIFIERS_WITH_FLOATS = /^(fp-|libm-|esbmc$|programs$)/;

export const familyOf = (file: string): string => file.split('/')[0];

/** A file has at least as many checks as lines that begin with one, whatever its labels say. */
function withAllChecks({ file, path, expected }: Problem): Problem {
  const checks = existsSync(path) ? (readFileSync(path, 'latin1').match(/^[ \t]*\(check-sat/gm) ?? []) : [];
  return { file, path, expected: expected.concat(checks.slice(expected.length).map(() => 'unknown')) };
}

function listProblems(folder: string): Problem[] {
  if (!existsSync(folder)) throw new Error(`there is no folder ${folder}`);
  const table = join(folder, 'expected.tsv');
  if (!existsSync(table)) {
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.smt2'));
    return files.sort().map((file) => ({ file, path: join(folder, file), expected: [] }));
  }
  return readFileSync(table, 'utf8')
    .split(/\r?\n/)
    .map((line) => line.split('\t'))
    .filter(([file]) => file.endsWith('.smt2'))
    .map(([file, answers = 'unknown']) => ({ file, path: join(folder, file), expected: answers.split(',') }));
}

function inSet(problems: Problem[], set: Selection['set']): Problem[] {
  if (set === 'all') return problems;
  const hasFloats = (family: string) => VERIFIERS_WITH_FLOATS.test(family) || SPEED_FAMILIES.includes(family);
  if (set === 'floats') return problems.filter(({ file }) => VERIFIERS_WITH_FLOATS.test(familyOf(file)));
  if (set === 'no-floats') return problems.filter(({ file }) => !hasFloats(familyOf(file)));
  return problems
    .filter(({ file }) => SPEED_FAMILIES.includes(familyOf(file)))
    .filter((_, index) => (index % 3 === 0) === (set === 'speed'));
}

/** Each family is halved by itself, so that both halves have all kinds. */
function inHalf(problems: Problem[], half: Selection['half']): Problem[] {
  const counts = new Map<string, number>();
  return problems.filter(({ file }) => {
    const place = counts.get(familyOf(file)) ?? 0;
    counts.set(familyOf(file), place + 1);
    return half === undefined || half === HALVES[place % 2];
  });
}

/** The chosen files of some folders. */
export function selectProblems(folders: readonly string[], { set, every, half, match = '' }: Selection): Problem[] {
  const pattern = new RegExp(match);
  const problems = inHalf(inSet(folders.flatMap(listProblems), set), half)
    .filter((_, index) => index % every === 0)
    .filter(({ file }) => pattern.test(file));
  if (problems.length === 0) throw new Error(`no SMT-LIB file in ${folders.join(' or ')} is selected`);
  return problems.map(withAllChecks);
}
