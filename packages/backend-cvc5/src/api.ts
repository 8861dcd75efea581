// The part of cvc5/c/cvc5.h that is used. The term manager owns every term and sort, and strings and arrays that come
// back are the library's, valid until the next call of the same function. A call that fails returns null or nothing.
import type { Bound, CMemory } from '@anysmt/solver-host/portable';
import { type Kind, kindNames } from './kinds.js';

const freeing = 'void (void *)';
const nullary = 'void *(void *)';
const unary = 'void *(void *, void *)';
const parsing = 'void *(void *, const char *)';
const symbol = 'void *(void *, void *, const char *)';
const naming = 'const char *(int)';
const testing = 'bool (void *)';
const printing = 'const char *(void *)';

export const prototypes = {
  has_error: 'bool ()',
  get_error_message: 'const char *()',
  kind_to_string: naming,
  rm_to_string: naming,
  unknown_explanation_to_string: naming,

  term_manager_new: 'void *()',
  term_manager_release: freeing,
  term_manager_delete: freeing,
  result_release: freeing,
  get_boolean_sort: nullary,
  get_integer_sort: nullary,
  get_real_sort: nullary,
  get_rm_sort: nullary,
  mk_bv_sort: 'void *(void *, uint32_t)',
  mk_fp_sort: 'void *(void *, uint32_t, uint32_t)',
  mk_array_sort: 'void *(void *, void *, void *)',
  mk_fun_sort: 'void *(void *, size_t, void **, void *)',
  mk_uninterpreted_sort: parsing,
  get_string_sort: nullary,
  get_regexp_sort: nullary,
  mk_sequence_sort: unary,

  mk_dt_decl: 'void *(void *, const char *, bool)',
  mk_dt_cons_decl: parsing,
  dt_cons_decl_add_selector: 'void (void *, const char *, void *)',
  dt_cons_decl_add_selector_unresolved: 'void (void *, const char *, const char *)',
  dt_decl_add_constructor: 'void (void *, void *)',
  mk_unresolved_dt_sort: 'void *(void *, const char *, size_t)',
  mk_dt_sorts: 'void *(void *, size_t, void **)',
  sort_get_datatype: nullary,
  dt_get_constructor: 'void *(void *, size_t)',
  dt_cons_get_selector: 'void *(void *, size_t)',
  dt_cons_get_term: nullary,
  dt_cons_get_tester_term: nullary,
  dt_sel_get_term: nullary,
  term_is_equal: 'bool (void *, void *)',

  mk_boolean: 'void *(void *, bool)',
  mk_integer: parsing,
  mk_real: parsing,
  mk_bv: 'void *(void *, uint32_t, const char *, uint32_t)',
  mk_fp: 'void *(void *, uint32_t, uint32_t, void *)',
  mk_rm: 'void *(void *, int)',
  mk_regexp_none: nullary,
  mk_regexp_all: nullary,
  mk_regexp_allchar: nullary,
  mk_empty_sequence: unary,
  mk_string: 'void *(void *, const char *, bool)',
  mk_const: symbol,
  mk_var: symbol,
  mk_op: 'void *(void *, int, size_t, uint32_t *)',
  mk_term: 'void *(void *, int, size_t, void **)',
  mk_term_from_op: 'void *(void *, void *, size_t, void **)',
  term_substitute_terms: 'void *(void *, size_t, void **, void **)',

  term_get_kind: 'int (void *)',
  term_get_num_children: 'size_t (void *)',
  term_get_child: 'void *(void *, size_t)',
  term_get_const_array_base: nullary,
  term_get_boolean_value: testing,
  term_get_bv_value: 'const char *(void *, uint32_t)',
  term_get_fp_value: 'void (void *, _Out_ uint32_t *, _Out_ uint32_t *, _Out_ void **)',
  term_get_rm_value: 'int (void *)',
  term_get_real_value: printing,
  term_get_sequence_value: 'void *(void *, _Out_ size_t *)',
  term_to_string: printing,
  term_is_real_algebraic_number: testing,
  term_get_real_algebraic_number_defining_polynomial: unary,
  term_get_real_algebraic_number_lower_bound: nullary,
  term_get_uninterpreted_sort_value: printing,

  new: nullary,
  delete: freeing,
  get_version: printing,
  set_logic: 'void (void *, const char *)',
  set_option: 'void (void *, const char *, const char *)',
  push: 'void (void *, uint32_t)',
  pop: 'void (void *, uint32_t)',
  define_funs_rec: 'void (void *, size_t, void **, size_t *, void **, void **, bool)',
  assert_formula: 'void (void *, void *)',
  check_sat: nullary,
  check_sat_assuming: 'void *(void *, size_t, void **)',
  result_is_sat: testing,
  result_is_unsat: testing,
  result_get_unknown_explanation: 'int (void *)',
  get_unsat_assumptions: 'void *(void *, _Out_ size_t *)',
  get_value: unary,
  get_interpolant: unary,
} as const;

/** The library, with the numbers that this version gives to kinds and rounding modes. */
export interface Cvc5 {
  readonly api: Bound<typeof prototypes>;
  readonly memory: CMemory;
  readonly version: string;
  readonly kinds: Readonly<Record<Kind, number>>;
  /** By number. */
  readonly modes: readonly string[];
}

/** Passes on the result of the last call, or throws its error. */
export function checked<T>(api: Cvc5['api'], result: T): T {
  if (!result && api.has_error()) throw new Error(api.get_error_message().trim());
  return result;
}

export function readKinds(api: Cvc5['api']): Cvc5['kinds'] {
  const kinds = new Map<string, number>();
  for (let kind = 0, name = api.kind_to_string(0); !api.has_error(); name = api.kind_to_string(++kind))
    kinds.set(name.replace('CVC5_KIND_', ''), kind);
  const absent = kindNames.find((name) => !kinds.has(name));
  if (absent) throw new Error(`it has no kind ${absent}`);
  return Object.fromEntries(kinds) as Cvc5['kinds'];
}

export function versionOf(api: Cvc5['api']): string {
  const manager = api.term_manager_new();
  const solver = api.new(manager);
  const version = api.get_version(solver);
  api.delete(solver);
  api.term_manager_delete(manager);
  return version;
}
