import { ArrayOf, BitVec, Bool, constant, literal } from '@anysmt/smt-core';
import { allValues, Evaluator, make, subterms } from '@anysmt/smt-core/backend';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Cnf } from '../src/cnf.js';
import { Aig, Blaster, FALSE, NoSuchLemma, TRUE } from '../src/index.js';
import { applications, simulate } from './simulate.js';

/** The first input on which the gates of some terms differ from the evaluator. */
function mismatchIn(terms) {
  const blaster = new Blaster(false);
  const outputs = terms.map((term) => blaster.blast(term));
  const constants = subterms(terms).filter(({ op }) => op === 'const');
  const assignments = constants.reduce(
    (all, each) => all.flatMap((some) => allValues(each.sort).map((value) => new Map(some).set(each, value))),
    [new Map()],
  );
  for (const assignment of assignments) {
    const inputs = [...assignment].flatMap(([each, value]) =>
      blaster.blast(each).map((wire, place) => [wire, ((BigInt(value) >> BigInt(place)) & 1n) === 1n]),
    );
    const [holds, evaluator] = [simulate(blaster.aig, new Map(inputs)), new Evaluator(assignment)];
    const numberOf = (wires) => wires.reduceRight((rest, wire) => 2n * rest + BigInt(holds(wire)), 0n);
    const wrong = terms.find((term, i) => numberOf(outputs[i]) !== BigInt(evaluator.get(term)));
    if (wrong) return `${wrong} at ${[...assignment.values()]}`;
  }
  return undefined;
}

describe.each([1, 2, 3, 4, 5, 6])('at %i bits, the gates agree with the evaluator on every input', (width) => {
  const sort = BitVec(width);
  const [x, y] = ['x', 'y'].map((name) => constant(name, sort));

  it('of two unknowns, and of one twice', () => {
    expect(mismatchIn([...applications(x, y), ...applications(x, x), ...applications(x, x.not())])).toBeUndefined();
  });

  it('beside every literal', () => {
    const literals = allValues(sort).map((value) => literal(sort, value));
    expect(
      mismatchIn(literals.flatMap((each) => [...applications(x, each), ...applications(each, x)])),
    ).toBeUndefined();
  });

  it('where some bits of an operand are known', () => {
    const narrow = constant('narrow', BitVec(2));
    const padded = [0, 1, 2, 3].flatMap((bits) => [
      literal(BitVec(2), bits).concat(narrow),
      narrow.concat(literal(BitVec(2), bits)),
    ]);
    const operands = padded.map((each) => each.zeroExtend(2).extract(width - 1, 0));
    expect(
      mismatchIn(operands.flatMap((each) => [...applications(x, each), ...applications(each, x)])),
    ).toBeUndefined();
  });
});

it('the connectives agree with the evaluator on all operands, alike and negated', () => {
  const plain = [...['p', 'q', 'r'].map((name) => constant(name, Bool)), literal(Bool, true)];
  const operands = [...plain, plain[0].and(plain[1])].flatMap((each) => [each, each.not()]);
  const triples = operands.flatMap((a) => operands.flatMap((b) => operands.map((c) => [a, b, c])));
  const terms = triples.flatMap((args) => [
    ...['and', 'or', 'ite', 'distinct'].map((op) => make(op, args)),
    ...['xor', '='].map((op) => make(op, args.slice(1))),
  ]);
  expect(mismatchIn(terms)).toBeUndefined();
});

const INPUTS = 4;
const gate = fc.tuple(fc.constantFrom('and', 'or', 'xor', 'ite'), fc.nat(), fc.nat(), fc.nat());

it('the clauses of a random graph have a model exactly for the inputs that make the required wires true', () => {
  const property = fc.property(
    fc.array(gate, { maxLength: 14, size: 'max' }),
    fc.array(fc.nat(5), { minLength: 1, maxLength: 3 }),
    (gates, picks) => {
      const aig = new Aig();
      const inputs = aig.inputs(INPUTS);
      const wires = [FALSE, TRUE, ...inputs.flatMap((wire) => [wire, wire ^ 1])];
      for (const [op, ...operands] of gates) {
        const wire = aig[op](...operands.map((pick) => wires[pick % wires.length]));
        wires.push(wire, wire ^ 1);
      }
      const cnf = new Cnf(aig);
      const required = picks.map((pick) => wires.at(-1 - pick));
      for (const wire of required) cnf.require(wire);
      const clauses = ` ${cnf.take().join(' ')}`
        .split(' 0')
        .slice(0, -1)
        .map((text) => text.trim().split(' ').map(Number));
      expect(clauses).toHaveLength(cnf.clauses);
      for (let bits = 0; bits < 2 ** INPUTS; bits++) {
        const holds = simulate(aig, new Map(inputs.map((wire, place) => [wire, ((bits >> place) & 1) === 1])));
        const given = inputs.flatMap((wire) =>
          cnf.variableOf(wire >> 1) ? [cnf.literalOf(wire) * (holds(wire) ? 1 : -1)] : [],
        );
        expect(hasModel(clauses, given)).toBe(required.every(holds));
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2_000 });
});

function hasModel(clauses: number[][], literals: number[]): boolean {
  const left = clauses
    .filter((clause) => !clause.some((each) => literals.includes(each)))
    .map((clause) => clause.filter((each) => !literals.includes(-each)));
  const [shortest] = left.sort((a, b) => a.length - b.length);
  return !shortest || shortest.some((each) => hasModel(left, [each]));
}

it('refuses the name of a lemma that does not hold', () => {
  const [a, b] = ['a', 'b'].map((name) => constant(name, ArrayOf(BitVec(2), Bool)));
  const blaster = new Blaster();
  blaster.assert([a.select(0), b.select(0).not(), a.eq(b)]);
  const wrong = [
    ['congruence', 0, 1],
    ['congruence', 0, 'length'],
    ['unfolding', 99],
    ['unfolding', 'length'],
    ['exactness', 0],
    ['agreement', 0],
    ['agreement', 0, [0]],
    ['agreement', 0, [0, 1e6]],
    ['agreement', 0, [0, -2]],
    ['agreement', 1, [0, 0]],
    ['axiom', 0],
    [],
    null,
  ];
  for (const lemma of wrong) expect(() => blaster.add(lemma), JSON.stringify(lemma)).toThrow(NoSuchLemma);
  blaster.add(['agreement', 0, [0, 0]]);
  blaster.add(['congruence', 0, 2]);
});
