// Which class a sort or an expression has.
import type { Sort as CoreSort, Term } from '@anysmt/smt-core';
import { Expr } from '../expr.js';
import type { Kernel } from '../kernel.js';
import type { Head, Node, Shape, SortNode } from '../node.js';
import { Sort } from '../sort.js';
import { Arith, ArithSort, IntNum, RatNum } from './arith.js';
import { SMTArray, SMTArraySort, SMTSet } from './array.js';
import { BitVec, BitVecNum, BitVecSort } from './bitvec.js';
import { Bool, BoolSort } from './bool.js';
import { DatatypeExpr, DatatypeSort } from './datatype.js';
import { FP, FPNum, FPRM, FPRMSort, FPSort } from './float.js';
import { BoolQuantifier, LambdaQuantifier } from './quantifier.js';
import { Re, ReSort } from './regex.js';
import { Seq, SeqSort } from './seq.js';

type SortClass = new (kernel: Kernel, sort: CoreSort) => SortNode;
type ExprClass = new (kernel: Kernel, term: Term, sort: SortNode, shape?: Shape) => Node;

const classes: Record<Exclude<CoreSort['kind'], 'Array'>, readonly [SortClass, ExprClass, values?: ExprClass]> = {
  Bool: [BoolSort, Bool],
  Int: [ArithSort, Arith, IntNum],
  Real: [ArithSort, Arith, RatNum],
  BitVec: [BitVecSort, BitVec, BitVecNum],
  Float: [FPSort, FP, FPNum],
  RoundingMode: [FPRMSort, FPRM],
  String: [SeqSort, Seq],
  Seq: [SeqSort, Seq],
  RegLan: [ReSort, Re],
  Datatype: [DatatypeSort, DatatypeExpr],
  Uninterpreted: [Sort, Expr],
  Function: [Sort, Expr],
};

export function sortFor(kernel: Kernel, sort: CoreSort): SortNode {
  if (sort.kind === 'Array') return new SMTArraySort(kernel, [kernel.sort(sort.index)], kernel.sort(sort.element));
  return new classes[sort.kind][0](kernel, sort);
}

/** Without a head, the term itself shows the form. */
export function classOf(term: Term, sort: SortNode, head?: Head): ExprClass {
  const { kind } = term.sort;
  const binds = head ? head.weight !== undefined : ['forall', 'exists', 'lambda'].includes(term.op);
  if (binds) return kind === 'Array' ? LambdaQuantifier : BoolQuantifier;
  if (kind === 'Array') return sort.elementSort?.coreSort.kind === 'Bool' ? SMTSet : SMTArray;
  const [, general, values = general] = classes[kind];
  return term.op === 'literal' && (!head || head.tag === 'value') ? values : general;
}
