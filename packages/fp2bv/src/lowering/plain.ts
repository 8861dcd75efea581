// Turns all floating point into the exact circuits, and does nothing else: it uses no ranges, no abstraction and no identities.
// Certified proofs trust this file in the place of the rest of the lowering.
//
// A float in an array or a function is its IEEE bits, with one pattern for NaN. So every model of the formulas gives a model
// of what stands for them, and a refutation carries back.
import {
  ArrayOf,
  BitVec,
  Bool,
  constantArray,
  type FloatValue,
  FunctionOf,
  type ModeName,
  type Sort,
  type Term,
} from '@anysmt/smt-core';
import { build, choiceFunction, type FloatOperator, make, postOrder, sortUses, uses } from '@anysmt/smt-core/backend';
import { Namespace, pairwiseDistinct } from '@anysmt/smt-core/internal';
import { FALSE, not, or, TRUE, vector } from '../circuit/bits.js';
import { MODE_WIDTH, type Mode, modeWhere, packMode, sameMode, selectMode, unpackMode } from '../circuit/mode.js';
import { pack } from '../circuit/pack.js';
import { exactly, type Significands } from '../circuit/significands.js';
import { unpack } from '../circuit/unpack.js';
import { select, type Unpacked } from '../circuit/unpacked.js';
import { identical } from '../operations/compare.js';
import type { ZeroChoices } from '../operations/extremum.js';
import { type CircuitContext, circuits, type Lowered } from './circuits.js';

function sortFor(sort: Sort): Sort {
  if (sort.kind === 'Float') return BitVec(sort.eb + sort.sb);
  if (sort.kind === 'RoundingMode') return BitVec(MODE_WIDTH);
  if (sort.kind === 'Array') return ArrayOf(sortFor(sort.index), sortFor(sort.element));
  return sort.kind === 'Function' ? FunctionOf(sort.domain.map(sortFor), sortFor(sort.range)) : sort;
}

function decoded(sort: Sort, encoded: Term): Lowered {
  if (sort.kind === 'Float') return unpack(sort, encoded);
  return sort.kind === 'RoundingMode' ? unpackMode(encoded) : encoded;
}

export class PlainLowering implements CircuitContext {
  /** Formulas that hold in every model, given the right values for the new constants in them. */
  readonly constraints: Term[] = [];
  readonly #namespace = new Namespace();
  readonly #lowered = new Map<Term, Lowered>();

  /** The term that stands for one. Equal floats and equal modes get equal bits. */
  readonly termFor = (term: Term): Term => {
    const lowered = this.lower(term);
    if (term.sort.kind === 'Float') return pack(lowered as Unpacked);
    return term.sort.kind === 'RoundingMode' ? packMode(lowered as Mode) : (lowered as Term);
  };

  /** The constant that stands for one. */
  symbolFor(constant: Term): Term {
    if (!uses(constant, 'floats')) return constant;
    return this.#namespace.constant(`${constant.name}.bits`, sortFor(constant.sort), constant);
  }

  readonly lower = (root: Term): Lowered => {
    const lowered = this.#lowered;
    const isDone = (term: Term) => !uses(term, 'floats') || lowered.has(term);
    if (!isDone(root)) postOrder([root], isDone, (term) => lowered.set(term, this.#circuitOf(term)));
    return lowered.get(root) ?? root;
  };

  significandsFor(): Significands {
    return exactly;
  }

  unspecified(term: Term): Term {
    return this.termFor(make('apply', [choiceFunction(term) as Term, ...term.args]));
  }

  zeroChoicesFor(choices: Term): ZeroChoices {
    const signOf = (name: string) => this.#namespace.constant(name, Bool, choices);
    return [signOf('positiveFirst'), signOf('negativeFirst')];
  }

  #circuitOf(term: Term): Lowered {
    const { op, args, sort, value } = term;
    const wires = args.map(this.lower) as never[];
    const [x, y, z] = wires;
    if (Object.hasOwn(circuits, op)) return circuits[op as FloatOperator](wires as never, term, this);
    if (op === 'const') return decoded(sort, this.symbolFor(term));
    if (op === 'literal' && sort.kind === 'Float')
      return unpack(sort, vector(sort.eb + sort.sb, (value as FloatValue).bits));
    if (op === 'literal') return modeWhere((name) => (name === (value as ModeName) ? TRUE : FALSE));
    if (op === 'ite' && sort.kind === 'Float') return select(x, y, z);
    if (op === 'ite' && sort.kind === 'RoundingMode') return selectMode(x, y, z);
    if (op === '=' && args[0].sort.kind === 'Float') return identical(x, y);
    if (op === '=' && args[0].sort.kind === 'RoundingMode') return sameMode(x, y);
    if (op === 'distinct') return this.lower(pairwiseDistinct(args));
    if (op === 'const_array') return constantArray(sortFor(sort) as ArrayOf, this.termFor(args[0]) as never);
    const result = build(op, args.map(this.termFor), term.indices);
    if (op === '=' && sortUses(args[0].sort, 'floats')) this.#witnessDifference(term, result);
    return decoded(sort, result);
  }

  /** Two patterns may mean one float. So arrays that differ must do so in a float, and not just in their bits. */
  #witnessDifference(equality: Term, holds: Term): void {
    let cells = equality.args;
    for (let depth = 0; cells[0].sort.kind === 'Array'; depth++) {
      const index = this.#namespace.constant(`witness ${depth}`, cells[0].sort.index, equality);
      cells = cells.map((array) => make('select', [array, index]));
    }
    this.constraints.push(or(holds, not(this.termFor(make('=', cells)))));
  }
}
