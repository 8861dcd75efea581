// The low-level functions that make sorts and expressions, and take them apart. Each gets its context first.
import { Int, Rational } from '@anysmt/smt-core';
import type { Ast } from '../ast.js';
import type { AstVector } from '../collections.js';
import type { Context } from '../context.js';
import { Z3_ast_kind, Z3_lbool, Z3_symbol_kind } from '../enums.js';
import { ensure } from '../errors.js';
import { Expr, FuncDecl } from '../expr.js';
import type { Kernel } from '../kernel.js';
import { isBinder } from '../node.js';
import { Sort } from '../sort.js';
import type { ArithSort } from '../theories/arith.js';
import type { BitVec, BitVecSort } from '../theories/bitvec.js';
import type { Bool } from '../theories/bool.js';
import type { Seq } from '../theories/seq.js';
import { type Insides, insides, type Name } from './insides.js';

const kernelOf = (z: Context): Kernel => (insides.get(z) as Insides).kernel;

type MakerNames<Text, Found = never> = Text extends `${infer Word} ${infer Rest}`
  ? MakerNames<Rest, Found | MakerName<Word>>
  : Found | MakerName<Text>;
type MakerName<Word> = Word extends `${infer Name}:${string}`
  ? `mk_${Name}`
  : Word extends `${infer Name}\n`
    ? `mk_${Name}`
    : Word extends ''
      ? never
      : `mk_${Word & string}`;

/** `mk_NAME` for each name. After a colon comes the operator, unless it has that name too. */
function makers<Names extends string>(names: Names, maker: (operator: string) => (...args: never[]) => Expr) {
  const entries = names
    .split(/\s+/)
    .map((entry) => [`mk_${entry.split(':')[0]}`, maker(entry.split(':').at(-1) as string)]);
  return Object.fromEntries(entries) as Record<MakerNames<Names>, (...args: never[]) => Expr>;
}

function applied(z: Context, operator: string, args: readonly unknown[], indices?: readonly number[]): Expr {
  const kernel = kernelOf(z);
  return kernel.apply(
    operator,
    args.map((arg) => kernel.from(arg)),
    indices,
  );
}

const operators = {
  ...makers(
    `not ite xor eq:= iff:= implies:=> lt:< le:<= gt:> ge:>= mod rem unary_minus:- abs int2real:to_real real2int:to_int is_int
    bvnot bvneg bvand bvor bvxor bvnand bvnor bvxnor bvadd bvsub bvmul bvudiv bvsdiv bvurem bvsrem bvsmod bvshl bvlshr bvashr
    bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge bvredand bvredor concat ext_rotate_left ext_rotate_right select store
    seq_length:seq.len seq_contains:seq.contains seq_prefix:seq.prefixof seq_suffix:seq.suffixof seq_extract:seq.extract seq_at:seq.at
    seq_nth:seq.nth seq_index:seq.indexof seq_replace:seq.replace seq_unit:seq.unit seq_to_re:str.to_re seq_in_re:str.in_re str_lt:str.<
    str_le:str.<= str_to_int:str.to_int int_to_str:str.from_int re_star:re.* re_plus:re.+ re_option:re.opt re_range:re.range
    re_complement:re.comp re_diff:re.diff`,
    (operator) =>
      (z: Context, ...args: Expr[]) =>
        applied(z, operator, args),
  ),
  ...makers(
    'add:+ sub:- mul:* distinct seq_concat:seq.++ re_concat:re.++ re_union:re.union re_intersect:re.inter',
    (operator) => (z: Context, args: Expr[]) =>
      operator === '-' && args.length === 1 ? args[0] : applied(z, operator, args),
  ),
  ...makers(
    'extract sign_ext:sign_extend zero_ext:zero_extend repeat rotate_left rotate_right int2bv:int_to_bv',
    (operator) =>
      (z: Context, ...args: unknown[]) =>
        applied(z, operator, args.slice(-1), args.slice(0, -1) as number[]),
  ),
};

function numeral(z: Context, value: unknown, sort: Sort): Expr {
  return z.isBitVecSort(sort) ? z.BitVec.val(BigInt(value as string), sort) : (sort as ArithSort).cast(String(value));
}

function numberIn(expr: Expr): Rational {
  const { value } = expr.term;
  ensure(typeof value === 'bigint' || value instanceof Rational, `${expr} is no number`);
  return Rational.from(value);
}

/** Nothing, if the number is no integer that fits. */
function wholeIn(expr: Expr, fit: (width: number, value: bigint) => bigint, width: number): bigint | null {
  const { numerator, denominator } = numberIn(expr);
  return denominator === 1n && fit(width, numerator) === numerator ? numerator : null;
}

const asNumber = (value: bigint | null) => (value === null ? null : Number(value));
const isNumeral = (ast: Ast) =>
  ast instanceof Expr && (typeof ast.term.value === 'bigint' || ast.term.value instanceof Rational);

function kindOf(ast: Ast): Z3_ast_kind {
  if (ast instanceof Sort) return Z3_ast_kind.Z3_SORT_AST;
  if (ast instanceof FuncDecl) return Z3_ast_kind.Z3_FUNC_DECL_AST;
  if (isNumeral(ast)) return Z3_ast_kind.Z3_NUMERAL_AST;
  if (isBinder(ast as Expr)) return Z3_ast_kind.Z3_QUANTIFIER_AST;
  return (ast as Expr).shape.head.variable === undefined ? Z3_ast_kind.Z3_APP_AST : Z3_ast_kind.Z3_VAR_AST;
}

/** Patterns only guide the search, and are left out. */
const quantifier =
  (name: 'ForAll' | 'Exists') => (z: Context, _weight: number, bound: Expr[], _patterns: unknown, body: Bool) =>
    z[name](bound, body);
const counting = (name: 'PbLe' | 'PbGe' | 'PbEq') => (z: Context, formulas: Bool[], weights: number[], total: number) =>
  z[name](formulas, weights, total);
const itself = (_: Context, ast: Ast) => ast;
const text = (_: Context, object: object) => String(object);
const same = (_: Context, a: Ast, b: Ast) => a.eqIdentity(b);
const idOf = (_: Context, ast: Ast) => ast.id();

export const termFunctions = {
  ...operators,
  mk_string_symbol: (_: Context, name: string): Name => String(name),
  mk_int_symbol: (_: Context, number: number): Name => number,
  get_symbol_string: (_: Context, name: Name) => String(name),
  get_symbol_int: (_: Context, name: Name) => Number(name),
  get_symbol_kind: (_: Context, name: Name) =>
    typeof name === 'number' ? Z3_symbol_kind.Z3_INT_SYMBOL : Z3_symbol_kind.Z3_STRING_SYMBOL,

  mk_bool_sort: (z: Context) => z.Bool.sort(),
  mk_int_sort: (z: Context) => z.Int.sort(),
  mk_real_sort: (z: Context) => z.Real.sort(),
  mk_string_sort: (z: Context) => z.String.sort(),
  mk_bv_sort: (z: Context, width: number) => z.BitVec.sort(width),
  mk_seq_sort: (z: Context, element: Sort) => z.Seq.sort(element),
  mk_re_sort: (z: Context, matched: never) => z.Re.sort(matched),
  mk_array_sort: (z: Context, index: Sort, element: Sort) => z.Array.sort(index, element),
  mk_uninterpreted_sort: (z: Context, name: Name) => z.Sort.declare(spelt(name)),

  mk_const: (z: Context, name: Name, sort: Sort) => z.Const(spelt(name), sort),
  mk_fresh_const: (z: Context, prefix: string, sort: Sort) => z.FreshConst(sort, prefix),
  mk_func_decl: (z: Context, name: Name, domain: Sort[], range: Sort) =>
    z.Function.declare(spelt(name), ...domain, range),
  mk_app: (_: Context, func: FuncDecl, args: never[]) => func.call(...args),
  mk_true: (z: Context) => z.Bool.val(true),
  mk_false: (z: Context) => z.Bool.val(false),
  ...makers('numeral int int64 unsigned_int unsigned_int64', () => numeral),
  mk_real: (z: Context, numerator: number, denominator: number) => z.Real.val({ numerator, denominator }),
  mk_string: (z: Context, value: string) => z.String.val(value),
  mk_re_full: (z: Context, sort: never) => z.Full(sort),
  mk_re_empty: (z: Context, sort: never) => z.Empty(sort),
  mk_re_allchar: (z: Context, sort: never) => z.AllChar(sort),
  mk_re_loop: (z: Context, body: never, least: number, most: number) => z.Loop(body, least, most),
  mk_const_array: (z: Context, index: never, element: never) => z.Array.K(index, element),
  mk_and: (z: Context, formulas: Bool[]) => z.And(...formulas),
  mk_or: (z: Context, formulas: Bool[]) => z.Or(...formulas),
  mk_div: (z: Context, x: Expr, y: Expr) =>
    applied(z, x.term.sort === Int && y.term.sort === Int ? 'div' : '/', [x, y]),
  mk_power: (_: Context, x: { pow(y: unknown): Expr }, y: Expr) => x.pow(y),
  mk_bv2int: (z: Context, x: BitVec, isSigned: boolean) => z.BV2Int(x, isSigned),
  mk_atmost: (z: Context, formulas: Bool[], count: number) => z.AtMost(formulas, count),
  mk_atleast: (z: Context, formulas: Bool[], count: number) => z.AtLeast(formulas, count),
  mk_pble: counting('PbLe'),
  mk_pbge: counting('PbGe'),
  mk_pbeq: counting('PbEq'),
  mk_pattern: (_: Context, terms: Expr[]) => terms,
  mk_forall_const: quantifier('ForAll'),
  mk_exists_const: quantifier('Exists'),
  simplify: (z: Context, expr: Expr) => z.simplify(expr),
  substitute: (z: Context, expr: Expr, from: Expr[], to: Expr[]) =>
    z.substitute(expr, ...from.map((each, i): [Expr, Expr] => [each, to[i]])),
  translate: (z: Context, expr: Expr, target: Context): Expr =>
    kernelOf(target).lift(kernelOf(z).definitions.resolve(expr.term)),

  get_ast_kind: (_: Context, ast: Ast) => kindOf(ast),
  is_app: (_: Context, ast: Ast) => kindOf(ast) === Z3_ast_kind.Z3_APP_AST || isNumeral(ast),
  is_numeral_ast: (_: Context, ast: Ast) => isNumeral(ast),
  is_string: (_: Context, expr: Expr) => typeof expr.term.value === 'string' && expr.term.sort.kind === 'String',
  to_app: itself,
  to_func_decl: itself,
  app_to_ast: itself,
  sort_to_ast: itself,
  func_decl_to_ast: itself,
  is_eq_ast: same,
  is_eq_sort: same,
  is_eq_func_decl: same,
  get_ast_id: idOf,
  get_ast_hash: idOf,
  ast_to_string: text,
  sort_to_string: text,
  func_decl_to_string: text,
  get_sort: (_: Context, expr: Expr) => expr.sort,
  get_sort_kind: (_: Context, sort: Sort) => sort.kind(),
  get_sort_name: (_: Context, sort: Sort) => sort.name(),
  get_bv_sort_size: (_: Context, sort: BitVecSort) => sort.size(),
  get_app_decl: (_: Context, expr: Expr) => expr.decl(),
  get_app_num_args: (_: Context, expr: Expr) => expr.numArgs(),
  get_app_arg: (_: Context, expr: Expr, index: number) => expr.arg(index),
  get_decl_name: (_: Context, func: FuncDecl) => func.name(),
  get_decl_kind: (_: Context, func: FuncDecl) => func.kind(),
  get_arity: (_: Context, func: FuncDecl) => func.arity(),
  get_domain_size: (_: Context, func: FuncDecl) => func.arity(),
  get_domain: (_: Context, func: FuncDecl, index: number) => func.domain(index),
  get_range: (_: Context, func: FuncDecl) => func.range(),
  get_bool_value: (z: Context, expr: Expr) =>
    z.isTrue(expr) ? Z3_lbool.Z3_L_TRUE : z.isFalse(expr) ? Z3_lbool.Z3_L_FALSE : Z3_lbool.Z3_L_UNDEF,
  get_string: (_: Context, expr: Seq) => expr.asString(),
  get_numeral_string: (z: Context, expr: Expr) => z.Real.val(numberIn(expr)).asString(),
  get_numeral_decimal_string: (z: Context, expr: Expr, places: number) => z.Real.val(numberIn(expr)).asDecimal(places),
  get_numeral_double: (_: Context, expr: Expr) => numberIn(expr).toNumber(),
  get_numeral_int: (_: Context, expr: Expr) => asNumber(wholeIn(expr, BigInt.asIntN, 32)),
  get_numeral_uint: (_: Context, expr: Expr) => asNumber(wholeIn(expr, BigInt.asUintN, 32)),
  get_numeral_int64: (_: Context, expr: Expr) => wholeIn(expr, BigInt.asIntN, 64),
  get_numeral_uint64: (_: Context, expr: Expr) => wholeIn(expr, BigInt.asUintN, 64),
  get_numerator: (z: Context, expr: Expr) => z.Int.val(numberIn(expr).numerator),
  get_denominator: (z: Context, expr: Expr) => z.Int.val(numberIn(expr).denominator),

  mk_ast_vector: (z: Context) => new z.AstVector(),
  ast_vector_size: (_: Context, vector: AstVector) => vector.length(),
  ast_vector_get: (_: Context, vector: AstVector, index: number) => vector.get(index),
  ast_vector_set: (_: Context, vector: AstVector, index: number, item: Expr) => vector.set(index, item),
  ast_vector_push: (_: Context, vector: AstVector, item: Expr) => vector.push(item),
  ast_vector_to_string: text,
};

/** Z3 prints a numbered name in this way. */
export function spelt(name: Name): string {
  return typeof name === 'number' ? `k!${name}` : name;
}
