// One term as text, outside a script.
import { constantsIn, isTerm, SortError, type Term, UsageError } from '@anysmt/smt-core';
import { is, validateOptions } from '@anysmt/smt-core/internal';
import { ScriptError } from './errors.js';
import { Printer } from './print/printer.js';
import { Reader } from './read/reader.js';
import { Splitter } from './read/splitter.js';

/**
 * A term in SMT-LIB, with `let` for what it shares. With `declarations`, the commands that declare its constants and sorts come
 * first, so that `fromSmtlib` needs nothing else.
 *
 * @example
 * toSmtlib(x.add(y).isNaN()); // (fp.isNaN (fp.add RNE x y))
 */
export function toSmtlib(term: Pick<Term, 'sort'>, options: { readonly declarations?: boolean } = {}): string {
  if (!isTerm(term)) throw new SortError(`the argument of toSmtlib must be a term, but got ${String(term)}`);
  validateOptions('toSmtlib', { declarations: is.flag }, options);
  const printer = new Printer({ reserve: constantsIn(term).map(({ name }) => name as string) });
  const text = printer.expression(term);
  return options.declarations ? printer.take() + text : text;
}

const INTRODUCES_NAMES = /^\(\s*(declare|define)-/;
const BEFORE_TERM = '(get-value (';

/**
 * The term that some SMT-LIB spells, in which the names of `constants` stand for them. Declarations and definitions may come first.
 *
 * @throws ScriptError with the line and the column of a fault.
 * @example
 * fromSmtlib('(fp.lt x (fp.neg y))', [x, y]).as(Bool);
 */
export function fromSmtlib(text: string, constants: Iterable<Pick<Term, 'sort'>> = []): Term {
  if (typeof text !== 'string') throw new UsageError(`fromSmtlib takes text, but got ${String(text)}`);
  const [reader, splitter, names] = [new Reader(undefined), new Splitter(), new Set<string>()];
  for (const term of new Set(constants)) {
    if (!isTerm(term) || term.op !== 'const')
      throw new SortError(`fromSmtlib takes constants, but got ${String(term)}`);
    const name = term.name as string;
    if (names.has(name)) throw new UsageError(`two of the constants are called '${name}'`);
    names.add(name);
    reader.symbols.define(name, { term, origin: 'declared' });
  }
  splitter.feed(`${text}\n`);
  const next = () => splitter.next() ?? splitter.rest();
  let piece = next();
  for (; piece && INTRODUCES_NAMES.test(piece.text); piece = next()) reader.read(piece);
  if (!piece) throw new ScriptError('expected a term', { line: 1, column: 1 }, undefined);
  const command = reader.read({
    ...piece,
    text: `${BEFORE_TERM}${piece.text}\n))`,
    column: piece.column - BEFORE_TERM.length,
  });
  const [only, second] = command.kind === 'get-value' ? command.terms : [];
  const more = next();
  if (only?.term && !second && !more) return only.term;
  throw new ScriptError('expected one term', more ?? piece, undefined);
}
