// Takes the floats out of the datatypes that cannot be flattened, and out of sequences. A float is put into its box where it enters
// a datatype, a sequence or an array, and is taken out where it is read. All other floats stay, for the solver or for the circuits.
import {
  ArrayOf,
  ArrayValue,
  constantArray,
  type Datatype,
  FunctionOf,
  FunctionValue,
  literal,
  type Sort,
  type Term,
  type Value,
} from '@anysmt/smt-core';
import {
  type Assignment,
  choiceFunction,
  datatypeValue,
  make,
  type Pacer,
  partsOf,
  remake,
  replace,
  sequenceValue,
  sortUses,
  uses,
} from '@anysmt/smt-core/backend';
import {
  construct,
  declarationsOf,
  declareDatatypes,
  type FieldSort,
  isContainer,
  onceUsing,
  type Pass,
  type PassContext,
  type Transform,
} from '@anysmt/smt-core/internal';
import { SeqOf } from '@anysmt/smt-core/strings';
import { BottomUp } from '../bottom-up.js';
import { box, boxFor, isBoxed, unbox, unboxValue } from './float-boxes.js';

const boxedDatatypes = new WeakMap<Datatype, Datatype>();

function boxedField(sort: FieldSort): FieldSort {
  if (isContainer(sort)) return { index: sort.index && asPart(sort.index), element: boxedField(sort.element) };
  return typeof sort === 'number' ? sort : asPart(sort);
}

function boxedDatatype(sort: Datatype): Datatype {
  if (!boxedDatatypes.has(sort)) {
    const declarations = declarationsOf(sort).map(({ variants, ...rest }) => ({
      ...rest,
      variants: variants.map(({ name, fields }) => ({
        name,
        fields: fields.map((field) => ({ ...field, sort: boxedField(field.sort) })),
      })),
    }));
    boxedDatatypes.set(sort, declareDatatypes(declarations)[Math.max(0, sort.cycle.indexOf(sort))]);
  }
  return boxedDatatypes.get(sort) as Datatype;
}

/** The sort that stands for that of a term. */
function sortFor(sort: Sort): Sort {
  if (!sortUses(sort, 'floats')) return sort;
  if (sort.kind === 'Function') return FunctionOf(sort.domain.map(sortFor), sortFor(sort.range));
  if (sort.kind === 'Array') return ArrayOf(asPart(sort.index), asPart(sort.element));
  if (sort.kind === 'Seq') return SeqOf(asPart(sort.element));
  return sort.kind === 'Datatype' ? boxedDatatype(sort) : sort;
}

/** The sort that stands for that of a field, an element or an index. */
const asPart = (sort: Sort): Sort => (isBoxed(sort) ? boxFor(sort) : sortFor(sort));

/** The value of `sort` that a value of `held` stands for. */
function lifted(sort: Sort, held: Sort, value: Value): Value {
  if (held === sort) return value;
  const part = (own: Sort, inner: Value) => lifted(own, asPart(own), inner);
  if (isBoxed(sort)) return unboxValue(sort, value);
  if (sort.kind === 'Seq')
    return sequenceValue(
      sort,
      (value as readonly Value[]).map((element) => part(sort.element, element)),
    );
  if (sort.kind === 'Array') {
    const { entries, otherwise } = value as ArrayValue;
    return new ArrayValue(
      sort,
      entries.map(([at, element]) => [part(sort.index, at), part(sort.element, element)]),
      part(sort.element, otherwise),
    );
  }
  if (sort.kind === 'Function') {
    const [{ entries, otherwise }, { domain, range }] = [value as FunctionValue, held as FunctionOf];
    const rows = entries.map(
      ([args, result]) =>
        [args.map((arg, i) => lifted(sort.domain[i], domain[i], arg)), lifted(sort.range, range, result)] as const,
    );
    return new FunctionValue(sort, rows, lifted(sort.range, range, otherwise));
  }
  const { variant, fields } = partsOf(held as Datatype, value);
  return datatypeValue(
    sort as Datatype,
    variant,
    (sort as Datatype).variants[variant].fields.map((field, i) => part(field.sort, fields[i])),
  );
}

class Boxing implements Transform {
  readonly forgetsAssumptions = true;
  readonly #terms: BottomUp;
  /** What stands for each constant, and for each function that gives open results. */
  readonly #symbols = new Map<Term, Term>();

  constructor(private readonly context: PassContext) {
    this.#terms = new BottomUp(
      context.trail,
      (term) => uses(term, 'floats'),
      (term, args) => this.#boxed(term, args),
    );
  }

  apply(formulas: readonly Term[], pacer: Pacer): Promise<Term[]> {
    return this.#terms.apply(formulas, pacer);
  }

  async lift(assignment: Assignment, pacer: Pacer): Promise<Assignment> {
    const whole = new Map(assignment);
    await pacer.each(this.#symbols, ([symbol, held]) => {
      const value = assignment.get(held);
      if (value !== undefined) whole.set(symbol, lifted(symbol.sort, held.sort, value));
    });
    return whole;
  }

  #boxed(term: Term, args: Term[]): Term {
    const { op, sort, indices } = term;
    const { namespace, trail } = this.context;
    const held = sortFor(sort);
    switch (op) {
      case 'var':
        return held === sort ? term : namespace.variable(term.name as string, held, term);
      case 'const':
        if (held === sort) return term;
        trail.set(this.#symbols, term, namespace.constant(term.name as string, held, term));
        return this.#symbols.get(term) as Term;
      case 'literal':
        return held === sort ? term : this.#literal(term, held);
      case 'construct':
        return construct(held as Datatype, indices[0], args.map(box));
      case 'const_array':
        return constantArray(held as ArrayOf, box(args[0]));
      case 'store':
      case 'seq.unit':
        return make(op, args.map(box));
      case 'lambda': {
        const [index, body] = args;
        const bound = isBoxed(index.sort) ? namespace.variable('box', boxFor(index.sort), index) : index;
        return make(op, [bound, box(replace(body, [[index, unbox(index.sort, bound)]]))]);
      }
      case 'select':
      case 'field':
      case 'seq.nth': {
        const read = make(op, args.map(box), indices);
        const choices = choiceFunction(term);
        if (choices) trail.set(this.#symbols, choices, choiceFunction(read) as Term);
        return unbox(sort, read);
      }
      default:
        return remake(term, args);
    }
  }

  #literal({ sort, value }: Term, held: Sort): Term {
    if (sort.kind !== 'Seq') return construct(held as Datatype, partsOf(sort as Datatype, value as Value).variant, []);
    return literal(
      held,
      (value as readonly Value[]).map((each) =>
        box(this.#terms.termFor(literal(sort.element, each as never))),
      ) as never,
    );
  }
}

export const boxingPass: Pass = {
  name: 'boxes for floats',
  appliesTo: onceUsing('containedFloats'),
  start: (context) => new Boxing(context),
};
