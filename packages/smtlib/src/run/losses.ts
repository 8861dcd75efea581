import type { Piece } from '../read/splitter.js';

const HEAD = /^\((?:\s+|;.*)*([^\s();]*)/;
/** With a bracket missing, an assertion ends up inside another command, or among stray words. */
const ASSERTS = /(?:^|\(\s*)assert(?![\w-])/;
/**
 * Commands that constrain nothing, those of other solvers among them. A failed declaration is one too, since whatever
 * uses its name fails in turn. A recursive definition is not, since it can be inconsistent.
 */
const HARMLESS =
  /^(?:(?:get|set|declare|check|reset)(?:-.*)?|define-(?:fun|const|sort)|pop|exit|echo|eval|simplify|display|help(?:-.*)?|labels|apply|query|prefer|minimize|maximize|assert-soft)$/;

/** The name of a command, also of one that cannot be read. */
export const headOf = ({ text }: Piece): string | undefined => HEAD.exec(text)?.[1];

/** What the assertion stack lacks after this command has failed. An unknown command may be a misspelt `assert`. */
export function lossOf(piece: Piece): 'constraint' | 'scope' | undefined {
  if (piece.oversized || ASSERTS.test(piece.text)) return 'constraint';
  const head = headOf(piece);
  if (head === 'push') return 'scope';
  return head === undefined || HARMLESS.test(head) ? undefined : 'constraint';
}

/** Whether a command only asks for something, so that its failure changes no later answer. */
export const onlyAsks = (piece: Piece): boolean =>
  /^(?:get-.*|eval|simplify|display|help(?:-.*)?|labels|apply)$/.test(headOf(piece) ?? '') && !lossOf(piece);
