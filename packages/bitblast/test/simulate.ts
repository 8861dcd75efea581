import { make } from '@anysmt/smt-core/backend';

/** The value of each wire of a graph, given those of its inputs. */
export function simulate(aig, inputs: ReadonlyMap<number, boolean>): (wire: number) => boolean {
  const values = [false];
  const holds = (wire) => values[wire >> 1] !== Boolean(wire & 1);
  for (let node = 1; node < aig.size; node++)
    values.push(aig.isInput(node) ? inputs.get(2 * node) === true : holds(aig.left[node]) && holds(aig.right[node]));
  return holds;
}

export const BINARY =
  'bvand bvor bvxor bvadd bvsub bvmul bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr bvult bvslt = concat'.split(
    ' ',
  );

/** An application of each operator on vectors, by its name. */
export const applications = (x, y) => [
  ...BINARY.map((op) => make(op, [x, y])),
  ...[x.not(), x.neg(), x.extract(x.sort.width - 1, x.sort.width >> 1), x.zeroExtend(2), x.signExtend(2)],
  make('ite', [x.ult(y), x, y]),
];
