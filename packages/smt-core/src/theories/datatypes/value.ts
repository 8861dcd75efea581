import { SortError } from '../../errors.js';
import { enforceLimit } from '../../limits.js';
import { sortUses } from '../../sorts/sort.js';
import type { NestedKey } from '../../values/nested-keys.js';
import { nestedKey } from '../../values/nested-keys.js';
import type { Compound, Encoded, Value } from '../../values/value.js';
import { COMPOUND, encodeValue, innerKey } from '../../values/value.js';
import type { ArrayValue } from '../arrays/value.js';
import type { Datatype } from './types.js';

/** A value of a datatype, taken apart. */
export interface Parts<Field = Value> {
  readonly variant: number;
  readonly fields: readonly Field[];
}

/** What a value knows about itself besides the fields that users see. */
class Metadata implements Parts, Compound {
  #key: NestedKey | undefined;
  #encoded: Encoded | undefined;

  constructor(
    readonly sort: Datatype,
    readonly variant: number,
    readonly fields: readonly Value[],
    readonly depth: number,
  ) {}

  key(): string {
    // Parts are shared, so that written out a key could be exponentially long.
    this.#key ??= nestedKey(`${this.variant}(${this.fields.map(innerKey)})`, this.fields);
    return this.#key.key;
  }

  encode(): Encoded {
    this.#encoded ??= [this.variant, ...this.fields.map(encodeValue)];
    return this.#encoded;
  }
}

function metadataOf(value: unknown): Metadata | undefined {
  const metadata = isObject(value) ? (value as { [COMPOUND]?: unknown })[COMPOUND] : undefined;
  return metadata instanceof Metadata ? metadata : undefined;
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

const MOST_DESCRIBED = 10_000;

function describeValue(root: Value): string {
  let left = MOST_DESCRIBED;
  const write = (value: Value): string => {
    const metadata = metadataOf(value);
    if (!metadata) return String(value);
    if (left === 0) return '…';
    left--;
    const { name, fields } = metadata.sort.variants[metadata.variant];
    const listed = fields.map((field, i) => `${field.name}: ${write(metadata.fields[i])}`).join(', ');
    if (metadata.sort.form === 'record') return `{${listed}}`;
    return listed ? `${name} {${listed}}` : name;
  };
  return write(root);
}

/** How deeply datatypes nest in a value, also through sequences and arrays. */
function depthOf(value: Value): number {
  const deepest = (items: readonly Value[]) => items.reduce<number>((most, item) => Math.max(most, depthOf(item)), 0);
  if (!isObject(value)) return 0;
  if (Array.isArray(value)) return metadataOf(value[0]) || Array.isArray(value[0]) ? deepest(value) : 0;
  const { sort, entries, otherwise } = value as Partial<ArrayValue>;
  const own = metadataOf(value)?.depth;
  if (own !== undefined || sort?.kind !== 'Array' || !sortUses(sort, 'nestedDatatypes')) return own ?? 0;
  return deepest([otherwise as Value, ...(entries ?? []).map(([, element]) => element)]);
}

/** The value of a datatype with this variant, by its number, and these fields, which must be values of their sorts. */
export function datatypeValue(sort: Datatype, variant: number, fields: readonly Value[]): Value {
  const declared = sort.variants[variant];
  if (sort.form === 'enum') return declared.name as Value;
  const depth = fields.reduce<number>((deepest, field) => Math.max(deepest, 1 + depthOf(field)), 1);
  enforceLimit('valueDepth', depth, `the nesting of a value of ${sort}`);
  const shown = declared.fields.map(({ name }, i) => [name, fields[i]]);
  const value = Object.fromEntries(sort.form === 'union' ? [['kind', declared.name], ...shown] : shown);
  Object.defineProperty(value, COMPOUND, { value: new Metadata(sort, variant, fields, depth) });
  if (!Object.hasOwn(value, 'toString'))
    Object.defineProperty(value, 'toString', { value: () => describeValue(value) });
  return Object.freeze(value);
}

/** Whether this is a value that `datatypeValue` made for the sort, other than a string. */
export const isValueOf = (sort: Datatype, source: unknown): source is Value => metadataOf(source)?.sort === sort;

const variantNumbers = new WeakMap<Datatype, ReadonlyMap<unknown, number>>();

/** The number of a variant. */
export function variantNamed(sort: Datatype, name: unknown): number {
  if (!variantNumbers.has(sort)) variantNumbers.set(sort, new Map(sort.variants.map((each, i) => [each.name, i])));
  const variant = variantNumbers.get(sort)?.get(name);
  if (variant !== undefined) return variant;
  const shown = typeof name === 'string' ? `'${name}'` : String(name);
  throw new SortError(`${shown} is no variant of ${sort}; it has ${sort.variants.map((each) => each.name).join(', ')}`);
}

/** The number of a value's variant, and its fields in order. */
export function partsOf(sort: Datatype, source: Value): Parts;
/** The same for what a user wrote, whose fields have not been checked. */
export function partsOf(sort: Datatype, source: unknown): Parts<unknown>;
export function partsOf(sort: Datatype, source: unknown): Parts<unknown> {
  if (sort.form === 'enum') return { variant: variantNamed(sort, source), fields: [] };
  const metadata = metadataOf(source);
  if (metadata?.sort === sort) return metadata;
  if (metadata || !isObject(source)) throw new SortError(`${String(source)} is not a value of ${sort}`);
  const variant = sort.form === 'union' ? variantNamed(sort, source.kind) : 0;
  const { name, fields } = sort.variants[variant];
  const isKnown = (key: string) =>
    (key === 'kind' && sort.form === 'union') || fields.some((field) => field.name === key);
  const stray = Object.keys(source).find((key) => !isKnown(key));
  if (stray !== undefined) throw new SortError(`${name} has no field '${stray}'`);
  const missing = fields.find((field) => !Object.hasOwn(source, field.name));
  if (missing) throw new SortError(`${name} needs the field '${missing.name}'`);
  return { variant, fields: fields.map((field) => source[field.name]) };
}
