import { simplify } from '@anysmt/smt-core';
import { readAssertions } from '@anysmt/smtlib';
import type { Ast } from './ast.js';
import { ensure } from './errors.js';
import type { Expr, FuncDecl } from './expr.js';
import { Part } from './part.js';
import { substitute, substituteFunctions, substituteVariables } from './substitution.js';
import type { IntNum, RatNum } from './theories/arith.js';
import type { Bool } from './theories/bool.js';
import type { AnyExpr, CoercibleRational, CoercibleToExpr } from './types.js';

/** Functions from expressions of any sort to others. */
export class Transforms<out Name extends string> extends Part {
  /** The expression for a plain value. A whole number is an integer. */
  from(value: boolean): Bool<Name>;
  from(value: number): IntNum<Name> | RatNum<Name>;
  from(value: CoercibleRational): RatNum<Name>;
  from(value: bigint): IntNum<Name>;
  from<E extends Expr<Name>>(value: E): E;
  from(value: CoercibleToExpr<Name>): AnyExpr<Name>;
  from(value: unknown): Expr<Name> {
    return this.kernel.from(value);
  }

  eqIdentity(a: Ast<Name>, b: Ast<Name>): boolean {
    return this.kernel.own(a).eqIdentity(b);
  }

  getVarIndex(variable: Expr<Name>): number {
    const index = this.kernel.own(variable).shape.head.variable;
    ensure(index !== undefined, 'only a variable has an index');
    return index;
  }

  /** The one assertion of a script. */
  ast_from_string(script: string): Ast<Name> {
    const formulas = readAssertions(script);
    ensure(formulas.length === 1, `expected a script with one assertion, but it has ${formulas.length}`);
    return this.kernel.lift(formulas[0]);
  }

  /** Replaces subexpressions, all at once. */
  substitute(expr: Expr<Name>, ...pairs: [Expr<Name>, Expr<Name>][]): Expr<Name> {
    const { kernel } = this;
    const checked = pairs.map(([from, to]) => [kernel.own(from), from.sort.coerce(to)] as const);
    return substitute(kernel.own(expr), checked) as Expr<Name>;
  }

  /** Replaces each variable by the expression at its index. */
  substituteVars(expr: Expr<Name>, ...replacements: Expr<Name>[]): Expr<Name> {
    const checked = replacements.map((each) => this.kernel.own(each));
    return substituteVariables(this.kernel.own(expr), checked) as Expr<Name>;
  }

  /** Replaces the calls of each function by an expression, in which variables stand for the arguments. */
  substituteFuns(expr: Expr<Name>, ...pairs: [FuncDecl<Name>, Expr<Name>][]): Expr<Name> {
    const { kernel } = this;
    const bodies = new Map(pairs.map(([func, body]) => [kernel.own(func).head.symbol, kernel.own(body)]));
    ensure(!bodies.has(undefined), 'only a declared function can be replaced');
    return substituteFunctions(kernel.own(expr), bodies) as Expr<Name>;
  }

  /** An equal expression in anysmt's normal form, which is not Z3's. Operations on values give a value. */
  async simplify(expr: Expr<Name>): Promise<Expr<Name>> {
    const { term, sort } = this.kernel.own(expr);
    return this.kernel.lift(simplify(this.kernel.definitions.resolve(term)), sort);
  }
}
