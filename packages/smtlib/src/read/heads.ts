// Reads what is applied to operands: a name, or an indexed one such as `(_ extract 3 0)` and `(_ is nil)`.
import { type Sort, SortError, type Term } from '@anysmt/smt-core';
import { type ExceptionName, exceptionNames, raises } from '@anysmt/smt-core/backend';
import { cite, sortsOf } from '../errors.js';
import { applyFunction } from './application.js';
import type { Member } from './datatypes.js';
import { type BuiltIn, builtIn } from './functions.js';
import { builtInConstants } from './literals.js';
import { applyMember, applyTester, applyUpdate, memberFor } from './members.js';
import { ORDERS } from './orders.js';
import { asArray, pointwise } from './sets.js';
import type { SortReader } from './sorts.js';
import { domainOf, type Symbols } from './symbols.js';
import type { Tokens } from './tokens.js';

const FOREIGN =
  /^(?:(?:str|re|seq|set|bag|ff|rel|table|tuple|nullable|sep|char)\.|(?:a|arc)?(?:sin|cos|tan)h?$|(?:exp|default|choice|transitive-closure)$)/;

export function unknown(name: string, role: string): string {
  if (name === 'seq.empty') return 'seq.empty needs its sort, as in (as seq.empty (Seq Int))';
  if (name === 'set.empty') return 'set.empty needs its sort, as in (as set.empty (Set Int))';
  return FOREIGN.test(name) ? `${cite(name)} is outside the supported theories` : `unknown ${role} ${cite(name)}`;
}

export class HeadReader {
  /** `local` gives what a name is bound to within the term. */
  constructor(
    private readonly tokens: Tokens,
    private readonly symbols: Symbols,
    private readonly sorts: SortReader,
    private readonly local: (name: string) => Term | undefined,
  ) {}

  /** The constructors and selectors of this name. */
  membersNamed(name: string): readonly Member[] | undefined {
    const builtInOne = this.symbols.terms.has(name) ? undefined : this.sorts.builtInDatatypes.memberNamed(name);
    return this.symbols.members.get(name) ?? (builtInOne && [builtInOne]);
  }

  /** Applies one of those. `stated` is the sort of a constructor's result. */
  member(namesakes: readonly Member[], args: readonly Term[], stated?: Sort): Term {
    return applyMember(memberFor(namesakes, args, this.sorts, stated), args, this.sorts, stated);
  }

  /** The function that the current token names. */
  named(): BuiltIn {
    const { symbols, sorts } = this;
    const name = this.tokens.symbol('a function');
    const meaning = symbols.terms.get(name);
    if (meaning && domainOf(meaning)) return (args) => applyFunction(name, args, symbols);
    const members = this.membersNamed(name);
    if (members) return (args) => this.member(members, args);
    symbols.hasFiniteSets ||= name.startsWith('set.');
    const apply = builtIn(name);
    if (apply) return apply;
    if (name === 'tuple') return (args) => applyMember(sorts.builtInDatatypes.tupleMember(args.length), args, sorts);
    // Z3's older name for a tester.
    const tested = name.startsWith('is-') ? this.#withRole(name.slice('is-'.length), 'constructor') : [];
    if (tested.length > 0) return this.#onOwner(tested, applyTester);
    const constant = this.local(name) ?? meaning?.term ?? builtInConstants.get(name);
    // As in Z3 and SMT-LIB 2.7, an array is a function.
    if (constant?.sort.kind === 'Array') return (args) => (builtIn('select') as BuiltIn)([constant, ...args], []);
    this.tokens.fail(constant ? `${cite(name)} is a constant, and takes no operands` : unknown(name, 'function'));
  }

  /** The rest of `(_ name index…)`, from the token before the name. */
  indexed(): BuiltIn {
    const tokens: Tokens = this.tokens;
    const name = tokens.nextSymbol('a function');
    if (name === 'fp.raises') return this.#flag();
    if (name === 'map') return pointwise(this.#closed(() => this.named()));
    if (name === 'is')
      return this.#onOwner(
        this.#closed(() => this.#members('constructor')),
        applyTester,
      );
    if (name === 'update' || name === 'update-field')
      return this.#onOwner(
        this.#closed(() => this.#members('selector')),
        applyUpdate,
      );
    if (name === 'tuple.select' || name === 'tuple.update') return this.#onTuple(name, this.indices());
    const apply = ORDERS.includes(name)
      ? this.symbols.orders.named(name)
      : (builtIn(name) ?? tokens.fail(unknown(name, 'function')));
    const indices = this.indices();
    return (args) => apply(args, indices);
  }

  indices(): number[] {
    const indices: number[] = [];
    while (this.tokens.next() !== ')') indices.push(this.tokens.count('an index'));
    if (indices.length === 0) this.tokens.unexpected('an index');
    return indices;
  }

  /** The function of the script that the current token names, as an array. */
  asArray(): Term {
    const name = this.tokens.symbol('a function');
    const meaning = this.symbols.terms.get(name);
    const domain = (meaning && domainOf(meaning)) ?? this.tokens.fail(`${cite(name)} is no function of the script`);
    return asArray(domain, (args) => applyFunction(name, args, this.symbols));
  }

  /** The rest of `(_ as-array f)`. */
  restOfAsArray(): Term {
    return this.#closed(() => this.asArray());
  }

  /** Reads the name of a function and the bracket after it. Z3 may give the name with its signature, as in `(f (Int) Int)`. */
  #closed<Result>(read: () => Result): Result {
    const { tokens } = this;
    const hasSignature = tokens.next() === '(';
    if (hasSignature) tokens.next();
    const result = read();
    while (hasSignature && tokens.next() !== ')') tokens.skip();
    tokens.expect(')');
    return result;
  }

  #withRole(name: string, role: Member['role']): Member[] {
    return this.membersNamed(name)?.filter((member) => member.role === role) ?? [];
  }

  #members(role: Member['role']): Member[] {
    const members = this.#withRole(this.tokens.symbol(`a ${role}`), role);
    return members.length > 0 ? members : this.tokens.fail(`${cite(this.tokens.text)} is no ${role}`);
  }

  #onOwner(namesakes: readonly Member[], apply: typeof applyTester): BuiltIn {
    return (args) => apply(memberFor(namesakes, args, this.sorts, args[0]?.sort), args, this.sorts);
  }

  #onTuple(name: string, [position, ...more]: readonly number[]): BuiltIn {
    return (args) => {
      const arity = (args[0] && this.sorts.templateOf(args[0].sort)?.arity) ?? 0;
      if (position >= arity || more.length > 0)
        throw new SortError(`${name} expects a tuple with a position ${position}, but got ${sortsOf(args)}`);
      const selector = this.sorts.builtInDatatypes.tupleMember(arity, position);
      return (name === 'tuple.select' ? applyMember : applyUpdate)(selector, args, this.sorts);
    };
  }

  #flag(): BuiltIn {
    const exception = this.tokens.nextSymbol('an exception') as ExceptionName;
    if (!exceptionNames.includes(exception)) this.tokens.unexpected(`one of ${exceptionNames.join(', ')}`);
    this.tokens.expect(')');
    return (args) => {
      if (args.length !== 1) throw new SortError(`fp.raises expects one operation, but got ${args.length}`);
      return raises(exception, args[0]);
    };
  }
}
