import {
  type ArrayOf,
  and,
  BitVec,
  Bool,
  constantArray,
  exists,
  type Float,
  forall,
  Int,
  ite,
  literal,
  or,
  Rational,
  Real,
  RNE,
  RoundingMode,
  type Sort,
  type Term,
} from '@anysmt/smt-core';
import { exceptionNames, make, type Operator, raises, unknownSort } from '@anysmt/smt-core/backend';
import { construct } from '@anysmt/smt-core/internal';
import type { Random } from '../random.js';
import { bindableIn, binderMakers, someHints } from './binders.js';
import { collectionMakers } from './collections.js';
import { hasLiteral, type World } from './world.js';

type Maker = () => Term;

const words = (text: string) => text.split(' ') as Operator[];
const vectorOperators = words('bvand bvor bvxor bvadd bvsub bvshl bvlshr bvashr');
const vectorDivisions = words('bvmul bvudiv bvurem bvsdiv bvsrem bvsmod');
const classes = words('fp.isNormal fp.isSubnormal fp.isZero fp.isInfinite fp.isNaN fp.isNegative fp.isPositive');

/** Makes random well-sorted terms, which share much with the earlier ones. */
export class Terms {
  readonly #made: Term[] = [];

  constructor(
    private readonly random: Random,
    private readonly world: World,
  ) {}

  remember(term: Term): void {
    this.#made.push(term);
  }

  /** An earlier term or a subterm of one, if there is any of this sort. */
  earlier<S extends Sort>(sort: S): Term<S> | undefined {
    const candidates = this.#made.filter((term) => term.sort === sort);
    return candidates.length > 0 ? (this.random.pick(candidates) as Term<S>) : undefined;
  }

  of<S extends Sort>(sort: S, depth: number): Term<S> {
    const { random } = this;
    const reused = random.chance(depth > 0 ? 0.2 : 0.25) && this.earlier(sort);
    if (reused) return reused;
    const general = this.#inAnySort(sort, depth - 1);
    const special = [...this.#inSort(sort, depth - 1), ...this.#onTopic(sort, depth - 1)];
    const makers = special.length > 0 && random.chance(general.length > 1 ? 0.65 : 0.9) ? special : general;
    const term = depth <= 0 ? this.#leaf(sort) : random.pick(makers)();
    if (term.op !== 'literal') this.remember(term);
    return term as Term<S>;
  }

  #leaf(sort: Sort): Term {
    const { random, world } = this;
    const hasLiterals = !['Uninterpreted', 'Array', 'Datatype'].includes(sort.kind) && hasLiteral(sort);
    if (hasLiterals && random.chance(0.3)) return literal<Sort>(sort, world.value(sort));
    const constants = [...world.planted.keys()].filter((symbol) => symbol.sort === sort);
    return random.chance(constants.length / 3) ? random.pick(constants) : world.fresh(sort);
  }

  #mode(): Term<RoundingMode> {
    const { random, world } = this;
    if (world.has.symbolicModes && random.chance(0.4)) return this.of(RoundingMode, random.chance(0.2) ? 1 : 0);
    return random.chance(0.65) ? RNE : literal(RoundingMode, world.value(RoundingMode) as never);
  }

  #sortsOf<Kind extends Sort['kind']>(kind: Kind): Extract<Sort, { kind: Kind }>[] {
    return [...new Set(this.world.sorts)].filter((sort) => sort.kind === kind) as never;
  }

  #inAnySort(sort: Sort, depth: number): Maker[] {
    const some = (part: Sort) => this.of(part, depth);
    return [
      () => ite(this.of(Bool, depth), some(sort), some(sort)),
      ...this.#sortsOf('Array')
        .filter(({ element }) => element === sort)
        .map((array) => () => make('select', [some(array), some(array.index)])),
      ...this.#sortsOf('Datatype').flatMap((whole) =>
        whole.variants.flatMap(({ fields }, variant) =>
          fields.flatMap((field, i) => (field.sort === sort ? [() => make('field', [some(whole)], [variant, i])] : [])),
        ),
      ),
      ...this.world.functions
        .filter((fn) => fn.sort.range === sort)
        .map((fn) => () => make('apply', [fn, ...fn.sort.domain.map(some)])),
    ];
  }

  #onTopic(sort: Sort, depth: number): Maker[] {
    const { random, world } = this;
    const some = (part: Sort) => this.of(part, depth);
    if (world.topic === 'binders') return binderMakers(random, some, sort);
    return world.topic ? collectionMakers(random, world.sorts, some, sort) : [];
  }

  #inSort(sort: Sort, depth: number): Maker[] {
    switch (sort.kind) {
      case 'Bool':
        return this.#formulas(depth);
      case 'BitVec':
        return this.#vectors(sort, depth);
      case 'Float':
        return this.#floats(sort, depth);
      case 'Int':
      case 'Real':
        return this.#numbers(sort, depth);
      case 'Array':
        return this.#arrays(sort, depth);
      case 'Datatype':
        return this.#constructions(sort, depth);
      case 'String':
      case 'RegLan':
      case 'Seq':
      case 'RoundingMode':
      case 'Uninterpreted':
      case 'Function':
        return [];
      default:
        return unknownSort(sort);
    }
  }

  #formulas(depth: number): Maker[] {
    const { random, world } = this;
    const p = () => this.of(Bool, depth);
    const relation = (): Term => {
      const sort = random.pick(world.sorts);
      const [x, y] = [this.of(sort, depth), this.of(sort, depth)];
      const orders = { BitVec: 'bvult bvslt', Float: 'fp.lt fp.leq fp.eq fp.lt', Int: '< <=', Real: '< <=' };
      const order = orders[sort.kind as keyof typeof orders];
      if (random.chance(0.05)) return make('distinct', [x, y, this.of(sort, 0)]);
      return make(order && random.chance(0.7) ? random.pick(words(order)) : '=', [x, y]);
    };
    const flag = (format: Float) => raises(random.pick(exceptionNames), random.pick(this.#rounded(format, depth))());
    return [
      ...Array<Maker>(5).fill(relation),
      () => random.pick([and, or])(p(), p()),
      () =>
        random.oneOf(
          () => p().not(),
          () => p().xor(p()),
          () => or(p(), p().not(), p()),
          () =>
            make(
              'pble',
              [p(), p(), p(), p()],
              [0, 0, 0, 0, 0].map(() => random.between(1, 6)),
            ),
        ),
      ...world.formats.map((format) => () => make(random.pick(classes), [this.of(format, depth)])),
      ...this.#sortsOf('Datatype').map(
        (sort) => () => make('is', [this.of(sort, depth)], [random.between(0, sort.variants.length - 1)]),
      ),
      ...(world.has.flags ? world.formats.map((format) => () => flag(format)) : []),
      ...(world.has.quantifiers ? Array<Maker>(3).fill(() => this.#quantified(this.of(Bool, depth))) : []),
    ];
  }

  #quantified(body: Term<Bool>): Term {
    const { random, world } = this;
    const small = bindableIn(body);
    if (small.length === 0) return body;
    const [quantify, bound] = [random.pick([forall, exists]), random.pick(small)];
    return quantify([bound], body, world.topic === 'binders' ? someHints(random, bound, body) : {});
  }

  #vectors(sort: BitVec, depth: number): Maker[] {
    const { random, world } = this;
    const { width } = sort;
    const x = () => this.of(sort, depth);
    const resized = (term: Term<BitVec>) => {
      const spare = term.sort.width - width;
      if (spare < 0) return random.chance(0.5) ? term.signExtend(-spare) : term.zeroExtend(-spare);
      const low = random.pick([0, spare, random.between(0, spare)]);
      return term.extract(low + width - 1, low);
    };
    const fromFloat = (format: Float) => {
      const float = this.of(format, depth);
      return random.oneOf<Term>(
        () => float.toSigned(width, this.#mode()),
        () => float.toUnsigned(width, this.#mode()),
        () => resized(float.toBits()),
        () =>
          random.pick([float.toWrapping(width), float.toSignedSaturating(width), float.toUnsignedSaturating(width)]),
      );
    };
    return [
      () => make(random.pick(vectorOperators), [x(), x()]),
      () => make(random.pick(width <= 8 ? vectorDivisions : vectorOperators), [x(), x()]),
      () =>
        random.oneOf(
          () => x().not(),
          () => x().neg(),
          () => x().rotateLeft(random.between(0, 9)),
        ),
      () => resized(this.of(random.pick(this.#sortsOf('BitVec')), depth).concat(x())),
      ...world.formats.map((format) => () => fromFloat(format)),
      ...(width <= 8 ? this.#sortsOf('Int') : []).map(() => () => this.of(Int, depth).toBitVec(width)),
    ];
  }

  /** The operations that can raise exceptions. */
  #rounded(format: Float, depth: number): Maker[] {
    const { random, world } = this;
    const x = () => this.of(format, random.between(0, depth));
    const mode = () => this.#mode();
    const isSmall = format.sb <= 11;
    // Solvers take too long over a wide product of two unknowns.
    const factor = () => (isSmall || random.chance(0.15) ? x() : literal(format, world.value(format) as never));
    const vector = () => this.of(random.pick(this.#sortsOf('BitVec')), depth);
    return [
      () => x().add(x(), mode()),
      () => x().sub(x(), mode()),
      () => (random.chance(0.5) ? x().mul(factor(), mode()) : factor().mul(x(), mode())),
      () => (random.chance(0.7) ? x().div(factor(), mode()) : factor().div(x(), mode())),
      () =>
        random.oneOf(
          () => x().roundToIntegral(mode()),
          () => (isSmall || random.chance(0.3) ? x().sqrt(mode()) : x().roundToIntegral(mode())),
          () => x().fma(factor(), x(), mode()),
          () => (format.eb <= 4 || (isSmall && random.chance(0.3)) ? x().rem(x()) : x().add(x(), mode())),
        ),
      () => this.of(random.pick(world.formats), depth).toFloat(format, mode()),
      () => (random.chance(0.5) ? vector().signedToFloat(format, mode()) : vector().unsignedToFloat(format, mode())),
      ...this.#sortsOf('Real').map(() => () => this.of(Real, depth).toFloat(format, mode())),
    ];
  }

  #floats(format: Float, depth: number): Maker[] {
    const { random, world } = this;
    const x = () => this.of(format, depth);
    const wide = world.formats[1];
    const widened = () => x().toFloat(wide, this.#mode());
    const viaWide = () =>
      make(random.pick(words('fp.add fp.sub fp.mul fp.div')), [
        this.#mode(),
        widened(),
        random.chance(0.5) ? widened() : this.#leaf(wide),
      ]);
    const twice = (a: Term<Float>) =>
      random.pick([a.add(a, this.#mode()), a.sub(a, this.#mode()), a.mul(a), a.add(a.neg())]);
    return [
      ...this.#rounded(format, depth),
      () =>
        random.oneOf(
          () => x().neg(),
          () => x().abs(),
        ),
      () =>
        random.oneOf(
          () => x().min(x()),
          () => x().max(x()),
          () => twice(x()),
        ),
      () => (viaWide() as Term<Float>).toFloat(format, this.#mode()),
      () =>
        random.oneOf(
          () => x().nextUp(),
          () => x().copySign(x()),
          () => x().minimum(x()),
          () => x().fmod(format.eb <= 4 ? x() : random.pick([1, -2, 8])),
          () => this.of(BitVec(format.eb + format.sb), 0).asFloat(format),
          () => literal(Real, world.value(Real) as never).toFloat(format, this.#mode()),
        ),
    ];
  }

  #numbers(sort: Int | Real, depth: number): Maker[] {
    const { random, world } = this;
    const x = (): Term => this.of(sort, depth);
    const factor = () => (world.has.nonlinear ? x() : literal(sort, world.value(sort) as never));
    const conversions: Maker[] =
      sort === Int
        ? [
            ...this.#sortsOf('Real').map(() => () => this.of(Real, depth).floor()),
            ...this.#sortsOf('BitVec')
              .filter(({ width }) => width <= 4)
              .map((from) => () => this.of(from, depth).unsignedToInt()),
          ]
        : [
            ...this.#sortsOf('Int').map(() => () => this.of(Int, depth).toReal()),
            ...world.formats.filter(({ sb }) => sb <= 11).map((format) => () => this.of(format, depth).toReal()),
          ];
    return [
      () => make(random.pick(words('+ -')), [x(), x()]),
      () => (random.chance(0.3) ? make('neg', [x()]) : make('*', [factor(), x()])),
      () => make(sort === Int ? random.pick(words('div mod')) : '/', [x(), factor()]),
      ...conversions,
      ...(sort === Real && world.has.nonlinear ? [() => this.#power(depth)] : []),
    ];
  }

  /** The exponent is unknown, but its planted value is small and makes the power rational. */
  #power(depth: number): Term {
    const { random, world } = this;
    const root = this.of(Real, depth);
    const degree = random.pick([1, 1, 2, 3]);
    const base = Array<Term<Real>>(degree)
      .fill(root)
      .reduce((product, factor) => product.mul(factor));
    const planted = Rational.from(`${random.between(-2, 3)}/${degree}`);
    const exponent = random.chance(0.5)
      ? world.fresh(Real, planted)
      : ite(this.of(Bool, depth), literal(Real, planted), literal(Real, random.between(-1, 2)));
    // Whoever makes a power settles a base of zero.
    return ite(base.eq(0), base, make('pow', [base, exponent]) as Term<Real>);
  }

  #constructions(sort: Extract<Sort, { kind: 'Datatype' }>, depth: number): Maker[] {
    const some = (field: { readonly sort: Sort }) => this.of(field.sort, depth);
    return sort.variants.map(
      ({ fields }, variant) =>
        () =>
          construct(sort, variant, fields.map(some)),
    );
  }

  #arrays(sort: ArrayOf, depth: number): Maker[] {
    const store = () => this.of(sort, depth).store(this.of(sort.index, depth - 1), this.of(sort.element, depth - 1));
    const filled = () => constantArray(sort, this.of(sort.element, depth - 1));
    return this.world.has.constantArrays ? [store, store, filled] : [store];
  }
}
