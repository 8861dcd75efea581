import { EnumOf, RecordOf, UnionOf, unionsOf } from '../../src/datatypes.js';
// Compiled, never run: each line either must compile or, under @ts-expect-error, must not.
import {
  ArrayOf,
  type ArrayValue,
  BitVec,
  Bool,
  constant,
  constantArray,
  distinct,
  evaluate,
  exceptions,
  type Float,
  Float32,
  Float64,
  type Float80,
  type FloatValue,
  FunctionOf,
  forall,
  hasSort,
  Int,
  isTerm,
  ite,
  literal,
  type Model,
  type Operand,
  type Rational,
  Real,
  RoundingMode,
  RTZ,
  type Solver,
  type Sort,
  substitute,
  sum,
  type Term,
  Uninterpreted,
} from '../../src/index.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** Compiles only when the argument has exactly this type. */
declare function exactly<Expected>(): <Actual>(
  actual: Actual,
  ...mismatch: Same<Actual, Expected> extends true ? [] : [never]
) => void;

const [single, double] = [constant('single', Float32), constant('double', Float64)];
const [byte, word] = [constant('byte', BitVec(8)), constant('word', BitVec(16))];
const [n, r, p] = [constant('n', Int), constant('r', Real), constant('p', Bool)];
const memory = constant('memory', ArrayOf(BitVec(16), Float32));
const f = constant('f', FunctionOf([Float32, Int], Bool));
declare const model: Model;
declare const solver: Solver;
declare const extended: Term<Float80>;
declare const width: number;

export const counted: Term<Int>[] = [sum([ite(p, 1, 0), n]), sum([ite(p, 1, 0), ite(p, 2, 0)], Int)];

export function resultSorts() {
  exactly<Term<Float32>>()(single.add(0.1).mul('0x1p3', RTZ).sqrt('RNA'));
  exactly<Term<Float64>>()(single.toFloat(Float64));
  exactly<Term<BitVec<64>>>()(double.toBits());
  exactly<Term<BitVec<80>>>()(extended.toX87Bits());
  exactly<Term<BitVec<32>>>()(double.toSigned(32));
  exactly<Term<BitVec<24>>>()(byte.concat(word));
  exactly<Term<BitVec<4>>>()(word.extract(7, 4));
  exactly<Term<BitVec<16>>>()(byte.signExtend(8));
  exactly<Term<BitVec>>()(byte.zeroExtend(width));
  exactly<Term<Float32>>()(memory.store(1, NaN).select(word));
  exactly<Term<Bool>>()(f.apply(1.5, n));
  exactly<Term<Float32>>()(ite(p, 0, single));
  exactly<Term<Real>>()(n.toReal().add('1/3'));
  exactly<Term<Bool>>()(exceptions(single.add(1)).overflow);
  exactly<Term<Bool>>()(forall([single, byte], p));
}

export function values() {
  exactly<FloatValue<Float32>>()(model.get(single));
  exactly<bigint>()(model.get(byte));
  exactly<boolean>()(model.get(p));
  exactly<Rational>()(model.get(r));
  exactly<ArrayValue<ArrayOf<BitVec<16>, Float32>>>()(model.get(memory));
  exactly<FloatValue<Float32>>()(model.get(memory).get(3));
  exactly<boolean>()(model.get(f).get(0.5, 2));
  single.eq(model.get(single));
  evaluate(single.add(1), [
    [single, '0.1'],
    [byte, 3],
  ]);
  substitute(single.add(1), [[single, 2]]);
}

export async function results() {
  const result = await solver.check({ core: true });
  if (result.status === 'unsat') exactly<readonly Term<Bool>[]>()(result.core);
  // @ts-expect-error only sat has a model
  result.model;
  // @ts-expect-error a misspelt option
  await solver.check({ assumptions: [p] });
}

export function mistakes() {
  // @ts-expect-error two formats
  single.add(double);
  // @ts-expect-error two formats
  single.eq(double);
  // @ts-expect-error two formats
  ite(p, single, double);
  // @ts-expect-error two formats
  distinct(single, double);
  // @ts-expect-error a value of another format
  single.add(model.get(double));
  // @ts-expect-error two widths
  byte.add(word);
  // @ts-expect-error two widths
  byte.concat(byte).eq(byte);
  // @ts-expect-error an integer and a real
  n.add(r);
  // @ts-expect-error a float is no mode
  single.add(single, single);
  // @ts-expect-error no such mode
  literal(RoundingMode, 'up');
  // @ts-expect-error a method of another sort
  single.ult(single);
  // @ts-expect-error only the extended format has an x87 layout
  double.toX87Bits();
  // @ts-expect-error the wrong index
  memory.select(byte);
  // @ts-expect-error the wrong element
  constantArray(memory.sort, double);
  // @ts-expect-error too few arguments
  f.apply(single);
  // @ts-expect-error not a formula
  solver.assert(byte);
  // @ts-expect-error text is no bit-vector
  byte.add('1');
  // @ts-expect-error two uninterpreted sorts
  constant('a', Uninterpreted('A')).eq(constant('b', Uninterpreted('B')));
}

export function widening() {
  const anyFloat: Term<Float> = single;
  const anyVector: Term<BitVec> = byte;
  const anyArray: Term<ArrayOf> = memory;
  const terms: Term[] = [anyFloat, anyVector, anyArray, single, byte, n, p, f, RTZ];
  exactly<Term<Float32>>()(terms[0].as(Float32));
  // @ts-expect-error narrowing needs `as`
  const narrowed: Term<Float32> = anyFloat;
  return narrowed;
}

const midpoint = <F extends Float>(a: Term<F>, b: Term<F>): Term<F> => a.add(b).div(2);
const flush = <F extends Float>(x: Term<F>): Term<F> => ite(x.isSubnormal().or(x.eq(-0)), 0, x);
const average = <V extends BitVec>(a: Term<V>, b: Term<V>): Term<V> => a.and(b).add(a.xor(b).lshr(1));
const twice = <W extends number>(x: Term<BitVec<W>>): Term<BitVec<W>> => x.add(x);
const pick = <S extends Sort>(a: Term<S>, b: Term<S>): Term<S> => ite(a.eq(b), a, b);
const read = <I extends Sort, E extends Sort>(array: Term<ArrayOf<I, E>>, at: Term<I>): Term<E> => array.select(at);
const fresh = <F extends Float>(format: F): Term<F> => constant('x', format).mul(literal(format, 0.5));
const numberOf = <F extends Float>(x: Term<F>): number => model.get(x).toNumber();
const bitsOf = <F extends Float>(x: Term<F>): Term<BitVec> => x.toBits().not();
const widen = <F extends Float>(x: Term<F>): Term<Float64> => x.toFloat(Float64);
const forget = <F extends Float, S extends Sort>(x: Term<F>, y: Term<S>): [Term<Float>, Term, Term] => [x, x, y];

export function generics() {
  exactly<Term<Float32>>()(midpoint(single, flush(single)));
  exactly<Term<BitVec<8>>>()(average(byte, twice(byte)));
  exactly<Term<Int>>()(pick(n, n));
  exactly<Term<Float32>>()(read(memory, word));
  exactly<Term<Float64>>()(fresh(Float64));
  // @ts-expect-error two formats
  midpoint(single, double);
  return [numberOf(single), bitsOf(single), widen(single), forget(single, n)];
}

type Vector = Term<BitVec>;
export const unknownWidths = [
  (a: Vector): Vector => a.extract(7, 0),
  (a: Vector): Vector => a.concat(a).zeroExtend(3),
  <High extends number>(a: Vector, high: High): Vector => a.extract(high, 0).signExtend(high),
  <F extends Float>(a: Term<F>): Vector => a.toBits().extract(3, 0),
];

const doubled = <N extends Int | Real>(a: Term<N>): Term<N> => a.add(a).mul(1);

export function numbers(a: Term<Int | Real>, b: Term<Int | Real>) {
  exactly<Term<Int | Real>>()(a.add(b).div(2));
  exactly<Term<Real>>()(a.toReal().add(b.floor().toReal()));
  exactly<Term<Int>>()(doubled(n));
  exactly<Term<Real>>()(doubled(r));
  numbers(n, r);
  // @ts-expect-error only integers have it
  a.mod(2);
  // @ts-expect-error a float is neither
  a.add(single);
}

export function choices(operand: Operand<Int>) {
  exactly<Term<Int>>()(n.add(ite(p, 1, 0)));
  exactly<Term<Float32>>()(single.add(ite(p, '0.1', ite(p, 2, 3n)), ite(p, 'RTZ', 'RNE')));
  exactly<Term<BitVec<8>>>()(ite(p, byte, ite(p, 1, 0)));
  exactly<Term<Real>>()(ite(p, 1, 0).as(Real));
  exactly<Term<Bool>>()(ite(p, true, false));
  exactly<Term<Bool>>()(distinct(...[n, n].map((term) => term.neg())));
  // @ts-expect-error text is no integer
  n.add(ite(p, '1', 0));
  // @ts-expect-error text is no integer
  ite(p, '1', 0).as(Int);
  // @ts-expect-error it has no sort yet
  model.get(ite(p, 1, 0));
  return typeof operand === 'object' ? operand.sort : BigInt(operand);
}

export function guards(term: Term, anything: unknown, number: Term<Int | Real>, terms: Term[]) {
  if (hasSort(term, Float32)) exactly<Term<Float32>>()(term.add(single));
  else if (hasSort(term, 'BitVec')) exactly<Term<BitVec>>()(term.add(1));
  else if (hasSort(term, Int, Real)) exactly<Term<Bool>>()(term.lt(1));
  else if (hasSort(term, Bool)) solver.assert(term);
  if (hasSort(anything, Int)) exactly<Term<Int>>()(anything);
  if (hasSort(number, Int)) exactly<Term<Int>>()(number.mod(2));
  // @ts-expect-error no such kind
  hasSort(term, 'Bitvec');
  return terms.filter(isTerm).filter((each): each is Term<Int> => hasSort(each, Int));
}

const Point = RecordOf('Point', { x: Float32, y: Int });
const Light = EnumOf('Light', ['red', 'green']);
const List = UnionOf('List', { nil: {}, cons: { head: Point, tail: 'List' } });
const { Tree } = unionsOf({
  Tree: { node: { light: Light, children: 'Forest' } },
  Forest: { empty: {}, more: { first: 'Tree' } },
});
const Option = <S extends Sort>(value: S) => UnionOf('Option', { none: {}, some: { value } });

export function datatypes() {
  const [point, light, list, tree] = [
    constant('point', Point),
    constant('light', Light),
    constant('list', List),
    constant('tree', Tree),
  ];
  exactly<Term<Float32>>()(point.with({ y: n }).get('x'));
  exactly<Term<Int>>()(list.get('tail').get('head').get('y'));
  exactly<Term<Int>>()(list.match({ nil: () => 0, cons: ({ head }) => head.get('y') }));
  exactly<Term<Bool>>()(tree.get('children').get('first').get('light').is('red'));
  exactly<Term<Real>>()(constant('option', Option(Real)).get('value'));
  exactly<'red' | 'green'>()(model.get(light));
  exactly<FloatValue<Float32>>()(model.get(point).x);
  const value = model.get(list);
  if (value.kind === 'cons' && value.tail.kind === 'cons') exactly<bigint>()(value.tail.head.y);
  list.eq({ kind: 'cons', head: { x: 0.5, y: n }, tail: list.get('tail') }).and(list.eq(value), light.neq('green'));
  exactly<Term<Bool>>()(
    forall([point, light], pick(point, point).eq(constant('points', ArrayOf(Light, Point)).select('red'))),
  );
  evaluate(point.get('y'), [[point, { x: 1, y: 2 }]]);
  substitute(point.get('y'), [[point, { x: 1, y: 2 }]]);
  // @ts-expect-error no such field
  point.get('z');
  // @ts-expect-error a missing field
  literal(Point, { x: 1 });
  // @ts-expect-error a field of another sort
  point.with({ x: n });
  // @ts-expect-error no such member
  light.eq('blue');
  // @ts-expect-error a missing case
  list.match({ cons: ({ head }) => head });
  // @ts-expect-error a field of another variant
  model.get(list).head;
  // @ts-expect-error two datatypes
  point.eq(light);
  // @ts-expect-error a name that is not declared
  UnionOf('Chain', { link: { next: 'Chian' } });
}
