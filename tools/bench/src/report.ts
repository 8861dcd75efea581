import type { Score, Scores, Verdict } from './score.js';
import { familyOf } from './suite.js';

export function markdownTable(header: string[], rows: (string | number)[][]): string {
  const line = (cells: (string | number)[]) => `| ${cells.map((c) => String(c).replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(header), line(header.map((_, index) => (index ? '--:' : '---'))), ...rows.map(line)].join('\n');
}

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);
const par2 = (scores: Score[]): number => sum(scores.map((score) => score.penalised));
const count = (scores: Score[], verdict: Verdict): number => scores.filter((s) => s.verdict === verdict).length;

/** The geometric mean of time over the base's time, on the chosen files that both solve. */
function timeRatio(scores: Score[], base: Score[], choose: (baseSeconds: number) => boolean): string {
  const logarithms = scores.flatMap(({ solved, penalised }, index) =>
    solved && base[index].solved && choose(base[index].penalised) ? Math.log(penalised / base[index].penalised) : [],
  );
  return logarithms.length
    ? `${Math.exp(sum(logarithms) / logarithms.length).toFixed(2)}× (${logarithms.length})`
    : '–';
}

/** The median of time over the base's time, on the files that both solve. */
function medianRatio(scores: Score[], base: Score[]): string {
  const ratios = scores.flatMap(({ solved, penalised }, i) =>
    solved && base[i].solved ? penalised / base[i].penalised : [],
  );
  ratios.sort((a, b) => a - b);
  const middle = (ratios.length - 1) / 2;
  return ratios.length ? `${((ratios[Math.floor(middle)] + ratios[Math.ceil(middle)]) / 2).toFixed(2)}×` : '–';
}

export function summary(table: Scores[], base: Scores): string {
  const header = ['Solver', 'Solved', 'sat', 'unsat', 'Wrong', 'Disputed', 'Errors', 'PAR-2 (s)', 'PAR-2 ratio'];
  const rows = table.map(({ label, scores }) => [
    label,
    count(scores, 'solved'),
    ...['sat', 'unsat'].map((answer) => scores.filter((s) => s.solved && s.result.answers[0] === answer).length),
    count(scores, 'wrong'),
    count(scores, 'disputed'),
    count(scores, 'error'),
    par2(scores).toFixed(1),
    `${(par2(scores) / par2(base.scores)).toFixed(2)}×`,
    medianRatio(scores, base.scores),
    timeRatio(scores, base.scores, (seconds) => seconds > 1),
    timeRatio(scores, base.scores, (seconds) => seconds <= 1),
    sum(scores.map(({ result }) => result.wall)).toFixed(0),
    sum(scores.map(({ result }) => result.cpu)).toFixed(0),
    Math.max(0, ...scores.map(({ result }) => result.megabytes)),
  ]);
  return markdownTable(
    [...header, 'Median', 'Time, over 1 s', 'Time, under 1 s', 'Wall (s)', 'CPU (s)', 'Peak (MB)'],
    rows,
  );
}

export function byFamily(table: Scores[]): string {
  const within = (family: string, scores: Score[]) => scores.filter(({ result }) => familyOf(result.file) === family);
  const families = [...new Set(table[0].scores.map(({ result }) => familyOf(result.file)))];
  return markdownTable(
    ['Solved (PAR-2)', ...families.map((family) => `${family}, of ${within(family, table[0].scores).length}`)],
    table.map(({ label, scores }) => [
      label,
      ...families.map((family) => within(family, scores)).map((s) => `${count(s, 'solved')} (${par2(s).toFixed(0)})`),
    ]),
  );
}

/** Each file's times, those where the second column loses most to the first at the top. */
export function byFile(table: Scores[]): string {
  const [first, second = first] = table.map(({ scores }) => scores);
  const loss = (index: number) => second[index].penalised - first[index].penalised;
  const cell = ({ solved, verdict, penalised, result }: Score) =>
    solved ? `${result.answers.join()} ${penalised.toFixed(2)}` : verdict;
  const rows = [...first.keys()]
    .sort((a, b) => loss(b) - loss(a))
    .map((index) => [first[index].result.file, ...table.map(({ scores }) => cell(scores[index]))]);
  return markdownTable(['File', ...table.map(({ label }) => label)], rows);
}

/** A line for each wrong answer, disagreement and error. */
export function faults(table: Scores[]): string[] {
  return table.flatMap(({ label, scores }) =>
    scores
      .filter(({ verdict }) => verdict === 'wrong' || verdict === 'disputed' || verdict === 'error')
      .map(({ verdict, result }) => {
        const detail = result.error?.split('\n')[0].slice(0, 120) ?? (result.answers.join() || 'no answer');
        return `- ${verdict}: ${label} on ${result.file}: ${detail}`;
      }),
  );
}
