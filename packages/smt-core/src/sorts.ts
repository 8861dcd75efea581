import { SortError } from './errors.js';
import { hashText } from './hash.js';
import { enforceLimit } from './limits.js';

interface SortOfKind<Kind> {
  readonly kind: Kind;
  /** The sort in SMT-LIB notation. */
  toString(): string;
}

/** The sort of formulas. */
export interface Bool extends SortOfKind<'Bool'> {}
/** The sort of unbounded integers. */
export interface Int extends SortOfKind<'Int'> {}
/** The sort of real numbers. */
export interface Real extends SortOfKind<'Real'> {}
/** The sort of the five rounding modes. */
export interface RoundingMode extends SortOfKind<'RoundingMode'> {}
/** The sort of bit-vectors of `Width` bits. */
export interface BitVec<Width extends number = number> extends SortOfKind<'BitVec'> {
  readonly width: Width;
}
/** An IEEE 754 binary format. */
export interface Float<EB extends number = number, SB extends number = number> extends SortOfKind<'Float'> {
  /** Exponent bits. */
  readonly eb: EB;
  /** Significand bits, the hidden one included. */
  readonly sb: SB;
}
/** The sort of total maps from `Index` to `Element`. */
export interface ArrayOf<Index extends Sort = Sort, Element extends Sort = Sort> extends SortOfKind<'Array'> {
  readonly index: Index;
  readonly element: Element;
}
/** The signature of an uninterpreted function. */
export interface FunctionOf<Domain extends readonly Sort[] = readonly Sort[], Range extends Sort = Sort>
  extends SortOfKind<'Function'> {
  readonly domain: Domain;
  readonly range: Range;
}
/** A sort of which nothing is known but its name. */
export interface Uninterpreted<Name extends string = string> extends SortOfKind<'Uninterpreted'> {
  readonly name: Name;
}

/** Any sort. Equal sorts are `===`. */
export type Sort = Bool | Int | Real | RoundingMode | BitVec | Float | ArrayOf | FunctionOf | Uninterpreted;

class SortNode {
  readonly #text: string;
  readonly #hash: number;

  constructor(text: string, fields: object) {
    this.#text = text;
    this.#hash = hashText(text);
    Object.freeze(Object.assign(this, fields));
  }

  static hash(sort: object): number {
    return (sort as SortNode).#hash;
  }

  toString(): string {
    return this.#text;
  }
}

export const hashSort: (sort: Sort) => number = SortNode.hash;

const known = new Map<string, SortNode>();

function intern<S extends Sort>(text: string, fields: Omit<S, 'toString'>): S {
  let sort = known.get(text);
  if (!sort) {
    sort = new SortNode(text, fields);
    known.set(text, sort);
  }
  return sort as unknown as S;
}

/** Refuses what is not a sort, which untyped callers can pass. */
export function requireSort(sort: Sort, role: string): void {
  if (!(sort instanceof SortNode)) throw new SortError(`${role} must be a sort, but got ${String(sort)}`);
}

/** Refuses what is not a sort of values: a function is never an argument, a result or an element. */
export function requireValueSort(sort: Sort, role: string): void {
  requireSort(sort, role);
  if (sort.kind === 'Function') throw new SortError(`${role} cannot be a function`);
}

function requireSize(size: number, least: number, what: string): void {
  if (!Number.isInteger(size) || size < least) {
    throw new SortError(`${what} must be a whole number of at least ${least}, but got ${size}`);
  }
}

function depth(sort: Sort): number {
  return sort.kind === 'Array' ? 1 + Math.max(depth(sort.index), depth(sort.element)) : 0;
}

/** The sort of formulas. */
export const Bool = intern<Bool>('Bool', { kind: 'Bool' });
/** The sort of unbounded integers. */
export const Int = intern<Int>('Int', { kind: 'Int' });
/** The sort of real numbers. */
export const Real = intern<Real>('Real', { kind: 'Real' });
/** The sort of the five rounding modes. */
export const RoundingMode = intern<RoundingMode>('RoundingMode', { kind: 'RoundingMode' });

const bitVecs = new Map<number, BitVec>();

/** The sort of bit-vectors of `width` bits: `BitVec(32)`. */
export function BitVec<Width extends number>(width: Width): BitVec<Width> {
  let sort = bitVecs.get(width);
  if (!sort) {
    enforceLimit('width', width, 'the width of a bit-vector');
    requireSize(width, 1, 'the width of a bit-vector');
    sort = intern<BitVec>(`(_ BitVec ${width})`, { kind: 'BitVec', width });
    bitVecs.set(width, sort);
  }
  return sort as BitVec<Width>;
}

/** The format with `eb` exponent bits and `sb` significand bits, the hidden one included: `Float(11, 53)` is a double. */
export function Float<EB extends number, SB extends number>(eb: EB, sb: SB): Float<EB, SB> {
  enforceLimit('exponentBits', eb, 'the exponent width of a float');
  enforceLimit('significandBits', sb, 'the significand width of a float');
  requireSize(eb, 2, 'the exponent width of a float');
  requireSize(sb, 2, 'the significand width of a float');
  return intern<Float<EB, SB>>(`(_ FloatingPoint ${eb} ${sb})`, { kind: 'Float', eb, sb });
}

/** The sort of arrays: `ArrayOf(BitVec(32), Float64)`. */
export function ArrayOf<Index extends Sort, Element extends Sort>(
  index: Index,
  element: Element,
): ArrayOf<Index, Element> {
  requireValueSort(index, 'the index of an array');
  requireValueSort(element, 'the element of an array');
  enforceLimit('sortDepth', 1 + Math.max(depth(index), depth(element)), 'the nesting of an array sort');
  return intern<ArrayOf<Index, Element>>(`(Array ${index} ${element})`, { kind: 'Array', index, element });
}

/** The signature of an uninterpreted function: `constant('f', FunctionOf([Float32, Int], Bool))`. */
export function FunctionOf<const Domain extends readonly Sort[], Range extends Sort>(
  domain: Domain,
  range: Range,
): FunctionOf<Domain, Range> {
  if (domain.length === 0) throw new SortError('a function needs at least one argument; use a constant');
  for (const sort of domain) requireValueSort(sort, 'the argument of a function');
  requireValueSort(range, 'the result of a function');
  const fields = { kind: 'Function', domain: Object.freeze([...domain]) as Domain, range } as const;
  return intern<FunctionOf<Domain, Range>>(`(-> ${domain.join(' ')} ${range})`, fields);
}

/** An uninterpreted sort: `Uninterpreted('Node')`. */
export function Uninterpreted<Name extends string>(name: Name): Uninterpreted<Name> {
  if (typeof name !== 'string') throw new SortError(`the name of a sort must be a string, but got ${String(name)}`);
  // Quoted and escaped, so that no name spells another sort.
  const text = `|${name.replace(/[|\\]/g, '\\$&')}|`;
  return intern<Uninterpreted<Name>>(text, { kind: 'Uninterpreted', name });
}

/** IEEE 754 binary16. */
export type Float16 = Float<5, 11>;
/** IEEE 754 binary16. */
export const Float16: Float16 = Float(5, 11);
/** IEEE 754 binary32, C's `float`. */
export type Float32 = Float<8, 24>;
/** IEEE 754 binary32, C's `float`. */
export const Float32: Float32 = Float(8, 24);
/** IEEE 754 binary64, JavaScript's `number`. */
export type Float64 = Float<11, 53>;
/** IEEE 754 binary64, JavaScript's `number`. */
export const Float64: Float64 = Float(11, 53);
/** IEEE 754 binary128. */
export type Float128 = Float<15, 113>;
/** IEEE 754 binary128. */
export const Float128: Float128 = Float(15, 113);
/** The bfloat16 format: the range of `Float32` with 8 bits of precision. */
export type BFloat16 = Float<8, 8>;
/** The bfloat16 format: the range of `Float32` with 8 bits of precision. */
export const BFloat16: BFloat16 = Float(8, 8);
/** The values of x87 extended precision. `toX87Bits` and `asX87Float` give its 80-bit layout. */
export type Float80 = Float<15, 64>;
/** The values of x87 extended precision. `toX87Bits` and `asX87Float` give its 80-bit layout. */
export const Float80: Float80 = Float(15, 64);

/** How many values a sort has; `Infinity` when they are unbounded or too many to count exactly. */
export function cardinality(sort: Sort): number {
  const countable = (count: number) => (count <= Number.MAX_SAFE_INTEGER ? count : Infinity);
  switch (sort.kind) {
    case 'Bool':
      return 2;
    case 'RoundingMode':
      return 5;
    case 'BitVec':
      return countable(2 ** sort.width);
    case 'Float':
      return countable((2 ** sort.eb - 1) * 2 ** sort.sb + 3);
    case 'Array':
      return countable(cardinality(sort.element) ** cardinality(sort.index));
    default:
      return Infinity;
  }
}
