import { optimizing } from '@anysmt/optimize';
import { AnysmtError, type Backend, type OptimizingSolver, type SolverOptions } from '@anysmt/smt-core';
import { Pacer, type Session } from '@anysmt/smt-core/backend';
import { withOpen } from '@anysmt/smt-core/internal';
import { type Position, ScriptError } from '../errors.js';
import { type Notation, STANDARD } from '../print/notation.js';
import { Decoder } from '../read/decoder.js';
import { Reader } from '../read/reader.js';
import { type Piece, Splitter } from '../read/splitter.js';
import { Interpreter, type InterpreterOptions } from './interpreter.js';
import { headOf, onlyAsks } from './losses.js';
import { STDERR } from './settings.js';

/** A script, whole or in chunks such as those of a stream. */
export type Source = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** How to run a script. */
export interface RunOptions extends InterpreterOptions {
  /** Gets each response, with its line break, as soon as it is known. */
  readonly write: (response: string) => void;
  /** The name of the script in error messages. */
  readonly file?: string;
}

/** What to tell the script's author. Any other error is not the script's, and is thrown on. */
function reasonOf(error: unknown): string {
  if (error instanceof AnysmtError) return error.message;
  // Such as a string, a number or a table that is too large.
  if (error instanceof RangeError) return `this command passes a limit of the JavaScript engine: ${error.message}`;
  throw error;
}

/** One run of a script: it passes commands from the reader to the interpreter, and deals with their errors. */
class Run {
  readonly errors: ScriptError[] = [];
  #splitter = new Splitter();
  readonly #decoder = new Decoder();
  #ended = false;
  /** Responses wait here until the solver has started, since a script cannot be answered without one. */
  #held: (() => void)[] | undefined = [];

  constructor(
    private readonly started: Promise<unknown>,
    private readonly reader: Reader,
    private readonly interpreter: Interpreter,
    private readonly options: RunOptions,
  ) {}

  async all(source: Source): Promise<void> {
    // A pipe may stay silent, and must not hide that the solver cannot start.
    await Promise.all([this.started, this.#readAll(source)]);
  }

  /** Runs a text that is whole, such as one of several that share their declarations. An `exit` ends only that text. */
  async whole(text: string): Promise<void> {
    [this.#splitter, this.#ended] = [new Splitter(), false];
    await this.all(text);
  }

  async #readAll(source: Source): Promise<void> {
    for await (const chunk of typeof source === 'string' || source instanceof Uint8Array ? [source] : source) {
      await this.#take(chunk, false);
      await this.#awaitSolver();
      if (this.#ended) return;
    }
    await this.#awaitSolver();
    await this.#take(new Uint8Array(0), true);
    const rest = this.#splitter.rest();
    if (rest && !this.#ended) await this.#step(rest);
  }

  async #awaitSolver(): Promise<void> {
    await this.started;
    for (const write of this.#held ?? []) write();
    this.#held = undefined;
  }

  async #take(chunk: string | Uint8Array, last: boolean): Promise<void> {
    try {
      this.#splitter.feed(typeof chunk === 'string' ? chunk : this.#decoder.decode(chunk, last));
    } catch (error) {
      this.#report(error, this.#splitter.position);
      this.#ended = true;
    }
    const pacer = new Pacer();
    while (!this.#ended) {
      const piece = this.#splitter.next();
      if (!piece) return;
      const pending = this.#step(piece);
      if (pending) await pending;
      else if (pacer.due) await pacer.pause();
      if (this.options.signal?.aborted) this.#ended = true;
    }
  }

  /** Runs one command. It makes a promise only to wait for the solver, since most commands cost less than one. */
  #step(piece: Piece): Promise<void> | undefined {
    const { interpreter } = this;
    try {
      const command = this.reader.read(piece);
      if (command.kind === 'check-sat')
        return this.#onSolver(command, () =>
          interpreter.check(command, command.assumptions, headOf(piece) === 'check-sat-using'),
        );
      if (command.kind === 'query') return this.#onSolver(command, () => interpreter.query(command, command.goal));
      if (command.kind === 'get-interpolant')
        return this.#onSolver(command, () => interpreter.interpolant(command), true);
      if (command.kind === 'set-option' && interpreter.isForSolver(command.keyword))
        return this.#onSolver(command, () => interpreter.setSolverOption(command.keyword, command.value));
      // A client that waits for `success` expects it also after the `reset` that turns the option off.
      const confirmsReset = command.kind === 'reset' && interpreter.settings.flag(':print-success');
      const response = interpreter.execute(command, piece.text);
      for (const restated of this.reader.restatements(command)) interpreter.execute(restated, undefined);
      this.#respond(confirmsReset ? 'success' : response);
      if (command.kind === 'exit') this.#ended = true;
    } catch (error) {
      interpreter.noteFailure(piece, this.#fail(error, piece, onlyAsks(piece)));
    }
    return undefined;
  }

  async #onSolver(command: Position, ask: () => Promise<string | undefined>, isHarmless = false): Promise<void> {
    await this.#awaitSolver();
    try {
      this.#respond(await ask());
    } catch (error) {
      this.#fail(error, command, isHarmless);
    }
  }

  #respond(response: string | undefined): void {
    if (response === undefined && !this.interpreter.settings.flag(':print-success')) return;
    const line = `${response ?? 'success'}\n`;
    const toStderr = this.interpreter.settings.get(':regular-output-channel') === STDERR;
    const write = () => (toStderr ? this.options.writeToStderr?.(line) : this.options.write(line));
    if (this.#held) this.#held.push(write);
    else write();
  }

  #fail(error: unknown, at: Position, isHarmless = false): ScriptError {
    this.reader.symbols.abandon();
    if (this.options.onError !== 'continue' && !isHarmless) this.#ended = true;
    return this.#report(error, at);
  }

  #report(error: unknown, at: Position): ScriptError {
    const located =
      error instanceof ScriptError ? error : new ScriptError(reasonOf(error), at, this.options.file, { cause: error });
    this.errors.push(located);
    this.#respond((this.options.notation ?? STANDARD).error(located));
    return located;
  }
}

/** A solver that takes assertions at once, so that its process starts while the script is being read. */
async function openAhead(
  backend: Backend,
  options?: SolverOptions,
): Promise<[OptimizingSolver, started: Promise<unknown>]> {
  let started: Promise<Session> | undefined;
  const ahead = withOpen({
    ...backend,
    async connect(sessionOptions) {
      const session = backend.connect(sessionOptions);
      // The run hears of a failure when it first waits for the solver.
      const usable = session.catch(() => undefined);
      started = session;
      return { check: async (query) => (await session).check(query), dispose: async () => (await usable)?.dispose() };
    },
  });
  return [await optimizing(ahead).open(options), started as Promise<Session>];
}

export async function beginRun(
  given: Backend,
  options: RunOptions & { readonly notation?: Notation },
): Promise<{ run: Run; interpreter: Interpreter }> {
  const [backend, reader] = [optimizing(given), new Reader(options.file, true)];
  const [solver, started] = await openAhead(backend, options.solver);
  const interpreter = new Interpreter(backend, solver, reader, options);
  return { run: new Run(started, reader, interpreter, options), interpreter };
}

/**
 * Runs an SMT-LIB script on a backend, and answers each command as soon as all of it has arrived.
 * A fault in the script becomes an `(error "…")` response, and is listed in the result.
 * It rejects only when the solver cannot start or the source cannot be read.
 *
 * @example
 * await runScript(fp2bv(yices()), process.stdin, { write: (text) => process.stdout.write(text), onError: 'continue' });
 */
export async function runScript(
  given: Backend,
  source: Source,
  options: RunOptions,
): Promise<{ readonly errors: readonly ScriptError[] }> {
  const { run, interpreter } = await beginRun(given, options);
  try {
    await run.all(source);
  } finally {
    await interpreter.dispose();
  }
  return { errors: run.errors };
}
