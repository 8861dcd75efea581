// Finds the examples in Markdown pages, and what each promises to print.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export const pagesIn = (folder: string) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);

/** What a user reads from start to end, in that order. */
export const usersPath = ['README.md', 'docs/tutorial.md', 'docs/glossary.md', ...pagesIn('docs/guides')];
export const usersPages = [...usersPath, ...pagesIn('docs/reference')];
export const manualPages = [...usersPages, ...pagesIn('docs/internals')];

export const readPage = (page: string) => readFileSync(join(root, page), 'utf8');

const PROMISES = { ts: /console\.log\(.*; \/\/ (.*)$/gm, smt2: /\) ; (.*)$/gm };

/**
 * A block may name its file in a comment on its first line. It promises lines of output in comments behind its code, or in
 * a `text` block that follows it at once.
 */
export function examplesOf(page: string) {
  const text = readPage(page);
  const blocks = text.matchAll(/^```(.*)\n([\s\S]*?)^```\n(?:\n```text\n([\s\S]*?)^```\n)?/gm);
  return Array.from(blocks, ({ 1: language, 2: code, 3: output, index }) => {
    const line = text.slice(0, index).split('\n').length;
    const comments = language in PROMISES ? Array.from(code.matchAll(PROMISES[language]), ([, said]) => said) : [];
    return {
      place: `${page}:${line}`,
      language,
      code,
      file: /^(?:\/\/|;) (\S+\.(?:ts|smt2))\n/.exec(code)?.[1] ?? `line-${line}.${language}`,
      promised: output?.trimEnd().split('\n') ?? comments,
    };
  });
}

export function writeExamples(examples, folder: string): void {
  for (const { file, code } of examples) writeFileSync(join(folder, file), code);
}

/** Expects the lines in this order, among any others. In a line, `…` stands for any text. */
export function expectLines(output: string, promised: readonly string[]): void {
  const patterns = promised.map((line) => `^${line.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replaceAll('…', '.+')}$`);
  expect(output).toMatch(new RegExp(patterns.join('[\\s\\S]*?'), 'm'));
}
