import { type Sort as CoreSort, Int } from '@anysmt/smt-core';
import { unescapeText } from '@anysmt/smt-core/backend';
import { RegLan, SeqOf, Str } from '@anysmt/smt-core/strings';
import { ensure } from '../errors.js';
import { Expr } from '../expr.js';
import type { Kernel } from '../kernel.js';
import { escaped } from '../literals.js';
import { refuse } from '../missing.js';
import type { Node } from '../node.js';
import { Constants, detached, Part } from '../part.js';
import { Sort } from '../sort.js';
import type { CoercibleToExpr } from '../types.js';
import type { Arith } from './arith.js';
import type { Bool } from './bool.js';
import type { Re } from './regex.js';

type Position<Name extends string> = Arith<Name> | bigint | number;

/** The sort of strings, or of the sequences of one sort. */
export class SeqSort<out Name extends string = 'main', _Element extends Sort<Name> = Sort<Name>> extends Sort<Name> {
  declare readonly __typename: 'SeqSort';

  /** @internal */
  constructor(kernel: Kernel, sort: CoreSort) {
    super(kernel, sort, sort.kind === 'Seq' ? `(Seq ${kernel.sort(sort.element).spelling})` : 'String');
  }

  isString(): boolean {
    return this.coreSort === Str;
  }

  /** The sort of the elements. That of a string's characters has no counterpart. */
  basis(): Sort<Name> {
    return this.coreSort.kind === 'Seq' ? this.kernel.sort(this.coreSort.element) : refuse('The sort of characters');
  }

  override cast(source: CoercibleToExpr<Name>): Seq<Name> {
    return this.coerce(source);
  }

  /** @internal As in Z3, `\u{41}` in a text is one character. */
  override fromPlain(source: unknown): Node | undefined {
    return typeof source === 'string' && this.isString() ? this.kernel.value(Str, unescapeText(source)) : undefined;
  }
}

/** A string or a sequence. */
export class Seq<out Name extends string = 'main', Element extends Sort<Name> = Sort<Name>> extends Expr<
  Name,
  SeqSort<Name, Element>
> {
  declare readonly __typename: 'Seq';

  isString(): boolean {
    return this.sort.isString();
  }

  /** A known string, with SMT-LIB's escapes for what is not printable ASCII. */
  asString(): string {
    const { value } = this.term;
    ensure(typeof value === 'string', `${this} is no known string`);
    return escaped(value);
  }

  length(): Arith<Name> {
    return this.with(this.#own('len'));
  }

  concat(other: Seq<Name, Element> | string): Seq<Name, Element> {
    return this.with(this.#own('++'), other);
  }

  /** The part of length 1 at a position. */
  at(index: Position<Name>): Seq<Name, Element> {
    return this.#atPositions(this.#own('at'), [this], index);
  }

  /** The element at a position. */
  nth(index: Position<Name>): Expr<Name> {
    return this.isString() ? refuse('nth of a string') : this.#atPositions('seq.nth', [this], index);
  }

  extract(offset: Position<Name>, length: Position<Name>): Seq<Name, Element> {
    return this.#atPositions(this.isString() ? 'str.substr' : 'seq.extract', [this], offset, length);
  }

  indexOf(part: Seq<Name, Element> | string, offset: Position<Name> = 0): Arith<Name> {
    return this.#atPositions(this.#own('indexof'), [this, this.sort.coerce(part)], offset);
  }

  lastIndexOf(part: Seq<Name, Element> | string): Arith<Name> {
    return this.with('seq.last_indexof', part);
  }

  /** The results of a function, such as a `Lambda`, on the elements. */
  map(fn: Expr<Name>): Seq<Name> {
    return this.kernel.apply('seq.map', [this.kernel.from(fn), this]);
  }

  /** As `map`. The function first gets a position, which counts from `start`. */
  mapi(fn: Expr<Name>, start: Position<Name>): Seq<Name> {
    return this.kernel.apply('seq.mapi', [this.kernel.from(fn), this.kernel.sort(Int).coerce(start), this]);
  }

  /** The function gets the result so far and an element. */
  foldl(fn: Expr<Name>, initial: Expr<Name>): Expr<Name> {
    return this.kernel.apply('seq.foldl', [this.kernel.from(fn), this.kernel.from(initial), this]);
  }

  /** As `foldl`. The function first gets a position, which counts from `start`. */
  foldli(fn: Expr<Name>, start: Position<Name>, initial: Expr<Name>): Expr<Name> {
    const { kernel } = this;
    return kernel.apply('seq.foldli', [kernel.from(fn), kernel.sort(Int).coerce(start), kernel.from(initial), this]);
  }

  contains(part: Seq<Name, Element> | string): Bool<Name> {
    return this.with(this.#own('contains'), part);
  }

  prefixOf(whole: Seq<Name, Element> | string): Bool<Name> {
    return this.with(this.#own('prefixof'), whole);
  }

  suffixOf(whole: Seq<Name, Element> | string): Bool<Name> {
    return this.with(this.#own('suffixof'), whole);
  }

  replace(part: Seq<Name, Element> | string, by: Seq<Name, Element> | string): Seq<Name, Element> {
    return this.with(this.#own('replace'), part, by);
  }

  replaceAll(part: Seq<Name, Element> | string, by: Seq<Name, Element> | string): Seq<Name, Element> {
    return this.with(this.#own('replace_all'), part, by);
  }

  replaceRe(pattern: Re<Name>, by: Seq<Name, Element> | string): Seq<Name, Element> {
    return this.#replaceMatches('str.replace_re', pattern, by);
  }

  replaceReAll(pattern: Re<Name>, by: Seq<Name, Element> | string): Seq<Name, Element> {
    return this.#replaceMatches('str.replace_re_all', pattern, by);
  }

  toInt(): Arith<Name> {
    return this.with('str.to_int');
  }

  toCode(): Arith<Name> {
    return this.with('str.to_code');
  }

  lt(other: Seq<Name, Element> | string): Bool<Name> {
    return this.with('str.<', other);
  }

  le(other: Seq<Name, Element> | string): Bool<Name> {
    return this.with('str.<=', other);
  }

  #own(name: string): string {
    return `${this.isString() ? 'str' : 'seq'}.${name}`;
  }

  #atPositions<T>(name: string, operands: readonly Node[], ...positions: readonly unknown[]): T {
    return this.kernel.apply(name, [...operands, ...positions.map((each) => this.kernel.sort(Int).coerce(each))]);
  }

  #replaceMatches<T>(name: string, pattern: unknown, by: unknown): T {
    return this.kernel.apply(name, [this, this.kernel.sort(RegLan).coerce(pattern), this.sort.coerce(by)]);
  }
}

/** `context.String` */
export class StringCreation<out Name extends string = 'main'> extends Constants<SeqSort<Name>, Seq<Name>> {
  sort(): SeqSort<Name> {
    return this.kernel.sort(Str);
  }

  val(text: string): Seq<Name> {
    return this.sort().coerce(text);
  }

  fromCode(code: Position<Name>): Seq<Name> {
    return this.kernel.apply('str.from_code', [this.kernel.sort(Int).coerce(code)]);
  }

  fromInt(number: Position<Name>): Seq<Name> {
    return this.kernel.apply('str.from_int', [this.kernel.sort(Int).coerce(number)]);
  }
}

/** `context.Seq` */
export class SeqCreation<out Name extends string = 'main'> extends Part {
  sort<Element extends Sort<Name>>(element: Element): SeqSort<Name, Element> {
    return this.kernel.sort(SeqOf(this.kernel.ownSort(element).coreSort));
  }

  empty<Element extends Sort<Name>>(element: Element): Seq<Name, Element> {
    return this.kernel.value(this.sort(element).coreSort, []);
  }

  unit<Element extends Sort<Name>>(element: Expr<Name>): Seq<Name, Element> {
    return this.kernel.apply('seq.unit', [this.kernel.from(element)]);
  }
}

export class Sequences<out Name extends string> extends Part {
  readonly String: StringCreation<Name> = detached(new StringCreation<Name>(this.kernel));
  readonly Seq: SeqCreation<Name> = detached(new SeqCreation<Name>(this.kernel));
}
