// What the tests need to read pages, and to keep their generated tables up to date. A page is named from docs/internals.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

type Rows = readonly (readonly string[])[];

const pathOf = (page: string) => fileURLToPath(new URL(`../internals/${page}`, import.meta.url));

export const textOf = (page: string) => readFileSync(pathOf(page), 'utf8');

/** A Markdown table, laid out as the formatter would. The columns from `firstNumeric` on are aligned to the right. */
export function table(rows: Rows, firstNumeric = Infinity): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const [head, ...body] = rows.map((row) =>
    row.map((cell, i) => (i < firstNumeric ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))),
  );
  const rule = widths.map((width, i) => (i < firstNumeric ? '-' : ':').padStart(width, '-'));
  return [head, rule, ...body].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

/** Expects these tables in the generated parts of a page, in order. With `--update`, it writes them there. */
export async function expectGenerated(page: string, ...tables: string[]): Promise<void> {
  let parts = 0;
  const text = textOf(page).replace(
    /(<!-- Generated.*?-->\n).*?(<!-- End)/gs,
    (_, start, end) => `${start}\n${tables[parts++]}\n\n${end}`,
  );
  expect(parts).toBe(tables.length);
  await expect(text).toMatchFileSnapshot(pathOf(page));
}

/** The names in the first column of the table that has this first heading. */
export function namesIn(page: string, heading: string): string[] {
  const tables = textOf(page).match(/(^\|.*\n)+/gm) ?? [];
  const firstColumns = tables.map((text) => text.split('\n').map((row) => row.split('|')[1]?.trim() ?? ''));
  const cells = firstColumns.find(([first]) => first === heading)?.slice(1) ?? [];
  return cells.flatMap((cell) => Array.from(cell.matchAll(/`(.+?)`/g), ([, name]) => name));
}
