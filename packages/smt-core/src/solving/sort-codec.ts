// Sorts as plain data. A sort is written with its parts inside it. Parts are shared, so a sort that has been written
// before may be given as `['Again', n]` instead, where `n` counts the sorts with parts in the order in which they ended.
import { SortError } from '../errors.js';
import type { Sort } from '../sorts/sort.js';
import { idOfSort } from '../sorts/sort.js';
import { unknownSort } from '../sorts/unknown.js';
import { WeakValues } from '../sorts/weak-values.js';
import { Int, Real } from '../theories/arithmetic/sorts.js';
import { ArrayOf } from '../theories/arrays/sorts.js';
import { BitVec } from '../theories/bitvec/sorts.js';
import { Bool } from '../theories/boolean/sorts.js';
import { declarationsOf, declareDatatypes } from '../theories/datatypes/family.js';
import { type FieldSort, isContainer } from '../theories/datatypes/field-sorts.js';
import type { Datatype, DatatypeForm } from '../theories/datatypes/types.js';
import { Float, RoundingMode } from '../theories/float/sorts.js';
import { SeqOf } from '../theories/sequences/sorts.js';
import { RegLan, Str } from '../theories/strings/sorts.js';
import { FunctionOf, newUninterpreted, Uninterpreted } from '../theories/uninterpreted/sorts.js';
import type { Encoded } from '../values/value.js';

type EncodedCycle = [
  name: string,
  form: DatatypeForm,
  variants: [name: string, fields: [name: string, sort: Encoded][]][],
][];

const WITH_PARTS: ReadonlySet<unknown> = new Set<Sort['kind']>(['Array', 'Function', 'Datatype', 'Seq']);

/**
 * Sorts as plain data. The first `writtenOut` sorts, variants and fields are written in full even where they repeat,
 * which is the form that the keys of a cache are computed from.
 */
export function encodeSorts(sorts: Iterable<Sort>, writtenOut = 0): Encoded[] {
  const numbers = new Map<Sort, number>();
  let [ended, written] = [0, 0];

  function encode(sort: Sort): Encoded {
    written++;
    if (written > writtenOut && numbers.has(sort)) return ['Again', numbers.get(sort) as number];
    const encoded = encodeInFull(sort);
    if (WITH_PARTS.has(sort.kind)) numbers.set(sort, ended++);
    return encoded;
  }

  function encodeInFull(sort: Sort): Encoded {
    switch (sort.kind) {
      case 'BitVec':
        return sort.width;
      case 'Float':
        return [sort.kind, sort.eb, sort.sb];
      case 'Array':
        return [sort.kind, encode(sort.index), encode(sort.element)];
      case 'Function':
        return [sort.kind, sort.domain.map(encode), encode(sort.range)];
      case 'Uninterpreted':
        // A sort that a pass has made up must stay apart from a user's of the same name.
        return sort === Uninterpreted(sort.name) ? [sort.kind, sort.name] : [sort.kind, sort.name, idOfSort(sort)];
      case 'Datatype':
        return [sort.kind, Math.max(0, sort.cycle.indexOf(sort)), encodeCycle(sort)];
      case 'Seq':
        return [sort.kind, encode(sort.element)];
      case 'String':
      case 'RegLan':
      case 'Bool':
      case 'Int':
      case 'Real':
      case 'RoundingMode':
        return [sort.kind];
      default:
        return unknownSort(sort);
    }
  }

  /** A datatype of the same cycle is written as the complement of its place. */
  function encodeField(field: FieldSort): Encoded {
    if (!isContainer(field)) return typeof field === 'number' ? ~field : encode(field);
    return ['Container', encodeField(field.element), ...(field.index ? [encode(field.index)] : [])];
  }

  function encodeCycle(sort: Datatype): EncodedCycle {
    return declarationsOf(sort).map(({ name, form, variants }) => {
      written += variants.length;
      return [
        name,
        form as DatatypeForm,
        variants.map((variant) => [variant.name, variant.fields.map((field) => [field.name, encodeField(field.sort)])]),
      ];
    });
  }

  return Array.from(sorts, encode);
}

/** The sorts that another process has made up, by their numbers there and their names. */
const foreignSorts = new WeakValues<string, Sort>();

/** The inverse of `encodeSorts`. */
export function decodeSorts(list: readonly Encoded[]): Sort[] {
  const ended: Sort[] = [];

  function decodeField(field: Encoded): FieldSort {
    if (typeof field === 'number' && field < 0) return ~field;
    const [kind, element, index] = Array.isArray(field) ? (field as Encoded[]) : [];
    if (kind !== 'Container') return decode(field);
    return { element: decodeField(element), index: index === undefined ? undefined : decode(index) };
  }

  function decodeDatatype(place: number, cycle: EncodedCycle): Sort {
    const fieldOf = ([name, sort]: [string, Encoded]) => ({ name, sort: decodeField(sort) });
    const declarations = cycle.map(([name, form, variants]) => ({
      name,
      form,
      variants: variants.map(([variant, fields]) => ({ name: variant, fields: fields.map(fieldOf) })),
    }));
    return declareDatatypes(declarations)[place];
  }

  const decoders: Record<Exclude<Sort['kind'], 'BitVec'> | 'Again', (...parameters: never[]) => Sort | undefined> = {
    Again: (number: number) => (Number.isInteger(number) ? ended[number] : undefined),
    Bool: () => Bool,
    Int: () => Int,
    Real: () => Real,
    RoundingMode: () => RoundingMode,
    Float,
    Array: (index: Encoded, element: Encoded) => ArrayOf(decode(index), decode(element)),
    Function: (domain: Encoded[], range: Encoded) => FunctionOf(domain.map(decode), decode(range)),
    Uninterpreted: (name: string, id?: number) =>
      id === undefined ? Uninterpreted(name) : foreignSorts.obtain(`${id} ${name}`, () => newUninterpreted(name)),
    Datatype: decodeDatatype,
    String: () => Str,
    RegLan: () => RegLan,
    Seq: (element: Encoded) => SeqOf(decode(element)),
  };

  function decode(encoded: Encoded): Sort {
    if (typeof encoded === 'number') return BitVec(encoded);
    const [kind, ...parameters] = encoded as [keyof typeof decoders, ...never[]];
    const sort = Object.hasOwn(decoders, kind) && decoders[kind](...parameters);
    if (!sort) throw new SortError('a sort is malformed');
    if (WITH_PARTS.has(kind)) ended.push(sort);
    return sort;
  }

  return list.map(decode);
}
