import { SortError } from '../../errors.js';
import { enforceLimit, limits } from '../../limits.js';
import {
  depthOfSort,
  idOfSort,
  isSort,
  newSort,
  quoted,
  type Sort,
  type SortTraits,
  sortUses,
} from '../../sorts/sort.js';
import { WeakValues } from '../../sorts/weak-values.js';
import { featureBit } from '../../terms/features.js';
import { toValue } from '../../values/coerce.js';
import type { Encoded, Value } from '../../values/value.js';
import { allValues, decodeValue, defaultValue } from '../../values/value.js';
import { type FieldSort, isContainer, layersOf, withMember } from './field-sorts.js';
import type { Datatype, DatatypeForm, Variant } from './types.js';
import { datatypeValue, isValueOf, partsOf } from './value.js';

/** A datatype as it is declared. */
export interface Declaration {
  readonly name: string;
  /** By default, the form follows from the variants, as in SMT-LIB. */
  readonly form?: DatatypeForm;
  readonly variants: readonly {
    readonly name: string;
    readonly fields: readonly { readonly name: string; readonly sort: FieldSort }[];
  }[];
}

const fieldSortsOf = ({ variants }: Declaration) => variants.flatMap(({ fields }) => fields.map(({ sort }) => sort));

const withSorts = (declaration: Declaration, change: (sort: FieldSort) => FieldSort): Declaration => ({
  name: declaration.name,
  form: declaration.form ?? formOf(declaration.variants),
  variants: declaration.variants.map(({ name, fields }) => ({
    name,
    fields: fields.map((field) => ({ name: field.name, sort: change(field.sort) })),
  })),
});

/** For each datatype, a variant that has a value without one of the datatype itself. */
function baseVariants(group: readonly Declaration[]): number[] {
  const bases = group.map(() => -1);
  const hasValue = (sort: FieldSort): boolean =>
    isContainer(sort) ? !sort.index || hasValue(sort.element) : typeof sort !== 'number' || bases[sort] >= 0;
  for (let grew = true; grew; ) {
    grew = false;
    for (const [i, { variants }] of group.entries()) {
      if (bases[i] >= 0) continue;
      bases[i] = variants.findIndex(({ fields }) => fields.every(({ sort }) => hasValue(sort)));
      grew ||= bases[i] >= 0;
    }
  }
  const empty = group[bases.indexOf(-1)];
  if (empty)
    throw new SortError(`the datatype ${empty.name} has no values: it needs a variant that does not contain it`);
  return bases;
}

function allValuesOf(sort: Datatype): Value[] {
  return sort.variants.flatMap(({ fields }, variant) =>
    fields
      .reduce<Value[][]>(
        (rows, field) => allValues(field.sort).flatMap((value) => rows.map((row) => [...row, value])),
        [[]],
      )
      .map((row) => datatypeValue(sort, variant, row)),
  );
}

const fieldCounts = new WeakMap<Datatype, number>();

/** How many fields a sort has, with those of the datatypes within it. */
function fieldsWithin(sort: Sort): number {
  if (sort.kind === 'Array') return fieldsWithin(sort.element);
  if (sort.kind !== 'Datatype') return 0;
  if (!fieldCounts.has(sort)) {
    const fields = sort.variants.flatMap((variant) => variant.fields);
    const count = fields.reduce((sum, field) => sum + 1 + fieldsWithin(field.sort), 0);
    fieldCounts.set(sort, count);
  }
  return fieldCounts.get(sort) as number;
}

/** What a backend needs for the way in which a datatype contains itself in this field. */
function featuresOfField(sort: FieldSort): number {
  if (!isContainer(sort)) return typeof sort === 'number' ? featureBit.recursiveDatatypes : 0;
  const holdsArray = isContainer(sort.element) && sort.element.index;
  const ofArray = featureBit.arrays | featureBit.comparedArrays | (holdsArray ? featureBit.nestedArrays : 0);
  return featureBit.nestedDatatypes | (sort.index ? ofArray : featureBit.sequences) | featuresOfField(sort.element);
}

function traitsFor(sort: Datatype, base: number, parts: readonly Sort[], recursion: number): SortTraits {
  const make = (variant: number, fill: (field: Sort, position: number) => Value) => {
    const fields = sort.variants[variant].fields.map((field, i) => fill(field.sort, i));
    return datatypeValue(sort, variant, fields);
  };
  const holdsArrays = parts.some((part) => sortUses(part, 'arrays'));
  let initial: Value | undefined;
  // Values within values are shared, and would otherwise be decoded once for each way to them.
  const decoded = new WeakMap<object, Value>();
  return {
    // Whatever compares its values compares the arrays in them.
    features:
      featureBit.datatypes |
      recursion |
      (parts.some((part) => sortUses(part, 'floats')) ? featureBit.containedFloats : 0) |
      (fieldsWithin(sort) > limits.datatypeLeaves ? featureBit.wideDatatypes : 0) |
      (holdsArrays ? featureBit.comparedArrays : 0),
    parts,
    defaultValue() {
      initial ??= make(base, defaultValue);
      return initial;
    },
    coerce(source) {
      if (isValueOf(sort, source)) return source;
      const { variant, fields } = partsOf(sort, source);
      return make(variant, (field, i) => toValue(field, fields[i]));
    },
    decode(encoded: string | [number, ...Encoded[]]) {
      if (typeof encoded === 'string') return encoded as Value;
      const value = decoded.get(encoded) ?? make(encoded[0], (field, i) => decodeValue(field, encoded[i + 1]));
      decoded.set(encoded, value);
      return value;
    },
    values: () => allValuesOf(sort),
  };
}

/** How many different datatypes have had one name. The count starts again once they have all been collected. */
interface Namesakes {
  count: number;
}

/** One datatype that does not contain itself, or several that all contain each other. */
interface Group {
  readonly declarations: readonly Declaration[];
  readonly members: readonly Datatype[];
  readonly namesakes: readonly Namesakes[];
}

const groups = new WeakValues<string, Group>();
const namesakesByName = new WeakValues<string, Namesakes>();
/** Each member keeps its group alive. */
const groupOf = new WeakMap<Datatype, Group>();

function internGroup(group: readonly Declaration[]): readonly Datatype[] {
  const declarations = group.map((each) => withSorts(each, (sort) => sort));
  const key = JSON.stringify(declarations, (_, part) => (isSort(part) ? `#${idOfSort(part)}` : part));
  return groups.obtain(key, () => makeGroup(group)).members;
}

function makeGroup(group: readonly Declaration[]): Group {
  const bases = baseVariants(group);
  const fieldSorts = group.flatMap(fieldSortsOf);
  const within = fieldSorts.flatMap(layersOf).map((sort) => (isContainer(sort) ? sort.index : sort));
  const parts = [...new Set(within.filter(isSort))];
  for (const part of parts)
    enforceLimit('sortDepth', 1 + depthOfSort(part), `the nesting of the datatype ${group[0].name}`);
  const recursion = fieldSorts.reduce<number>((all, sort) => all | featuresOfField(sort), 0);
  const isRecursive = recursion !== 0;
  const members: Datatype[] = [];
  const namesakes = group.map(({ name }) => namesakesByName.obtain(name, () => ({ count: 0 })));
  const made = { declarations: group, members, namesakes };
  const variantsOf = (declaration: Declaration) =>
    withSorts(declaration, (sort) => withMember(sort, (position) => members[position])).variants as Variant[];
  for (const [i, declaration] of group.entries()) {
    const { name, form = formOf(declaration.variants) } = declaration;
    const serial = ++namesakes[i].count;
    const text = `(_ Datatype ${quoted(name)}${serial > 1 ? ` ${serial}` : ''})`;
    const fields = {
      kind: 'Datatype',
      name,
      form,
      variants: isRecursive ? [] : variantsOf(declaration),
      cycle: isRecursive ? members : [],
    } as const;
    members.push(newSort<Datatype>(text, fields, (sort) => traitsFor(sort, bases[i], parts, recursion)));
  }
  // Only now do all the sorts exist that the fields of a recursive datatype have.
  for (const [i, sort] of members.entries()) {
    if (isRecursive) (sort.variants as Variant[]).push(...variantsOf(group[i]));
    Object.freeze(sort.variants);
    groupOf.set(sort, made);
  }
  Object.freeze(members);
  return made;
}

/** The declaration of a datatype, among those of its cycle. */
export const declarationsOf = (sort: Datatype): readonly Declaration[] => (groupOf.get(sort) as Group).declarations;

/** The sorts for datatypes that are declared together. Only those that contain each other count as recursive. */
export function declareDatatypes(family: readonly Declaration[]): Datatype[] {
  enforceLimit('datatypesAtOnce', family.length, 'the number of datatypes in one declaration');
  const contained = family.map((declaration) =>
    fieldSortsOf(declaration)
      .flatMap(layersOf)
      .filter((sort) => typeof sort === 'number'),
  );
  const reached = family.map((_, start) => {
    const found = new Set([start]);
    for (const position of found) for (const next of contained[position]) found.add(next);
    return found;
  });
  const sorts: Datatype[] = [];
  // A datatype reaches more than any that it contains, unless that contains it too.
  for (const start of [...family.keys()].sort((a, b) => reached[a].size - reached[b].size)) {
    if (sorts[start]) continue;
    const cycle = [...reached[start]].filter((other) => reached[other].has(start)).sort((a, b) => a - b);
    const inCycle = (sort: FieldSort) => withMember(sort, (position) => sorts[position] ?? cycle.indexOf(position));
    const members = internGroup(cycle.map((position) => withSorts(family[position], inCycle)));
    for (const [i, position] of cycle.entries()) sorts[position] = members[i];
  }
  return sorts;
}

/** The form of a datatype that is declared by its variants alone, as in SMT-LIB. */
function formOf(variants: readonly { readonly fields: readonly unknown[] }[]): DatatypeForm {
  if (variants.every(({ fields }) => fields.length === 0)) return 'enum';
  return variants.length === 1 ? 'record' : 'union';
}
