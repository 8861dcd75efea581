export const LF = 10;
export const CR = 13;
export const QUOTE = 34;
export const OPEN = 40;
export const CLOSE = 41;
export const SEMICOLON = 59;
export const BAR = 124;
export const BOM = 0xfeff;

/** Besides the standard's four: form feed, DOS's end-of-file mark, and the byte-order marks of joined files. */
export function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= CR) || code === 26 || code === BOM;
}
