// Enough of SMT-LIB's tokens to colour a script.
import { StreamLanguage } from '@codemirror/language';

const tokens: readonly (readonly [RegExp, string | null])[] = [
  [/^;.*/, 'comment'],
  [/^"[^"]*"/, 'string'],
  [/^(#[xb]\w+|\d[\d.]*)/, 'number'],
  [/^(assert|push|pop|reset|exit|echo|let|forall|exists|(check|declare|define|get|set)-[\w-]+)(?![^\s()])/, 'keyword'],
  [/^[A-Z][^\s();]*/, 'typeName'],
  [/^([^\s();]+|[\s\S])/, null],
];

export const smtlib = StreamLanguage.define({
  token: (stream) => tokens.find(([pattern]) => stream.match(pattern))?.[1] ?? null,
  languageData: { commentTokens: { line: ';' } },
});
