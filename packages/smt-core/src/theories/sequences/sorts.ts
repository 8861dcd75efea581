import { enforceLimit } from '../../limits.js';
import {
  depthOfSort,
  internCompound,
  requireValueSort,
  type Sort,
  type SortOfKind,
  type SortTraits,
  sortUses,
} from '../../sorts/sort.js';
import { featureBit } from '../../terms/features.js';
import type { Operand } from '../../values/coerce.js';
import { toValue } from '../../values/coerce.js';
import type { Encoded, Value } from '../../values/value.js';
import { decodeValue } from '../../values/value.js';
import { isSequenceOf, sequenceValue } from './value.js';

/** The sort of finite sequences of `Element`. */
export interface SeqOf<Element extends Sort = Sort> extends SortOfKind<'Seq'> {
  readonly element: Element;
}

/**
 * What can be written for a term of a sequence. With `never` for other sorts, the compiler would take arrays for
 * operands of a generic float.
 */
export type SequenceOperand<S extends Sort> = S extends SeqOf ? readonly Operand<S['element']>[] : Value<S>;

function sequenceTraits(sort: SeqOf): SortTraits {
  const { element } = sort;
  const sequenceOf = <T>(items: T[], valueFor: (sort: Sort, item: T) => Value) => {
    const values = Array.from(items, (item) => valueFor(element, item));
    return sequenceValue(sort, values);
  };
  return {
    features:
      featureBit.sequences |
      // A sequence is a list, so its datatypes cannot be flattened either.
      (sortUses(element, 'datatypes') ? featureBit.recursiveDatatypes : 0) |
      (sortUses(element, 'floats') ? featureBit.containedFloats : 0) |
      (sortUses(element, 'arrays') ? featureBit.comparedArrays : 0),
    parts: [element],
    defaultValue: () => sequenceValue(sort, []),
    coerce(source) {
      if (isSequenceOf(sort, source)) return source;
      return Array.isArray(source) ? sequenceOf(source, toValue) : undefined;
    },
    decode: (encoded: Encoded[]) => sequenceOf(encoded, decodeValue),
  };
}

/** The sort of sequences: `SeqOf(Int)`. Its values are JavaScript arrays. */
export function SeqOf<Element extends Sort>(element: Element): SeqOf<Element> {
  requireValueSort(element, 'the element of a sequence');
  enforceLimit('sortDepth', 1 + depthOfSort(element), 'the nesting of a sequence sort');
  return internCompound<SeqOf<Element>>('Seq', [element], { kind: 'Seq', element }, sequenceTraits);
}
