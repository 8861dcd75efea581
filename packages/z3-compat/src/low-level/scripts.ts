// `eval_smtlib2_string`: each context has one script, which every call continues. Contexts are many and are seldom deleted, so their
// checks take turns on one session. That works since a query brings its whole stack.
import type { Backend } from '@anysmt/smt-core';
import { defineBackend, type Session } from '@anysmt/smt-core/backend';
import { beginRun, Z3_NOTATION } from '@anysmt/smtlib/internal';
import { createBackend } from 'anysmt';
import { Z3_error_code } from '../enums.js';
import { surroundings } from '../solving/engine.js';
import type { Insides } from './insides.js';

/** A backend whose sessions with the same options are one. */
function shared(backend: Backend): Backend {
  const sessions = new Map<string, { readonly session: Promise<Session>; turn: Promise<unknown>; users: number }>();
  return defineBackend({
    ...backend,
    edition: 3,
    async connect(options) {
      const key = JSON.stringify(options);
      for (const [other, { session, users }] of sessions)
        if (other !== key && users === 0 && sessions.delete(other))
          session.then((each) => each.dispose()).catch(() => {});
      const entry = sessions.get(key) ?? { session: backend.connect(options), turn: Promise.resolve(), users: 0 };
      sessions.set(key, entry);
      const session = await entry.session.catch((error) => {
        sessions.delete(key);
        throw error;
      });
      entry.users++;
      return {
        check(query) {
          const answer = entry.turn.then(() => session.check(query));
          entry.turn = answer.catch(() => {});
          return answer;
        },
        dispose: async () => void entry.users--,
      };
    },
  });
}

const backends = new Map<string, Backend>();

async function sharedBackend(): Promise<Backend> {
  const key = surroundings();
  const backend = backends.get(key) ?? shared(await createBackend());
  if (!backends.has(key)) backends.set(key, backend);
  return backends.get(key) as Backend;
}

class Script {
  #output = '';
  #begun: ReturnType<typeof beginRun> | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly context: Insides) {}

  evaluate(text: string): Promise<string> {
    const result = this.#turn.then(async () => {
      this.#begun ??= this.#begin();
      const { run } = await this.#begun;
      this.#output = '';
      await run.whole(text);
      const hasFailed = run.errors.splice(0).length > 0;
      this.context.error = hasFailed ? { code: Z3_error_code.Z3_PARSER_ERROR, message: this.#output } : undefined;
      return this.#output;
    });
    this.#turn = result.catch(() => {});
    return result;
  }

  end(): void {
    this.#turn.then(async () => (await this.#begun)?.interpreter.dispose()).catch(() => {});
  }

  async #begin(): ReturnType<typeof beginRun> {
    const { runner, settings } = this.context;
    const begun = await beginRun(await sharedBackend(), {
      write: (response) => {
        this.#output += response;
      },
      onError: 'continue',
      notation: Z3_NOTATION,
      version: '5.2.0',
      solver: settings.limits,
      get signal() {
        return runner.signal;
      },
    });
    if (settings.flag('unsat_core'))
      begun.interpreter.execute(
        { kind: 'set-option', keyword: ':produce-unsat-cores', value: 'true', line: 1, column: 1 },
        undefined,
      );
    return begun;
  }
}

const scripts = new WeakMap<Insides, Script>();

export function evaluateScript(context: Insides, text: string): Promise<string> {
  if (!scripts.has(context)) scripts.set(context, new Script(context));
  return (scripts.get(context) as Script).evaluate(text);
}

export function endScript(context: Insides): void {
  scripts.get(context)?.end();
  scripts.delete(context);
}
