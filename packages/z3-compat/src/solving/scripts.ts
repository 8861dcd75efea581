import type { Bool, Term } from '@anysmt/smt-core';
import { ScriptError } from '@anysmt/smtlib';
import { type Aim, isOptimization, Reader, Splitter, settingsIn, Z3_NOTATION } from '@anysmt/smtlib/internal';
import { ensure } from '../errors.js';
import { Settings } from './params.js';

/** A formula of a script, with the name that it goes by in a core. */
export interface Stated {
  readonly kind: 'assert';
  readonly term: Term<Bool>;
  readonly name: string | undefined;
}

/** An option that a script sets, and that the checks after it must heed. */
export interface Option {
  readonly kind: 'set-option';
  readonly name: string;
  readonly value: string;
}

/** Z3 takes these from a script for all later checks. Of the others, the reader refuses those that change the meaning. */
const HEEDED = /^(?:(?:opt|solver)\.timeout|timeout|rlimit|opt\.priority|(?:smt|sat)\.core\.minimize)$/;

export function readFile(path: string): string {
  const files = globalThis.process?.getBuiltinModule?.('node:fs');
  ensure(files, 'fromFile needs Node; in a browser, fetch the script and call fromString');
  return files.readFileSync(path, 'utf8');
}

/** Reads the scripts of one solver. Each may use what the earlier ones declared. */
export class Scripts {
  #reader = new Reader(undefined, true);
  readonly #texts: string[] = [];
  #wantsCores = false;

  get isHorn(): boolean {
    return this.#reader.symbols.isHorn;
  }

  /** The goals of the `query` commands in the last script. */
  goals: Term<Bool>[] = [];

  /** Makes a constant or a function known to later scripts, unless they have declared its name. */
  declare(name: string, term: Term): void {
    if (!this.#reader.symbols.terms.has(name)) this.#reader.symbols.define(name, { origin: 'declared', term });
  }

  /** The options of a script, and what stands asserted at its end. One that has a fault declares nothing. */
  read(text: string, wantsCores: boolean): (Option | Stated | Aim)[] {
    this.#wantsCores ||= wantsCores;
    try {
      const found = this.#follow(text);
      this.#texts.push(text);
      return found;
    } catch (error) {
      this.#reader = new Reader(undefined, true);
      for (const earlier of this.#texts) this.#follow(earlier);
      // Programs show this message, and some take the line from it.
      if (error instanceof ScriptError) error.message = `${Z3_NOTATION.error(error)}\n`;
      throw error;
    }
  }

  #follow(text: string): (Option | Stated | Aim)[] {
    const options: Option[] = [];
    const found: (Stated | Aim)[] = [];
    const marks: number[] = [];
    this.goals = [];
    const splitter = new Splitter();
    splitter.feed(text);
    for (let piece = splitter.next() ?? splitter.rest(); piece; piece = splitter.next() ?? splitter.rest()) {
      const command = this.#reader.read(piece);
      if (command.kind === 'exit') break;
      if (command.kind === 'assert')
        found.push({ kind: 'assert', term: command.term, name: this.#wantsCores ? command.names[0] : undefined });
      else if (command.kind === 'set-option' && command.keyword === ':produce-unsat-cores')
        this.#wantsCores = command.value === 'true';
      else if (command.kind === 'set-option')
        for (const [name, value] of settingsIn(command.keyword, command.value))
          options.push({ kind: 'set-option', name, value });
      else if (command.kind === 'query') this.goals.push(command.goal);
      else if (command.kind === 'push') for (let i = 0; i < command.count; i++) marks.push(found.length);
      else if (command.kind === 'pop') for (let i = 0; i < command.count; i++) found.length = marks.pop() ?? 0;
      else if (command.kind === 'reset' || command.kind === 'reset-assertions') {
        found.length = 0;
        marks.length = 0;
      } else if (isOptimization(command) && command.kind !== 'get-objectives') found.push(command);
    }
    const heeded = options.filter(({ name }) => HEEDED.test(name));
    // A bad value is a fault of the script, and so must show before any of it takes effect.
    for (const { name, value } of heeded) new Settings().set(name, value);
    return [...heeded, ...found];
  }
}
