import {
  ArrayOf,
  BitVec,
  Bool,
  type Datatype,
  Float,
  Float16,
  Float32,
  Float64,
  Float128,
  Int,
  Real,
  RoundingMode,
  type Sort,
  type Term,
  type Uninterpreted,
  UnsupportedError,
} from '@anysmt/smt-core';
import { enforceLimit } from '@anysmt/smt-core/backend';
import { RegLan, SeqOf, Str } from '@anysmt/smt-core/strings';
import { cite } from '../errors.js';
import { BuiltInDatatypes } from './built-in-datatypes.js';
import type { Template } from './datatypes.js';
import { bounded, Instances } from './instances.js';
import type { SortMeaning, Symbols } from './symbols.js';
import type { Tokens } from './tokens.js';

const plain = (sort: Sort): SortMeaning => ({ arity: 0, apply: () => sort });

const array: SortMeaning = { arity: 2, apply: ([index, element]) => bounded(ArrayOf(index, element)) };

/** Z3's `(RegEx String)`. */
function olderRegex(matched: Sort): Sort {
  if (matched === Str) return RegLan;
  throw new UnsupportedError(`a regular expression matches strings, and cannot match ${matched}`);
}

export const builtInSorts: ReadonlyMap<string, SortMeaning> = new Map([
  ...Object.entries({ Bool, Int, Real, RoundingMode, Float16, Float32, Float64, Float128 }).map(
    ([name, sort]) => [name, plain(sort)] as const,
  ),
  ['bool', plain(Bool)],
  ['Array', array],
  ['->', array],
  ['String', plain(Str)],
  ['StringSequence', plain(Str)],
  ['RegLan', plain(RegLan)],
  ['RegEx', { arity: 1, apply: ([matched]) => olderRegex(matched) }],
  ['Seq', { arity: 1, apply: ([element]) => bounded(SeqOf(element)) }],
  ['Set', { arity: 1, apply: ([member]) => array.apply([member, Bool]) }],
]);

const DATATYPES = ['List', 'Tuple', 'UnitTuple'];
const FOREIGN = new Set(['Bag', 'FiniteField', 'FiniteSet', 'Nullable', 'Relation', 'Table', 'Unicode']);

/** Reads sorts, and makes those that a script declares or defines. */
export class SortReader {
  readonly #instances = new Instances();
  readonly builtInDatatypes = new BuiltInDatatypes(this.#instances);

  constructor(private readonly symbols: Symbols) {}

  /** Reads the sort that starts at the current token. With `locals`, it is part of a declaration, and stays unresolved. */
  read(tokens: Tokens, locals?: ReadonlyMap<string, SortMeaning>): Sort {
    const sort = this.#read(tokens, locals, 0);
    return locals ? sort : this.#instances.resolve(sort);
  }

  /** Reads names from the current token to the closing bracket, and gives a placeholder for each. */
  readParameters(tokens: Tokens): Map<string, Sort> {
    const parameters = new Map<string, Sort>();
    for (; tokens.kind !== ')'; tokens.next()) {
      if (parameters.has(tokens.symbol('a parameter'))) tokens.fail(`${cite(tokens.text)} is bound twice in one list`);
      parameters.set(tokens.text, this.#instances.opaque({ head: parameters.size, args: [] }));
    }
    return parameters;
  }

  /** The declared name of a sort, and the sorts that it was applied to. */
  originOf(sort: Uninterpreted | Datatype): { readonly head: string; readonly args: readonly Sort[] } {
    const { head = sort.name, args = [] } = this.#instances.originOf(sort) ?? {};
    return {
      head: typeof head === 'object' ? head.name : String(head),
      args: args.map((arg) => this.#instances.resolve(arg)),
    };
  }

  /** The declaration that a datatype came from. */
  templateOf(sort: Sort): Template | undefined {
    const head = this.#instances.originOf(sort)?.head;
    return typeof head === 'object' ? head : undefined;
  }

  /** The datatype that a constructor makes of these operands, if their sorts determine all its parameters. */
  instanceFor(template: Template, variant: number, operands: readonly Term[]): Sort | undefined {
    const actual: Sort[] = [];
    for (const [i, { sort }] of template.constructors[variant].fields.entries())
      if (operands[i]) this.#instances.infer(sort, operands[i].sort, actual);
    const args = Array.from({ length: template.arity }, (_, i) => actual[i]);
    // As in Z3, `nil` needs no sort while there is only one kind of list.
    if (!args.every(Boolean)) return this.#instances.soleInstanceOf(template);
    return this.#instances.resolve(
      this.declared(template, template.arity).apply(args.map((arg) => this.#instances.unresolve(arg))),
    );
  }

  /** The meaning that `declare-sort` gives a name, or `declare-datatypes` a datatype's. */
  declared(head: string | Template, arity: number): SortMeaning {
    return { arity, apply: (args) => this.#instances.opaque({ head, args }) };
  }

  /** The names that the fields of datatypes may use besides those of the script. */
  withinDatatypes(
    templates: Iterable<Template>,
    parameters: ReadonlyMap<string, Sort>,
    mayOmitParameters: boolean,
  ): Map<string, SortMeaning> {
    const bare = mayOmitParameters ? [...parameters.values()] : undefined;
    const own = Array.from(
      templates,
      (template) => [template.name, { ...this.declared(template, template.arity), bare }] as const,
    );
    return new Map([...own, ...meaningsOf(parameters)]);
  }

  /** Reads the body of a `define-sort`, which starts at the current token. */
  defined(tokens: Tokens, parameters: ReadonlyMap<string, Sort>): SortMeaning {
    const body = this.read(tokens, meaningsOf(parameters));
    return parameters.size === 0
      ? plain(body)
      : { arity: parameters.size, apply: (args) => this.#instances.substitute(body, args) };
  }

  #builtInDatatype(name: string, arity: number): SortMeaning {
    const template =
      name === 'List' ? this.builtInDatatypes.list : this.builtInDatatypes.tuple(name === 'Tuple' ? arity : 0);
    return this.declared(template, template.arity);
  }

  #read(tokens: Tokens, locals: ReadonlyMap<string, SortMeaning> | undefined, depth: number): Sort {
    const start = tokens.start;
    const applied = tokens.kind === '(';
    if (applied) {
      enforceLimit('sortDepth', depth, 'the nesting of a sort');
      tokens.next();
      if (tokens.is('_')) return readIndexed(tokens, start);
    }
    const name = tokens.symbol('a sort');
    const known = locals?.get(name) ?? this.symbols.sorts.get(name) ?? builtInSorts.get(name);
    if (!known && !DATATYPES.includes(name)) tokens.fail(unknownSort(name));
    const args: Sort[] = applied ? [] : [...(known?.bare ?? [])];
    while (applied && tokens.next() !== ')') args.push(this.#read(tokens, locals, depth + 1));
    const meaning = known ?? this.#builtInDatatype(name, args.length);
    // Z3's arrays with several indices are arrays of arrays here.
    while (meaning === array && args.length > 2) args.push(array.apply(args.splice(-2)));
    if (args.length !== meaning.arity) {
      tokens.fail(`the sort ${cite(name)} takes ${meaning.arity} sorts, but got ${args.length}`, start);
    }
    tokens.blame = start;
    return meaning.apply(args);
  }
}

const meaningsOf = (parameters: ReadonlyMap<string, Sort>) =>
  new Map(Array.from(parameters, ([name, sort]) => [name, plain(sort)]));

function unknownSort(name: string): string {
  return FOREIGN.has(name) ? `the sort ${cite(name)} is outside the supported theories` : `unknown sort ${cite(name)}`;
}

function readIndexed(tokens: Tokens, start: number): Sort {
  const name = tokens.nextSymbol('BitVec or FloatingPoint');
  if (name !== 'BitVec' && name !== 'bv' && name !== 'FloatingPoint') tokens.fail(unknownSort(name));
  const sizes: number[] = [];
  while (tokens.next() !== ')') sizes.push(tokens.count('a width'));
  const wanted = name === 'FloatingPoint' ? 2 : 1;
  if (sizes.length !== wanted) tokens.fail(`${name} takes ${wanted === 1 ? 'one width' : 'two widths'}`, start);
  tokens.blame = start;
  return wanted === 1 ? BitVec(sizes[0]) : Float(sizes[0], sizes[1]);
}
