import type { Datatype, Sort } from '@anysmt/smt-core';
import { ArrayOf, Uninterpreted, UnsupportedError } from '@anysmt/smt-core';
import { enforceLimit } from '@anysmt/smt-core/backend';
import { declareDatatypes, type FieldSort, sameItems } from '@anysmt/smt-core/internal';
import { SeqOf } from '@anysmt/smt-core/strings';
import { cite } from '../errors.js';
import { textLimits } from '../limits.js';
import type { Template } from './datatypes.js';

/** What a sort was made from: a declared name, the position of a parameter, or a datatype; and the sorts given to that. */
export interface Origin {
  readonly head: string | number | Template;
  readonly args: readonly Sort[];
}

export function bounded(sort: Sort): Sort {
  if (String(sort).length <= textLimits.sortLength) return sort;
  throw new UnsupportedError(`written out, this sort is longer than the limit of ${textLimits.sortLength} characters`);
}

/** What a sort holds within any sequences and arrays. */
const innermost = (sort: Sort): Sort => (sort.kind === 'Seq' || sort.kind === 'Array' ? innermost(sort.element) : sort);
const indicesIn = (sort: Sort): Sort[] =>
  sort.kind === 'Array' ? [sort.index, ...indicesIn(sort.element)] : sort.kind === 'Seq' ? indicesIn(sort.element) : [];

const sameOrigin = (a: Origin, b: Origin) => a.head === b.head && sameItems(a.args, b.args);

function nameFor({ head, args }: Origin): string {
  const parts = args.map((arg) => ('name' in arg ? arg.name : String(arg)));
  const stem = typeof head === 'object' ? head.name : String(head);
  return args.length > 0 ? `${stem}<${parts.join(', ')}>` : stem;
}

/** The sorts of a script that have parameters, which the core knows only by a name for each instance. */
export class Instances {
  readonly #origins = new Map<Sort, Origin>();
  /** The datatype for each placeholder of one that has no parameter left in it. */
  readonly #resolved = new Map<Sort, Datatype>();
  readonly #resolving = new Set<Sort>();

  originOf(sort: Sort): Origin | undefined {
    return this.#origins.get(sort);
  }

  /** An uninterpreted sort with this origin. For a parameter or a datatype, it is a placeholder. */
  opaque(origin: Origin): Sort {
    // A placeholder's name holds a bar, which none in a script can, so that it takes no declared sort's name.
    for (let name = typeof origin.head === 'string' ? nameFor(origin) : `|${nameFor(origin)}`; ; name += "'") {
      const sort = bounded(Uninterpreted(name));
      if (!sameOrigin(this.#origins.get(sort) ?? origin, origin)) continue;
      this.#origins.set(sort, origin);
      return sort;
    }
  }

  /** A sort with its parameters replaced. Datatypes in it stay placeholders. */
  substitute(sort: Sort, actual: readonly Sort[]): Sort {
    if (sort.kind === 'Seq') return bounded(SeqOf(this.substitute(sort.element, actual)));
    if (sort.kind === 'Array')
      return bounded(ArrayOf(this.substitute(sort.index, actual), this.substitute(sort.element, actual)));
    const origin = sort.kind === 'Uninterpreted' ? this.#origins.get(sort) : undefined;
    if (!origin) return sort;
    if (typeof origin.head === 'number') return actual[origin.head];
    return this.opaque({ head: origin.head, args: origin.args.map((arg) => this.substitute(arg, actual)) });
  }

  /** A sort without parameters, with the datatypes in the place of their placeholders. */
  resolve(sort: Sort): Sort {
    if (sort.kind === 'Seq') return bounded(SeqOf(this.resolve(sort.element)));
    if (sort.kind === 'Array') return bounded(ArrayOf(this.resolve(sort.index), this.resolve(sort.element)));
    const origin = sort.kind === 'Uninterpreted' ? this.#origins.get(sort) : undefined;
    if (!origin) return sort;
    if (typeof origin.head !== 'object')
      return this.opaque({ head: origin.head, args: origin.args.map((arg) => this.resolve(arg)) });
    return this.#resolved.get(sort) ?? this.#declare(sort);
  }

  /** The only datatype that has been made from a declaration with parameters, if there is just one. */
  soleInstanceOf(template: Template): Sort | undefined {
    const made = [...this.#resolved.values()].filter((sort) => this.#origins.get(sort)?.head === template);
    return made.length === 1 ? made[0] : undefined;
  }

  /** The sort with placeholders in the place of its datatypes, so that each instance has one. */
  unresolve(sort: Sort): Sort {
    if (sort.kind === 'Seq') return SeqOf(this.unresolve(sort.element));
    if (sort.kind === 'Array') return ArrayOf(this.unresolve(sort.index), this.unresolve(sort.element));
    const origin = this.#origins.get(sort);
    return origin ? this.opaque({ head: origin.head, args: origin.args.map((arg) => this.unresolve(arg)) }) : sort;
  }

  /** Finds the parameters that make `pattern` the same as `sort`, as far as it shows them. */
  infer(pattern: Sort, sort: Sort, actual: Sort[]): void {
    if (pattern.kind === 'Seq' && sort.kind === 'Seq') this.infer(pattern.element, sort.element, actual);
    if (pattern.kind === 'Array' && sort.kind === 'Array') {
      this.infer(pattern.index, sort.index, actual);
      this.infer(pattern.element, sort.element, actual);
    }
    const [wanted, found] = [this.#origins.get(pattern), this.#origins.get(sort)];
    if (typeof wanted?.head === 'number') actual[wanted.head] ??= sort;
    else if (wanted && found?.head === wanted.head)
      for (const [i, arg] of wanted.args.entries()) this.infer(arg, found.args[i], actual);
  }

  /** Makes the datatype for a placeholder, together with those that its fields lead to. */
  #declare(root: Sort): Datatype {
    const isPending = (sort: Sort) =>
      sort.kind === 'Uninterpreted' && typeof this.#origins.get(sort)?.head === 'object' && !this.#resolved.has(sort);
    const originOf = (placeholder: Sort) => this.#origins.get(placeholder) as Origin & { head: Template };
    const fieldSortsOf = (placeholder: Sort) => {
      const { head, args } = originOf(placeholder);
      return head.constructors.flatMap(({ fields }) => fields.map(({ sort }) => this.substitute(sort, args)));
    };
    const seen = new Set([root]);
    for (const member of seen) {
      if (this.#resolving.has(member))
        throw new UnsupportedError(
          `the datatype ${cite(originOf(member).head.name)} contains itself within an index or a declared sort`,
        );
      enforceLimit('datatypesAtOnce', seen.size, 'the number of datatypes that one datatype leads to');
      for (const sort of fieldSortsOf(member).map(innermost)) if (isPending(sort)) seen.add(sort);
    }
    // Indices and declared sorts come first, and must not lead back to a datatype that holds them.
    for (const member of seen) {
      this.#resolving.add(member);
      try {
        const fields = fieldSortsOf(member);
        const outside = fields.map(innermost).filter((sort) => !seen.has(sort));
        for (const sort of [...fields.flatMap(indicesIn), ...outside]) this.resolve(sort);
      } finally {
        this.#resolving.delete(member);
      }
    }
    const members = [...seen].filter(isPending);
    const fieldSortOf = (sort: Sort): FieldSort => {
      if (!members.includes(innermost(sort))) return this.resolve(sort);
      if (sort.kind === 'Array') return { index: this.resolve(sort.index), element: fieldSortOf(sort.element) };
      return sort.kind === 'Seq' ? { element: fieldSortOf(sort.element) } : members.indexOf(sort);
    };
    const declarations = members.map((member) => {
      const { head, args } = originOf(member);
      const variants = head.constructors.map(({ name, fields }) => ({
        name,
        fields: fields.map((field) => ({ name: field.name, sort: fieldSortOf(this.substitute(field.sort, args)) })),
      }));
      return { name: nameFor({ head, args }).replaceAll('|', ''), variants };
    });
    for (const [i, sort] of declareDatatypes(declarations).entries()) {
      this.#resolved.set(members[i], sort);
      this.#origins.set(sort, originOf(members[i]));
    }
    return this.#resolved.get(root) as Datatype;
  }
}
