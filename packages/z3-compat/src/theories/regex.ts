import type { Sort as CoreSort } from '@anysmt/smt-core';
import { makeLiteral, namedLanguages } from '@anysmt/smt-core/internal';
import { RegLan, Str } from '@anysmt/smt-core/strings';
import { Expr } from '../expr.js';
import type { Kernel } from '../kernel.js';
import { refuse } from '../missing.js';
import type { Node } from '../node.js';
import { detached, Part } from '../part.js';
import { Sort } from '../sort.js';
import type { CoercibleToExpr } from '../types.js';
import type { Bool } from './bool.js';
import type { Seq, SeqSort } from './seq.js';

/** The sort of regular expressions, which match strings. */
export class ReSort<out Name extends string = 'main', Text extends SeqSort<Name> = SeqSort<Name>> extends Sort<Name> {
  declare readonly __typename: 'ReSort';

  /** @internal */
  constructor(kernel: Kernel, sort: CoreSort) {
    super(kernel, sort, '(RegEx String)');
  }

  basis(): Text {
    return this.kernel.sort(Str);
  }

  override cast(source: CoercibleToExpr<Name>): Re<Name, Text> {
    return this.coerce(source);
  }
}

/** A regular expression. */
export class Re<out Name extends string = 'main', Text extends SeqSort<Name> = SeqSort<Name>> extends Expr<
  Name,
  ReSort<Name, Text>
> {
  declare readonly __typename: 'Re';

  star(): Re<Name, Text> {
    return this.with('re.*');
  }

  plus(): Re<Name, Text> {
    return this.with('re.+');
  }

  option(): Re<Name, Text> {
    return this.with('re.opt');
  }

  complement(): Re<Name, Text> {
    return this.with('re.comp');
  }

  union(other: Re<Name, Text>): Re<Name, Text> {
    return this.with('re.union', other);
  }

  intersect(other: Re<Name, Text>): Re<Name, Text> {
    return this.with('re.inter', other);
  }

  diff(other: Re<Name, Text>): Re<Name, Text> {
    return this.with('re.diff', other);
  }

  concat(other: Re<Name, Text>): Re<Name, Text> {
    return this.with('re.++', other);
  }

  /** Without `most`, or with 0 for it, there is no upper bound. */
  loop(least: number, most = 0): Re<Name, Text> {
    return this.kernel.apply('re.loop', [this], most === 0 ? [least] : [least, most]);
  }

  power(count: number): Re<Name, Text> {
    return this.kernel.apply('re.^', [this], [count]);
  }
}

function text(kernel: Kernel, source: unknown): Node {
  if (source instanceof Expr && source.term.sort.kind === 'Seq') refuse('A regular expression over sequences');
  return kernel.sort(Str).coerce(source);
}

/** `context.Re` */
export class ReCreation<out Name extends string = 'main'> extends Part {
  sort<Text extends SeqSort<Name>>(matched: Text): ReSort<Name, Text> {
    if (this.kernel.ownSort(matched).coreSort !== Str) refuse('A regular expression over sequences');
    return this.kernel.sort(RegLan);
  }

  /** The regular expression for just one string. */
  toRe(source: Seq<Name> | string): Re<Name> {
    return this.kernel.apply('str.to_re', [text(this.kernel, source)]);
  }
}

export class RegularExpressions<out Name extends string> extends Part {
  readonly Re: ReCreation<Name> = detached(new ReCreation<Name>(this.kernel));

  InRe(source: Seq<Name> | string, pattern: Re<Name>): Bool<Name> {
    return this.kernel.apply('str.in_re', [text(this.kernel, source), this.kernel.own(pattern)]);
  }

  Range<Text extends SeqSort<Name>>(first: Seq<Name> | string, last: Seq<Name> | string): Re<Name, Text> {
    return this.kernel.apply('re.range', [text(this.kernel, first), text(this.kernel, last)]);
  }

  Diff<Text extends SeqSort<Name>>(a: Re<Name, Text>, b: Re<Name, Text>): Re<Name, Text> {
    return this.kernel.own(a).diff(b);
  }

  Loop<Text extends SeqSort<Name>>(pattern: Re<Name, Text>, least: number, most?: number): Re<Name, Text> {
    return this.kernel.own(pattern).loop(least, most);
  }

  Power<Text extends SeqSort<Name>>(pattern: Re<Name, Text>, count: number): Re<Name, Text> {
    return this.kernel.own(pattern).power(count);
  }

  Star<Text extends SeqSort<Name>>(pattern: Re<Name, Text>): Re<Name, Text> {
    return this.kernel.own(pattern).star();
  }

  Plus<Text extends SeqSort<Name>>(pattern: Re<Name, Text>): Re<Name, Text> {
    return this.kernel.own(pattern).plus();
  }

  Option<Text extends SeqSort<Name>>(pattern: Re<Name, Text>): Re<Name, Text> {
    return this.kernel.own(pattern).option();
  }

  Complement<Text extends SeqSort<Name>>(pattern: Re<Name, Text>): Re<Name, Text> {
    return this.kernel.own(pattern).complement();
  }

  Union<Text extends SeqSort<Name>>(...patterns: Re<Name, Text>[]): Re<Name, Text> {
    return this.#joined('re.union', patterns);
  }

  Intersect<Text extends SeqSort<Name>>(...patterns: Re<Name, Text>[]): Re<Name, Text> {
    return this.#joined('re.inter', patterns);
  }

  ReConcat<Text extends SeqSort<Name>>(...patterns: Re<Name, Text>[]): Re<Name, Text> {
    return this.#joined('re.++', patterns);
  }

  AllChar<Text extends SeqSort<Name>>(sort: ReSort<Name, Text>): Re<Name, Text> {
    return this.#named('re.allchar', sort);
  }

  Empty<Text extends SeqSort<Name>>(sort: ReSort<Name, Text>): Re<Name, Text> {
    return this.#named('re.none', sort);
  }

  Full<Text extends SeqSort<Name>>(sort: ReSort<Name, Text>): Re<Name, Text> {
    return this.#named('re.all', sort);
  }

  #joined<T>(name: string, [first, ...others]: readonly unknown[]): T {
    const pattern = this.kernel.sort(RegLan).coerce<Re<Name>>(first);
    return others.length === 0 ? (pattern as T) : pattern.with(name, ...others);
  }

  #named<T>(name: keyof typeof namedLanguages, sort: unknown): T {
    this.kernel.ownSort(sort);
    return this.kernel.lift(makeLiteral(RegLan, namedLanguages[name]));
  }
}
