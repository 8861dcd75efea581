// The part of bitwuzla/c/bitwuzla.h that is used. The term manager owns every term and sort, and strings and arrays
// that come back are the library's, valid until the next call of the same function.
import type { Bound, CMemory } from '@anysmt/solver-host/portable';
import { type Kind, kindOf, modelKinds } from './kinds.js';

const creating = 'void *()';
const freeing = 'void (void *)';
const nullary = 'void *(void *)';
const listing = 'void *(void *, _Out_ size_t *)';
const naming = 'const char *(int)';
const symbol = 'void *(void *, void *, const char *)';
const settingText = 'void (void *, int, const char *)';

export const prototypes = {
  version: 'const char *()',
  set_abort_callback: freeing,
  kind_to_string: naming,
  rm_to_string: naming,

  options_new: creating,
  options_delete: freeing,
  option_is_valid: 'bool (void *, const char *)',
  option_is_string: 'bool (void *, int)',
  option_is_mode: 'bool (void *, int)',
  get_option_info: 'void (void *, int, _Out_ void **)',
  set_option: 'void (void *, int, uint64_t)',
  set_option_mode: settingText,
  set_option_string: settingText,

  term_manager_new: creating,
  term_manager_delete: freeing,
  mk_bool_sort: nullary,
  mk_rm_sort: nullary,
  mk_bv_sort: 'void *(void *, uint64_t)',
  mk_fp_sort: 'void *(void *, uint64_t, uint64_t)',
  mk_array_sort: 'void *(void *, void *, void *)',
  mk_fun_sort: 'void *(void *, uint64_t, void **, void *)',

  mk_true: nullary,
  mk_false: nullary,
  mk_bv_value: 'void *(void *, void *, const char *, uint8_t)',
  mk_fp_value: 'void *(void *, void *, void *, void *)',
  mk_rm_value: 'void *(void *, int)',
  mk_const: symbol,
  mk_var: symbol,
  mk_const_array: 'void *(void *, void *, void *)',
  mk_term: 'void *(void *, int, uint32_t, void **)',
  mk_term_indexed: 'void *(void *, int, uint32_t, void **, uint32_t, uint64_t *)',
  substitute_term: 'void *(void *, size_t, void **, void **)',

  term_get_kind: 'int (void *)',
  term_get_children: listing,
  term_value_get_bool: 'bool (void *)',
  term_value_get_str: 'const char *(void *)',
  term_value_get_rm: 'int (void *)',

  new: 'void *(void *, void *)',
  delete: freeing,
  push: 'void (void *, uint64_t)',
  pop: 'void (void *, uint64_t)',
  assert: 'void (void *, void *)',
  check_sat: 'int (void *)',
  check_sat_assuming: 'int (void *, uint32_t, void **)',
  get_unsat_assumptions: listing,
  get_value: 'void *(void *, void *)',
} as const;

/** The library, with the numbers that this version gives to kinds and rounding modes. */
export interface Bitwuzla {
  readonly api: Bound<typeof prototypes>;
  readonly memory: CMemory;
  readonly version: string;
  readonly kinds: Readonly<Record<Kind, number>>;
  /** By number. */
  readonly modes: readonly string[];
}

function readKinds(api: Bitwuzla['api']): Bitwuzla['kinds'] {
  const wanted = new Set<string>([...Object.values(kindOf), ...modelKinds]);
  const kinds: Record<string, number> = {};
  for (let kind = 0; wanted.size > 0; kind++) {
    const name = api.kind_to_string(kind).replace('BITWUZLA_KIND_', '');
    if (wanted.delete(name)) kinds[name] = kind;
  }
  return kinds as Bitwuzla['kinds'];
}

export function bitwuzlaOf(api: Bitwuzla['api'], memory: CMemory): Bitwuzla {
  const modes = [0, 1, 2, 3, 4].map((mode) => api.rm_to_string(mode).replace('BITWUZLA_RM_', ''));
  return { api, memory, version: api.version(), kinds: readKinds(api), modes };
}

/** The cause in one of Bitwuzla's messages. */
export const causeIn = (message: string): string =>
  message.replace(/^bitwuzla: error:\s*(invalid call to '.*?', )?/, '').trim();
