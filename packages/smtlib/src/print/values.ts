import type { Datatype } from '@anysmt/smt-core';
import {
  Algebraic,
  type ArrayValue,
  type FloatValue,
  type FunctionValue,
  type Rational,
  type Sort,
  type Uninterpreted,
  UnsupportedError,
  type Value,
} from '@anysmt/smt-core';
import { encodeValue, escapeText, partsOf, unknownSort } from '@anysmt/smt-core/backend';
import { textLimits } from '../limits.js';
import { STANDARD } from './notation.js';
import { spellSort, spellString, spellSymbol } from './spelling.js';

/** How a script made a sort: `(L Int)` has the head `L` and one argument. */
export type SortOrigin = (sort: Uninterpreted | Datatype) => { readonly head: string; readonly args: readonly Sort[] };

/** Beyond this width, a vector that is nearly all leading zeros is written as a numeral. */
const WIDEST_PADDED = 2 ** 16;
const SMALL = 2n ** 64n;

const LONG_DIGITS = 100_000;

const binary = (bits: bigint, width: number) => bits.toString(2).padStart(width, '0');
export const signed = (number: bigint, spell: (size: bigint) => string = String) =>
  number < 0n ? `(- ${spell(-number)})` : spell(number);

export const spellReal = ({ numerator, denominator }: Rational) =>
  signed(numerator, (size) => (denominator === 1n ? `${size}.0` : `(/ ${size}.0 ${denominator}.0)`));

/** The form of the SMT competition: the coefficients, the constant first, and an interval with only this root in it. */
const spellAlgebraic = (number: Algebraic) =>
  `(root-of-with-interval (${number.polynomial.map((c) => signed(c)).join(' ')}) ${number.interval(20).map(spellReal).join(' ')})`;

function spellVector(bits: bigint, width: number, prefersHex: boolean): string {
  if (width > WIDEST_PADDED && bits < SMALL) return `(_ bv${bits} ${width})`;
  return prefersHex && width % 4 === 0 ? `#x${bits.toString(16).padStart(width / 4, '0')}` : `#b${binary(bits, width)}`;
}

function spellFloat({ sort: { eb, sb }, bits, kind }: FloatValue): string {
  if (kind === 'nan') return `(_ NaN ${eb} ${sb})`;
  const digits = binary(bits, eb + sb);
  return `(fp #b${digits[0]} #b${digits.slice(1, eb + 1)} #b${digits.slice(eb + 1)})`;
}

/** A sequence, from the spellings of its elements and of its sort. */
export function spellSequence(
  elements: readonly Value[],
  element: (value: Value) => string,
  sort: () => string,
): string {
  const units = elements.map((value) => `(seq.unit ${element(value)})`);
  return units.length > 1 ? `(seq.++ ${units.join(' ')})` : (units[0] ?? `(as seq.empty ${sort()})`);
}

/** Spells the values of one response. Arrays share their parts and text does not, so its length is bounded. */
export class ValueWriter {
  readonly #origin: SortOrigin;
  /** The text of each array, record and sort so far. Joining strings copies nothing, so a shared one costs its length once. */
  readonly #known = new Map<Value | Sort, string>();
  #length = 0;
  #longDigits = 0;

  constructor(
    origin: SortOrigin = ({ name }) => ({ head: name, args: [] }),
    readonly notation = STANDARD,
  ) {
    this.#origin = origin;
  }

  value(sort: Sort, value: Value): string {
    switch (sort.kind) {
      case 'Array':
        return this.#array(value as ArrayValue);
      case 'Function':
        return `(lambda ${this.#function(value as FunctionValue)})`;
      case 'Uninterpreted':
        return `(as ${this.counted(spellSymbol(`@${this.#origin(sort).head}_${value}`))} ${this.sort(sort)})`;
      case 'Datatype':
        return typeof value === 'object'
          ? this.#once(value, () => this.#datatype(sort, value))
          : this.#datatype(sort, value);
      case 'Int':
        this.#countDigits(value as bigint);
        return this.counted(signed(value as bigint, String));
      case 'Real':
        if (value instanceof Algebraic) return this.counted(spellAlgebraic(value));
        this.#countDigits((value as Rational).numerator, (value as Rational).denominator);
        return this.counted(spellReal(value as Rational));
      case 'BitVec':
        return this.counted(spellVector(value as bigint, sort.width, this.notation.prefersHex));
      case 'Float':
        return this.counted(spellFloat(value as FloatValue));
      case 'String':
        return this.counted(spellString(escapeText(value as string)));
      case 'RegLan':
        return this.counted(encodeValue(value) as string);
      case 'Seq':
        return this.#once(value, () =>
          spellSequence(
            value as readonly Value[],
            (element) => this.value(sort.element, element),
            () => this.sort(sort),
          ),
        );
      case 'Bool':
      case 'RoundingMode':
        return this.counted(String(value));
      default:
        return unknownSort(sort);
    }
  }

  /** A function's entry in the response to `get-model`. */
  definition(name: string, table: FunctionValue): string {
    return `(define-fun ${spellSymbol(name)} ${this.#function(table, ` ${this.sort(table.sort.range)}${this.notation.beforeValue}`)})`;
  }

  sort(sort: Sort): string {
    return this.#once(sort, () =>
      spellSort(sort, (named) => {
        const { head, args } = this.#origin(named);
        const parts = [spellSymbol(head), ...args.map((arg) => this.sort(arg))];
        return args.length > 0 ? `(${parts.join(' ')})` : parts[0];
      }),
    );
  }

  #datatype(sort: Datatype, value: Value): string {
    const { variant, fields } = partsOf(sort, value);
    const declared = sort.variants[variant];
    const name = this.counted(spellSymbol(declared.name));
    // The operands need not show the parameters of its sort.
    const head = this.#origin(sort).args.length > 0 ? `(as ${name} ${this.sort(sort)})` : name;
    if (fields.length === 0) return head;
    return `${declared.fields.reduce((text, field, i) => `${text} ${this.value(field.sort, fields[i])}`, `(${head}`)})`;
  }

  #array(array: ArrayValue): string {
    const { sort, entries, otherwise } = array;
    return this.#once(array, () => {
      let text = `${'(store '.repeat(entries.length)}((as const ${this.sort(sort)}) ${this.value(sort.element, otherwise)})`;
      for (const [at, item] of entries) text += ` ${this.value(sort.index, at)} ${this.value(sort.element, item)})`;
      return text;
    });
  }

  /** The parameters, what stands between, and the body. */
  #function({ sort, entries, otherwise }: FunctionValue, between = ' '): string {
    let text = `(${sort.domain.map((part, i) => `(x!${i} ${this.sort(part)})`).join(' ')})${between}`;
    for (const [args, result] of entries) {
      const tests = args.map((arg, i) => `(= x!${i} ${this.value(sort.domain[i], arg)})`);
      text += `(ite ${tests.length > 1 ? `(and ${tests.join(' ')})` : tests[0]} ${this.value(sort.range, result)} `;
    }
    return text + this.value(sort.range, otherwise) + ')'.repeat(entries.length);
  }

  #once(owner: Value | Sort, spell: () => string): string {
    const before = this.#length;
    const text = this.#known.get(owner) ?? spell();
    this.#known.set(owner, text);
    this.#length = before;
    return this.counted(text);
  }

  #countDigits(...numbers: bigint[]): void {
    for (const number of numbers) {
      const digits = number.toString(16).length * Math.log10(16);
      if (digits > LONG_DIGITS) this.#longDigits += digits;
    }
    if (this.#longDigits <= textLimits.responseDigits) return;
    throw new UnsupportedError(`the long numbers have more digits than the limit of ${textLimits.responseDigits}`);
  }

  /** Gives back text that becomes part of the response. */
  counted(text: string): string {
    this.#length += text.length;
    if (this.#length <= textLimits.responseLength) return text;
    throw new UnsupportedError(`the values are longer than the limit of ${textLimits.responseLength} characters`);
  }
}
