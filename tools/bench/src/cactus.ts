import type { Limit } from './measure.js';
import type { Scores } from './score.js';
import { COLOURS, picture, polyline, rule, text } from './svg.js';

const DASHES = ['none', '6 3', '2 2'];
const PLOT = { left: 60, right: 620, top: 20, bottom: 400 };
const SHORTEST_SECONDS = 0.01;

/** An SVG plot of how many files each column solves within a time per file. */
export function cactusPlot(table: Scores[], { clock, limit }: Limit): string {
  const { left, right, top, bottom } = PLOT;
  const files = Math.max(table[0].scores.length, 1);
  const decades = (seconds: number) => Math.log10(Math.max(seconds / SHORTEST_SECONDS, 1));
  const x = (solved: number) => left + ((right - left) * solved) / files;
  const y = (seconds: number) => bottom - ((bottom - top) * decades(seconds)) / (decades(limit) || 1);
  const parts = [
    text((left + right) / 2, bottom + 40, 'middle', `Files solved, of ${files}`),
    `<g transform="rotate(-90)">${text(-(top + bottom) / 2, 16, 'middle', `Seconds per file (${clock})`)}</g>`,
  ];
  for (let seconds = SHORTEST_SECONDS; seconds <= limit; seconds *= 10) {
    parts.push(rule([left, y(seconds)], [right, y(seconds)]), text(left - 6, y(seconds) + 4, 'end', seconds));
  }
  for (let solved = 0; solved <= files; solved += Math.ceil(files / 50) * 5) {
    parts.push(rule([x(solved), top], [x(solved), bottom]), text(x(solved), bottom + 18, 'middle', solved));
  }
  for (const [index, { label, scores }] of table.entries()) {
    const times = scores.flatMap(({ solved, penalised }) => (solved ? penalised : [])).sort((a, b) => a - b);
    const dashes = DASHES[Math.floor(index / COLOURS.length) % DASHES.length];
    const style = `stroke="${COLOURS[index % COLOURS.length]}" stroke-width="2" stroke-dasharray="${dashes}"`;
    const curve = times.map((seconds, rank) => [x(rank + 1), y(seconds)]);
    const row = top + 10 + 20 * index;
    const key = [right + 15, right + 40].map((position) => [position, row]);
    parts.push(polyline(curve, style), polyline(key, style));
    parts.push(text(right + 46, row + 4, 'start', `${label} (${times.length})`));
  }
  return picture('Files solved within a time limit', 920, 450, parts);
}
