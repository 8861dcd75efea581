import { AnysmtError, type Backend } from '@anysmt/smt-core';
import { type Position, ScriptError } from '../errors.js';
import { spellString } from '../print/spelling.js';
import { Decoder } from '../read/decoder.js';
import { Reader } from '../read/reader.js';
import { type Piece, Splitter } from '../read/splitter.js';
import { Interpreter, type InterpreterOptions } from './interpreter.js';

/** A script, whole or in chunks such as those of a stream. */
export type Source = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** How to run a script. */
export interface RunOptions extends InterpreterOptions {
  /** Gets each response, with its line break, as soon as it is known. */
  readonly write: (response: string) => void;
  /** The name of the script in error messages. */
  readonly file?: string;
}

/** One run of a script: it passes commands from the reader to the interpreter, and deals with their errors. */
class Run {
  readonly errors: ScriptError[] = [];
  readonly #splitter = new Splitter();
  readonly #decoder = new Decoder();
  #ended = false;

  constructor(
    private readonly reader: Reader,
    private readonly interpreter: Interpreter,
    private readonly options: RunOptions,
  ) {}

  async all(source: Source): Promise<void> {
    for await (const chunk of typeof source === 'string' || source instanceof Uint8Array ? [source] : source) {
      await this.#take(chunk, false);
      if (this.#ended) return;
    }
    await this.#take(new Uint8Array(0), true);
    const rest = this.#splitter.rest();
    if (rest && !this.#ended) await this.#step(rest);
  }

  async #take(chunk: string | Uint8Array, last: boolean): Promise<void> {
    try {
      this.#splitter.feed(typeof chunk === 'string' ? chunk : this.#decoder.decode(chunk, last));
    } catch (error) {
      this.#report(error, this.#splitter.position);
      this.#ended = true;
    }
    while (!this.#ended) {
      const piece = this.#splitter.next();
      if (!piece) return;
      const pending = this.#step(piece);
      if (pending) await pending;
      if (this.options.signal?.aborted) this.#ended = true;
    }
  }

  /** Only a check makes a promise, which most commands are too cheap to pay for. */
  #step(piece: Piece): Promise<void> | undefined {
    const { interpreter } = this;
    try {
      const command = this.reader.read(piece);
      // Whoever waits for `success` also waits for it after the `reset` that turns the option off.
      const confirmsReset = command.kind === 'reset' && interpreter.settings.flag(':print-success');
      const response = interpreter.execute(command, piece.text);
      if (response instanceof Promise) {
        return response.then(
          (text) => this.#respond(text),
          (error) => this.#fail(error, piece),
        );
      }
      this.#respond(confirmsReset ? 'success' : response);
      if (command.kind === 'exit') this.#ended = true;
    } catch (error) {
      this.#fail(error, piece);
    }
    return undefined;
  }

  #respond(response: string | undefined): void {
    if (response !== undefined) this.options.write(`${response}\n`);
    else if (this.interpreter.settings.flag(':print-success')) this.options.write('success\n');
  }

  #fail(error: unknown, at: Position): void {
    this.reader.symbols.abandon();
    this.#report(error, at);
    if (this.options.onError !== 'continue') this.#ended = true;
  }

  #report(error: unknown, at: Position): void {
    if (!(error instanceof AnysmtError)) throw error;
    const located =
      error instanceof ScriptError ? error : new ScriptError(error.message, at, this.options.file, { cause: error });
    this.errors.push(located);
    this.#respond(`(error ${spellString(located.message.replace(/\p{Cc}+/gu, ' '))})`);
  }
}

/**
 * Runs an SMT-LIB script on a backend, and answers each command as soon as all of it has arrived.
 * A fault in the script becomes an `(error "…")` response, and is listed in the result.
 *
 * @example
 * await runScript(fp2bv(yices()), process.stdin, { write: (text) => process.stdout.write(text), onError: 'continue' });
 */
export async function runScript(
  backend: Backend,
  source: Source,
  options: RunOptions,
): Promise<{ readonly errors: readonly ScriptError[] }> {
  const reader = new Reader(options.file);
  const interpreter = new Interpreter(backend, await backend.open(options.solver), reader, options);
  const run = new Run(reader, interpreter, options);
  try {
    await run.all(source);
  } finally {
    await interpreter.dispose();
  }
  return { errors: run.errors };
}
