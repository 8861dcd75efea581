import { SortError } from '../../errors.js';
import type { Sort } from '../../sorts/sort.js';
import { requireValueSort } from '../../sorts/sort.js';
import { declareDatatypes } from './family.js';
import type { FieldSort } from './field-sorts.js';
import type { Datatype, DatatypeForm, Declared, Family, Fields, Relative, Variants } from './types.js';

function entriesOf<Item>(object: { readonly [name: string]: Item }, role: string): [string, Item][] {
  if (typeof object === 'object' && object !== null && !Array.isArray(object)) return Object.entries(object);
  throw new SortError(`${role} must be an object, but got ${String(object)}`);
}

function declare(family: Family, form: DatatypeForm): Datatype[] {
  const members = entriesOf(family, 'the declaration of datatypes');
  function sortOf(name: string, sort: Fields[string]): FieldSort {
    function positionOf(wanted: string): number {
      const position = members.findIndex(([member]) => member === wanted);
      if (position < 0) throw new SortError(`the field '${name}' names '${wanted}', which is not declared with it`);
      return position;
    }
    if (typeof sort === 'string') return positionOf(sort);
    const { seqOf, arrayOf, index } = Object(sort);
    if (seqOf !== undefined) return { element: positionOf(seqOf) };
    requireValueSort(
      arrayOf === undefined ? sort : index,
      `the ${arrayOf === undefined ? '' : 'index of the '}field '${name}'`,
    );
    return arrayOf === undefined ? (sort as Sort) : { index, element: positionOf(arrayOf) };
  }
  function fieldOf(name: string, sort: Fields[string]) {
    if (name === 'kind' && form === 'union')
      throw new SortError("a variant cannot have a field 'kind', which names the variant");
    return { name, sort: sortOf(name, sort) };
  }
  return declareDatatypes(
    members.map(([name, variants]) => ({
      name,
      form,
      variants: entriesOf(variants, `the variants of ${name}`).map(([variant, fields]) => ({
        name: variant,
        fields: entriesOf(fields, `the fields of ${variant}`).map((field) => fieldOf(...field)),
      })),
    })),
  );
}

function declareOne<S>(name: string, variants: Variants, form: DatatypeForm): S {
  if (typeof name !== 'string') throw new SortError(`the name of a sort must be a string, but got ${String(name)}`);
  return declare({ [name]: variants }, form)[0] as S;
}

/** The sort of records with these fields. */
export type RecordOf<Name extends string, Own extends Fields> = Declared<
  Name,
  Record<Name, Record<Name, Own>>,
  'record'
>;

/**
 * The sort of records with these fields. The same name and fields give the same sort.
 *
 * @example
 * const Point = RecordOf('Point', { x: Float64, y: Float64 });
 */
export function RecordOf<Name extends string, const Own extends { readonly [field: string]: Sort }>(
  name: Name,
  fields: Own,
): RecordOf<Name, Own> {
  return declareOne(name, { [name]: fields }, 'record');
}

/** The sort whose values are these names. */
export type EnumOf<Name extends string, Member extends string> = Declared<
  Name,
  Record<Name, Record<Member, Record<never, never>>>,
  'enum'
>;

/**
 * The sort whose values are these names.
 *
 * @example
 * const Light = EnumOf('Light', ['red', 'amber', 'green']);
 */
export function EnumOf<Name extends string, const Member extends string>(
  name: Name,
  members: readonly Member[],
): EnumOf<Name, Member> {
  if (
    !Array.isArray(members) ||
    members.some((member) => typeof member !== 'string') ||
    new Set(members).size < members.length
  )
    throw new SortError(`the members of ${name} must be a list of different names, but got ${String(members)}`);
  return declareOne(name, Object.fromEntries(members.map((member) => [member, {}])), 'enum');
}

/** The sort of a tagged union with these variants. */
export type UnionOf<Name extends string, Own extends Variants> = Declared<Name, Record<Name, Own>, 'union'>;

type Naming<Name> = { readonly [variant: string]: { readonly [field: string]: Sort | Relative<Name> } };

/**
 * The sort of a tagged union. A field whose sort is the union's own name makes it recursive.
 *
 * @example
 * const List = UnionOf('List', { nil: {}, cons: { head: Int, tail: 'List' } });
 * const Json = UnionOf('Json', { number: { value: Real }, list: { items: { seqOf: 'Json' } } });
 */
export function UnionOf<Name extends string, const Own extends Naming<NoInfer<Name>>>(
  name: Name,
  variants: Own,
): UnionOf<Name, Own> {
  return declareOne(name, variants, 'union');
}

/**
 * Tagged unions that contain each other. A field refers to one by its name.
 *
 * @example
 * const { Tree, Forest } = unionsOf({
 *   Tree: { node: { label: Int, children: 'Forest' } },
 *   Forest: { empty: {}, more: { first: 'Tree', rest: 'Forest' } },
 * });
 */
export function unionsOf<const Group extends { readonly [Name in keyof Group]: Naming<keyof Group & string> }>(
  family: Group,
): { readonly [Name in keyof Group & string]: Declared<Name, Group, 'union'> } {
  return Object.fromEntries(declare(family, 'union').map((sort) => [sort.name, sort])) as never;
}
