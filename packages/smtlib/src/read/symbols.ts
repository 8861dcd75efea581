import { type Bool, type Sort, type Term, UnsupportedError, UsageError } from '@anysmt/smt-core';
import { enforceLimit, replace, uses } from '@anysmt/smt-core/backend';
import { sameItems, Trail } from '@anysmt/smt-core/internal';
import { cite } from '../errors.js';
import { textLimits } from '../limits.js';
import type { Member, Template } from './datatypes.js';
import { Orders } from './orders.js';

/** What a name stands for: a constant, a function, or the body of a definition over its parameters. */
export interface Meaning {
  readonly origin: 'declared' | 'defined' | 'named';
  readonly term: Term;
  readonly parameters?: readonly Term[];
  /** A defined function as a `lambda`, in the script's words. */
  readonly spell?: () => string;
}

/** The sorts that a declared or defined function takes, or nothing for a constant. */
export function domainOf({ term, parameters }: Meaning): readonly Sort[] | undefined {
  return term.sort.kind === 'Function' ? term.sort.domain : parameters?.map((parameter) => parameter.sort);
}

const isDeclaredSort = ({ kind }: Sort) => kind === 'Uninterpreted' || kind === 'Datatype';

/** Functions may share a name if their domains differ, and constants only if their sorts are declared and differ. */
function canShareName(one: Meaning, other: Meaning): boolean {
  const [first, second] = [domainOf(one), domainOf(other)];
  const sorts = [one.term.sort, other.term.sort];
  if (!first && !second) return sorts[0] !== sorts[1] && sorts.every(isDeclaredSort);
  return !!first && !!second && !sameItems(first, second);
}

/** Makes a sort from as many sorts as it has parameters. */
export interface SortMeaning {
  readonly arity: number;
  readonly apply: (args: readonly Sort[]) => Sort;
  /** The arguments that are implied when a script writes the name alone. */
  readonly bare?: readonly Sort[];
}

/** Names that no script may declare. Other theories' names are free, since the script's logic may lack them. */
const CORE = new Set(['true', 'false', 'not', 'and', 'or', 'xor', '=>', '=', 'distinct', 'ite']);

/** The names that a script has introduced, by scope. */
export class Symbols {
  /** The first meaning of each name. */
  readonly terms = new Map<string, Meaning>();
  /** Further meanings of that name, with other sorts. */
  readonly #overloads = new Map<string, readonly Meaning[]>();
  readonly sorts = new Map<string, SortMeaning>();
  /** The constructors and selectors. They share their names with the terms, and several datatypes may have one name. */
  readonly members = new Map<string, readonly Member[]>();
  /** The regular expressions that equations have given to constants. */
  readonly regexes = new Map<Term, Term>();
  /** The constants of `declare-var`, which each `rule` binds. */
  readonly ruleVariables = new WeakSet<Term>();
  /** Whether the assertions are Horn clauses, by the logic or since there are rules. */
  isHorn = false;
  /** Whether the script has an operation on cvc5's sets, which are finite where ours need not be. */
  hasFiniteSets = false;
  readonly orders = new Orders();
  /** The value of `:global-declarations`. */
  global = false;
  /** Numbers the bound variables. */
  serial = 0;
  /** Whether the current command defines a function. */
  defining = false;
  #scopes = new Trail();
  /** Takes back the names of the current command. */
  #recent: (() => void)[] = [];
  /** The axioms of global definitions that the last command has taken off the assertion stack, the latest first. */
  #droppedAxioms: Term<Bool>[] = [];
  #expanded = 0;
  #expandedEarlier = 0;
  #charactersRead = 0;

  constructor(readonly keepsHints = false) {
    // The outermost scope of the script is one that `reset-assertions` closes.
    this.#scopes.push();
  }

  /** Starts a command of this length. */
  begin(length: number): void {
    const [earlier, now] = [this.#expandedEarlier, this.#expanded];
    if (now > earlier) this.#scopes.onPop(() => this.#refund(now - earlier));
    this.#expandedEarlier = now;
    this.#charactersRead += length;
    this.defining = false;
    if (this.#recent.length > 0) this.#recent = [];
  }

  /** Takes back the current command, which failed. */
  abandon(): void {
    this.withdraw();
    this.#expanded = this.#expandedEarlier;
  }

  /** Takes back the names that the current command has introduced so far. */
  withdraw(): void {
    for (const undo of this.#recent.splice(0).reverse()) undo();
  }

  isOverloaded(name: string): boolean {
    return this.#overloads.has(name);
  }

  /** All that a name stands for. */
  meaningsOf(name: string): readonly Meaning[] {
    const first = this.terms.get(name);
    return first ? [first, ...(this.#overloads.get(name) ?? [])] : [];
  }

  /** Counts one term made by expanding a definition: a few lines of them can ask for more than any memory holds. */
  countExpansion(): void {
    this.#expanded++;
    const beyondText = this.#expanded - this.#charactersRead;
    const { expansion, expansionInDefinition } = textLimits;
    if (this.defining && beyondText - this.#expandedEarlier > expansionInDefinition) {
      throw new UnsupportedError(`this definition expands to more terms than the limit of ${expansionInDefinition}`);
    }
    if (beyondText > expansion) {
      throw new UnsupportedError(`defined functions expand to more terms than the limit of ${expansion}`);
    }
  }

  define(name: string, meaning: Meaning): void {
    const { term, parameters } = meaning;
    const isFunction = parameters !== undefined || term.sort.kind === 'Function';
    if (name === 'true' || name === 'false' || (isFunction && CORE.has(name))) {
      throw new UsageError(`${cite(name)} is built in, and cannot be declared again`);
    }
    this.#requireFree(this.members, name);
    const earlier = this.meaningsOf(name);
    if (!earlier.every((other) => canShareName(meaning, other))) this.#requireFree(this.terms, name);
    this.#assign(name, [...earlier, meaning]);
    const others = () => this.meaningsOf(name).filter((other) => other !== meaning);
    const undo = () => this.#assign(name, others());
    this.#recent.push(undo);
    if (!this.global) this.#scopes.onPop(undo);
  }

  /** Notes the axiom that the current command asserts for a definition. A global definition outlives that assertion. */
  defineByAxiom(axiom: Term<Bool>): void {
    if (!this.global) return;
    let isWithdrawn = false;
    this.#recent.push(() => {
      isWithdrawn = true;
    });
    this.#scopes.onPop(() => {
      if (!isWithdrawn) this.#droppedAxioms.push(axiom);
    });
  }

  /** The axioms that must be asserted again in the current scope, since their definitions are still in force. */
  takeDroppedAxioms(): Term<Bool>[] {
    const axioms = this.#droppedAxioms.splice(0).reverse();
    for (const axiom of axioms) this.#scopes.onPop(() => this.#droppedAxioms.push(axiom));
    return axioms;
  }

  defineSort(name: string, meaning: SortMeaning): void {
    this.#add(this.sorts, name, meaning);
  }

  /** Declares datatypes with their constructors and selectors: all of them or, when it throws, none. */
  defineDatatypes(sorts: ReadonlyMap<Template, SortMeaning>): void {
    const members = new Map<string, readonly Member[]>();
    const claim = (name: string, member: Member) => {
      if (CORE.has(name)) throw new UsageError(`${cite(name)} is built in, and cannot be declared again`);
      const namesakes = members.get(name) ?? this.members.get(name) ?? [];
      if (this.terms.has(name) || namesakes.some(({ template }) => template === member.template))
        throw new UsageError(`${cite(name)} is already declared`);
      members.set(name, [...namesakes, member]);
    };
    for (const template of sorts.keys()) {
      this.#requireFree(this.sorts, template.name);
      for (const [variant, { name, fields }] of template.constructors.entries()) {
        claim(name, { role: 'constructor', template, variant, position: 0 });
        for (const [position, field] of fields.entries())
          claim(field.name, { role: 'selector', template, variant, position });
      }
    }
    for (const [{ name }, meaning] of sorts) this.#add(this.sorts, name, meaning);
    for (const [name, namesakes] of members) this.#addMembers(name, namesakes);
  }

  /** Gives a constant of regular expressions its value for the rest of the scope. */
  nameRegex(constant: Term, regex: Term): void {
    const undo = () => this.regexes.delete(constant);
    this.regexes.set(constant, regex);
    this.#recent.push(undo);
    this.#scopes.onPop(undo);
  }

  /** A term with the regular expressions in the place of their names. */
  withRegexes<T extends Term>(term: T): T {
    return this.regexes.size > 0 && uses(term, 'regexes')
      ? ([...this.regexes].reduce<Term>((each, pair) => replace(each, [pair]), term) as T)
      : term;
  }

  #addMembers(name: string, namesakes: readonly Member[]): void {
    const added = namesakes.slice(this.members.get(name)?.length);
    this.members.set(name, namesakes);
    if (this.global) return;
    this.#scopes.onPop(() => {
      const others = this.members.get(name)?.filter((member) => !added.includes(member)) ?? [];
      if (others.length > 0) this.members.set(name, others);
      else this.members.delete(name);
    });
  }

  push(count: number): void {
    enforceLimit('scopes', this.#scopes.depth - 1 + count, 'the number of open scopes');
    this.#scopes.push(count);
  }

  pop(count: number): void {
    const open = this.#scopes.depth - 1;
    if (count > open) throw new UsageError(`cannot pop ${count} with ${open} open ${open === 1 ? 'scope' : 'scopes'}`);
    this.#scopes.pop(count);
  }

  /** Closes every scope, the outermost too. */
  popAll(): void {
    this.#scopes.pop(this.#scopes.depth);
    this.#scopes.push();
  }

  #assign(name: string, [first, ...others]: readonly Meaning[]): void {
    if (first) this.terms.set(name, first);
    else this.terms.delete(name);
    if (others.length > 0) this.#overloads.set(name, others);
    else this.#overloads.delete(name);
  }

  #refund(count: number): void {
    this.#expanded -= count;
    this.#expandedEarlier -= count;
  }

  #requireFree(table: ReadonlyMap<string, unknown>, name: string): void {
    if (table.has(name)) throw new UsageError(`${cite(name)} is already declared`);
  }

  #add<T>(table: Map<string, T>, name: string, meaning: T): void {
    this.#requireFree(table, name);
    if (this.global) table.set(name, meaning);
    else this.#scopes.set(table, name, meaning);
  }
}
