import type { Datatype, Sort } from '@anysmt/smt-core';
import type { Pointer } from '@anysmt/solver-host/portable';
import type { Cvc5 } from './api.js';
import { checked } from './api.js';

/** The functions of one variant, as terms to apply. */
interface Members {
  readonly make: Pointer;
  readonly test: Pointer;
  readonly fields: readonly Pointer[];
}

/** The datatypes of one term manager. */
export class Datatypes {
  readonly #declared = new Map<Datatype, { readonly handle: Pointer; readonly variants: readonly Members[] }>();

  constructor(
    private readonly cvc5: Cvc5,
    private readonly manager: Pointer,
  ) {}

  sort(sort: Datatype, sortOf: (field: Sort) => Pointer): Pointer {
    if (!this.#declared.has(sort)) this.#declare(sort.cycle.length > 0 ? sort.cycle : [sort], sortOf);
    return this.#declared.get(sort)?.handle as Pointer;
  }

  /** Of a datatype whose sort has been asked for. */
  variants(sort: Sort): readonly Members[] {
    return this.#declared.get(sort as Datatype)?.variants ?? [];
  }

  readonly takeApart = (value: Pointer, sort: Datatype) => {
    const { api, kinds } = this.cvc5;
    if (api.term_get_kind(value) !== kinds.APPLY_CONSTRUCTOR) return { variant: -1, fields: [] };
    const [head, ...fields] = Array.from(
      { length: api.term_get_num_children(value) },
      (_, i): Pointer => api.term_get_child(value, i),
    );
    return { variant: this.variants(sort).findIndex(({ make }) => api.term_is_equal(make, head)), fields };
  };

  #declare(group: readonly Datatype[], sortOf: (field: Sort) => Pointer): void {
    const { api, memory } = this.cvc5;
    // The fields of the group itself go by these names, which only have to differ within it.
    const nameOf = (sort: Sort) => `D${group.indexOf(sort as Datatype)}`;
    /** The sort of a sequence or an array that holds datatypes of the group. */
    const containerOf = (sort: Sort): Pointer | undefined => {
      if (group.includes(sort as Datatype))
        return checked(api, api.mk_unresolved_dt_sort(this.manager, nameOf(sort), 0));
      const element = sort.kind === 'Seq' || sort.kind === 'Array' ? containerOf(sort.element) : undefined;
      if (!element) return undefined;
      return sort.kind === 'Array'
        ? api.mk_array_sort(this.manager, sortOf(sort.index), element)
        : api.mk_sequence_sort(this.manager, element);
    };
    const declarations = group.map((sort) => {
      const declaration = checked(api, api.mk_dt_decl(this.manager, nameOf(sort), false));
      for (const [v, { fields }] of sort.variants.entries()) {
        const variant = checked(api, api.mk_dt_cons_decl(this.manager, `${nameOf(sort)}.${v}`));
        for (const [i, field] of fields.entries()) {
          const name = `${nameOf(sort)}.${v}.${i}`;
          if (group.includes(field.sort as Datatype))
            checked(api, api.dt_cons_decl_add_selector_unresolved(variant, name, nameOf(field.sort)));
          else
            checked(api, api.dt_cons_decl_add_selector(variant, name, containerOf(field.sort) ?? sortOf(field.sort)));
        }
        checked(api, api.dt_decl_add_constructor(declaration, variant));
      }
      return declaration;
    });
    const handles = memory.readPointers((size) => {
      size[0] = group.length;
      return checked(api, api.mk_dt_sorts(this.manager, group.length, declarations));
    });
    for (const [place, sort] of group.entries()) {
      const datatype = api.sort_get_datatype(handles[place]);
      const variants = sort.variants.map(({ fields }, v): Members => {
        const variant = api.dt_get_constructor(datatype, v);
        const selectors = fields.map((_, i) => api.dt_sel_get_term(api.dt_cons_get_selector(variant, i)));
        return { make: api.dt_cons_get_term(variant), test: api.dt_cons_get_tester_term(variant), fields: selectors };
      });
      this.#declared.set(sort, { handle: handles[place], variants });
    }
  }
}
