import type { Datatype } from '@anysmt/smt-core';
import { type Sort, type Term, type Uninterpreted, UsageError } from '@anysmt/smt-core';
import { type Definition, definitionsOf, isAuxiliary, make } from '@anysmt/smt-core/backend';
import { bareBody, Trail } from '@anysmt/smt-core/internal';
import { ExpressionWriter, type Surroundings } from './expression.js';
import { logicOf } from './logic.js';
import { Names } from './names.js';
import { spellSort } from './spelling.js';

/** How a `Printer` chooses names. */
export interface PrinterOptions {
  /** Names of constants that are still to come, which nothing else may take, and which are kept as they are. */
  readonly reserve?: Iterable<string>;
  /** Whether every constant and sort gets a plain name such as `c!1`, which any solver reads. */
  readonly anonymous?: boolean;
}

/**
 * Writes a script step by step. It declares each constant before its first use, gives distinct constants distinct
 * names, and defines shared terms once, so that the text is linear in the graph.
 *
 * @example
 * const printer = new Printer();
 * printer.assert([x.isNaN()]);
 * printer.command('(check-sat)');
 * process.stdout.write(printer.take());
 */
export class Printer {
  readonly #scopes = new Trail();
  readonly #names: Names;
  readonly #anonymous: boolean;
  readonly #named = new Map<Term | Sort, string>();
  /** For each variant of a declared datatype, the names of its constructor and then of its selectors. */
  readonly #members = new Map<Sort, string[][]>();
  /** Terms that were written out before. One that comes again gets a name, so none is written more than twice. */
  readonly #written = new Set<Term>();
  #text = '';

  readonly #surroundings: Surroundings = {
    nameOf: (term) => this.#named.get(term),
    declare: (constant) => this.#declare(constant),
    define: (term, text) => {
      const name = this.#remember(term, this.#names.invent('t'));
      this.command(`(define-fun ${name} () ${this.#sort(term.sort)} ${text})`);
      return name;
    },
    defineRecursive: (term) => this.#defineRecursive(term),
    invent: (hint) => this.#names.invent(this.#anonymous ? 'v' : hint),
    sort: (sort) => this.#sort(sort),
    member: (sort, variant, position = -1) => {
      this.#sort(sort);
      return (this.#members.get(sort) as string[][])[variant][position + 1];
    },
  };

  constructor(options: PrinterOptions = {}) {
    this.#names = new Names(this.#scopes, new Set(options.reserve));
    this.#anonymous = options.anonymous ?? false;
  }

  /** Writes a command as it is, on a line of its own. */
  command(text: string): void {
    this.#text += `${text}\n`;
  }

  /** Writes an `assert` for each formula. */
  assert(formulas: readonly Term[]): void {
    const writer = new ExpressionWriter(this.#surroundings, this.#findShared(formulas));
    for (const formula of formulas) this.command(`(assert ${writer.write(formula)})`);
  }

  /** Writes the declarations and definitions that terms need, and gives their texts for use in a `command`. */
  terms(terms: readonly Term[]): string[] {
    const writer = new ExpressionWriter(this.#surroundings, this.#findShared(terms));
    return terms.map((term) => writer.write(term));
  }

  /** @internal As `terms` for one term, with `let` for what is shared. */
  expression(term: Term): string {
    const bindings: string[] = [];
    const define = (shared: Term, text: string) => {
      const name = this.#remember(shared, this.#names.invent('t'));
      bindings.push(`(let ((${name} ${text})) `);
      return name;
    };
    const body = new ExpressionWriter({ ...this.#surroundings, define }, this.#findShared([term])).write(term);
    return bindings.join('') + body + ')'.repeat(bindings.length);
  }

  /** @internal */
  define(definition: Definition<Term>): void {
    const { self, body } = definition;
    const writer = new ExpressionWriter(this.#surroundings, this.#findShared([body]));
    const [parameters, text] = writer.writeDefinition(definition, new Map());
    const name = this.#remember(self, this.#names.invent(self.name as string));
    this.command(`(define-fun ${name} ${parameters} ${this.#sort(body.sort)} ${text})`);
  }

  /** Writes a `push`. */
  push(count = 1): void {
    this.#scopes.push(count);
    this.command(`(push ${count})`);
  }

  /** Writes a `pop`. What was declared in the closed scopes is declared again when it is next used. */
  pop(count = 1): void {
    if (count > this.#scopes.depth) throw new UsageError(`cannot pop ${count} of ${this.#scopes.depth} open scopes`);
    this.#scopes.pop(count);
    this.command(`(pop ${count})`);
  }

  /** The text written since the last call. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    return text;
  }

  #findShared(roots: readonly Term[]): Set<Term> {
    const shared = new Set<Term>();
    const reached = new Set<Term>();
    for (const pending = [...roots]; pending.length > 0; ) {
      const term = pending.pop() as Term;
      if (this.#named.has(term)) continue;
      const wasReached = reached.has(term);
      if (wasReached || this.#written.has(term)) shared.add(term);
      if (wasReached) continue;
      reached.add(term);
      // Definitions and hints are written apart from the formula.
      if (term.op !== 'recursive') for (const arg of term.args) pending.push(bareBody(arg));
    }
    const fresh = [...reached].filter((term) => !this.#written.has(term));
    for (const term of fresh) this.#written.add(term);
    // Written terms are dropped by scope. A WeakSet would do that by itself, but is quadratic past two million entries.
    this.#scopes.onPop(() => {
      for (const term of fresh) this.#written.delete(term);
    });
    return shared;
  }

  #remember(owner: Term | Sort, name: string): string {
    this.#named.set(owner, name);
    this.#scopes.onPop(() => this.#named.delete(owner));
    return name;
  }

  #declare(constant: Term): string {
    const { sort } = constant;
    const [domain, range] = sort.kind === 'Function' ? [sort.domain, sort.range] : [[], sort];
    const signature = `(${domain.map((part) => this.#sort(part)).join(' ')}) ${this.#sort(range)}`;
    const wanted = this.#anonymous ? 'c' : (constant.name as string);
    const invents = this.#anonymous || isAuxiliary(constant);
    const name = invents ? this.#names.invent(wanted) : this.#names.claim(wanted, domain.length > 0);
    this.command(`(declare-fun ${name} ${signature})`);
    return this.#remember(constant, name);
  }

  #defineRecursive(term: Term): string {
    const definitions = definitionsOf(term.args, term.args);
    const names = new Map(
      definitions.map(({ self }) => [self, this.#names.invent(this.#anonymous ? 'f' : `${self.name}`)]),
    );
    const writer = new ExpressionWriter(this.#surroundings, this.#findShared(definitions.map(({ body }) => body)));
    const texts = definitions.map((definition) => writer.writeDefinition(definition, names));
    const headers = definitions.map(
      ({ self, body }, i) => `${names.get(self)} ${texts[i][0]} ${this.#sort(body.sort)}`,
    );
    const bodies = texts.map(([, body]) => body).join(' ');
    if (headers.length === 1) this.command(`(define-fun-rec ${headers[0]} ${bodies})`);
    else this.command(`(define-funs-rec (${headers.map((header) => `(${header})`).join(' ')}) (${bodies}))`);
    const defined = [...names.values()].map((name, i) => this.#remember(make('recursive', term.args, [i]), name));
    return defined[term.indices[0]];
  }

  #sort(sort: Sort): string {
    return spellSort(sort, (named) => this.#named.get(named) ?? this.#declareSort(named));
  }

  #declareSort(sort: Uninterpreted | Datatype): string {
    const group = sort.kind === 'Datatype' && sort.cycle.length > 0 ? sort.cycle : [sort];
    const names = group.map((each) =>
      this.#remember(each, this.#anonymous ? this.#names.invent('s') : this.#names.claimSort(each.name)),
    );
    if (sort.kind === 'Uninterpreted') this.command(`(declare-sort ${names[0]} 0)`);
    else {
      const bodies = group.map((each) => this.#constructors(each as Datatype));
      this.command(`(declare-datatypes (${names.map((name) => `(${name} 0)`).join(' ')}) (${bodies.join(' ')}))`);
    }
    return names[group.indexOf(sort as Datatype)];
  }

  #constructors(sort: Datatype): string {
    const claim = ({ name }: { name: string }) =>
      this.#anonymous ? this.#names.invent('m') : this.#names.claimMember(name);
    const members = sort.variants.map((variant) => [variant, ...variant.fields].map(claim));
    this.#members.set(sort, members);
    const variants = sort.variants.map(({ fields }, v) => {
      const selectors = fields.map((field, i) => ` (${members[v][i + 1]} ${this.#sort(field.sort)})`);
      return `(${members[v][0]}${selectors.join('')})`;
    });
    return `(${variants.join(' ')})`;
  }
}

/** Writes a `define-fun` for a function that would otherwise be declared. */
export const defineFunction = (printer: Printer, definition: Definition<Term>): void => printer.define(definition);

/**
 * A whole script that asks whether the formulas can hold together.
 *
 * @example
 * writeFileSync('query.smt2', printScript(solver.assertions));
 */
export function printScript(formulas: readonly Term[]): string {
  const printer = new Printer();
  printer.command(`(set-logic ${logicOf(formulas)})`);
  printer.assert(formulas);
  printer.command('(check-sat)');
  return printer.take();
}
