// Another solver proves that the gates of each operator are its own operator. It gets the gates as Boolean terms.
import { BitVec, Bool, constant, literal } from '@anysmt/smt-core';
import { make } from '@anysmt/smt-core/backend';
import { describe, expect, it } from 'vitest';
import { bitwuzlaWasm, wasmBuild } from '../../backend-bitwuzla/dist/index.js';
import { available } from '../../solver-host/test/available.js';
import { Blaster } from '../src/index.js';
import { applications } from './simulate.js';

const bitOf = (term, place) => (term.sort === Bool ? term : term.extract(place, place).eq(1));

async function differs(term, constants): Promise<string> {
  const blaster = new Blaster(false);
  const inputs = new Map(
    constants.flatMap((each) => blaster.blast(each).map((wire, place) => [wire >> 1, bitOf(each, place)])),
  );
  const [output, { aig }] = [blaster.blast(term), blaster];
  const nodes = [literal(Bool, false)];
  const termOf = (wire) => (wire & 1 ? nodes[wire >> 1].not() : nodes[wire >> 1]);
  for (let node = 1; node < aig.size; node++)
    nodes.push(inputs.get(node) ?? make('and', [aig.left[node], aig.right[node]].map(termOf)));
  await using solver = await bitwuzlaWasm().open({ rewrite: false });
  solver.assert(output.map((wire, place) => termOf(wire).xor(bitOf(term, place))).reduce((any, next) => any.or(next)));
  return (await solver.check()).status;
}

const isQuadratic = ({ op }) => /mul|div|rem|mod/.test(op);
const named = (terms) => terms.map((term) => [term.op, term]);
const pair = (width) => ['x', 'y'].map((name) => constant(name, BitVec(width)));

if (available(wasmBuild)) {
  describe.each([32, 53, 64, 128])('on all operands of %i bits', (width) => {
    const operands = pair(width);
    it.each(named(applications(...operands).filter((term) => !isQuadratic(term))))('%s', async (_, term) => {
      expect(await differs(term, operands)).toBe('unsat');
    });
  });

  // No solver compares two wide multipliers or dividers, so one operand is narrow where the other is wide.
  describe.each([
    [7, 7],
    [32, 3],
    [3, 32],
    [64, 2],
    [2, 64],
  ])('on all operands of %i and %i bits', (...widths) => {
    const operands = widths.map((width, i) => pair(width)[i]);
    const extended = operands.map((each) => each.zeroExtend(Math.max(...widths) - each.sort.width));
    it.each(named(applications(...extended).filter(isQuadratic)))('%s', async (_, term) => {
      expect(await differs(term, operands)).toBe('unsat');
    });
  });
}
