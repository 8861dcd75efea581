import { SortError } from '../errors.js';
import type { Operator } from '../operators/table.js';
import type { Sort } from '../sorts.js';
import type { Value } from '../values/value.js';
import { operand } from './builders.js';
import { describe } from './describe.js';
import { make, type SymbolData } from './make.js';
import { type Method, methodTable } from './method-table.js';
import type { Term } from './types.js';

export type LeafData = Value | SymbolData;

let methodsInstalled = false;

/**
 * The one class behind terms of every sort, so that traversals see a single shape.
 * `Term<S>` shows only the methods that suit `S`.
 */
export class TermNode {
  declare readonly op: Operator;
  declare readonly sort: Sort;
  declare readonly args: readonly Term[];
  declare readonly indices: readonly number[];
  declare readonly data: LeafData | undefined;
  declare readonly hash: number;
  declare readonly height: number;
  declare readonly features: number;
  /** The rewriter's result, kept here so that it is collected with the term. */
  declare rewritten: Term | undefined;

  constructor(
    op: Operator,
    sort: Sort,
    args: readonly Term[],
    indices: readonly number[],
    data: LeafData | undefined,
    hash: number,
    height: number,
    features: number,
  ) {
    // The methods build terms themselves, so they cannot be installed while these modules still load each other.
    if (!methodsInstalled) installMethods();
    this.op = op;
    this.sort = sort;
    this.args = args;
    this.indices = indices;
    this.data = data;
    this.hash = hash;
    this.height = height;
    this.features = features;
    this.rewritten = undefined;
  }

  get name(): string | undefined {
    return this.op === 'const' || this.op === 'var' ? (this.data as SymbolData).name : undefined;
  }

  get value(): Value | undefined {
    return this.op === 'literal' ? (this.data as Value) : undefined;
  }

  eq(this: Term, other: unknown): Term {
    return make('=', [this, operand(this.sort, other)]);
  }

  neq(this: Term, other: unknown): Term {
    return make('not', [make('=', [this, operand(this.sort, other)])]);
  }

  as(sort: Sort): this {
    if (this.sort !== sort) throw new SortError(`expected a term of ${sort}, but got ${this.sort}`);
    return this;
  }

  toString(this: Term): string {
    return describe(this);
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Term<${this.sort}> ${this}`;
  }
}

function installMethods(): void {
  methodsInstalled = true;
  const byName = new Map<string, Record<string, Method>>();
  for (const [kind, methods] of Object.entries(methodTable())) {
    for (const [name, method] of Object.entries(methods)) byName.set(name, { ...byName.get(name), [kind]: method });
  }
  for (const [name, byKind] of byName) {
    Object.defineProperty(TermNode.prototype, name, {
      value(this: TermNode, ...args: never[]) {
        const method = byKind[this.sort.kind];
        if (!method) throw new SortError(`${name} does not apply to ${this.sort}`);
        return method(this as never, ...args);
      },
    });
  }
}
