import type { Ast } from './ast.js';
import { AstMap, AstVector } from './collections.js';
import type { Z3_ast_print_mode } from './enums.js';
import { Guards } from './guards.js';
import { Kernel } from './kernel.js';
import type { AnyHandle, Z3_model } from './low-level/handles.js';
import { insides } from './low-level/insides.js';
import { type Missing, missing, missingFromContext } from './missing.js';
import { detached } from './part.js';
import { type Engine, Runner } from './solving/engine.js';
import { Fixedpoint } from './solving/fixedpoint.js';
import { Model } from './solving/model.js';
import { Optimize } from './solving/optimize.js';
import { Params, Settings } from './solving/params.js';
import { Solver } from './solving/solver.js';
import { Arithmetic } from './theories/arith.js';
import { Arrays } from './theories/array.js';
import { BitVectors } from './theories/bitvec.js';
import { type Bool, Connectives } from './theories/bool.js';
import { Datatypes } from './theories/datatype.js';
import { Floats } from './theories/float.js';
import { Declarations } from './theories/functions.js';
import { Binders } from './theories/quantifier.js';
import { RealNumbers } from './theories/real-numbers.js';
import { RegularExpressions } from './theories/regex.js';
import { Sequences } from './theories/seq.js';
import { Transforms } from './transforms.js';
import type { AnyAst } from './types.js';

/** Everything that makes expressions and solvers. Its members may be taken out of it. */
export interface Context<out Name extends string = 'main'>
  extends Guards<Name>,
    Transforms<Name>,
    Declarations<Name>,
    Connectives<Name>,
    Arithmetic<Name>,
    RealNumbers<Name>,
    BitVectors<Name>,
    Floats<Name>,
    Arrays<Name>,
    Sequences<Name>,
    RegularExpressions<Name>,
    Datatypes<Name>,
    Binders<Name>,
    Record<(typeof missingFromContext)[number], Missing> {
  readonly name: Name;
  /** What the low-level API takes for this context. */
  readonly ptr: AnyHandle;
  /** The logic `HORN` makes the assertions Horn clauses. Any other has no effect, since anysmt finds it from the assertions. */
  readonly Solver: new (
    logic?: string,
  ) => Solver<Name>;
  readonly Optimize: new () => Optimize<Name>;
  readonly Fixedpoint: new () => Fixedpoint<Name>;
  /** With a handle of the low-level API, it gives that model. */
  readonly Model: new (
    handle?: Z3_model,
  ) => Model<Name>;
  readonly Params: new () => Params<Name>;
  readonly AstVector: new <Item extends Ast<Name> = AnyAst<Name>>() => AstVector<Name, Item>;
  readonly AstMap: new <Key extends Ast<Name> = AnyAst<Name>, Value extends Ast<Name> = AnyAst<Name>>() => AstMap<
    Name,
    Key,
    Value
  >;
  /** A model of the formulas, or why there is none. */
  solve(...formulas: Bool<Name>[]): Promise<Model<Name> | 'unsat' | 'unknown'>;
  /** Ends the running and waiting checks of this context with `unknown`. */
  interrupt(): void;
  /** Has no effect: everything prints as SMT-LIB. */
  setPrintMode(mode: Z3_ast_print_mode): void;
}

const parts = [
  Guards,
  Transforms,
  Declarations,
  Connectives,
  Arithmetic,
  RealNumbers,
  BitVectors,
  Floats,
  Arrays,
  Sequences,
  RegularExpressions,
  Datatypes,
  Binders,
];

/** The class whose constructor has these arguments already. Given an object of that class, it gives that object. */
function supplied<Args extends unknown[]>(base: new (...args: Args) => object, ...args: Args): new () => object {
  return class extends (base as new (...args: unknown[]) => object) {
    constructor(given?: unknown) {
      super(...args, ...(typeof given === 'string' ? [given] : []));
      // biome-ignore lint/correctness/noConstructorReturn: a handle is the object itself
      if (given instanceof base) return given;
    }

    static override [Symbol.hasInstance] = (value: unknown) => value instanceof base;
  };
}

/** @internal */
export function createContext<Name extends string>(
  name: Name,
  options: Record<string, unknown>,
  engine: Engine,
  outer: Settings,
): Context<Name> {
  const context = {} as Context<Name>;
  const [kernel, runner, settings] = [new Kernel(context), new Runner(engine), new Settings(outer)];
  for (const [key, value] of Object.entries(options)) settings.set(key, value);
  for (const part of parts) Object.assign(context, detached(new part(kernel)));
  Object.assign(context, Object.fromEntries(missingFromContext.map((each) => [each, missing(each)])), {
    name,
    Solver: supplied(Solver, kernel, runner, settings),
    Optimize: supplied(Optimize, kernel, runner, settings),
    Fixedpoint: supplied(Fixedpoint, kernel, runner, settings),
    Model: supplied(Model, kernel),
    Params: supplied(Params, kernel),
    AstVector: supplied(AstVector, kernel),
    AstMap: supplied(AstMap, kernel),
    async solve(...formulas: Bool<Name>[]) {
      const solver = new context.Solver();
      solver.add(...formulas);
      const answer = await solver.check();
      return answer === 'sat' ? solver.model() : answer;
    },
    interrupt: () => runner.interrupt(),
    setPrintMode() {},
  });
  insides.set(context, { kernel, runner, settings });
  return Object.defineProperty(context, 'ptr', { value: context });
}
