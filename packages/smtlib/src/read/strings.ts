// What the table of operators does not say of strings, sequences and sets: many operands, and other spellings.

import type { Sort, Term } from '@anysmt/smt-core';
import { Int, literal, SortError } from '@anysmt/smt-core';
import { derive, make, type Operator, unescapeText } from '@anysmt/smt-core/backend';
import { makeLiteral, namedLanguages } from '@anysmt/smt-core/internal';
import { RegLan, Str } from '@anysmt/smt-core/strings';
import { cite } from '../errors.js';
import type { BuiltIn } from './functions.js';

export const regexConstants = Object.entries({
  ...namedLanguages,
  're.nostr': namedLanguages['re.none'],
  're.empty': namedLanguages['re.none'],
}).map(([name, language]): [string, Term] => [name, makeLiteral(RegLan, language)]);

/** The term for what stands between the quotes of a literal. */
export const stringLiteral = (content: string): Term => makeLiteral(Str, unescapeText(content));

/** `(_ char #x41)` */
export function characterLiteral(index: string): Term {
  if (/^#x[0-2]?[\da-fA-F]{1,4}$/.test(index)) return stringLiteral(`\\u{${index.slice(2)}}`);
  throw new SortError(`char takes an index from #x0 to #x2FFFF, but got ${cite(index)}`);
}

/** `(as seq.empty (Seq Int))` */
export function emptySequence(sort: Sort): Term {
  if (sort.kind === 'Seq' || sort === Str) return literal<Sort>(sort, sort === Str ? '' : []);
  throw new SortError(`seq.empty is a sequence, and cannot be ${sort}`);
}

const exact =
  (op: Operator): BuiltIn =>
  (args, indices) =>
    make(op, args, indices);

/** A single operand of the right kind stands for itself. */
const joined =
  (op: Operator, kind: Sort['kind']): BuiltIn =>
  (args, indices) =>
    args.length === 1 && indices.length === 0 && args[0].sort.kind === kind ? args[0] : make(op, args, indices);

const fromStart =
  (op: Operator): BuiltIn =>
  (args, indices) =>
    make(op, args.length === 2 ? [...args, literal(Int, 0)] : args, indices);

/** `re.loop`, whose counts older scripts give as operands. With only one count, there is no upper bound. */
const loop: BuiltIn = (args, indices) => {
  const isOlder = indices.length === 0 && args.length > 1;
  const counts = isOlder ? args.slice(1) : [];
  if (counts.some(({ op, sort }) => op !== 'literal' || sort !== Int))
    throw new SortError('the counts of re.loop must be numerals');
  const [body, bounds] = isOlder ? [[args[0]], counts.map(({ value }) => Number(value))] : [args, indices];
  if (bounds.length !== 1) return make('re.loop', body, bounds);
  return make('re.++', [derive('re.^', body, bounds), make('re.*', body)]);
};

const derived =
  (op: 'str.at' | 'seq.at'): BuiltIn =>
  (args, indices) =>
    derive(op, args, indices);

/** As in Z3 and cvc5, a string is also a sequence. */
const shared = (name: string, onSequences: BuiltIn, onStrings: BuiltIn): [string, BuiltIn] => [
  name,
  (args, indices) => (args[0]?.sort === Str ? onStrings : onSequences)(args, indices),
];

const ALIKE = ['len', 'contains', 'prefixof', 'suffixof', 'replace', 'replace_all'] as const;

export const stringFunctions: readonly (readonly [string, BuiltIn])[] = [
  ['str.++', joined('str.++', 'String')],
  ['str.indexof', fromStart('str.indexof')],
  ...(['re.++', 're.union', 're.inter'] as const).map((op) => [op, joined(op, 'RegLan')] as const),
  ['re.loop', loop],
  ...ALIKE.map((name) => shared(`seq.${name}`, exact(`seq.${name}`), exact(`str.${name}`))),
  shared('seq.++', joined('seq.++', 'Seq'), joined('str.++', 'String')),
  shared('seq.at', derived('seq.at'), derived('str.at')),
  shared('seq.extract', exact('seq.extract'), exact('str.substr')),
  shared('seq.indexof', fromStart('seq.indexof'), fromStart('str.indexof')),
  ['subset', subset],
];

function subset(args: readonly Term[], indices: readonly number[]): Term {
  if (args.length !== 2) throw new SortError(`subset expects two sets, but got ${args.length} operands`);
  return make('=', [make('intersection', args, indices), args[0]]);
}
