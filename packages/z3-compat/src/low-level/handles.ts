// Where Z3 has a pointer, the low-level API here has the object of the high-level API itself. Programs only pass those on and compare them.

/** What a call or an object gives as a handle. It fits every type of a handle. */
// biome-ignore lint/suspicious/noExplicitAny: this stands for a pointer of Z3's C API
export type AnyHandle = any;

/** What stands for one of Z3's objects. */
export interface Handle<Kind extends string> {
  readonly __typeName: Kind;
}

/** A sort, a function or an expression. Two that have the same form are `===`. */
export type Z3_ast = Handle<'ast' | 'sort' | 'func_decl' | 'app' | 'pattern'>;
/** An application. */
export type Z3_app = Handle<'app'>;
/** A sort. */
export type Z3_sort = Handle<'sort'>;
/** A function. */
export type Z3_func_decl = Handle<'func_decl'>;
/** A pattern of a quantifier. */
export type Z3_pattern = Handle<'pattern'>;
/** A name. */
export type Z3_symbol = Handle<'symbol'>;
/** The options for a new context. */
export type Z3_config = Handle<'config'>;
/** A context. */
export type Z3_context = Handle<'context'>;
/** A solver. */
export type Z3_solver = Handle<'solver'>;
/** An optimiser. */
export type Z3_optimize = Handle<'optimize'>;
/** A set of rules. */
export type Z3_fixedpoint = Handle<'fixedpoint'>;
/** A model. */
export type Z3_model = Handle<'model'>;
/** A list of options. */
export type Z3_params = Handle<'params'>;
/** A list of expressions. */
export type Z3_ast_vector = Handle<'ast_vector'>;
/** The figures of a check. */
export type Z3_stats = Handle<'stats'>;
