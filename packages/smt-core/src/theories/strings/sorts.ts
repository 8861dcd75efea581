import type { SortOfKind } from '../../sorts/sort.js';
import { intern } from '../../sorts/sort.js';
import { featureBit } from '../../terms/features.js';
import { Language, namedLanguages } from './language.js';
import { requireText } from './text.js';

/** The sort of strings, whose characters are the code points up to U+2FFFF. */
export interface Str extends SortOfKind<'String'> {}
/** The sort of regular expressions. Two are equal when they match the same strings. */
export interface RegLan extends SortOfKind<'RegLan'> {}

/**
 * The sort of strings, whose characters are the code points up to U+2FFFF. A JavaScript string with a higher one is refused.
 *
 * A lone surrogate is a character like any other, and `s.matches(/^\P{Cs}*$/u)` rules those out. In a value, a low surrogate that follows
 * a high one is moved up by 0x100000, because JavaScript would merge the two. So `[...value]` always has one item for each character,
 * and the value can be passed back in.
 */
export const Str: Str = intern<Str>('String', { kind: 'String' }, () => ({
  features: featureBit.strings,
  defaultValue: () => '',
  coerce: (source) => (typeof source === 'string' ? requireText(source) : undefined),
}));

/** The sort of regular expressions. Two are equal when they match the same strings. */
export const RegLan: RegLan = intern<RegLan>('RegLan', { kind: 'RegLan' }, () => ({
  features: featureBit.strings | featureBit.regexes,
  defaultValue: () => namedLanguages['re.none'],
  coerce: (source) => (source instanceof Language && source.symbol ? source : undefined),
  decode: (symbol: keyof typeof namedLanguages) => namedLanguages[symbol],
}));
