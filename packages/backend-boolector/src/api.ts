// The part of boolector.h that is used. An error ends the process, and nothing can be resumed after one.
import { type Bound, bind } from '@anysmt/solver-host/child';

const unary = 'void *(void *, void *)';
const binary = 'void *(void *, void *, void *)';
const ternary = 'void *(void *, void *, void *, void *)';
const extending = 'void *(void *, void *, uint32_t)';
const symbol = 'void *(void *, void *, const char *)';
const taking = 'void (void *, void *)';
const optionNumber = 'uint32_t (void *, int)';

export const prototypes = {
  new: 'void *()',
  delete: 'void (void *)',
  version: 'const char *(void *)',

  first_opt: 'int (void *)',
  next_opt: 'int (void *, int)',
  has_opt: 'bool (void *, int)',
  get_opt_lng: 'const char *(void *, int)',
  get_opt: optionNumber,
  get_opt_min: optionNumber,
  get_opt_max: optionNumber,
  set_opt: 'void (void *, int, uint32_t)',

  bitvec_sort: 'void *(void *, uint32_t)',
  array_sort: binary,
  fun_sort: 'void *(void *, void **, uint32_t, void *)',

  const: 'void *(void *, const char *)',
  var: symbol,
  array: symbol,
  uf: symbol,
  const_array: binary,
  not: unary,
  neg: unary,
  and: binary,
  or: binary,
  xor: binary,
  eq: binary,
  cond: ternary,
  add: binary,
  sub: binary,
  mul: binary,
  udiv: binary,
  urem: binary,
  sdiv: binary,
  srem: binary,
  smod: binary,
  sll: binary,
  srl: binary,
  sra: binary,
  ult: binary,
  slt: binary,
  concat: binary,
  slice: 'void *(void *, void *, uint32_t, uint32_t)',
  uext: extending,
  sext: extending,
  read: binary,
  write: ternary,
  apply: 'void *(void *, void **, uint32_t, void *)',

  push: 'void (void *, uint32_t)',
  pop: 'void (void *, uint32_t)',
  assert: taking,
  assume: taking,
  sat: 'int (void *)',
  failed: 'bool (void *, void *)',
  bv_assignment: unary,
  free_bv_assignment: taking,
  array_assignment: 'void (void *, void *, _Out_ void **, _Out_ void **, _Out_ uint32_t *)',
  free_array_assignment: 'void (void *, void *, void *, uint32_t)',
} as const;

export type Boolector = Bound<typeof prototypes>;

export const loadBoolector = (path: string): Boolector => bind(path, 'boolector_', prototypes);

export function versionOf(api: Boolector): string {
  const btor = api.new();
  const version = api.version(btor);
  api.delete(btor);
  return version;
}
