// Constructors, selectors, testers and updates, applied to terms.
import type { Datatype, Sort, Term } from '@anysmt/smt-core';
import { Real, SortError } from '@anysmt/smt-core';
import { make } from '@anysmt/smt-core/backend';
import { byVariant, construct, update } from '@anysmt/smt-core/internal';
import { cite, sortsOf } from '../errors.js';
import { asOperand, coerce } from './conversions.js';
import type { Member, Template } from './datatypes.js';
import type { SortReader } from './sorts.js';
import type { Tokens } from './tokens.js';

const nameOf = ({ role, template, variant, position }: Member) =>
  cite(
    role === 'constructor' ? template.constructors[variant].name : template.constructors[variant].fields[position].name,
  );

/** Checks that the first of so many operands is a value of the member's datatype. */
function requireOwner(member: Member, args: readonly Term[], count: number, sorts: SortReader): void {
  if (args.length === count && sorts.templateOf(args[0].sort) === member.template) return;
  const expected = `a ${cite(member.template.name)}${count > 1 ? ' and a field' : ''}`;
  throw new SortError(`${nameOf(member)} expects ${expected}, but got ${sortsOf(args)}`);
}

/** Among the members of one name, that of the datatype which is stated, or which the operands have or fit. */
export function memberFor(
  namesakes: readonly Member[],
  args: readonly Term[],
  sorts: SortReader,
  owner?: Sort,
): Member {
  if (namesakes.length === 1) return namesakes[0];
  const fitting = namesakes.filter(({ role, template, variant }) => {
    const shown = owner ?? (role === 'selector' ? args[0]?.sort : undefined);
    if (shown || role === 'selector') return shown && sorts.templateOf(shown) === template;
    const fields = (sorts.instanceFor(template, variant, args) as Datatype | undefined)?.variants[variant].fields;
    return (
      fields?.length === args.length && args.every((arg, i) => coerce(arg, fields[i].sort).sort === fields[i].sort)
    );
  });
  if (fitting.length < 2) return fitting[0] ?? namesakes[0];
  throw new SortError(`several datatypes have ${nameOf(fitting[0])}; write it with its sort, as in (as NAME SORT)`);
}

/** A constructor or a selector. Where the operands leave a constructor's sort open, it must be `stated`. */
export function applyMember(member: Member, args: readonly Term[], sorts: SortReader, stated?: Sort): Term {
  const { template, variant, position } = member;
  if (member.role === 'selector') {
    requireOwner(member, args, 1, sorts);
    return make('field', args, [variant, position]);
  }
  const sort = stated ?? sorts.instanceFor(template, variant, args);
  if (!sort)
    throw new SortError(
      `the sort of ${nameOf(member)} cannot be told; write (as ${template.constructors[variant].name} SORT)`,
    );
  if (sorts.templateOf(sort) !== template) throw new SortError(`${nameOf(member)} makes no ${sort}`);
  const { fields } = (sort as Datatype).variants[variant];
  const coerced = args.map((arg, i) => asOperand(arg, fields[i]?.sort));
  return construct(sort as Datatype, variant, coerced);
}

export function applyTester(member: Member, args: readonly Term[], sorts: SortReader): Term {
  requireOwner(member, args, 1, sorts);
  return make('is', args, [member.variant]);
}

export function applyUpdate(member: Member, args: readonly Term[], sorts: SortReader): Term {
  requireOwner(member, args, 2, sorts);
  const { sort } = (args[0].sort as Datatype).variants[member.variant].fields[member.position];
  return update(args[0], member.variant, new Map([[member.position, coerce(args[1], sort)]]));
}

/** The cases of a `match` so far. */
export class Match {
  readonly #cases: [variant: number, result: Term][] = [];
  /** The variant of the case that is being read; -1 for one that takes every value. */
  #variant = -1;
  #isComplete = false;

  constructor(
    private readonly subject: Term,
    private readonly template: Template,
  ) {}

  /** Reads a pattern, which starts at the next token, and gives what its names stand for. */
  readPattern(tokens: Tokens): Map<string, Term> {
    const { subject, template } = this;
    const isApplied = tokens.next() === '(';
    const name = isApplied ? tokens.nextSymbol('a constructor') : tokens.symbol('a pattern');
    this.#variant = template.constructors.findIndex(
      (each) => each.name === name && (isApplied || each.fields.length === 0),
    );
    if (!isApplied) return new Map(this.#variant < 0 ? [[name, subject]] : []);
    if (this.#variant < 0) tokens.fail(`${cite(name)} is no constructor of ${cite(template.name)}`);
    const names: string[] = [];
    while (tokens.next() !== ')') {
      if (names.includes(tokens.symbol('a name')) && tokens.text !== '_')
        tokens.fail(`${cite(tokens.text)} is bound twice in one list`);
      names.push(tokens.text);
    }
    const { length } = template.constructors[this.#variant].fields;
    if (names.length !== length) tokens.fail(`${cite(name)} has ${length} fields, but got ${names.length}`);
    return new Map(names.map((field, i) => [field, make('field', [subject], [this.#variant, i])]));
  }

  add(result: Term): void {
    if (!this.#isComplete) this.#cases.push([this.#variant, result]);
    this.#isComplete ||= this.#variant < 0;
  }

  get term(): Term {
    const missing = this.template.constructors.find((_, variant) => !this.#cases.some(([taken]) => taken === variant));
    if (missing && !this.#isComplete) throw new SortError(`match has no case for ${cite(missing.name)}`);
    const sort = this.#cases.some(([, result]) => result.sort === Real) ? Real : undefined;
    const cases = this.#cases.map(([variant, result]) => [variant, coerce(result, sort)] as const);
    return byVariant(this.subject, cases);
  }
}
