import { type ArrayOf, Bool, constantArray, type Sort, SortError, type Term } from '@anysmt/smt-core';
import { make, variable } from '@anysmt/smt-core/backend';
import { depthOfSort, FreeVariables, makeLiteral } from '@anysmt/smt-core/internal';
import { cite } from '../errors.js';
import { whyTooDeep } from '../limits.js';
import { coerce } from './conversions.js';
import { type BuiltIn, builtIn } from './functions.js';
import { HeadReader, unknown } from './heads.js';
import { HintReader } from './hints.js';
import { mismatch, withLiteralAdvice } from './literal-advice.js';
import { builtInConstants, indexedConstant, readLiteral } from './literals.js';
import { Match } from './members.js';
import { higherOrderFunctions } from './sequences.js';
import { emptySet } from './sets.js';
import type { SortReader } from './sorts.js';
import { characterLiteral, emptySequence, stringLiteral } from './strings.js';
import { domainOf, type Symbols } from './symbols.js';
import type { Tokens } from './tokens.js';

/** A name and what it stands for; nothing when it is not bound. */
type Binding = readonly [name: string, term: Term | undefined];

type Binder = 'forall' | 'exists' | 'lambda';

/** A term that has been opened and waits for a subterm. `start` is where it begins. */
type Frame = { readonly start: number } & (
  | { readonly kind: 'operands'; readonly apply: BuiltIn; readonly args: Term[] }
  | { readonly kind: 'binding'; name: string; readonly bindings: Map<string, Term> }
  | { readonly kind: 'let'; readonly shadowed: readonly Binding[] }
  | {
      readonly kind: Binder;
      readonly shadowed: readonly Binding[];
      readonly variables: readonly Term[];
      hints?: HintReader;
    }
  | { readonly kind: 'annotation' }
  | { readonly kind: 'subject' }
  | { readonly kind: 'case'; readonly match: Match; readonly shadowed: readonly Binding[] }
);

const NO_INDICES: readonly number[] = [];
const TAKE_FUNCTIONS = new Set(higherOrderFunctions.map(([, apply]) => apply));
const EMPTY = new Map([
  ['seq.empty', emptySequence],
  ['set.empty', emptySet],
]);

/** Checks the sort of a term against the one that the script states for it. */
export function ascribe(term: Term, sort: Sort, role: string): Term {
  const result = coerce(term, sort);
  if (result.sort !== sort) throw mismatch(`${role} must be ${sort}, but got ${term.sort}`, term, sort);
  return result;
}

/** Reads the terms of one command. It keeps its own stack, since terms nest deeper than the call stack does. */
export class TermReader {
  /** The names that `:named` gave to the whole of the term read last. */
  labels: string[] = [];
  /** Whether the terms are only evaluated in a model, so that they may name its elements. */
  readsModel = false;
  readonly #frames: Frame[] = [];
  readonly #heads: HeadReader;
  #locals: Map<string, Term | undefined> | undefined;
  #free: FreeVariables | undefined;

  /** A pattern has a reader of its own, which sees the names that are bound in the `outer` one. */
  constructor(
    private readonly tokens: Tokens,
    private readonly symbols: Symbols,
    private readonly sorts: SortReader,
    private readonly outer?: TermReader,
  ) {
    this.#heads = new HeadReader(tokens, symbols, sorts, (name) => this.#local(name));
  }

  /** Reads the term that starts at the current token. */
  read(): Term {
    for (;;) {
      let term = this.tokens.kind === '(' ? this.#open() : this.#atom();
      while (term) {
        if (this.#frames.length === 0) return term;
        term = this.#resume(term);
      }
    }
  }

  /** Reads `((x Sort) …)`, which starts at the next token. */
  readVariables(create: (name: string, sort: Sort, position: number) => Term): Map<string, Term> {
    const tokens: Tokens = this.tokens;
    const variables = new Map<string, Term>();
    tokens.expect('(', 'a list of variables');
    while (tokens.next() !== ')') {
      if (tokens.kind !== '(') tokens.unexpected('a variable with its sort, such as (x Bool)');
      const name = this.#newName(variables);
      tokens.next();
      variables.set(name, create(name, this.sorts.read(tokens), variables.size));
      tokens.expect(')');
    }
    return variables;
  }

  /** Binds names, and gives what they stood for before. */
  bind(bindings: Iterable<Binding>): Binding[] {
    this.#locals ??= new Map();
    const shadowed: Binding[] = [];
    for (const [name, term] of bindings) {
      shadowed.push([name, this.#locals.get(name)]);
      this.#locals.set(name, term);
    }
    return shadowed;
  }

  #newName(taken: ReadonlyMap<string, Term>): string {
    const name = this.tokens.nextSymbol('a name');
    if (taken.has(name)) this.tokens.fail(`${cite(name)} is bound twice in one list`);
    return name;
  }

  #atom(): Term {
    const tokens: Tokens = this.tokens;
    const name = tokens.text;
    if (tokens.kind === 'literal') return readLiteral(name) ?? tokens.fail(`${cite(name)} is not a valid literal`);
    if (tokens.kind === 'string') return stringLiteral(name);
    const local = this.#local(tokens.symbol('a term'));
    if (local) return local;
    const meaning = this.symbols.terms.get(tokens.symbol('a term'));
    if (meaning && !domainOf(meaning)) {
      if (!this.symbols.isOverloaded(name)) return meaning.term;
      tokens.fail(`${cite(name)} is declared with several sorts; write (as ${name} SORT)`);
    }
    const members = this.#heads.membersNamed(name);
    tokens.blame = tokens.start;
    if (members) return this.#heads.member(members, []);
    const frame = this.#frames.at(-1);
    if (meaning && frame?.kind === 'operands' && TAKE_FUNCTIONS.has(frame.apply)) return this.#heads.asArray();
    const term = builtInConstants.get(name) ?? (tokens.kind === 'word' ? readLiteral(name) : undefined);
    if (term) return term;
    tokens.fail(
      meaning || builtIn(name) ? `${cite(name)} is a function, and needs operands` : unknown(name, 'constant'),
    );
  }

  #local(name: string): Term | undefined {
    const { outer } = this;
    return this.#locals?.get(name) ?? (outer ? outer.#local(name) : undefined);
  }

  #isKnown(name: string): boolean {
    return this.#local(name) !== undefined || this.symbols.terms.has(name);
  }

  /** `(as nil (List Int))`, or an empty sequence or set. */
  #constructed(name: string, sort: Sort, start: number): Term {
    const members = this.#heads.membersNamed(name);
    if (members) return this.#heads.member(members, [], sort);
    return EMPTY.get(name)?.(sort) ?? this.tokens.fail(unknown(name, 'constant'), start);
  }

  /** The rest of `(as @U_0 U)`, as a model writes an element of a declared sort. */
  #abstractValue(): Term {
    const tokens: Tokens = this.tokens;
    const { text: name, start } = tokens;
    const sort = this.#statedSort();
    const [, head, number] = /^@(.*)_(\d{1,9})$/s.exec(name) ?? [];
    if (sort.kind !== 'Uninterpreted' || head !== this.sorts.originOf(sort).head)
      tokens.fail(unknown(name, 'constant'), start);
    if (!this.readsModel)
      tokens.fail(`${cite(name)} is an element of one model, and only get-value and eval take those`, start);
    return makeLiteral(sort, Number(number));
  }

  /** The rest of `(as name Sort)`, where the sort tells which constant of that name is meant. */
  #overloadedConstant(): Term {
    const { text: name, start } = this.tokens;
    const sort = this.#statedSort();
    const meaning = this.symbols.meaningsOf(name).find((each) => !domainOf(each) && each.term.sort === sort);
    return meaning?.term ?? this.tokens.fail(`no constant ${cite(name)} has the sort ${sort}`, start);
  }

  /** Reads up to the first subterm and opens a frame, or reads all of a term that has no subterms. */
  #open(): Term | undefined {
    const tokens: Tokens = this.tokens;
    const { start } = tokens;
    const excess = whyTooDeep(this.#frames.length + 1);
    if (excess) tokens.fail(excess);
    if (tokens.next() === '(') return this.#openQualified(start);
    switch (tokens.kind === 'word' && tokens.text) {
      case '_': {
        const name = tokens.nextSymbol('a name');
        if (name === 'char') return this.#character();
        if (name === 'as-array') return this.#heads.restOfAsArray();
        const indices = this.#heads.indices();
        tokens.blame = start;
        return indexedConstant(name, indices);
      }
      case 'as': {
        tokens.next();
        if (tokens.kind === '(') tokens.unexpected('a name');
        if (tokens.text.startsWith('@') && !this.#isKnown(tokens.text)) return this.#abstractValue();
        if (!this.#isKnown(tokens.text)) {
          const name = tokens.symbol('a name');
          // The sort comes first, since `List` brings its constructors.
          if (name === 'nil' || this.#heads.membersNamed(name) || EMPTY.has(name))
            return this.#constructed(name, this.#statedSort(), start);
        }
        if (!this.#local(tokens.text) && this.symbols.isOverloaded(tokens.text)) return this.#overloadedConstant();
        const term = this.#atom();
        return ascribe(term, this.#statedSort(), 'the term under as');
      }
      case 'let':
        tokens.expect('(', 'a list of bindings');
        return this.#nextBinding({ kind: 'binding', start, name: '', bindings: new Map() });
      case 'forall':
      case 'exists':
      case 'lambda': {
        const kind = tokens.text as Binder;
        // `lambda` is no reserved word in SMT-LIB 2.6, so a script may declare a function of that name.
        if (kind === 'lambda' && this.symbols.terms.has(kind)) return this.#openOperands(start, this.#heads.named());
        const bound = this.readVariables((name, sort) => variable(name, sort, this.symbols.serial++));
        return this.#enter({ kind, start, variables: [...bound.values()], shadowed: this.bind(bound) });
      }
      case 'match':
        if (this.symbols.terms.has('match')) return this.#openOperands(start, this.#heads.named());
        return this.#enter({ kind: 'subject', start });
      case '!':
        return this.#enter({ kind: 'annotation', start });
      default:
        return this.#openOperands(start, this.#heads.named());
    }
  }

  /** `((_ name index…) …)` and `((as name Sort) …)`. */
  #openQualified(start: number): Term | undefined {
    const tokens: Tokens = this.tokens;
    tokens.next();
    if (tokens.is('as')) {
      const apply = tokens.nextSymbol('a function') === 'const' ? undefined : this.#heads.named();
      const members = this.#heads.membersNamed(tokens.text);
      const sort = this.#statedSort();
      if (members?.some(({ role }) => role === 'constructor'))
        return this.#openOperands(start, (args) => this.#heads.member(members, args, sort));
      const stated: BuiltIn = (args) =>
        apply ? ascribe(apply(args, NO_INDICES), sort, 'the term under as') : filledArray(sort, args);
      return this.#openOperands(start, stated);
    }
    if (!tokens.is('_')) tokens.unexpected("'_' or 'as'");
    return this.#openOperands(start, this.#heads.indexed());
  }

  #character(): Term {
    const term = characterLiteral(this.tokens.expect('literal', 'the code of a character, such as #x41'));
    this.tokens.expect(')');
    return term;
  }

  #statedSort(): Sort {
    this.tokens.next();
    const sort = this.sorts.read(this.tokens);
    this.tokens.expect(')');
    return sort;
  }

  #enter(frame: Frame): undefined {
    this.#frames.push(frame);
    this.tokens.next();
  }

  #openOperands(start: number, apply: BuiltIn): Term | undefined {
    if (this.tokens.next() !== ')') {
      this.#frames.push({ kind: 'operands', start, apply, args: [] });
      return undefined;
    }
    this.tokens.blame = start;
    return apply([], NO_INDICES);
  }

  #nextBinding(frame: Frame & { kind: 'binding' }): undefined {
    const { tokens } = this;
    if (tokens.next() === ')')
      return this.#enter({ kind: 'let', start: frame.start, shadowed: this.bind(frame.bindings) });
    if (tokens.kind !== '(') tokens.unexpected('a binding, such as (x true)');
    frame.name = this.#newName(frame.bindings);
    return this.#enter(frame);
  }

  #openCases(subject: Term, start: number): Term | undefined {
    const tokens: Tokens = this.tokens;
    const template = this.sorts.templateOf(subject.sort);
    if (!template) tokens.fail(`match expects a term of a datatype, but got ${subject.sort}`, start);
    tokens.expect('(', 'a list of cases');
    return this.#nextCase(new Match(subject, template), start);
  }

  #nextCase(match: Match, start: number): Term | undefined {
    const { tokens } = this;
    if (tokens.next() === '(')
      return this.#enter({ kind: 'case', start, match, shadowed: this.bind(match.readPattern(tokens)) });
    if (tokens.kind !== ')') tokens.unexpected('a case, such as (nil 0)');
    tokens.expect(')');
    tokens.blame = start;
    return match.term;
  }

  /** Gives a subterm to the innermost frame. Returns that frame's term when this completes it. */
  #resume(term: Term): Term | undefined {
    const { tokens } = this;
    const frame = this.#frames[this.#frames.length - 1];
    if (frame.kind === 'operands') {
      frame.args.push(term);
      if (tokens.next() !== ')') return undefined;
      this.#frames.pop();
      tokens.blame = frame.start;
      try {
        // The term keeps the array, and one that has grown by `push` has room to spare.
        return frame.apply(frame.args.slice(), NO_INDICES);
      } catch (error) {
        throw withLiteralAdvice(error, frame.args, (args) => frame.apply(args, NO_INDICES));
      }
    }
    this.#frames.pop();
    if (frame.kind === 'annotation') return this.#annotate(term);
    if (frame.kind === 'subject') return this.#openCases(term, frame.start);
    tokens.expect(')');
    if (frame.kind === 'binding') {
      frame.bindings.set(frame.name, term);
      return this.#nextBinding(frame);
    }
    this.bind(frame.shadowed);
    if (frame.kind === 'let') return term;
    if (frame.kind === 'case') {
      frame.match.add(term);
      return this.#nextCase(frame.match, frame.start);
    }
    tokens.blame = frame.start;
    // An array with several indices is an array of arrays.
    if (frame.kind === 'lambda')
      return frame.variables.reduceRight((body, index) => make('lambda', [index, body]), term);
    const body = ascribe(term, Bool, `the body of ${frame.kind}`);
    return frame.variables.length === 0
      ? body
      : make(frame.kind, [...frame.variables, frame.hints?.around(body) ?? body]);
  }

  /** What gathers the hints of the quantifier whose body is being annotated, if they are wanted. */
  #hints(): HintReader | undefined {
    const frame = this.#frames.findLast(({ kind }) => kind !== 'annotation' && kind !== 'let');
    if (!this.symbols.keepsHints || this.outer || (frame?.kind !== 'forall' && frame?.kind !== 'exists'))
      return undefined;
    frame.hints ??= new HintReader((tokens) => new TermReader(tokens, this.symbols, this.sorts, this).read());
    return frame.hints;
  }

  /** No attribute changes the meaning. Those that are neither names nor hints are skipped. */
  #annotate(term: Term): Term {
    const tokens: Tokens = this.tokens;
    for (tokens.next(); tokens.kind !== ')'; ) {
      if (tokens.kind !== 'keyword') tokens.unexpected('an attribute, such as :named');
      if (HintReader.takes(tokens.text)) this.#hints()?.read(tokens.text, tokens.fork());
      if (tokens.text === ':named') this.#name(term, tokens.nextSymbol('a name'));
      else if (['keyword', ')'].includes(tokens.next())) continue;
      tokens.skip();
      tokens.next();
    }
    return term;
  }

  #name(term: Term, name: string): void {
    this.#free ??= new FreeVariables();
    if (this.#free.of(term).length > 0)
      this.tokens.fail('a named term cannot contain a variable that is bound outside it');
    this.symbols.define(name, { origin: 'named', term });
    for (let i = this.#frames.length - 1; i >= 0; i--) {
      if (this.#frames[i].kind !== 'annotation' && this.#frames[i].kind !== 'let') return;
    }
    this.labels.push(name);
  }
}

function filledArray(sort: Sort, args: readonly Term[]): Term {
  if (args.length !== 1) throw new SortError(`a constant array expects one element, but got ${args.length}`);
  const { element } = sort as ArrayOf;
  const hasMoreIndices = element?.kind === 'Array' && depthOfSort(args[0].sort) < depthOfSort(element);
  return constantArray(sort as ArrayOf, hasMoreIndices ? filledArray(element, args) : coerce(args[0], element));
}
