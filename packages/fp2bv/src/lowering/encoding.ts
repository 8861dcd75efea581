import {
  ArrayOf,
  ArrayValue,
  BitVec,
  type Datatype,
  type Float,
  FloatValue,
  FunctionOf,
  FunctionValue,
  type ModeName,
  type Sort,
  type Term,
  UnsupportedError,
  type Value,
} from '@anysmt/smt-core';
import { type FloatCapabilities, type FloatOperator, modeNames, sortUses, unknownSort } from '@anysmt/smt-core/backend';
import { MODE_WIDTH } from '../circuit/mode.js';

/** Thrown when the backend's own floats cannot be mixed with circuits, so that all of them must be lowered. */
export class CannotMix extends Error {}

/** These floats would be in boxes by now, unless the solver has its own there or has no datatypes. */
const cannotLower = (place: string) =>
  new UnsupportedError(`fp2bv cannot lower the floats in ${place} on this solver; use Z3, or cvc5 with fp: 'fp2bv'`);

/** Decides which sorts and operators stay the backend's own, what stands for the others, and reads their values back. */
export class Encoding {
  readonly #native: FloatCapabilities | undefined;
  /** Whether rounding modes stay the backend's own: it has all five. */
  readonly keepsModes: boolean;

  constructor(native: FloatCapabilities | undefined) {
    // Circuits hand their results back through IEEE bits.
    this.#native = native?.operators.includes('fp.from_bits') ? native : undefined;
    this.keepsModes = this.#native?.modes.length === modeNames.length;
  }

  /** Whether no floating point is left to the backend. */
  get lowersAll(): boolean {
    return this.#native === undefined;
  }

  /** The modes that the backend's own operators take. */
  get modes(): readonly ModeName[] {
    return this.#native?.modes ?? [];
  }

  has(op: FloatOperator): boolean {
    return this.#native?.operators.includes(op) ?? false;
  }

  keepsFormat(format: Float): boolean {
    return this.#native !== undefined && (this.#native.formats === 'any' || this.#native.formats.includes(format));
  }

  /** Whether the backend can do this application of a float operator itself, in the modes that it has. */
  keepsOperation(term: Term): boolean {
    if (!this.#native || !this.has(term.op as FloatOperator) || !isPractical(this.#native, term)) return false;
    // Split by mode between backend and circuit, an unspecified result would be two functions.
    if (!this.keepsModes && (term.op === 'fp.to_ubv' || term.op === 'fp.to_sbv')) return false;
    return [term, ...term.args].every(({ sort }) => sort.kind !== 'Float' || this.keepsFormat(sort));
  }

  /** The sort that stands for `sort`. */
  sortFor(sort: Sort): Sort {
    if (!sortUses(sort, 'floats')) return sort;
    switch (sort.kind) {
      case 'Float':
        return this.keepsFormat(sort) ? sort : bitsSort(sort);
      case 'RoundingMode':
        return this.keepsModes ? sort : bitsSort(sort);
      case 'Array':
        return ArrayOf(this.indexSortFor(sort.index), this.sortFor(sort.element));
      case 'Function':
        return FunctionOf(
          sort.domain.map((part) => this.sortFor(part)),
          this.sortFor(sort.range),
        );
      case 'Datatype':
        // Those that are not recursive have been flattened by now.
        if (partsOfCycle(sort).every((part) => this.sortFor(part) === part)) return sort;
        throw cannotLower(`${sort} beside a recursive datatype`);
      case 'Seq':
        // A sequence of bits has no bound within which its NaNs could be made one.
        if (this.sortFor(sort.element) === sort.element) return sort;
        throw cannotLower(`${sort}`);
      case 'String':
      case 'RegLan':
      case 'Bool':
      case 'BitVec':
      case 'Int':
      case 'Real':
      case 'Uninterpreted':
        return sort;
      default:
        return unknownSort(sort);
    }
  }

  /** The sort that stands for `sort` as the index of an array. */
  indexSortFor(sort: Sort): Sort {
    if (!this.#native || this.#native.asIndices) return this.sortFor(sort);
    if (sort.kind === 'Array' && new Encoding(undefined).sortFor(sort) !== sort) throw new CannotMix();
    return sort.kind === 'Float' || sort.kind === 'RoundingMode' ? bitsSort(sort) : sort;
  }
}

/** The sorts of the fields of a datatype and of those that it is recursive with, apart from these themselves. */
function partsOfCycle(sort: Datatype): Sort[] {
  const fields = [sort, ...sort.cycle].flatMap(({ variants }) => variants.flatMap((variant) => variant.fields));
  const leadsBack = (part: Sort): boolean =>
    sort.cycle.includes(part as Datatype) ||
    ((part.kind === 'Seq' || part.kind === 'Array') && leadsBack(part.element));
  const outside = (part: Sort): Sort[] => {
    if (!leadsBack(part)) return [part];
    return part.kind === 'Array'
      ? [part.index, ...outside(part.element)]
      : part.kind === 'Seq'
        ? outside(part.element)
        : [];
  };
  return [...new Set(fields.flatMap((field) => outside(field.sort)))];
}

/** Whether a solver that has the operator of this term can be expected to finish it in this format. */
function isPractical({ practicalExponentBits = { 'fp.rem': 8 } }: FloatCapabilities, term: Term): boolean {
  const most = practicalExponentBits[term.op as FloatOperator] ?? Infinity;
  return [term, ...term.args].every(({ sort }) => sort.kind !== 'Float' || sort.eb <= most);
}

function bitsSort(sort: Sort): BitVec {
  return BitVec(sort.kind === 'Float' ? sort.eb + sort.sb : MODE_WIDTH);
}

/** Whether a value is one that circuits use as a key. A table's rows for other NaNs and spare mode codes mean nothing. */
function isKey(sort: Sort, encoded: Value): boolean {
  if (typeof encoded !== 'bigint') return true;
  if (sort.kind === 'Float') return FloatValue.fromBits(sort, encoded).bits === encoded;
  return sort.kind !== 'RoundingMode' || encoded < modeNames.length;
}

/** The value of `sort` that an encoded value stands for. */
export function liftValue(sort: Sort, encoded: Value): Value {
  switch (sort.kind) {
    case 'Float':
      return typeof encoded === 'bigint' ? FloatValue.fromBits(sort, encoded) : encoded;
    case 'RoundingMode':
      return typeof encoded === 'bigint' ? (modeNames[Number(encoded)] ?? 'RTZ') : encoded;
    case 'Array': {
      const { entries, otherwise } = encoded as ArrayValue;
      const rows = entries
        .filter(([index]) => isKey(sort.index, index))
        .map(([index, element]) => [liftValue(sort.index, index), liftValue(sort.element, element)] as const);
      return new ArrayValue(sort, rows, liftValue(sort.element, otherwise));
    }
    case 'Function': {
      const { entries, otherwise } = encoded as FunctionValue;
      const rows = entries
        .filter(([args]) => args.every((arg, i) => isKey(sort.domain[i], arg)))
        .map(
          ([args, result]) =>
            [args.map((arg, i) => liftValue(sort.domain[i], arg)), liftValue(sort.range, result)] as const,
        );
      return new FunctionValue(sort, rows, liftValue(sort.range, otherwise));
    }
    case 'Bool':
    case 'BitVec':
    case 'Int':
    case 'Real':
    case 'Uninterpreted':
    case 'Datatype':
    case 'String':
    case 'RegLan':
    case 'Seq':
      return encoded;
    default:
      return unknownSort(sort);
  }
}
