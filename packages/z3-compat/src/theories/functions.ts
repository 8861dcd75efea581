import { type Sort as CoreSort, constant, FunctionOf, type Term, Uninterpreted } from '@anysmt/smt-core';
import { Namespace } from '@anysmt/smt-core/internal';
import { Z3_decl_kind } from '../enums.js';
import { ensure } from '../errors.js';
import { type Expr, FuncDecl } from '../expr.js';
import { symbolHead } from '../heads.js';
import type { Kernel } from '../kernel.js';
import { detached, Part } from '../part.js';
import type { Sort } from '../sort.js';
import type { SortToExprMap } from '../types.js';

const recursiveFunctions = new Namespace();

function declared<T>(kernel: Kernel, signature: readonly unknown[], symbolOf: (sort: CoreSort) => Term): T {
  ensure(signature.length > 0, 'a function needs the sort of its result');
  const domain = signature.map((sort) => kernel.ownSort(sort));
  const [range] = domain.splice(-1);
  const sorts = domain.map(({ coreSort }) => coreSort);
  const symbol = symbolOf(sorts.length > 0 ? FunctionOf(sorts, range.coreSort) : range.coreSort);
  return new FuncDecl(kernel, symbolHead(symbol, range), domain, range) as T;
}

/**
 * The declaration of a constant or an uninterpreted function that came as a term.
 * @internal
 */
export function declarationOf<T>(kernel: Kernel, symbol: Term): T {
  const { sort } = symbol;
  const sorts = sort.kind === 'Function' ? [...sort.domain, sort.range] : [sort];
  const signature = sorts.map((each) => kernel.sort(each));
  return declared(kernel, signature, () => symbol);
}

/** `context.Sort` */
export class SortCreation<out Name extends string = 'main'> extends Part {
  /** An uninterpreted sort. */
  declare(name: string): Sort<Name> {
    return this.kernel.sort(Uninterpreted(name));
  }
}

/** `context.Function`. A signature has the sorts of the arguments, and then that of the result. */
export class FuncDeclCreation<out Name extends string = 'main'> extends Part {
  declare<Domain extends Sort<Name>[], Range extends Sort<Name>>(
    name: string,
    ...signature: [...Domain, Range]
  ): FuncDecl<Name, Domain, Range> {
    return declared(this.kernel, signature, (sort) => constant(name, sort));
  }

  fresh<Domain extends Sort<Name>[], Range extends Sort<Name>>(
    ...signature: [...Domain, Range]
  ): FuncDecl<Name, Domain, Range> {
    return this.declare<Domain, Range>(this.kernel.freshName('f'), ...signature);
  }
}

/** `context.RecFunc` */
export class RecFuncCreation<out Name extends string = 'main'> extends Part {
  declare(name: string, ...signature: Sort<Name>[]): FuncDecl<Name> {
    ensure(signature.length > 1, 'a recursive function needs an argument');
    return declared(this.kernel, signature, (sort) => recursiveFunctions.constant(name, sort));
  }

  /** Gives a function its body, which must end on the arguments that matter. */
  addDefinition(func: FuncDecl<Name>, parameters: Expr<Name>[], body: Expr<Name>): void {
    const { head, domainSorts, rangeSort } = this.kernel.own(func);
    ensure(head.kind === Z3_decl_kind.Z3_OP_RECURSIVE, `${head.name} was not declared by RecFunc.declare`);
    const terms = parameters.map((parameter) => this.kernel.own(parameter).term);
    const fit = terms.every(({ op, sort }, i) => op === 'const' && sort === domainSorts[i]?.coreSort);
    ensure(fit && new Set(terms).size === domainSorts.length, `${head.name} needs one constant for each argument`);
    this.kernel.definitions.define(head.symbol as Term, terms, rangeSort.coerce(body).term);
  }
}

export class Declarations<out Name extends string> extends Part {
  readonly Sort: SortCreation<Name> = detached(new SortCreation<Name>(this.kernel));
  readonly Function: FuncDeclCreation<Name> = detached(new FuncDeclCreation<Name>(this.kernel));
  readonly RecFunc: RecFuncCreation<Name> = detached(new RecFuncCreation<Name>(this.kernel));

  Const<S extends Sort<Name>>(name: string, sort: S): SortToExprMap<S, Name> {
    return this.kernel.constant(name, this.kernel.ownSort(sort));
  }

  Consts<S extends Sort<Name>>(names: string | string[], sort: S): SortToExprMap<S, Name>[] {
    return this.kernel.constants(names, this.kernel.ownSort(sort));
  }

  FreshConst<S extends Sort<Name>>(sort: S, prefix = 'c'): SortToExprMap<S, Name> {
    return this.Const(this.kernel.freshName(prefix), sort);
  }
}
