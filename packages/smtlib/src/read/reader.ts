import type { Bool, Term } from '@anysmt/smt-core';
import { Trail } from '@anysmt/smt-core/internal';
import { type Position, ScriptError } from '../errors.js';
import { textLimits } from '../limits.js';
import type { Command } from './command.js';
import { CommandReader } from './commands.js';
import { decodeText } from './decoder.js';
import { isOptimization, type OptimizationCommand } from './optimization.js';
import { standardName } from './options.js';
import { isRequest, type Request } from './requests.js';
import { SortReader } from './sorts.js';
import { type Piece, Splitter } from './splitter.js';
import { Symbols } from './symbols.js';
import { Tokens } from './tokens.js';

/** Any command that can be run. */
export type RunnableCommand = Command | ((OptimizationCommand | Request) & Position);

/** Reads the commands of a script in order, and keeps the names that they introduce. */
export class Reader {
  symbols: Symbols;
  sorts: SortReader;

  constructor(
    private readonly file: string | undefined,
    keepsHints = false,
  ) {
    this.symbols = new Symbols(keepsHints);
    this.sorts = new SortReader(this.symbols);
  }

  /** A command that fails changes nothing. */
  read(piece: Piece): RunnableCommand {
    const tokens = new Tokens(piece, this.file);
    this.symbols.begin(piece.text.length);
    if (piece.oversized) tokens.fail(`this command is longer than the limit of ${textLimits.commandLength} characters`);
    try {
      const command = new CommandReader(tokens, this.symbols, this.sorts).read() as RunnableCommand;
      this.#follow(command);
      return Object.assign(command, { line: piece.line, column: piece.column });
    } catch (error) {
      this.symbols.abandon();
      throw tokens.locate(error);
    }
  }

  /** The assertions to make after a command, which give global definitions back the meaning that it took away. */
  restatements({ kind, line, column }: RunnableCommand): Command[] {
    if (kind !== 'pop' && kind !== 'reset-assertions') return [];
    return this.symbols.takeDroppedAxioms().map((term) => ({ kind: 'assert', term, names: [], line, column }));
  }

  #follow(command: RunnableCommand): void {
    if (command.kind === 'reset-assertions') this.symbols.popAll();
    if (command.kind === 'reset') {
      this.symbols = new Symbols(this.symbols.keepsHints);
      this.sorts = new SortReader(this.symbols);
    }
    if (command.kind === 'set-option' && standardName(command.keyword) === ':global-declarations') {
      if (command.value === 'true' || command.value === 'false') this.symbols.global = command.value === 'true';
    }
  }
}

/** How to read a script. */
export interface ReadOptions {
  /** The name of the script in error messages. */
  readonly file?: string;
  /**
   * Whether a quantifier keeps its patterns, `:qid` and `:weight`, as it always does in `runScript`. Its body is then a
   * term with the operator `hinted`, whose first operand is the formula. Default: false.
   */
  readonly hints?: boolean;
}

function textOf(source: string | Uint8Array, file: string | undefined): string {
  try {
    return typeof source === 'string' ? source : decodeText(source);
  } catch (error) {
    throw new ScriptError((error as Error).message, { line: 1, column: 1 }, file, { cause: error });
  }
}

/**
 * The commands of a script, up to its `exit`. Each is read when it is asked for. A global recursive definition that
 * is read as an axiom gives an `assert` again after each command that takes that axiom off the stack.
 *
 * @throws ScriptError at the first fault.
 */
export function* readScript(source: string | Uint8Array, options: ReadOptions = {}): Generator<Command> {
  const reader = new Reader(options.file, options.hints);
  const splitter = new Splitter();
  splitter.feed(textOf(source, options.file));
  for (let piece = splitter.next() ?? splitter.rest(); piece; piece = splitter.next() ?? splitter.rest()) {
    const command = reader.read(piece);
    if (isOptimization(command))
      throw new ScriptError(`${command.kind} is optimisation, so this script can only be run`, command, options.file);
    if (isRequest(command))
      throw new ScriptError(`${command.kind} asks a solver, so this script can only be run`, command, options.file);
    yield command;
    yield* reader.restatements(command);
    if (command.kind === 'exit') return;
  }
}

/**
 * The formulas that a script's first `check-sat` asks about, assumptions included; without one, those at its end.
 *
 * @example
 * solver.assert(readAssertions('(declare-const x Float32) (assert (fp.isNaN x))'));
 */
export function readAssertions(source: string | Uint8Array, options: ReadOptions = {}): Term<Bool>[] {
  const formulas: Term<Bool>[] = [];
  const scopes = new Trail();
  for (const command of readScript(source, options)) {
    if (command.kind === 'check-sat') return formulas.concat(command.assumptions.map(({ term }) => term));
    if (command.kind === 'push') scopes.push(command.count);
    if (command.kind === 'pop') scopes.pop(command.count);
    if (command.kind === 'assert') scopes.append(formulas, command.term);
    if (command.kind === 'reset' || command.kind === 'reset-assertions') {
      scopes.pop(scopes.depth);
      formulas.length = 0;
    }
  }
  return formulas;
}

/** Reads one formula, in which these names stand for these constants. */
export function readFormula(text: string, constants: Iterable<readonly [string, Term]>): Term<Bool> {
  const [reader, splitter] = [new Reader(undefined), new Splitter()];
  for (const [name, term] of constants) reader.symbols.define(name, { term, origin: 'declared' });
  splitter.feed(`(assert ${text})`);
  const command = reader.read((splitter.next() ?? splitter.rest()) as Piece);
  return (command as Extract<Command, { kind: 'assert' }>).term;
}
