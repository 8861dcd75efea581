import { SortError } from '../../errors.js';
import { operand } from '../../terms/builders.js';
import { make, makeLiteral } from '../../terms/make.js';
import type { Term } from '../../terms/types.js';
import type { Operand } from '../../values/coerce.js';
import { Int } from '../arithmetic/sorts.js';
import { namedLanguages } from './language.js';
import type { Pattern } from './methods.js';
import { convertRegExp } from './regexp/convert.js';
import { RegLan, Str } from './sorts.js';
import { soleCharacter } from './text.js';

/**
 * The regular expression for just one string, or for the strings that pass the `test` of a `RegExp`.
 *
 * A `RegExp` without anchors may match anywhere. Alternatives, groups, quantifiers, classes, Unicode properties, `^`, `$`, `\b`, `\B`,
 * lookaheads and all flags are converted. The JavaScript engine that runs decides what a class matches. Without the flag `u` or `v`, the
 * pattern matches code units, so `/^..$/` matches one emoji.
 *
 * @throws UnsupportedError for these parts of a `RegExp`:
 * - a backreference, or an octal escape that looks like one;
 * - a lookbehind, or a group with flags of its own;
 * - an anchor or a lookahead in a group that can repeat;
 * - under `v`, a class or a property that holds strings;
 * - without `u` or `v`, half of a surrogate pair;
 * - a single character beyond U+2FFFF.
 * @example
 * regex('0x').concat(regex(/^[\da-f]+$/i));
 */
export function regex(pattern: Pattern): Term<RegLan> {
  if (pattern instanceof RegExp) return convertRegExp(pattern) as Term<RegLan>;
  const term = operand(Str, pattern);
  return (term.sort === RegLan ? term : make('str.to_re', [term])) as Term<RegLan>;
}

/** The regular expression for one character from `first` to `last`: `charRange('a', 'z')`. */
export function charRange(first: string, last: string): Term<RegLan> {
  const bounds = [first, last].map((bound) => {
    if (typeof bound === 'string' && soleCharacter(bound) !== undefined) return operand(Str, bound);
    throw new SortError(`a bound of charRange must be one character, but got '${String(bound)}'`);
  });
  return make('re.range', bounds) as Term<RegLan>;
}

/** The regular expression for any one character. */
export const anyChar = makeLiteral(RegLan, namedLanguages['re.allchar']) as Term<RegLan>;

/** The string of the one character with this code; empty when there is none. */
export function fromCode(code: Operand<Int>): Term<Str> {
  return make('str.from_code', [operand(Int, code)]) as Term<Str>;
}

/** A number in decimal digits; empty when it is negative. */
export function fromInt(number: Operand<Int>): Term<Str> {
  return make('str.from_int', [operand(Int, number)]) as Term<Str>;
}
