// What Z3 and cvc5 have on strings and sequences beyond SMT-LIB. Most of it is written as recursive functions.
import { type ArrayOf, type BitVec, Int, ite, literal, SortError, type Term } from '@anysmt/smt-core';
import { make } from '@anysmt/smt-core/backend';
import { fromCode, fromInt, SeqOf, Str } from '@anysmt/smt-core/strings';
import { expansion, recursion } from './expansions.js';
import type { BuiltIn } from './functions.js';
import { emptySequence } from './strings.js';

type Integer = Term<Int>;

const isString = ({ sort }: Term) => sort === Str;
const lengthOf = (row: Term) => make(isString(row) ? 'str.len' : 'seq.len', [row]) as Integer;
const join = (...rows: Term[]) => make(isString(rows[0]) ? 'str.++' : 'seq.++', rows);
const integer = (n: Integer | number) => (typeof n === 'number' ? literal(Int, n) : n);
const part = (row: Term, start: Integer | number, count: Integer | number) =>
  make(isString(row) ? 'str.substr' : 'seq.extract', [row, integer(start), integer(count)]);
const restOf = (row: Term) => part(row, 1, lengthOf(row).sub(1));
const firstOf = (row: Term) => make('seq.nth', [row, integer(0)]);
const unlessEmpty = (row: Term, ofEmpty: Term, otherwise: Term) =>
  make('ite', [lengthOf(row).eq(0), ofEmpty, otherwise]);
/** A function of several operands is an array of arrays. */
const applied = (fn: Term, ...args: Term[]) => args.reduce((array, arg) => make('select', [array, arg]), fn);

/** The row with another written over it from a position on. It keeps its length. */
function updated(row: Term, at: Integer, written: Term): Term {
  const [length, end] = [lengthOf(row), at.add(lengthOf(written))];
  const result = join(part(row, 0, at), part(written, 0, length.sub(at)), part(row, end, length.sub(end)));
  return make('ite', [at.ge(0).and(at.lt(length)), result, row]);
}

const reversed = (whole: Term) =>
  recursion({ name: 'reversed', range: whole.sort }, [whole], (call, row) =>
    unlessEmpty(row, row, join(call(restOf(row)), part(row, 0, 1))),
  );

function lastIndexOf(whole: Term, sought: Term): Term {
  const last = lengthOf(whole).sub(lengthOf(sought));
  return recursion({ name: 'last_indexof', range: Int }, [whole, sought, last], (call, row, wanted, at) =>
    ite(
      at.lt(0),
      -1,
      ite(make('=', [part(row, at, lengthOf(wanted)), wanted]) as never, at, call(row, wanted, at.sub(1))),
    ),
  );
}

const LETTERS = 26;

/** Changes the case of the letters of ASCII, which start at the codes `from` and `to`. */
const recased = (name: string, from: number, to: number) =>
  expansion(name, ['String'], (whole: Term) =>
    recursion({ name: name.slice('str.'.length), range: Str }, [whole], (call, text) => {
      const first = part(text, 0, 1) as Term<Str>;
      const code = make('str.to_code', [first]) as Integer;
      const changed = ite(code.ge(from).and(code.lt(from + LETTERS)), fromCode(code.add(to - from)), first);
      return unlessEmpty(text, text, join(changed, call(restOf(text))));
    }),
  );

/** `start` is the position that the function gets with the first element, if it takes positions. */
function folded(fn: Term, start: Integer | undefined, initial: Term, whole: Term): Term {
  const at = start ? [start] : [];
  return recursion(
    { name: 'fold', range: initial.sort, mentioned: [fn] },
    [initial, whole, ...at] as [Term, Term, ...Term[]],
    (call, result, row, ...position) => {
      const next = applied(fn, ...position, result, firstOf(row));
      if (next.sort !== result.sort)
        throw new SortError(`the function of a fold must give ${result.sort}, but gives ${next.sort}`);
      return unlessEmpty(row, result, call(next, restOf(row), ...position.map((n) => (n as Integer).add(1))));
    },
  );
}

function mapped(fn: Term<ArrayOf>, start: Integer | undefined, whole: Term): Term {
  const at = start ? [start] : [];
  const range = SeqOf(applied(fn, ...at, firstOf(whole)).sort);
  return recursion(
    { name: 'map', range, mentioned: [fn] },
    [whole, ...at] as [Term, ...Term[]],
    (call, row, ...position) => {
      const first = make('seq.unit', [applied(fn, ...position, firstOf(row))]);
      return unlessEmpty(
        row,
        emptySequence(range),
        join(first, call(restOf(row), ...position.map((n) => (n as Integer).add(1)))),
      );
    },
  );
}

const signedText = (n: Integer) => ite(n.lt(0), join(literal(Str, '-'), fromInt(n.neg())) as Term<Str>, fromInt(n));

/** Their first operand is a function. */
export const higherOrderFunctions: readonly (readonly [string, BuiltIn])[] = [
  expansion('seq.foldl', ['Array', 'any', 'Seq'], (fn: Term, initial: Term, row: Term) =>
    folded(fn, undefined, initial, row),
  ),
  expansion('seq.foldli', ['Array', 'Int', 'any', 'Seq'], folded),
  expansion('seq.map', ['Array', 'Seq'], (fn: Term<ArrayOf>, row: Term) => mapped(fn, undefined, row)),
  expansion('seq.mapi', ['Array', 'Int', 'Seq'], mapped),
];

export const sequenceFunctions: readonly (readonly [string, BuiltIn])[] = [
  ...higherOrderFunctions,
  expansion('seq.update', ['Text', 'Int', 'Text'], updated),
  expansion('seq.rev', ['Text'], reversed),
  expansion('seq.last_indexof', ['Text', 'Text'], lastIndexOf),
  recased('str.to_lower', 0x41, 0x61),
  recased('str.to_upper', 0x61, 0x41),
  expansion('str.from_ubv', ['BitVec'], (x: Term<BitVec>) => fromInt(x.unsignedToInt())),
  expansion('str.from_sbv', ['BitVec'], (x: Term<BitVec>) => signedText(x.signedToInt())),
];
