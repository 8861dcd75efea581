import type { ArrayOf, Capabilities, Datatype, Term } from '@anysmt/smt-core';
import { UnsupportedError } from '@anysmt/smt-core';
import type { Assignment, Pacer } from '@anysmt/smt-core/backend';
import {
  allValues,
  build,
  choiceFunction,
  definitionsOf,
  make,
  partsOf,
  postOrder,
  rebuild,
  uses,
} from '@anysmt/smt-core/backend';
import type { Pass, PassContext, Transform } from '@anysmt/smt-core/internal';
import { operandsOf } from '@anysmt/smt-core/internal';
import { termOf } from '../arrays/lemmas.js';
import { carryHints } from '../quantifiers/hints.js';
import { hasDatatype, Layout } from './layout.js';
import { RowReader } from './lift.js';
import type { Row } from './rows.js';
import { hasVariant, Rows } from './rows.js';

/** Replaces each term with a datatype by its leaves, once for a scope. */
class Flattening implements Transform {
  readonly forgetsAssumptions = true;
  readonly #rows: Rows;
  readonly #results = new Map<Term, Row>();
  /** The constants and functions that were replaced, with their leaves. */
  readonly #symbols = new Map<Term, Row>();
  readonly #isDone = (term: Term) => !uses(term, 'datatypes') || this.#results.has(term);
  readonly #visit = (term: Term) => this.context.trail.set(this.#results, term, this.#flatten(term));

  constructor(
    private readonly layout: Layout,
    private readonly context: PassContext,
  ) {
    this.#rows = new Rows(layout, context);
  }

  async apply(formulas: readonly Term[], pacer: Pacer): Promise<Term[]> {
    await pacer.postOrder(formulas, this.#isDone, this.#visit);
    return formulas.map((formula) => this.#rowOf(formula)[0]);
  }

  async lift(assignment: Assignment, pacer: Pacer): Promise<Assignment> {
    const [reader, lifted] = [new RowReader(this.layout, assignment), new Map(assignment)];
    await pacer.each(this.#symbols, ([symbol, leaves]) => lifted.set(symbol, reader.symbol(symbol.sort, leaves)));
    return lifted;
  }

  #rowOf(term: Term): Row {
    if (!this.#isDone(term)) postOrder([term], this.#isDone, this.#visit);
    return this.#results.get(term) ?? [term];
  }

  /** The leaves of a constant or a variable, which may hold any row. */
  #leavesOf(symbol: Term): Row {
    if (!hasDatatype(symbol.sort)) return [symbol];
    const sorts = this.layout.leavesOf(symbol.sort);
    const { namespace } = this.context;
    if (symbol.op === 'var') return sorts.map((sort, i) => namespace.variable(`${symbol.name}.${i}`, sort, symbol));
    const leaves = sorts.map((sort, i) => namespace.constant(`${symbol.name}.${i}`, sort, symbol));
    this.context.trail.set(this.#symbols, symbol, leaves);
    return leaves;
  }

  #flatten(term: Term): Row {
    const { op, sort, args, indices } = term;
    const rows = this.#rows;
    const operands = args.map((arg) => this.#rowOf(arg));
    const [first, second, third] = operands;
    if (op === 'forall' || op === 'exists') {
      const bound = args.slice(0, -1).flatMap((symbol) => this.#leavesOf(symbol));
      const [body] = operands[args.length - 1];
      if (bound.length === 0 || body.op === 'literal') return [body];
      return [build(op, [...bound, carryHints(args[args.length - 1], body, (part) => this.#patternFor(part))])];
    }
    if (op === 'hinted') return first;
    if (op === 'recursive') return this.#definitions(term);
    if (op === 'lambda' && !hasDatatype(args[0].sort)) return second.map((leaf) => make(op, [args[0], leaf]));
    if (![term, ...args].some((each) => hasDatatype(each.sort))) return [rebuild(term, operands.flat())];
    switch (op) {
      case 'const':
      case 'var':
        return sort.kind === 'Function' ? this.#leavesOf(term) : rows.canonical(sort, this.#leavesOf(term));
      case 'literal':
        return rows.construct(sort as Datatype, partsOf(sort as Datatype, term.value).variant, []);
      case 'construct':
        return rows.construct(sort as Datatype, indices[0], operands);
      case 'is':
        return [hasVariant(this.layout.cut(args[0].sort as Datatype, first).tag, indices[0])];
      case 'field':
        return this.#field(term, first);
      case 'ite':
        return second.map((leaf, i) => build(op, [first[0], leaf, third[i]]));
      case '=':
        return [rows.equal(args[0].sort, first, second)];
      case 'select':
        return rows.select(args[0].sort as ArrayOf, first, second);
      case 'store':
        return rows.store(sort as ArrayOf, first, second, third);
      case 'const_array': {
        const { index } = sort as ArrayOf;
        return rows.constantArray(sort as ArrayOf, first, () =>
          allValues(index).map((value) => this.#rowOf(termOf(this.context.namespace, index, value))),
        );
      }
      case 'apply': {
        for (let i = 1; i < args.length; i++) rows.usedAsKey(args[i].sort, operands[i]);
        const passed = operands.slice(1).flat();
        const results = first.map((fn) => (passed.length > 0 ? build(op, [fn, ...passed]) : fn));
        return rows.canonical(sort, results);
      }
      default:
        throw new UnsupportedError(`${op} cannot be applied to a datatype that is flattened`);
    }
  }

  /** A pattern has one term for an application, where flattening has one for each leaf of its result. */
  #patternFor(term: Term): Term | undefined {
    const [leaf] = this.#rowOf(term);
    return !hasDatatype(term.sort) || leaf?.op === term.op ? leaf : undefined;
  }

  /** A function whose result has several leaves becomes as many, which call each other. */
  #definitions(term: Term): Row {
    const flattened = definitionsOf(term.args, term.args).map(({ self, parameters, body }) => {
      const leaves = parameters.flatMap((parameter) => this.#leavesOf(parameter));
      if (leaves.length === 0) throw new UnsupportedError(`'${self.name}' needs a parameter with more than one value`);
      return this.#leavesOf(self).map((leaf, i) => ({ self: leaf, parameters: leaves, body: this.#rowOf(body)[i] }));
    });
    const [operands, before] = [operandsOf(flattened.flat()), flattened.slice(0, term.indices[0]).flat().length];
    return flattened[term.indices[0]].map((_, i) => make('recursive', operands, [before + i]));
  }

  #field(term: Term, row: Row): Row {
    const [[owner], [variant, position]] = [term.args, term.indices];
    const { tag, fields } = this.layout.cut(owner.sort as Datatype, row);
    const own = fields.filter((field) => field.variant === variant)[position].leaves;
    const has = hasVariant(tag, variant);
    if (has.value === true) return own;
    const open = this.#rowOf(make('apply', [choiceFunction(term) as Term, owner]));
    return own.map((leaf, i) => build('ite', [has, leaf, open[i]]));
  }
}

/**
 * Supplies datatypes that are not recursive to a backend that has functions. One that has datatypes of its own keeps
 * them, except beside floats and constant arrays, which other passes must see. A lambda may have a datatype as its index, so beside one they stay.
 */
export function flattenDatatypes({ theories }: Capabilities): Pass {
  const isNative = theories.includes('datatypes');
  const canSupply = theories.includes('functions');
  return {
    name: 'datatypes',
    appliesTo: (has, hasRun) =>
      (hasRun || has('datatypes')) &&
      !has('recursiveDatatypes') &&
      (!isNative || (!has('lambdas') && (has('floats') || has('constantArrays')))),
    supplies(capabilities) {
      if (!canSupply) return capabilities;
      const floats = capabilities.floats && { ...capabilities.floats, inDatatypes: true };
      const supplied = isNative ? capabilities.theories : [...capabilities.theories, 'datatypes' as const];
      return { ...capabilities, theories: supplied, ...(floats && { floats }) };
    },
    start: (context) => new Flattening(new Layout(theories, context.namespace), context),
  };
}
