import type { Node } from '@babel/types';
import type { Site } from './tree.js';

/** A file that cannot be verified, because of what stands at a line. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

export function siteOf(node: Node): Site {
  const { start, end } = node.loc as NonNullable<Node['loc']>;
  return { line: start.line, lastLine: end.line, start: start.index, end: end.index };
}

/** Babel's `TryStatement` as "a try statement". */
function inWords({ type }: Node): string {
  const words = type
    .replace(/^TS/, '')
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  return `${/^[aeiou]/.test(words) ? 'an' : 'a'} ${words}`;
}

export function refuse(node: Node, construct = inWords(node)): never {
  throw new Refusal(`${construct} is outside the subset`, siteOf(node).line);
}
