import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  allValues,
  decodeTerms,
  decodeValue,
  encodeValue,
  findGap,
  floatOperators,
  modeNames,
  Pacer,
  ScopeTracker,
  subterms,
  TermWriter,
  theoryNames,
  valueKey,
} from '../src/backend.js';
import {
  ArrayOf,
  BitVec,
  Bool,
  type Capabilities,
  constant,
  constantArray,
  exceptions,
  Float,
  Float16,
  Float32,
  FunctionOf,
  FunctionValue,
  forall,
  Int,
  ite,
  Rational,
  Real,
  RNA,
  RNE,
  RoundingMode,
  RTZ,
  type Term,
  Uninterpreted,
} from '../src/index.js';
import { seeded } from './support.js';

const p = constant('p', Bool);
const x = constant('x', Float32);
const n = constant('n', Int);

describe('ScopeTracker', () => {
  const atoms = ['a', 'b'].map((name) => constant(name, Bool));
  const [a, b] = atoms;

  it('leads a solver to each stack', () => {
    const stack = fc.array(fc.array(fc.constantFrom(...atoms), { maxLength: 2 }), { minLength: 1, maxLength: 3 });
    const check = (stacks: Term[][][]) => {
      const tracker = new ScopeTracker();
      let held: Term[][] = [[]];
      for (const scopes of stacks) {
        for (const change of tracker.moveTo(scopes)) {
          if (change.kind === 'reset') held = [[]];
          else if (change.kind === 'push') held.push([]);
          else if (change.kind === 'pop') held.length -= change.count;
          else held[held.length - 1].push(...change.terms);
        }
        expect(held.map(String)).toEqual(scopes.map(String));
        expect([...tracker.moveTo(scopes)]).toEqual([]);
      }
    };
    fc.assert(fc.property(fc.array(stack), check), seeded(300));
  });

  it('sends only what changed, and again what was not finished', () => {
    const tracker = new ScopeTracker();
    Array.from(tracker.moveTo([[a], [a]]));
    const steps = tracker.moveTo([[a], [b]]);
    const rest = [{ kind: 'push' }, { kind: 'assert', terms: [b] }];
    expect([steps.next().value, steps.next().value]).toEqual([{ kind: 'pop', count: 1 }, rest[0]]);
    expect([...tracker.moveTo([[a], [b]])]).toEqual(rest);
  });
});

describe('the codec', () => {
  const shapeOf = (terms: readonly Term[]) =>
    terms.map(
      (term) => `${term.op} ${term.sort} ${term.indices} ${term.value} ${term.args.map((arg) => terms.indexOf(arg))}`,
    );

  it('carries every kind of term through structured cloning, each once', async () => {
    const f = constant('f', FunctionOf([Uninterpreted('Node'), Real], RoundingMode));
    const mode = f.apply(constant('node', Uninterpreted('Node')), '-1/3');
    const first = constantArray(ArrayOf(Int, Float32), -0).select(n.add(-5)).add(x, mode).toBits().extract(9, 2).eq(7);
    const second = forall([x], exceptions(x.toFloat(Float16)).overflow.or(first, true));
    const writer = new TermWriter();
    writer.write([first]);
    const terms = decodeTerms(structuredClone(writer.flush()));
    await writer.write([first, second], new Pacer());
    decodeTerms(structuredClone(writer.flush()), terms);
    expect(shapeOf(terms)).toEqual(shapeOf(subterms([first, second])));
  });

  it('uses numbers again after truncation', () => {
    const writer = new TermWriter();
    writer.write([n.add(1)]);
    const terms = decodeTerms(writer.flush());
    writer.truncate(1);
    writer.write([n.mul(2)]);
    expect(shapeOf(decodeTerms(writer.flush(), terms))).toEqual(shapeOf(subterms([n.mul(2)])));
  });

  it('carries values', () => {
    for (const sort of [Float(2, 2), ArrayOf(Bool, ArrayOf(BitVec(1), RoundingMode))]) {
      const copies = allValues(sort).map((value) => decodeValue(sort, structuredClone(encodeValue(value))));
      expect(copies.map(valueKey)).toEqual(allValues(sort).map(valueKey));
    }
    const f = new FunctionValue(FunctionOf([Int, Bool], Real), [[[1n, true], Rational.from('1/3')]], Rational.from(2));
    expect(`${decodeValue(f.sort, encodeValue(f))}`).toBe('[1,true -> 1/3, else -> 2]');
  });
});

describe('findGap', () => {
  const partial: Capabilities = {
    theories: ['bitVectors', 'arrays', 'integers', 'functions'],
    floats: { operators: ['fp.add'], formats: [Float32], modes: ['RNE', 'RTZ'], asIndices: false },
  };
  const complete: Capabilities = {
    theories: theoryNames,
    floats: { operators: floatOperators, formats: 'any', modes: modeNames, asIndices: true },
  };

  it.each([
    [x.add(x, ite(p, RNE, RTZ)), undefined],
    [n.mul(3).div(2), undefined],
    [x.add(x).fma(x, x), 'fp.fma on (_ FloatingPoint 8 24) (needed by fp.fma)'],
    [x.add(x, RNA), 'the rounding mode RNA (needed by fp.add)'],
    [x.add(x, constant('mode', RoundingMode)), 'symbolic rounding modes (needed by fp.add)'],
    [constant('half', Float16).eq(1), 'the format (_ FloatingPoint 5 11) (needed by =)'],
    [constant('f', FunctionOf([Int], Float16)), 'the format (_ FloatingPoint 5 11)'],
    [constant('a', ArrayOf(Float32, Int)), 'arrays indexed by (_ FloatingPoint 8 24)'],
    [exceptions(x.add(x)).inexact, 'exception flags (needed by fp.raises)'],
    [n.mul(n), 'nonlinear arithmetic (needed by *)'],
    [n.toReal(), 'reals (needed by to_real)'],
    [constantArray(ArrayOf(Int, Int), 0), 'constant arrays (needed by const)'],
    [constant('a', ArrayOf(Int, ArrayOf(Int, Int))), 'nested arrays'],
    [forall([p], p), 'quantifiers (needed by forall)'],
  ] as [Term, string | undefined][])('in %s finds %s', (term, lacks) => {
    expect(findGap(partial, term)?.lacks).toBe(lacks);
    expect(findGap(complete, term)).toBeUndefined();
  });

  it('finds floats where there are none', () => {
    expect(findGap({ theories: theoryNames }, x.isNaN())?.lacks).toBe('floating point (needed by fp.isNaN)');
  });
});
