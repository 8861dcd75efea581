// The sorts of fields in a declaration, where the datatypes that are being declared have no sorts yet.
import { isSort, type Sort } from '../../sorts/sort.js';
import { ArrayOf } from '../arrays/sorts.js';
import { SeqOf } from '../sequences/sorts.js';

/** An array of datatypes of the same declaration or, without an index, a sequence of them. */
export interface Container {
  readonly index?: Sort;
  readonly element: FieldSort;
}

/** A number is the position of a datatype in the same declaration. */
export type FieldSort = Sort | number | Container;

export const isContainer = (sort: FieldSort): sort is Container => typeof sort === 'object' && !isSort(sort);

/** The containers of a field from the outermost, and then what they contain. */
export const layersOf = (sort: FieldSort): FieldSort[] =>
  isContainer(sort) ? [sort, ...layersOf(sort.element)] : [sort];

/** The field with something else for its datatype. Containers become sorts once that is a sort. */
export function withMember(sort: FieldSort, memberAt: (position: number) => Sort | number): FieldSort {
  if (!isContainer(sort)) return typeof sort === 'number' ? memberAt(sort) : sort;
  const [{ index }, element] = [sort, withMember(sort.element, memberAt)];
  if (!isSort(element)) return { index, element };
  return index ? ArrayOf(index, element) : SeqOf(element);
}
