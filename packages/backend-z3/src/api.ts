// The part of z3_api.h, z3_algebraic.h, z3_fpa.h, z3_optimization.h and z3_ast_containers.h that is used, for the native and the WebAssembly library.
import type { Bound } from '@anysmt/solver-host/portable';

/** A pointer to one of Z3's objects: a `bigint` in the native library and a `number` in WebAssembly. */
export type Handle = bigint | number;

/** The answers of a check. */
export const [UNSAT, SAT] = [-1, 1];
/** The kinds of a term. */
export const [NUMERAL_AST, APP_AST, QUANTIFIER_AST] = [0, 1, 3];

const P = 'void *';
const LIST = 'uint32_t, void **';
const TEXT = 'const char *';

/** A function whose first parameter is the context. */
const fn = (result: string, ...parameters: string[]) => `${result} (${[P, ...parameters].join(', ')})`;
const each = <const Name extends string>(prototype: string, ...names: Name[]) =>
  Object.fromEntries(names.map((name) => [name, prototype])) as Record<Name, string>;

const globalPrototypes = {
  get_full_version: `${TEXT} ()`,
  global_param_reset_all: 'void ()',
  global_param_set: `void (${TEXT}, ${TEXT})`,
  global_param_get: `bool (${TEXT}, _Out_ const char **)`,
  toggle_warning_messages: 'void (bool)',
  mk_context: `${P} (${P})`,
};

export const contextPrototypes = {
  del_context: fn('void'),
  set_error_handler: fn('void', P),
  get_error_code: fn('int'),
  get_error_msg: fn(TEXT, 'int'),

  ...each(fn(P), 'mk_bool_sort', 'mk_int_sort', 'mk_real_sort', 'mk_fpa_rounding_mode_sort', 'mk_true', 'mk_false'),
  ...each(fn(P), 'mk_fpa_rne', 'mk_fpa_rna', 'mk_fpa_rtp', 'mk_fpa_rtn', 'mk_fpa_rtz'),
  mk_string_symbol: fn(P, TEXT),
  mk_tactic: fn(P, TEXT),
  mk_goal: fn(P, 'bool', 'bool', 'bool'),
  goal_assert: fn('void', P, P),
  tactic_apply: fn(P, P, P),
  simplify: fn(P, P),
  ...each(fn('uint32_t', P), 'goal_size', 'apply_result_get_num_subgoals'),
  ...each(fn(P, P, 'uint32_t'), 'goal_formula', 'apply_result_get_subgoal'),
  ...each(fn('void', P), 'goal_inc_ref', 'goal_dec_ref', 'tactic_inc_ref', 'tactic_dec_ref'),
  ...each(fn('void', P), 'apply_result_inc_ref', 'apply_result_dec_ref'),
  mk_uninterpreted_sort: fn(P, P),
  mk_bv_sort: fn(P, 'uint32_t'),
  mk_fpa_sort: fn(P, 'uint32_t', 'uint32_t'),
  mk_array_sort: fn(P, P, P),
  mk_func_decl: fn(P, P, LIST, P),
  mk_app: fn(P, P, LIST),
  mk_datatype_sort: fn(P, P, LIST),
  mk_constructor: fn(P, P, P, LIST, 'void **', 'uint32_t *'),
  mk_constructor_list: fn(P, LIST),
  mk_datatypes: fn('void', LIST, '_Out_ void **', 'void **'),
  ...each(fn('void', P), 'del_constructor', 'del_constructor_list'),
  ...each(fn(P, P, 'uint32_t'), 'get_datatype_sort_constructor', 'get_datatype_sort_recognizer'),
  get_datatype_sort_constructor_accessor: fn(P, P, 'uint32_t', 'uint32_t'),
  mk_numeral: fn(P, TEXT, P),
  mk_quantifier_const_ex: fn(P, 'bool', 'uint32_t', P, P, LIST, LIST, LIST, P),
  mk_forall_const: fn(P, 'uint32_t', LIST, LIST, P),
  mk_pble: fn(P, LIST, 'int *', 'int'),
  mk_pattern: fn(P, LIST),
  mk_lambda_const: fn(P, LIST, P),
  mk_bound: fn(P, 'uint32_t', P),
  mk_rec_func_decl: fn(P, P, LIST, P),
  add_rec_def: fn('void', P, LIST, P),
  ...each(fn(P, P, LIST, 'void **'), 'substitute', 'substitute_funs'),
  get_sort: fn(P, P),
  algebraic_get_poly: fn(P, P),
  algebraic_get_i: fn('uint32_t', P),
  ...each(fn(P, LIST), 'mk_and', 'mk_or', 'mk_add', 'mk_sub', 'mk_mul'),
  ...each(fn(P, P), 'mk_not', 'mk_bvnot', 'mk_bvneg', 'mk_unary_minus', 'mk_int2real', 'mk_real2int'),
  ...each(
    fn(P, P, P),
    'mk_const',
    'mk_xor',
    'mk_eq',
    'mk_select',
    'mk_const_array',
    'mk_div',
    'mk_mod',
    'mk_power',
    'mk_lt',
    'mk_le',
  ),
  ...each(fn(P, P, P), 'mk_bvand', 'mk_bvor', 'mk_bvxor', 'mk_bvadd', 'mk_bvsub', 'mk_bvmul', 'mk_bvudiv', 'mk_bvurem'),
  ...each(fn(P, P, P), 'mk_bvsdiv', 'mk_bvsrem', 'mk_bvsmod', 'mk_bvshl', 'mk_bvlshr', 'mk_bvashr'),
  ...each(fn(P, P, P), 'mk_bvult', 'mk_bvslt', 'mk_concat'),
  ...each(fn(P, P, P, P), 'mk_ite', 'mk_store'),
  ...each(fn(P, 'uint32_t', P), 'mk_zero_ext', 'mk_sign_ext', 'mk_int2bv'),
  mk_extract: fn(P, 'uint32_t', 'uint32_t', P),
  mk_bv2int: fn(P, P, 'bool'),

  ...each(fn(P, P), 'mk_fpa_nan', 'mk_fpa_abs', 'mk_fpa_neg', 'mk_fpa_to_ieee_bv'),
  ...each(fn(P, P), 'mk_fpa_is_normal', 'mk_fpa_is_subnormal', 'mk_fpa_is_zero', 'mk_fpa_is_infinite'),
  ...each(fn(P, P), 'mk_fpa_is_nan', 'mk_fpa_is_negative', 'mk_fpa_is_positive'),
  ...each(fn(P, P, P), 'mk_fpa_sqrt', 'mk_fpa_round_to_integral', 'mk_fpa_min', 'mk_fpa_max'),
  ...each(fn(P, P, P), 'mk_fpa_eq', 'mk_fpa_lt', 'mk_fpa_leq', 'mk_fpa_to_fp_bv'),
  ...each(fn(P, P, P, P), 'mk_fpa_fp', 'mk_fpa_add', 'mk_fpa_sub', 'mk_fpa_mul', 'mk_fpa_div'),
  ...each(fn(P, P, P, P), 'mk_fpa_to_fp_float', 'mk_fpa_to_fp_real', 'mk_fpa_to_fp_signed', 'mk_fpa_to_fp_unsigned'),
  ...each(fn(P, P, P, 'uint32_t'), 'mk_fpa_to_ubv', 'mk_fpa_to_sbv'),

  mk_string_sort: fn(P),
  mk_u32string: fn(P, 'uint32_t', 'uint32_t *'),
  is_string: fn('bool', P),
  get_string_length: fn('uint32_t', P),
  get_string_contents: fn('void', P, 'uint32_t', '_Out_ uint32_t *'),
  ...each(fn(P, P), 'mk_seq_sort', 'mk_re_sort', 'mk_seq_empty', 'mk_seq_unit', 'mk_seq_length', 'mk_seq_to_re'),
  ...each(fn(P, P), 'mk_str_to_int', 'mk_int_to_str', 'mk_string_to_code', 'mk_string_from_code'),
  ...each(fn(P, P), 'mk_re_empty', 'mk_re_full', 'mk_re_allchar', 'mk_re_star', 'mk_re_plus', 'mk_re_complement'),
  ...each(fn(P, LIST), 'mk_seq_concat', 'mk_re_concat', 'mk_re_union', 'mk_re_intersect'),
  ...each(fn(P, P, P), 'mk_seq_prefix', 'mk_seq_suffix', 'mk_seq_contains', 'mk_seq_nth', 'mk_seq_in_re'),
  ...each(fn(P, P, P), 'mk_str_lt', 'mk_str_le', 'mk_re_range'),
  ...each(fn(P, P, P, P), 'mk_seq_extract', 'mk_seq_index', 'mk_seq_replace', 'mk_seq_replace_all'),
  ...each(fn(P, P, P, P), 'mk_seq_replace_re', 'mk_seq_replace_re_all'),
  mk_re_loop: fn(P, P, 'uint32_t', 'uint32_t'),

  mk_simple_solver: fn(P),
  mk_solver: fn(P),
  mk_solver_for_logic: fn(P, P),
  mk_params: fn(P),
  params_set_uint: fn('void', P, P, 'uint32_t'),
  params_set_bool: fn('void', P, P, 'bool'),
  ...each(fn('void', P), 'solver_inc_ref', 'model_inc_ref', 'ast_vector_inc_ref', 'params_inc_ref'),
  ...each(fn('void', P), 'solver_dec_ref', 'model_dec_ref', 'ast_vector_dec_ref', 'params_dec_ref'),
  ...each(fn('void', P), 'func_interp_inc_ref', 'func_interp_dec_ref', 'func_entry_inc_ref', 'func_entry_dec_ref'),
  ...each(fn('void', P, P), 'solver_assert', 'solver_set_params'),
  solver_push: fn('void', P),
  solver_pop: fn('void', P, 'uint32_t'),
  solver_check: fn('int', P),
  solver_check_assumptions: fn('int', P, LIST),
  solver_get_reason_unknown: fn(TEXT, P),
  ...each(fn(P, P), 'solver_get_model', 'solver_get_unsat_core'),

  mk_optimize: fn(P),
  ...each(fn('void', P), 'optimize_inc_ref', 'optimize_dec_ref'),
  ...each(fn('void', P, P), 'optimize_assert', 'optimize_set_params'),
  optimize_minimize: fn('uint32_t', P, P),
  optimize_check: fn('int', P, LIST),
  optimize_get_model: fn(P, P),

  model_eval: fn('bool', P, P, 'bool', '_Out_ void **'),
  model_has_interp: fn('bool', P, P),
  model_get_func_interp: fn(P, P, P),
  ...each(fn('int', P), 'get_bool_value', 'get_ast_kind'),
  ...each(fn('uint32_t', P), 'get_ast_id', 'get_app_num_args', 'ast_vector_size', 'func_interp_get_num_entries'),
  ...each(fn('bool', P), 'is_numeral_ast', 'is_algebraic_number', 'fpa_is_numeral_nan'),
  ...each(fn(TEXT, P), 'get_numeral_string', 'get_symbol_string', 'ast_to_string'),
  ...each(fn(P, P), 'get_app_decl', 'get_decl_name', 'func_interp_get_else', 'func_entry_get_value'),
  ...each(fn(P, P, 'uint32_t'), 'get_app_arg', 'ast_vector_get', 'func_interp_get_entry', 'func_entry_get_arg'),
};

export const prototypes = { ...globalPrototypes, ...contextPrototypes };

/** Z3's functions, less the prefix `Z3_`. */
export type Z3Library = Bound<typeof prototypes>;

/** The functions of one context, less their first parameter. They throw when Z3 reports an error. */
export type Z3 = Bound<typeof contextPrototypes>;

/** Reads each term of one of Z3's vectors, and frees the vector. */
export function itemsIn<Item>(z3: Z3, vector: Handle, read: (term: Handle) => Item): Item[] {
  z3.ast_vector_inc_ref(vector);
  const items = Array.from({ length: z3.ast_vector_size(vector) }, (_, i) => read(z3.ast_vector_get(vector, i)));
  z3.ast_vector_dec_ref(vector);
  return items;
}
