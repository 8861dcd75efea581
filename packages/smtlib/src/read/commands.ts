import {
  Bool,
  constant,
  constantsIn,
  FunctionOf,
  literal,
  type Sort,
  type Term,
  UnsupportedError,
} from '@anysmt/smt-core';
import { sortUses, uses } from '@anysmt/smt-core/backend';
import { Namespace } from '@anysmt/smt-core/internal';
import { cite } from '../errors.js';
import type { Content, Written, WrittenFunction } from './command.js';
import { DatatypeReader } from './datatypes.js';
import { type OptimizationCommand, readAim } from './optimization.js';
import { refusalOf, requireStandardMeaning, settingsIn, solverName } from './options.js';
import { RecursionReader } from './recursion.js';
import type { Request } from './requests.js';
import { anyFactOf, closed, ruleVariable } from './rules.js';
import type { SortReader } from './sorts.js';
import type { Meaning, Symbols } from './symbols.js';
import { ascribe, TermReader } from './terms.js';
import type { Tokens } from './tokens.js';

const FOREIGN = /^(?:declare-(?:codatatypes?|sort-parameter|heap|map|oracle-fun)|synth-(?:fun|inv))$/;
/** The commands of other solvers that ask for what we cannot give. */
const UNANSWERED =
  /^(?:apply|labels|help(?:-.*)?|get-(?:abduct|consequences|difficulty|learned-literals|qe|timeout-core|unsat-core-lemmas)(?:-.*)?)$/;

const placeholders = new Namespace();

/** All definitions share their parameters, so that one which passes its own on to another expands nothing. */
const parameter = (_: string, sort: Sort, position: number) => placeholders.variable('parameter', sort, -2 - position);

/** Spells a definition when asked to. Its body ends at the current token. */
function lambdaOf(tokens: Tokens, name: number, listEnd: number, bodyStart: number): () => string {
  const bodyEnd = tokens.start;
  return () => {
    const list = tokens.since(name, listEnd).slice(tokens.since(name, name).length);
    return `(lambda${list} ${tokens.since(bodyStart, bodyEnd)})`;
  };
}

/** Reads one command. Its names take effect only once all of it has been read. */
export class CommandReader {
  readonly #terms: TermReader;

  constructor(
    private readonly tokens: Tokens,
    private readonly symbols: Symbols,
    private readonly sorts: SortReader,
  ) {
    this.#terms = new TermReader(tokens, symbols, sorts);
  }

  read(): Content | OptimizationCommand | Request {
    const tokens: Tokens = this.tokens;
    tokens.expect('(', "'(' to start a command");
    const kind = tokens.expect('word', 'a command');
    switch (kind) {
      case 'assert':
        tokens.next();
        return this.#end({ kind, term: this.#assertion(), names: this.#terms.labels });
      case 'assert-not':
        tokens.next();
        return this.#end({
          kind: 'assert',
          term: this.#formula('an assertion', (formula) => formula.not()),
          names: [],
        });
      case 'check-sat': {
        const assumptions: Written<Term<Bool>>[] = [];
        while (tokens.next() !== ')') assumptions.push(this.#written(() => this.#formula('an assumption')));
        return { kind, assumptions };
      }
      case 'check-sat-using':
        this.#skipStrategy();
        return { kind: 'check-sat', assumptions: [] };
      // These only guide a solver's search.
      case 'declare-tactic':
      case 'declare-simplifier':
      case 'set-simplifier':
      case 'set-initial-value':
      case 'prefer':
      case 'reset-preferences':
      case 'declare-pool':
        this.#skipStrategy();
        return { kind: 'set-info' };
      case 'declare-rel':
        return this.#declare(kind);
      case 'declare-var': {
        const [name, { start }] = [tokens.nextSymbol('a name'), tokens];
        this.#introduce(name, start, { origin: 'defined', term: ruleVariable(name, this.#sort(), this.symbols) });
        return { kind: 'define' };
      }
      case 'rule':
        tokens.next();
        return this.#ofRules({ kind: 'assert', term: closed(this.#formula('a rule'), this.symbols), names: [] });
      case 'query': {
        const relation = tokens.next() === '(' ? undefined : this.symbols.terms.get(tokens.text)?.term;
        const fact = relation ? anyFactOf(relation, this.symbols) : this.#formula('a query');
        return this.#ofRules({ kind, goal: closed(fact.implies(false), this.symbols) });
      }
      case 'simplify':
      case 'display': {
        tokens.next();
        const term = this.symbols.withRegexes(this.#terms.read());
        this.#skipStrategy();
        return { kind, term };
      }
      case 'get-interpolant':
        return this.#interpolation();
      case 'block-model-values':
        return this.#end({ kind, terms: this.#list(() => this.#terms.read()) });
      case 'check-sat-assuming':
        return this.#end({
          kind: 'check-sat',
          assumptions: this.#list(() => this.#written(() => this.#formula('an assumption'))),
        });
      case 'minimize':
      case 'maximize':
      case 'assert-soft':
        return readAim(kind, tokens, this.#terms);
      case 'eval': {
        this.#terms.readsModel = true;
        tokens.next();
        const terms = [this.#valued()];
        // The other options of `eval` say how far to complete a model. They are ignored, since ours are complete.
        this.#restWith((keyword, value) => {
          if (solverName(keyword) === 'model_index' && value !== '0')
            tokens.fail(`${keyword} is not supported; under the box priority, each check-sat gives the next model`);
        });
        return { kind: 'get-value', terms, bare: true };
      }
      case 'get-value':
        this.#terms.readsModel = true;
        return this.#end({ kind, terms: this.#list(() => this.#valued()) });
      case 'declare-const':
      case 'declare-fun':
        return this.#declare(kind);
      case 'define-const':
      case 'define-fun':
        return this.#define(kind === 'define-fun');
      case 'define-fun-rec':
      case 'define-funs-rec':
        return new RecursionReader(tokens, this.symbols, this.sorts, this.#terms).read(kind === 'define-funs-rec');
      case 'declare-sort':
      case 'define-sort':
        return this.#defineSort(kind === 'define-sort');
      case 'declare-datatype':
      case 'declare-datatypes':
        return this.#declareDatatypes(kind === 'declare-datatypes');
      case 'push':
      case 'pop': {
        const count = this.#lastCount('a number of scopes', 1);
        tokens.blame = 0;
        this.symbols[kind](count);
        return { kind, count };
      }
      case 'set-logic':
        this.symbols.isHorn = this.#end(tokens.nextSymbol('the name of a logic')) === 'HORN';
        return { kind };
      case 'set-info':
        tokens.expect('keyword', 'a keyword, such as :source');
        this.#rest();
        return { kind };
      case 'set-option': {
        const keyword = tokens.expect('keyword', 'an option, such as :produce-models');
        if (tokens.next() === ')') return { kind, keyword, value: '' };
        const { start } = tokens;
        tokens.skip();
        const value = tokens.since(start);
        tokens.blame = start;
        for (const setting of settingsIn(keyword, value)) requireStandardMeaning(...setting);
        return this.#end({ kind, keyword, value });
      }
      case 'get-option':
      case 'get-info':
        return this.#end({ kind, keyword: tokens.expect('keyword', 'a keyword') });
      case 'echo':
        return this.#end({ kind, text: tokens.expect('string', 'a string') });
      case 'reset':
      case 'reset-assertions':
      case 'exit':
      case 'get-model':
      case 'get-assignment':
      case 'get-assertions':
      case 'get-objectives':
      case 'get-proof':
      case 'get-unsat-core':
      case 'get-unsat-assumptions':
        return this.#end({ kind });
      default:
        if (UNANSWERED.test(kind)) tokens.fail(`${kind} is not supported`);
        tokens.fail(FOREIGN.test(kind) ? `${kind} is outside the supported theories` : `unknown command ${cite(kind)}`);
    }
  }

  #end<T>(result: T): T {
    this.tokens.expect(')', "')' to end the command");
    return result;
  }

  #rest(): void {
    while (this.tokens.next() !== ')') this.tokens.skip();
  }

  /** As `#rest`, but shows each keyword in it, at any depth, together with the token after it. */
  #restWith(visit: (keyword: string, value: string) => void): void {
    const { tokens } = this;
    let keyword: string | undefined;
    for (let depth = 1; depth > 0; keyword = tokens.kind === 'keyword' ? tokens.text : undefined) {
      const kind = tokens.next();
      if (kind === '(' || kind === ')') depth += kind === '(' ? 1 : -1;
      else if (keyword !== undefined) visit(keyword, tokens.since(tokens.start));
    }
  }

  /** Skips a tactic or its options, and refuses those that change the meaning of formulas. */
  #skipStrategy(): void {
    this.#restWith((keyword, value) => {
      const refusal = refusalOf(solverName(keyword), value);
      if (refusal) this.tokens.fail(refusal.message);
    });
  }

  /** Skips the name and the options of a rule or a query. */
  #ofRules<T>(command: T): T {
    this.#rest();
    this.symbols.isHorn = true;
    return command;
  }

  #interpolation(): Request {
    const { tokens } = this;
    const name =
      tokens.next() !== '(' && tokens.isSymbol() && !this.symbols.terms.has(tokens.text) ? tokens.text : undefined;
    const before = name === undefined ? this.#formula('a side of an interpolant') : undefined;
    tokens.next();
    const after = this.#formula('a side of an interpolant', (formula) => (before ? formula : formula.not()));
    return this.#end({ kind: 'get-interpolant', name, before, after });
  }

  #lastCount(what: string, otherwise: number): number {
    return this.tokens.next() === ')' ? otherwise : this.#end(this.tokens.count(what));
  }

  #sort(): Sort {
    this.tokens.next();
    return this.sorts.read(this.tokens);
  }

  /** Reads the term that starts at the current token. */
  #term(sort: Sort, role: string): Term {
    const { start } = this.tokens;
    const term = this.#terms.read();
    this.tokens.blame = start;
    return ascribe(term, sort, role);
  }

  #formula(role: string, change = (formula: Term<Bool>) => formula): Term<Bool> {
    const { symbols } = this;
    const formula = symbols.withRegexes(this.#term(Bool, role) as Term<Bool>);
    if (symbols.hasFiniteSets && uses(formula, 'quantifiers') && uses(formula, 'arrays'))
      throw new UnsupportedError("cvc5's finite sets cannot be in a formula with quantifiers or recursion");
    return symbols.orders.withAxioms(change(formula));
  }

  /** No solver takes an unknown regular expression, so an equation that defines one gives it a name. */
  #assertion(): Term<Bool> {
    const formula = this.#formula('an assertion');
    const sides =
      formula.op === '=' && formula.args[0].sort.kind === 'RegLan' && this.#terms.labels.length === 0
        ? formula.args
        : [];
    const [name, regex] = sides[0]?.op === 'const' ? sides : sides.toReversed();
    const isDefinition = name?.op === 'const' && !constantsIn(regex).some(({ sort }) => sortUses(sort, 'regexes'));
    if (!isDefinition) return formula;
    this.symbols.nameRegex(name, regex);
    return literal(Bool, true);
  }

  #written<T extends Term>(read: () => T): Written<T> {
    const { start } = this.tokens;
    return { term: read(), text: this.tokens.since(start) };
  }

  /** As in Bitwuzla and cvc5, a function has a value too. */
  #valued(): Written | WrittenFunction {
    const { tokens } = this;
    const meaning =
      tokens.isSymbol() && !this.symbols.isOverloaded(tokens.text) ? this.symbols.terms.get(tokens.text) : undefined;
    if (!meaning) return this.#written(() => this.symbols.withRegexes(this.#terms.read()));
    const text = tokens.since(tokens.start);
    return meaning.spell ? { text, lambda: meaning.spell() } : { text, term: this.symbols.withRegexes(meaning.term) };
  }

  #list<T>(readItem: () => T): T[] {
    const list: T[] = [];
    this.tokens.expect('(', 'a list of terms');
    while (this.tokens.next() !== ')') list.push(readItem());
    return list;
  }

  #introduce(name: string, at: number, meaning: Meaning): void {
    this.#end(undefined);
    this.tokens.blame = at;
    this.symbols.define(name, meaning);
  }

  #declare(kind: 'declare-const' | 'declare-fun' | 'declare-rel'): Content {
    const { tokens } = this;
    const hasDomain = kind !== 'declare-const';
    const name = tokens.nextSymbol('a name');
    const { start } = tokens;
    const domain: Sort[] = [];
    if (hasDomain) tokens.expect('(', 'a list of sorts');
    while (hasDomain && tokens.next() !== ')') domain.push(this.sorts.read(tokens));
    const range = kind === 'declare-rel' ? Bool : this.#sort();
    const term = constant<Sort>(name, domain.length > 0 ? FunctionOf(domain, range) : range);
    this.#introduce(name, start, { origin: 'declared', term });
    return { kind: 'declare', term };
  }

  #define(hasParameters: boolean): Content {
    const { tokens } = this;
    const name = tokens.nextSymbol('a name');
    const { start } = tokens;
    const bound = hasParameters ? this.#terms.readVariables(parameter) : undefined;
    const listEnd = tokens.start;
    const sort = this.#sort();
    this.symbols.defining = bound !== undefined && bound.size > 0;
    if (bound && this.symbols.defining) this.#terms.bind(bound);
    tokens.next();
    const bodyStart = tokens.start;
    const term = this.#term(sort, 'the body of this definition');
    const meaning: Meaning = this.symbols.defining
      ? {
          origin: 'defined',
          term,
          parameters: [...(bound?.values() ?? [])],
          spell: lambdaOf(tokens, start, listEnd, bodyStart),
        }
      : { origin: 'defined', term };
    this.#introduce(name, start, meaning);
    return { kind: 'define' };
  }

  #defineSort(hasBody: boolean): Content {
    const { tokens, sorts } = this;
    const name = tokens.nextSymbol('a name');
    const { start } = tokens;
    const meaning = hasBody ? this.#sortBody() : sorts.declared(name, this.#lastCount('a number of parameters', 0));
    tokens.blame = start;
    this.symbols.defineSort(name, meaning);
    return { kind: 'define' };
  }

  #sortBody() {
    const { tokens } = this;
    tokens.expect('(', 'a list of parameters');
    tokens.next();
    const parameters = this.sorts.readParameters(tokens);
    tokens.next();
    return this.#end(this.sorts.defined(tokens, parameters));
  }

  /** Datatypes get their sorts at first use, so an unsupported one is an error only in a script that uses it. */
  #declareDatatypes(areSeveral: boolean): Content {
    const reader = new DatatypeReader(this.tokens, this.sorts);
    const templates = this.#end(areSeveral ? reader.several() : reader.one());
    this.tokens.blame = 0;
    this.symbols.defineDatatypes(
      new Map(templates.map((template) => [template, this.sorts.declared(template, template.arity)])),
    );
    return { kind: 'define' };
  }
}
