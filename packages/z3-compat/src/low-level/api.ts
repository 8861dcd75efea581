// The low-level API, on top of the high-level one. Z3 only notes the fault of a call, where this throws it too.
import { Ast } from '../ast.js';
import type { Context } from '../context.js';
import { Z3_error_code } from '../enums.js';
import { ensure } from '../errors.js';
import type { Z3HighLevel } from '../init.js';
import { missing } from '../missing.js';
import type { AnyHandle } from './handles.js';
import { type Insides, insides } from './insides.js';
import { endScript, evaluateScript } from './scripts.js';
import { solvingFunctions } from './solving.js';
import { termFunctions } from './terms.js';

type Call = (...args: never[]) => unknown;

/** Objects are freed by the garbage collector, and everything prints as SMT-LIB. */
const WITHOUT_EFFECT =
  /(?:^|_)(?:inc|dec)_ref$|^(?:del_config|set_ast_print_mode|toggle_warning_messages|reset_memory|finalize_memory)$/;

function insidesOf(context: unknown): Insides {
  const found = insides.get(context as object);
  ensure(found, `expected the handle of a context, but got ${String(context)}`);
  return found;
}

const handleOf = (result: unknown) => (result instanceof Ast ? result.ast : result);

function inContext(call: Call): Call {
  return (...args) => {
    const own = insidesOf(args[0]);
    own.error = undefined;
    try {
      const result = call(...args);
      return result instanceof Promise ? result.then(handleOf) : handleOf(result);
    } catch (error) {
      own.error = { code: Z3_error_code.Z3_EXCEPTION, message: (error as Error).message };
      throw error;
    }
  };
}

const inContexts = Object.entries({ ...termFunctions, ...solvingFunctions }).map(([name, call]) => [
  name,
  inContext(call as Call),
]);

type Config = Record<string, unknown>;

function generalFunctions(api: Z3HighLevel) {
  const newContext = (config?: Config) => new api.Context('main', config || {});
  return {
    mk_config: (): Config => ({}),
    set_param_value(config: Config, name: string, value: string) {
      config[name] = value;
    },
    mk_context: newContext,
    mk_context_rc: newContext,
    del_context: (context: Context) => endScript(insidesOf(context)),
    eval_smtlib2_string: async (context: Context, text: string) => evaluateScript(insidesOf(context), String(text)),
    get_error_code: (context: Context) => insidesOf(context).error?.code ?? Z3_error_code.Z3_OK,
    get_error_msg: (context: Context, code: Z3_error_code) =>
      insidesOf(context).error?.message ?? (code ? Z3_error_code[code] : 'ok'),
    global_param_set: (name: string, value: string) => api.setParam(name, value),
    global_param_get: api.getParam,
    global_param_reset_all: api.resetParams,
    get_version: api.getVersion,
    get_full_version: api.getFullVersion,
  };
}

type Implemented = typeof termFunctions & typeof solvingFunctions & ReturnType<typeof generalFunctions>;
type Counted = 'solver' | 'optimize' | 'model' | 'params' | 'ast_vector' | 'stats' | 'fixedpoint';
type WithoutEffect =
  | `${'' | `${Counted}_`}${'inc' | 'dec'}_ref`
  | 'del_config'
  | 'set_ast_print_mode'
  | 'toggle_warning_messages'
  | 'reset_memory'
  | 'finalize_memory';
type Plain<Result> = [Result] extends [number | null] | [bigint | null] | [boolean] | [string | null]
  ? Result
  : AnyHandle;
/** A handle is `any`, which would pass for a promise too. */
type Returned<Result> = unknown extends Result
  ? AnyHandle
  : [Result] extends [Promise<infer Value>]
    ? Promise<Plain<Value>>
    : Plain<Result>;

/** Each function has the result of its namesake in `z3-solver`. The arguments are checked when it runs. */
export type LowLevelFunctions = {
  readonly [Key in keyof Implemented]: (...args: unknown[]) => Returned<ReturnType<Implemented[Key]>>;
} & Readonly<Record<WithoutEffect, (...args: unknown[]) => AnyHandle>>;

export function lowLevelApi(api: Z3HighLevel): object {
  const functions = { ...Object.fromEntries(inContexts), ...generalFunctions(api) };
  const get = (own: object, name: string | symbol) => {
    if (typeof name === 'symbol' || name === 'then' || name in own) return Reflect.get(own, name);
    return WITHOUT_EFFECT.test(name) ? () => {} : missing(`The low-level Z3.${name}`);
  };
  return new Proxy(functions, { get });
}
