import { atLeast, atMost, Bool as CoreBool, exactly, type Term } from '@anysmt/smt-core';
import { type AstVector, flattened } from '../collections.js';
import { ensure } from '../errors.js';
import { Expr } from '../expr.js';
import { operatorHead } from '../heads.js';
import type { Node } from '../node.js';
import { Constants, detached, Part } from '../part.js';
import { Sort } from '../sort.js';
import type { CoercibleFromMap, CoercibleToExpr } from '../types.js';

/** The sort of formulas. */
export class BoolSort<out Name extends string = 'main'> extends Sort<Name> {
  declare readonly __typename: 'BoolSort';

  override cast(source: CoercibleToExpr<Name>): Bool<Name> {
    return this.coerce(source);
  }

  /** @internal */
  override fromPlain(source: unknown): Node | undefined {
    return typeof source === 'boolean' ? this.kernel.value(CoreBool, source) : undefined;
  }
}

type Formula<Name extends string> = Bool<Name> | boolean;

/** A formula. */
export class Bool<out Name extends string = 'main'> extends Expr<Name, BoolSort<Name>> {
  declare readonly __typename: 'Bool';

  not(): Bool<Name> {
    return this.with('not');
  }

  and(other: Formula<Name>): Bool<Name> {
    return this.with('and', other);
  }

  or(other: Formula<Name>): Bool<Name> {
    return this.with('or', other);
  }

  xor(other: Formula<Name>): Bool<Name> {
    return this.with('xor', other);
  }

  iff(other: Formula<Name>): Bool<Name> {
    return this.with('=', other);
  }

  implies(other: Formula<Name>): Bool<Name> {
    return this.with('=>', other);
  }
}

/** `context.Bool` */
export class BoolCreation<out Name extends string = 'main'> extends Constants<BoolSort<Name>, Bool<Name>> {
  sort(): BoolSort<Name> {
    return this.kernel.sort(CoreBool);
  }

  val(value: boolean): Bool<Name> {
    return this.kernel.formula(value);
  }
}

const countings = { 'at-most': atMost, 'at-least': atLeast, pble: atMost, pbge: atLeast, pbeq: exactly };

/** A negative weight counts for the negation, and moves the bound. */
function counted(name: keyof typeof countings, args: readonly Term[], [bound, ...weights]: readonly number[]): Term {
  const items = (args as readonly Term<CoreBool>[]).map((formula, i) => {
    const weight = weights[i] ?? 1;
    return weight < 0 ? { formula: formula.not(), weight: -weight } : { formula, weight };
  });
  const count = weights.reduce((sum, weight) => sum - Math.min(weight, 0), bound);
  if (count >= 0) return countings[name](count, items);
  return countings[name] === atLeast ? atLeast(0, []) : atLeast(1, []);
}

export class Connectives<out Name extends string> extends Part {
  readonly Bool: BoolCreation<Name> = detached(new BoolCreation<Name>(this.kernel));

  Not(formula: Formula<Name>): Bool<Name> {
    return this.#apply('not', [formula]);
  }

  And(...formulas: (Formula<Name> | AstVector<Name, Bool<Name>>)[]): Bool<Name> {
    return this.#apply('and', flattened(formulas));
  }

  Or(...formulas: (Formula<Name> | AstVector<Name, Bool<Name>>)[]): Bool<Name> {
    return this.#apply('or', flattened(formulas));
  }

  Xor(a: Formula<Name>, b: Formula<Name>): Bool<Name> {
    return this.#apply('xor', [a, b]);
  }

  Implies(a: Formula<Name>, b: Formula<Name>): Bool<Name> {
    return this.#apply('=>', [a, b]);
  }

  Iff(a: Formula<Name>, b: Formula<Name>): Bool<Name> {
    return this.#apply('=', [a, b]);
  }

  Eq(a: CoercibleToExpr<Name>, b: CoercibleToExpr<Name>): Bool<Name> {
    return this.kernel.apply('=', this.kernel.unify([a, b]));
  }

  Distinct(...operands: CoercibleToExpr<Name>[]): Bool<Name> {
    ensure(operands.length > 0, 'Distinct needs an operand');
    const args = this.kernel.unify(operands);
    if (args.length > 1) return this.kernel.apply('distinct', args);
    return this.kernel.formula(true);
  }

  If<Then extends CoercibleToExpr<Name>, Else extends CoercibleToExpr<Name>>(
    condition: Formula<Name>,
    then: Then,
    otherwise: Else,
  ): CoercibleFromMap<Then | Else, Name> {
    return this.kernel.apply('ite', [this.kernel.formula(condition), ...this.kernel.unify([then, otherwise])]);
  }

  AtMost(formulas: Bool<Name>[], count: number): Bool<Name> {
    return this.#count('at-most', formulas, count);
  }

  AtLeast(formulas: Bool<Name>[], count: number): Bool<Name> {
    return this.#count('at-least', formulas, count);
  }

  PbLe(formulas: Bool<Name>[], weights: number[], total: number): Bool<Name> {
    return this.#count('pble', formulas, total, weights);
  }

  PbGe(formulas: Bool<Name>[], weights: number[], total: number): Bool<Name> {
    return this.#count('pbge', formulas, total, weights);
  }

  PbEq(formulas: Bool<Name>[], weights: number[], total: number): Bool<Name> {
    return this.#count('pbeq', formulas, total, weights);
  }

  #formulas(sources: readonly unknown[]): Node[] {
    return sources.map((source) => this.kernel.formula(source));
  }

  #apply(name: string, sources: readonly unknown[]): Bool<Name> {
    if (sources.length === 0) return this.kernel.formula(name === 'and');
    return this.kernel.apply(name, this.#formulas(sources));
  }

  #count(name: keyof typeof countings, formulas: readonly unknown[], bound: number, weights?: number[]): Bool<Name> {
    ensure(!weights || weights.length === formulas.length, 'each formula needs one weight');
    const head = operatorHead(name, [bound, ...(weights ?? [])], (args, indices) => counted(name, args, indices));
    return this.kernel.build(head, this.#formulas(formulas));
  }
}
