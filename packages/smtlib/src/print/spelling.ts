import type { ArrayValue, FloatValue, FunctionValue, Rational, Sort, Uninterpreted, Value } from '@anysmt/smt-core';

const RESERVED = new Set(
  `! _ as BINARY DECIMAL exists HEXADECIMAL forall lambda let match NUMERAL par STRING assert check-sat
  check-sat-assuming declare-const declare-datatype declare-datatypes declare-fun declare-sort define-const define-fun
  define-fun-rec define-funs-rec define-sort echo exit get-assertions get-assignment get-info get-model get-option
  get-proof get-unsat-assumptions get-unsat-core get-value pop push reset reset-assertions set-info set-logic
  set-option`.split(/\s+/),
);

// Some solvers read a word such as -1 as a number.
const SIMPLE = /^(?!-?\d)[\w~!@$%^&*+=<>.?/-]+$/;

/** A name that holds no `|`, between bars where it needs them. */
export function spellSymbol(name: string): string {
  return SIMPLE.test(name) && !RESERVED.has(name) ? name : `|${name}|`;
}

export function spellString(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

export function spellSort(sort: Sort, nameOf = (named: Uninterpreted) => spellSymbol(named.name)): string {
  if (sort.kind === 'Array') return `(Array ${spellSort(sort.index, nameOf)} ${spellSort(sort.element, nameOf)})`;
  return sort.kind === 'Uninterpreted' ? nameOf(sort) : String(sort);
}

const binary = (bits: bigint, width: number) => bits.toString(2).padStart(width, '0');
const signed = (number: bigint, spell: (size: bigint) => string) =>
  number < 0n ? `(- ${spell(-number)})` : spell(number);

function spellFloat({ sort: { eb, sb }, bits, kind }: FloatValue): string {
  if (kind === 'nan') return `(_ NaN ${eb} ${sb})`;
  const digits = binary(bits, eb + sb);
  return `(fp #b${digits[0]} #b${digits.slice(1, eb + 1)} #b${digits.slice(eb + 1)})`;
}

export function spellValue(sort: Sort, value: Value): string {
  switch (sort.kind) {
    case 'BitVec':
      return `#b${binary(value as bigint, sort.width)}`;
    case 'Int':
      return signed(value as bigint, String);
    case 'Real': {
      const { numerator, denominator } = value as Rational;
      return signed(numerator, (size) => (denominator === 1n ? `${size}.0` : `(/ ${size}.0 ${denominator}.0)`));
    }
    case 'Float':
      return spellFloat(value as FloatValue);
    case 'Uninterpreted':
      return `(as ${spellSymbol(`@${sort.name}_${value}`)} ${spellSort(sort)})`;
    case 'Array': {
      const { entries, otherwise } = value as ArrayValue;
      const stores = entries.map(([at, item]) => ` ${spellValue(sort.index, at)} ${spellValue(sort.element, item)})`);
      const base = `((as const ${spellSort(sort)}) ${spellValue(sort.element, otherwise)})`;
      return '(store '.repeat(stores.length) + base + stores.join('');
    }
    case 'Function':
      return `(lambda ${spellFunction(value as FunctionValue).join(' ')})`;
    default:
      return String(value);
  }
}

function spellFunction({ sort, entries, otherwise }: FunctionValue): [parameters: string, body: string] {
  const parameters = sort.domain.map((part, i) => `(x!${i} ${spellSort(part)})`);
  const cases = entries.map(([args, result]) => {
    const tests = args.map((arg, i) => `(= x!${i} ${spellValue(sort.domain[i], arg)})`);
    return `(ite ${tests.length > 1 ? `(and ${tests.join(' ')})` : tests[0]} ${spellValue(sort.range, result)} `;
  });
  return [`(${parameters.join(' ')})`, cases.join('') + spellValue(sort.range, otherwise) + ')'.repeat(cases.length)];
}

/** An entry of the response to `get-model`. */
export function spellDefinition(name: string, sort: Sort, value: Value): string {
  const isFunction = sort.kind === 'Function';
  const [parameters, body] = isFunction ? spellFunction(value as FunctionValue) : ['()', spellValue(sort, value)];
  return `(define-fun ${spellSymbol(name)} ${parameters} ${spellSort(isFunction ? sort.range : sort)} ${body})`;
}
