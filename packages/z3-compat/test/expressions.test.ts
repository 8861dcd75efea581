import { expect, test } from 'vitest';
import * as original from 'z3-solver';
import * as ours from '../src/index.js';
import { agree, bothRefuse, ourWorkbench } from './both.js';

/** Each builds expressions, whose texts, sorts, kinds and operands must agree. */
const forms = {
  integers: ({ z, x, y, p }) => [x.add(1).sub(y).mul(2).neg(), x.div(2), x.mod(3), x.add('3'), x.add(p), z.Int.val(-3)],
  reals: ({ z, r, x }) => [r.div(2), r.add(x), r.add(0.1), r.lt('1/3'), z.Real.val(-1.25), z.Real.val(1e-7), z.Neg(r)],
  powers: ({ z, x, r }) => [x.pow(2), r.pow(3), z.Sqrt(r), z.Cbrt(r)],
  conversions: ({ z, x, r, b }) => [z.ToReal(x), z.ToInt(r), z.IsInt(r), z.BV2Int(b, false), z.Int2BV(x, 4)],
  comparisons: ({ z, x, y, p }) => [x.gt(1), x.ge(y), x.lt(y), z.LE(x, 1), x.neq(1), x.eq(p), z.Distinct(x, 1, y)],
  mixtures: ({ z, x, r, p }) => [x.eq(r), r.eq(0.5), z.If(p, 1, 2), z.If(p, x, r), z.Eq(1, 2), z.from(1.5), z.from(2n)],
  connectives: ({ z, p, q }) => [
    z.And(p),
    z.And(p, q, true),
    z.Or(p, q),
    p.implies(q),
    z.Iff(p, q),
    p.xor(q),
    z.Not(p),
  ],
  folds: ({ z, x, y, b, c }) => [
    z.Sum(x, 1, 2),
    z.Sub(x, 1, y),
    z.Product(x, 2, y),
    z.Sum(b, c),
    z.Div(x, 2),
    z.Div(b, 2),
    z.Mod(b, 3),
    z.BUDiv(b, 2),
  ],
  counting: ({ z, p, q }) => [
    z.AtMost([p, q], 1),
    z.AtLeast([p, q], 1),
    z.PbEq([p, q], [1, 2], 2),
    z.PbGe([p, q], [3, 2], 4),
  ],
  bits: ({ z, b, c }) => [
    b.add(300),
    b.add(-1),
    b.shr(1),
    b.rotateLeft(c),
    b.redAnd(),
    b.nand(1),
    b.signExt(2),
    b.repeat(2),
    b.sge(c),
    z.Concat(b, c, b),
    z.Extract(3, 0, b),
    z.BitVec.val(5, 3),
  ],
  arrays: ({ z, a, f, x }) => [
    a.select(1),
    a.store(x, 2),
    z.Array.K(z.Int.sort(), z.Int.val(0)),
    f.call(x),
    z.Select(a, x),
  ],
  'several indices': ({ z, x, p }) => {
    const grid = z.Array.const('grid', z.Int.sort(), z.Bool.sort(), z.Real.sort());
    return [grid, grid.select(x, p), grid.store(1, true, 2)];
  },
  sets: ({ z }) => {
    const set = z.Set.const('S', z.Int.sort());
    return [z.Set.val([1, 2], z.Int.sort()), set.complement(), set.contains(1), set.subsetOf(set.del(1))];
  },
  floats: ({ z, d }) => [
    z.Float.val(1.5, d.sort),
    z.Float.NaN(d.sort),
    z.Float.inf(d.sort),
    z.Float.zero(d.sort, true),
    d.add(z.FloatRM.RTZ(), 1),
    d.gt(1),
    d.isInf(),
    d.toIEEEBV(),
    d.sqrt(z.FloatRM.RNE()),
  ],
  strings: ({ z, s, u }) => [
    s.concat('a'),
    s.at(1),
    s.extract(0, 1),
    s.indexOf('a'),
    s.prefixOf(u),
    s.length(),
    s.replace('a', u),
    s.toInt(),
    s.lt(u),
    z.String.fromInt(3),
  ],
  'regular expressions': ({ z, s }) => {
    const one = z.Re.toRe('a');
    return [
      one.loop(1),
      one.loop(1, 2),
      one.power(2),
      z.Range('a', 'z'),
      z.Full(one.sort),
      z.InRe(s, z.Union(one, one.star())),
    ];
  },
  names: ({ z }) => [
    ...z.Int.vector('v', 2),
    z.Int.fresh(),
    z.Bool.fresh('k'),
    z.FreshConst(z.Int.sort()),
    z.Real.fresh(),
    z.Int.const('two words'),
  ],
};

test.each(Object.entries(forms))('the forms of %s agree', (_, build) =>
  agree((bench) =>
    build(bench).map((expr) => [expr, expr.sort, expr.sort.kind(), expr.decl().kind(), expr.children()]),
  ),
);

const programs = {
  numerals: ({ z }) => {
    const [third, byte] = [z.Real.val('-1/3'), z.BitVec.val(-2, 8)];
    return [
      third.asDecimal(4),
      third.asDecimal(),
      third.asString(),
      third.value(),
      third.asNumber(),
      third.numerator(),
      z.Real.val('1/4').asDecimal(),
      z.Real.val(100).asDecimal(),
      z.Int.val(5).asBinary(),
      byte.value(),
      byte.asSignedValue(),
      byte.asString(),
      byte.asBinaryString(),
    ];
  },
  texts: ({ z }) =>
    ['a"b', 'a\\u{41}', 'line\nbreak', 'back\\slash'].map((text) => [
      z.String.val(text),
      z.String.val(text).asString(),
    ]),
  declarations: ({ z, x, f, b, p }) => [
    f,
    x.decl(),
    f.arity(),
    f.range(),
    x.add(1).name(),
    z.If(p, x, x).name(),
    b.extract(3, 1).params(),
    b.sort.name(),
    x.add(1).decl().call(x, x),
  ],
  guards: ({ z, x, r, p, b, a, s, d, f }) => {
    const guards = Object.keys(z)
      .filter((name) => /^is(?!Member|Subset|AppOf)/.test(name))
      .sort();
    const things = [
      x,
      r,
      p,
      b,
      a,
      s,
      d,
      f,
      x.sort,
      b.sort,
      a.sort,
      z.Int.val(1),
      z.Real.val(1),
      z.Bool.val(true),
      p.not(),
      x.eq(1),
      x.neq(1),
      z.ForAll([x], x.gt(0)),
      z.Lambda([x], x),
      new z.AstVector(),
      5,
    ];
    return things.map((thing) => guards.filter((name) => z[name](thing)).join());
  },
  identity: ({ z, x, y, p }) => [
    x.add(1).eqIdentity(x.add(1)),
    x.gt(y).eqIdentity(y.lt(x)),
    z.And(p).eqIdentity(p),
    x.add(1).id() === z.Int.const('x').add(1).id(),
    x.id() === z.Real.const('x').id(),
    x.sort.eqIdentity(y.sort),
    x.decl().eqIdentity(y.decl()),
  ],
  quantifiers: ({ z, x, y, r }) => {
    const nested = z.ForAll([x, r], z.Exists([y], x.lt(y).and(r.gt(0)), 3));
    return [
      nested,
      nested.num_vars(),
      nested.var_name(1),
      nested.var_sort(1),
      nested.body().body(),
      nested.body().weight(),
      nested.is_forall(),
      z.Lambda([x, y], x.add(y)).sort,
    ];
  },
  substitution: ({ z, x, y, f }) => {
    const variable = z.Var(0, z.Int.sort());
    return [
      z.substitute(x.add(y), [x, y], [y, x]),
      z.substitute(x.add(y).mul(2), [x.add(y), y]),
      z.substitute(z.ForAll([x], x.lt(y)), [x, z.Int.val(1)]),
      z.substituteVars(variable.add(1), y),
      z.substituteFuns(f.call(f.call(x)), [f, variable.mod(2)]),
    ];
  },
  'substitution captures nothing': ({ z, x, y, answer }) => answer(z.substitute(z.Exists([x], x.lt(y)), [y, x])),
  datatypes: ({ z }) => {
    const draft = z.Datatype('List');
    const List = draft.declare('nil').declare('cons', ['id', z.Int.sort()], ['rest', draft]).create();
    const list = List.cons.call(1, List.nil);
    return [
      List,
      List.cons,
      list,
      List.is_nil.call(list),
      List.accessor(1, 1).call(list),
      List.id.call(list),
      List.numConstructors(),
    ];
  },
  collections: ({ z, x, y }) => {
    const [vector, map] = [new z.AstVector(), new z.AstMap()];
    for (const item of [x, y]) vector.push(item);
    map.set(x.add(1), y);
    return [vector, vector.get(-1), vector.get(0, 1), vector.has(y), map, map.get(x.add(1)), map.has(x), map.size];
  },
  'numbers as floats': ({ z }) =>
    [0.1, -0.1, 1 / 3, 65535, 65536, -0, Infinity].map((number) => z.Float.val(number, z.Float.sort16())),
  'arithmetic on values': ({ z, simplified }) =>
    simplified(
      [-7, 7].flatMap((n) =>
        [-2, 2].flatMap((m) => [
          z.Int.val(n).div(m),
          z.Int.val(n).mod(m),
          z.Int.val(n).pow(2).div(m),
          z.ToInt(z.Real.val(n).div(m)),
        ]),
      ),
    ),
  'every operation on all 3-bit vectors': ({ z, simplified }) => {
    const all = Array.from({ length: 8 }, (_, n) => z.BitVec.val(n, 3));
    const names =
      'sdiv udiv smod srem urem xnor shr lshr shl rotateLeft rotateRight slt uge addNoUnderflow subNoOverflow sdivNoOverflow mulNoUnderflow';
    const results = all.flatMap((left) => [
      z.If(left.negNoOverflow(), left.redOr(), left.redAnd()),
      z.Int2BV(z.BV2Int(left, true), 5),
      ...all.flatMap((right) => [
        ...names.split(' ').map((name) => left[name](right)),
        ...['addNoOverflow', 'subNoUnderflow', 'mulNoOverflow'].flatMap((name) => [
          left[name](right, true),
          left[name](right, false),
        ]),
      ]),
    ]);
    return simplified(results);
  },
};

test.each(Object.entries(programs))('%s: both packages agree', (_, program) => agree(program));

test.each(
  Object.entries({
    'a real in a sum of integers': ({ x, r }) => x.add(r),
    'a fraction as an integer': ({ z }) => z.Int.val(1.5),
    'different widths': ({ z, b }) => b.add(z.BitVec.const('w', 4)),
    'an expression of another context': ({ api, x }) => x.add(api.Context('main').Int.const('x')),
    'too many arguments': ({ f }) => f.call(1, 2),
    'a position beyond the end': ({ z }) => new z.AstVector().get(3),
    'the text of an unknown string': ({ s }) => s.asString(),
  }),
)('both refuse %s', (_, program) => bothRefuse(program));

test('the enumerations have the numbers of z3-solver', () => {
  const { Z3_lbool, Z3_sort_kind, Z3_decl_kind, Z3_ast_print_mode } = ours;
  expect(original).toMatchObject({ Z3_lbool, Z3_sort_kind, Z3_decl_kind, Z3_ast_print_mode });
});

test('a deep expression with much sharing prints, compares and substitutes in linear time', () => {
  const { z, x, y } = ourWorkbench();
  const tower = (base) => Array.from({ length: 20_000 }).reduce((below) => below.add(below), base);
  expect(tower(x).sexpr().length).toBeLessThan(1_000_000);
  expect(z.substitute(tower(x), [x, y]).eqIdentity(tower(y))).toBe(true);
});

test('real numbers are exact', () => {
  const { RCFNum } = ourWorkbench().z;
  const [, root] = RCFNum.roots([RCFNum(-2), RCFNum(0), RCFNum(1)]);
  const results = [RCFNum('1/2').add(RCFNum('1/3')), RCFNum(2).power(5), root.mul(root), root.neg().toDecimal(5)];
  expect(results.map(String)).toEqual(['5/6', '32', '2', '-1.41421?']);
});
