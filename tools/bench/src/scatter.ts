import type { Limit } from './measure.js';
import type { Scores } from './score.js';
import { COLOURS, picture, polyline, rule, text } from './svg.js';

const PLOT = { left: 80, top: 20, side: 420 };
const SHORTEST_SECONDS = 0.01;
const COLOUR_OF = { sat: COLOURS[0], unsat: COLOURS[1], unsolved: '#999' };

/** An SVG plot with a point for each file: below the diagonal, `ours` is faster. Unsolved files lie at twice the limit. */
export function scatterPlot(ours: Scores, base: Scores, { clock, limit }: Limit): string {
  const { left, top, side } = PLOT;
  const [right, bottom] = [left + side, top + side];
  const decades = (seconds: number) => Math.log10(Math.max(seconds / SHORTEST_SECONDS, 1));
  const along = (seconds: number) => (side * decades(seconds)) / (decades(2 * limit) || 1);
  const [x, y] = [(seconds: number) => left + along(seconds), (seconds: number) => bottom - along(seconds)];
  const parts = [
    text(left + side / 2, bottom + 40, 'middle', `${base.label}, seconds (${clock})`),
    `<g transform="rotate(-90)">${text(-top - side / 2, 16, 'middle', `${ours.label}, seconds (${clock})`)}</g>`,
  ];
  const mark = (seconds: number, label: string | number, anchor: string) =>
    parts.push(
      rule([left, y(seconds)], [right, y(seconds)]),
      rule([x(seconds), top], [x(seconds), bottom]),
      text(left - 6, y(seconds) + 4, 'end', label),
      text(x(seconds), bottom + 18, anchor, label),
    );
  for (let seconds = SHORTEST_SECONDS; seconds <= limit; seconds *= 10) mark(seconds, seconds, 'middle');
  mark(2 * limit, 'unsolved', 'start');
  parts.push(
    polyline(
      [
        [left, bottom],
        [right, top],
      ],
      'stroke="#666"',
    ),
  );
  for (const [index, own] of ours.scores.entries()) {
    const theirs = base.scores[index];
    const answer = [own, theirs].find(({ solved }) => solved)?.result.answers[0] as 'sat' | 'unsat' | undefined;
    const centre = `cx="${x(theirs.penalised).toFixed(1)}" cy="${y(own.penalised).toFixed(1)}"`;
    parts.push(`<circle ${centre} r="4" fill="${COLOUR_OF[answer ?? 'unsolved']}" fill-opacity="0.6"/>`);
  }
  for (const [row, [name, colour]] of Object.entries(COLOUR_OF).entries())
    parts.push(`<g fill="${colour}">${text(right + 20, top + 60 + 20 * row, 'start', `● ${name}`)}</g>`);
  return picture(`${ours.label} against ${base.label}`, 620, 490, parts);
}
