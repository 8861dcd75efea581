// Random terms in the shapes that a solver's rewrite rules look for: few constants, much sharing, positions that are
// sums of lengths, joins of short pieces, and repetitions of one expression.

import { Bool, constant, Int, ite, literal, Rational, Real, type Sort, type Term, type Value } from '@anysmt/smt-core';
import { datatypeValue, make, type Operator, sequenceValue } from '@anysmt/smt-core/backend';
import { RecordOf, UnionOf } from '@anysmt/smt-core/datatypes';
import { construct } from '@anysmt/smt-core/internal';
import { anyChar, RegLan, regex, SeqOf, Str } from '@anysmt/smt-core/strings';
import type { Random } from '../../random.js';

const List = UnionOf('List', { nil: {}, cons: { head: Int, tail: 'List' } });
const Tree = UnionOf('Tree', { leaf: { flag: Bool }, fork: { left: 'Tree', items: List, right: 'Tree' } });
const Entry = RecordOf('Entry', { key: Int, list: List });

/** The sorts of each subject's terms. The first is the one that it is mostly about. */
export const subjects = {
  strings: [Str, Int],
  regexes: [Str, Int],
  sequences: [SeqOf(Int), Int],
  datatypes: [List, Tree, Entry, Int],
  integers: [Int],
  reals: [Real, Int],
} satisfies Record<string, readonly Sort[]>;
export type Subject = keyof typeof subjects;

/** Around these a solver's small numbers overflow. */
const LARGE = [2n ** 31n - 1n, 2n ** 31n, 2n ** 32n, 2n ** 32n + 1n, -(2n ** 31n), 2n ** 63n];
const LARGE_COUNTS = [2 ** 15, 2 ** 16, 2 ** 16, 2 ** 17];

type Maker = () => Term;

export class Terms {
  readonly planted = new Map<Term, Value>();
  readonly sorts: readonly Sort[];
  readonly #made = new Map<Sort, Term[]>();

  constructor(
    private readonly random: Random,
    private readonly subject: Subject,
    private readonly hasFarPositions: boolean,
  ) {
    this.sorts = subjects[subject];
  }

  /** A new constant, with this value planted in it. */
  fresh(sort: Sort, value = this.#value(sort)): Term {
    const symbol = constant(`c${this.planted.size}`, sort);
    this.planted.set(symbol, value);
    return symbol;
  }

  of<S extends Sort>(sort: S, depth: number): Term<S> {
    const { random } = this;
    const earlier = this.#made.get(sort) ?? [];
    if (earlier.length > 0 && random.chance(depth > 0 ? 0.15 : 0.3)) return random.pick(earlier) as Term<S>;
    const term = depth > 0 ? random.oneOf(...this.#makers(sort, depth)) : this.#leaf(sort);
    this.#made.set(sort, [...earlier, term]);
    return term as Term<S>;
  }

  #text(): string {
    return Array.from({ length: this.random.between(0, 4) }, () => this.random.pick([...'aaabb01'])).join('');
  }

  #value(sort: Sort): Value {
    const { random } = this;
    if (sort.kind === 'Bool') return random.chance(0.5);
    if (sort.kind === 'String') return this.#text();
    if (sort.kind === 'Real') return Rational.from(`${random.between(-9, 9)}/${random.pick([1, 1, 2, 3])}`);
    if (sort.kind === 'Seq') {
      const elements = Array.from({ length: random.between(0, 4) }, () => this.#value(sort.element));
      return sequenceValue(sort, elements);
    }
    if (sort.kind === 'Datatype') {
      const variant = random.chance(0.6) ? 0 : sort.variants.length - 1;
      const fields = sort.variants[variant].fields.map((field) => this.#value(field.sort));
      return datatypeValue(sort, variant, fields);
    }
    return this.subject === 'integers' && random.chance(0.1) ? random.pick(LARGE) : BigInt(random.between(-2, 5));
  }

  #leaf(sort: Sort): Term {
    const { random } = this;
    if (sort === RegLan) {
      return random.oneOf(
        () => regex(this.#text().slice(0, 2)),
        () => regex(random.pick([...'ab'])),
        () => make('re.range', [literal(Str, random.pick([...'0ab'])), literal(Str, random.pick([...'1ab']))]),
        () => (random.chance(0.4) ? regex(this.of(Str, random.between(0, 1))) : anyChar),
      );
    }
    if (sort !== Bool && random.chance(0.4)) return literal(sort, this.#value(sort) as never);
    const known = [...this.planted.keys()].filter((symbol) => symbol.sort === sort);
    return known.length >= random.between(1, 3) ? random.pick(known) : this.fresh(sort);
  }

  #makers(sort: Sort, depth: number): Maker[] {
    const { random } = this;
    const some = <S extends Sort>(part: S) =>
      this.of(part, random.chance(0.6) ? depth - 1 : random.between(0, depth - 1));
    const apply =
      (op: Operator, ...domain: Sort[]): Maker =>
      () =>
        make(op, domain.map(some));
    const choice = () => ite(this.of(Bool, random.chance(0.7) ? 0 : depth - 1), some(sort), some(sort));
    const [main] = this.sorts;
    if (sort === RegLan) return this.#regexes(() => some(RegLan), choice);
    const own =
      main.kind === 'Datatype'
        ? this.#datatypes
        : main.kind === 'String' || main.kind === 'Seq'
          ? this.#rows
          : this.#numbers;
    const general = sort === Bool ? [apply('=', main, main), apply(random.pick(['and', 'or']), Bool, Bool)] : [choice];
    const arithmetic = sort === Int ? [apply('+', Int, Int)] : sort === Bool ? [apply('<=', Int, Int)] : [];
    return [...general, ...arithmetic, ...own.call(this, sort, some, apply)];
  }

  #regexes(part: () => Term<RegLan>, choice: Maker): Maker[] {
    const { random } = this;
    const repeated = (body: Term<RegLan>) => {
      const least = random.between(0, 2);
      return body.repeat(least, random.pick([least, least + 1, least + 2, Infinity]));
    };
    const twice = (body: Term<RegLan>) => repeated(body).concat(random.pick([body, body.star(), repeated(body)]));
    const huge = () =>
      regex(random.pick([...'ab']))
        .repeat(random.pick(LARGE_COUNTS))
        .repeat(random.pick(LARGE_COUNTS));
    return [
      () => part().concat(part()),
      () => part().concat(part(), part()),
      () => part().union(part()),
      () => part().intersection(part()),
      () => part().complement(),
      () => (random.chance(0.6) ? part().star() : part().plus()),
      () => repeated(part()),
      () => twice(part()),
      () =>
        random.oneOf<Term>(
          huge,
          choice,
          () => regex(/(?:)/),
          () => regex('').union(part()),
        ),
    ];
  }

  /** A string or sequence whose length shows in its form, made with at most `choices` nested `ite`s. */
  #ofLength(length: number, choices: number): Term {
    const { random } = this;
    const [row] = this.sorts;
    if (choices > 0 && random.chance(length > 2 ? 0.05 : 0.4))
      return ite(this.of(Bool, 0), this.#ofLength(length, choices - 1), this.#ofLength(length, choices - 1));
    if (length === 1) return row === Str ? literal(Str, random.pick([...'ab01'])) : make('seq.unit', [this.of(Int, 0)]);
    const left = random.between(1, length - 1);
    const parts = [left, length - left].map((own) => this.#ofLength(own, choices));
    return make(row === Str ? 'str.++' : 'seq.++', parts);
  }

  #rows(
    sort: Sort,
    some: <S extends Sort>(sort: S) => Term<S>,
    apply: (op: Operator, ...domain: Sort[]) => Maker,
  ): Maker[] {
    const { random } = this;
    const [row] = this.sorts;
    const prefix = row === Str ? 'str' : 'seq';
    const lengthOf = (term: Term) => make(`${prefix}.len`, [term]).as(Int);
    const position = (whole: Term): Term =>
      random.oneOf<Term>(
        () => literal(Int, random.between(0, 3)),
        () => literal(Int, random.between(1, 3)),
        () => literal(Int, this.hasFarPositions ? random.pick(LARGE) - BigInt(random.between(0, 2)) : 2),
        () =>
          lengthOf(random.pick([whole, ...whole.args.filter((arg) => arg.sort === row)])).add(random.between(-2, 1)),
        () =>
          lengthOf(whole)
            .add(lengthOf(this.of(row, 0)))
            .sub(random.between(0, 2)),
        () => some(Int),
      );
    const on = (op: Operator, rest: (whole: Term) => Term[]) => () => {
      const whole = random.chance(0.4) ? this.#ofLength(random.between(3, 5), row === Str ? 3 : 1) : some(row);
      return make(op, [whole, ...rest(whole)]);
    };
    const matches = apply('str.in_re', Str, RegLan);
    if (sort === Bool) {
      if (this.subject === 'regexes') return Array(8).fill(matches);
      const relations = (['contains', 'prefixof', 'suffixof'] as const).map((name) =>
        apply(`${prefix}.${name}`, row, row),
      );
      return row === Str ? [...relations, matches, apply(random.pick(['str.<', 'str.<=']), Str, Str)] : relations;
    }
    if (sort === Int) {
      const element =
        row === Str
          ? apply(random.pick(['str.to_code', 'str.to_int']), Str)
          : on('seq.nth', (whole) => [position(whole)]);
      return [
        element,
        element,
        apply(`${prefix}.len`, row),
        on(`${prefix}.indexof`, (whole) => [some(row), position(whole)]),
      ];
    }
    const piece = () => (random.chance(0.5) ? this.#ofLength(random.between(1, 2), 1) : some(row));
    const slice = on(row === Str ? 'str.substr' : 'seq.extract', (whole) => [position(whole), position(whole)]);
    const join = () => make(`${prefix}.++`, Array.from({ length: random.between(2, 4) }, piece));
    return [
      slice,
      slice,
      slice,
      join,
      join,
      () => apply(`${prefix}.${random.chance(0.85) ? 'replace' : 'replace_all'}`, row, row, row)(),
      row === Str ? apply(random.pick(['str.from_code', 'str.from_int']), Int) : apply('seq.unit', Int),
    ];
  }

  #datatypes(sort: Sort, some: <S extends Sort>(sort: S) => Term<S>): Maker[] {
    return [List, Tree, Entry].flatMap((datatype: Sort) =>
      datatype.kind !== 'Datatype'
        ? []
        : datatype.variants.flatMap(({ fields }, variant): Maker[] => [
            ...(sort === Bool ? [() => make('is', [some(datatype)], [variant])] : []),
            ...(sort === datatype
              ? [
                  () =>
                    construct(
                      datatype,
                      variant,
                      fields.map((field) => some(field.sort)),
                    ),
                ]
              : []),
            ...fields.flatMap((field, i) =>
              field.sort === sort ? [() => make('field', [some(datatype)], [variant, i])] : [],
            ),
          ]),
    );
  }

  #numbers(
    sort: Sort,
    some: <S extends Sort>(sort: S) => Term<S>,
    apply: (op: Operator, ...domain: Sort[]) => Maker,
  ): Maker[] {
    const { random } = this;
    const [main] = this.sorts;
    if (sort === Bool) return [apply('<', main, main), apply('<=', main, main)];
    const factor = () => (random.chance(0.75) ? literal(sort, this.#value(sort) as never) : some(sort));
    const by = (op: Operator) => () => make(op, [some(sort), factor()]);
    const common = [apply('+', sort, sort), apply('-', sort, sort), by('*'), by('*')];
    if (sort === Real) return [...common, by('/'), apply('to_real', Int)];
    const throughBits = () => make('ubv_to_int', [make('int_to_bv', [some(Int)], [random.between(1, 4)])]);
    return [...common, by('div'), by('mod'), by('mod'), main === Real ? apply('to_int', Real) : throughBits];
  }
}
