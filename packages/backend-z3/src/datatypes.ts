import type { Datatype, Sort } from '@anysmt/smt-core';
import { UnsupportedError } from '@anysmt/smt-core';
import { sortUses } from '@anysmt/smt-core/backend';
import { APP_AST, type Handle, type Z3 } from './api.js';

/** The datatypes of one context. */
export class Datatypes {
  readonly #sorts = new Map<Datatype, Handle>();

  constructor(
    private readonly z3: Z3,
    private readonly sortOf: (sort: Sort) => Handle,
    private readonly newName: () => Handle,
  ) {}

  sort(sort: Datatype): Handle {
    if (!this.#sorts.has(sort)) this.#declare(sort.cycle.length > 0 ? sort.cycle : [sort]);
    return this.#sorts.get(sort) as Handle;
  }

  construct(sort: Datatype, variant: number, fields: readonly Handle[]): Handle {
    return this.z3.mk_app(this.z3.get_datatype_sort_constructor(this.sort(sort), variant), fields.length, fields);
  }

  field(sort: Datatype, variant: number, position: number, term: Handle): Handle {
    return this.z3.mk_app(this.z3.get_datatype_sort_constructor_accessor(this.sort(sort), variant, position), 1, [
      term,
    ]);
  }

  is(sort: Datatype, variant: number, term: Handle): Handle {
    return this.z3.mk_app(this.z3.get_datatype_sort_recognizer(this.sort(sort), variant), 1, [term]);
  }

  readonly takeApart = (value: Handle, sort: Datatype) => {
    const { z3 } = this;
    const head = z3.get_ast_kind(value) === APP_AST && z3.get_app_decl(value);
    const variant = sort.variants.findIndex((_, i) => z3.get_datatype_sort_constructor(this.sort(sort), i) === head);
    return { variant, fields: (sort.variants[variant]?.fields ?? []).map((_, i): Handle => z3.get_app_arg(value, i)) };
  };

  #declare(group: readonly Datatype[]): void {
    const { z3, newName } = this;
    // Z3 can take two NaNs in fields to differ.
    if (sortUses(group[0], 'floats')) throw new UnsupportedError(`it is not reliable on the floats in ${group[0]}`);
    const placeOf = (sort: Sort) => group.indexOf(sort as Datatype);
    const names = group.map(newName);
    /** Within a sequence or an array, a datatype of the group goes by its name. */
    const containerOf = (sort: Sort): Handle | undefined => {
      if (placeOf(sort) >= 0) return z3.mk_datatype_sort(names[placeOf(sort)], 0, []);
      const element = sort.kind === 'Seq' || sort.kind === 'Array' ? containerOf(sort.element) : undefined;
      return (
        element &&
        (sort.kind === 'Array' ? z3.mk_array_sort(this.sortOf(sort.index), element) : z3.mk_seq_sort(element))
      );
    };
    const constructorOf = ({ fields }: Datatype['variants'][number]): Handle => {
      // A field of the group itself has no sort yet, only its place.
      const sorts = fields.map(({ sort }) => (placeOf(sort) < 0 ? (containerOf(sort) ?? this.sortOf(sort)) : null));
      const places = fields.map(({ sort }) => Math.max(0, placeOf(sort)));
      return z3.mk_constructor(newName(), newName(), fields.length, fields.map(newName), sorts, places);
    };
    const constructors = group.map(({ variants }) => variants.map(constructorOf));
    const lists = constructors.map((each) => z3.mk_constructor_list(each.length, each));
    const made = group.map(() => null as Handle | null);
    z3.mk_datatypes(group.length, names, made, lists);
    for (const [i, sort] of group.entries()) this.#sorts.set(sort, made[i] as Handle);
    for (const list of lists) z3.del_constructor_list(list);
    for (const each of constructors.flat()) z3.del_constructor(each);
  }
}
