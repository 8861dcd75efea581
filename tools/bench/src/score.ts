import type { Limit } from './measure.js';
import type { Result } from './store.js';
import type { Problem } from './suite.js';

export type Verdict = 'solved' | 'disputed' | 'wrong' | 'error' | 'timeout' | 'unknown';

export interface Score {
  result: Result;
  verdict: Verdict;
  solved: boolean;
  /** The time if solved, else twice the limit. */
  penalised: number;
}

/** A column's scores, one for each file, in the same order in every column. */
export interface Scores {
  label: string;
  scores: Score[];
}

const contradicts = (answers: string[], others: string[]): boolean =>
  answers.some((answer, index) => answer !== 'unknown' && others[index] === (answer === 'sat' ? 'unsat' : 'sat'));

function judge(result: Result, expected: string[], rivals: Result[], { clock, limit }: Limit): Verdict {
  const { answers } = result;
  if (contradicts(answers, expected)) return 'wrong';
  if (result.status === null || result[clock] > limit) return 'timeout';
  if (result.error || answers.length < Math.max(expected.length, 1)) return 'error';
  if (answers.includes('unknown')) return 'unknown';
  const unlabelled = answers.map((answer, index) =>
    (expected[index] ?? 'unknown') === 'unknown' ? answer : 'unknown',
  );
  return rivals.some((rival) => contradicts(unlabelled, rival.answers)) ? 'disputed' : 'solved';
}

/** Scores the columns on the files that all of them have run. */
export function score(columns: Map<string, Map<string, Result>>, problems: Problem[], limit: Limit): Scores[] {
  const table = [...columns.keys()].map((label): Scores => ({ label, scores: [] }));
  for (const { file, expected } of problems) {
    const row = [...columns.values()].flatMap((results) => results.get(file) ?? []);
    if (row.length < columns.size) continue;
    for (const [index, result] of row.entries()) {
      const verdict = judge(result, expected, row, limit);
      const solved = verdict === 'solved';
      table[index].scores.push({ result, verdict, solved, penalised: solved ? result[limit.clock] : 2 * limit.limit });
    }
  }
  return table;
}

const rank = ({ penalised, verdict }: Score) => penalised + Number(verdict === 'error');

/** A column that has, for each file, the best score among these. */
export function bestOf(label: string, table: Scores[]): Scores {
  const scores = table[0].scores.map((_, index) =>
    table.map((column) => column.scores[index]).reduce((best, next) => (rank(next) < rank(best) ? next : best)),
  );
  return { label, scores };
}

/** The table without the files that `base` cannot read. */
export function acceptedBy(base: Scores, table: Scores[]): Scores[] {
  return table.map(({ label, scores }) => ({
    label,
    scores: scores.filter((_, index) => base.scores[index].verdict !== 'error'),
  }));
}
