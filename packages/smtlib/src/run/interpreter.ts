import { optimizing } from '@anysmt/optimize';
import {
  and,
  type Backend,
  Bool,
  type CheckOptions,
  type CheckResult,
  createModel,
  type Float,
  literal,
  type Model,
  type OptimizingSolver,
  type SolverOptions,
  simplify,
  type Term,
  UsageError,
} from '@anysmt/smt-core';
import { uses } from '@anysmt/smt-core/backend';
import { withOpen } from '@anysmt/smt-core/internal';
import type { Position, ScriptError } from '../errors.js';
import { type HornOptions, solveHorn, strayIn } from '../horn.js';
import { type Invariant, withInvariants } from '../invariants.js';
import { definitionIn, spellInvariant, valueIn } from '../print/model.js';
import { type Notation, STANDARD } from '../print/notation.js';
import { spellLine, spellString, spellSymbol } from '../print/spelling.js';
import { ValueWriter } from '../print/values.js';
import type { Written } from '../read/command.js';
import { MeaningError, solverName } from '../read/options.js';
import type { Reader, RunnableCommand } from '../read/reader.js';
import type { Request } from '../read/requests.js';
import type { Piece } from '../read/splitter.js';
import type { Meaning } from '../read/symbols.js';
import { operandOf } from '../read/tokens.js';
import { toSmtlib } from '../term-text.js';
import { Assertions } from './assertions.js';
import { lossOf } from './losses.js';
import { grouped, type ObjectiveProgress, spellObjectives } from './objectives.js';
import { Optimization, type Step } from './optimization.js';
import { limitsSteps, Settings, STDERR } from './settings.js';

/** What the interpreter takes besides the solver's own options. */
export interface InterpreterOptions {
  /** The options that the solver is opened with. */
  readonly solver?: SolverOptions;
  /** Whether an error ends the script, as in a file, or only its command, as on a pipe. One in a `get-…` never does. Default: `'stop'`. */
  readonly onError?: 'stop' | 'continue';
  /** Gets the responses while `:regular-output-channel` is `"stderr"`. Without it, that value is `unsupported`. */
  readonly writeToStderr?: (response: string) => void;
  /** Ends the running check, and the script with it. */
  readonly signal?: AbortSignal;
  /** Hears of each check's result, and of the time that it took. */
  readonly onCheck?: (result: CheckResult, elapsedMs: number) => void;
  /**
   * Hears the same, with the place of the check's command. During the call, `constants` lists by name what a model gives values
   * to in that scope: all that is declared, even if no assertion uses it, and the defined constants without quantifiers. Horn
   * clauses have no such model, so their list is empty.
   */
  readonly onAnswer?: (answer: {
    readonly result: CheckResult;
    readonly elapsedMs: number;
    readonly line: number;
    readonly column: number;
    constants(): [name: string, term: Term][];
  }) => void;
  /** Hears of each better model and each better bound while a check optimises. */
  readonly onProgress?: (progress: ObjectiveProgress) => void;
  /** The response to `(get-info :version)`. */
  readonly version?: string;
  /** @internal */
  readonly notation?: Notation;
}

/** The text of a response, or nothing for `success`. */
type Response = string | undefined;

interface Check {
  readonly result: CheckResult;
  readonly assumptions: readonly Written[];
  /** What the check found out about the objectives, if there are any. */
  readonly step: Step | undefined;
  /** The solution of Horn clauses. */
  readonly invariants?: ReadonlyMap<Term, Invariant>;
  /** Why the answer was withheld. */
  readonly doubt: string | undefined;
}

type Decision = [result: CheckResult, step?: Step, invariants?: Check['invariants']];

/** Verifiers give checks a few milliseconds. A solver that keeps such a limit by itself is killed only this much later. */
const GRACE_MS = 1_000;

const list = (items: readonly string[]) => `(${items.join(' ')})`;

/** Carries out commands on a solver, and words the responses. */
export class Interpreter {
  settings = new Settings();
  /** The seed and the script's options that the solver was opened with. */
  #opened: string;
  readonly #assertions: Assertions;
  #last: Check | undefined;
  /** With the box and Pareto priorities, a check of the same problem goes on from the one before. */
  #optimization: Optimization | undefined;
  #checks = 0;
  #checkingMs = 0;

  constructor(
    private readonly backend: Backend,
    solver: OptimizingSolver,
    private readonly reader: Reader,
    private readonly options: InterpreterOptions,
  ) {
    this.#assertions = new Assertions(solver);
    this.#opened = JSON.stringify(this.#opening());
  }

  dispose(): Promise<void> {
    return this.#assertions.solver.dispose();
  }

  /** Any command but a check. `text` is its spelling, if the script has written it. */
  execute(command: RunnableCommand, text: string | undefined): Response {
    switch (command.kind) {
      case 'assert': {
        const { term, names } = command;
        const spelt = text === undefined ? '' : this.#keepsAssertions() ? operandOf(text) : undefined;
        this.#assertions.add({ term, names, text: spelt });
        return this.#changed();
      }
      case 'minimize':
      case 'maximize':
      case 'assert-soft':
        this.#assertions.aim(command);
        return this.#changed();
      case 'get-objectives':
        return this.#objectives();
      case 'push':
      case 'pop':
        this.#assertions[command.kind](command.count);
        return this.#changed();
      case 'reset':
        this.settings = this.settings.afterReset();
        this.#assertions.trackNames(false);
        return this.#clear();
      case 'reset-assertions':
        return this.#clear();
      case 'set-option':
        if (command.keyword === ':regular-output-channel' && command.value === STDERR && !this.options.writeToStderr)
          return 'unsupported';
        if (limitsSteps(command.keyword, command.value) && !this.#countsSteps) return 'unsupported';
        if (!this.settings.set(command.keyword, command.value)) return this.#notation.ignoredOption;
        if (this.#assertions.trackNames(this.settings.flag(':produce-unsat-cores'))) this.#changed();
        return undefined;
      case 'get-option':
        return this.settings.get(command.keyword) ?? 'unsupported';
      case 'get-info': {
        const value = this.#info(command.keyword);
        return value === undefined ? 'unsupported' : `(${value})`;
      }
      case 'get-value': {
        const [model, writer] = [this.#model(), this.#writer()];
        const { invariants } = this.#last as Check;
        const spellValue = (term: Term) => valueIn(model, invariants ? withInvariants(invariants, term) : term, writer);
        const values = command.terms.map((one) => (one.term ? spellValue(one.term) : one.lambda));
        return command.bare
          ? values[0]
          : this.#notation.values(command.terms.map(({ text }, i) => `(${text} ${values[i]})`));
      }
      case 'block-model-values': {
        const model = this.#model();
        const same = command.terms.map((term) => term.eq(literal(term.sort, model.get(term) as never) as never));
        this.#assertions.add({ term: and(same).not(), names: [], text: '' });
        return this.#changed();
      }
      case 'simplify':
        return toSmtlib(simplify(command.term));
      case 'display':
        return toSmtlib(command.term);
      case 'get-model':
        return this.#definitions();
      case 'get-assignment':
        return this.#assignment();
      case 'get-assertions':
        return this.#spellAssertions();
      case 'get-unsat-core': {
        const core = this.#core(':produce-unsat-cores');
        const named = this.#assertions.tracked.map(({ term, names }) => ({ term, text: spellSymbol(names[0]) }));
        // As in Z3, assumptions are in the core too.
        return list(
          [...named, ...(this.#last as Check).assumptions]
            .filter(({ term }) => core.delete(term))
            .map(({ text }) => text),
        );
      }
      case 'get-unsat-assumptions': {
        const core = this.#core(':produce-unsat-assumptions');
        return list((this.#last as Check).assumptions.filter(({ term }) => core.delete(term)).map(({ text }) => text));
      }
      case 'get-proof':
        return 'unsupported';
      case 'echo':
        return this.#notation.echo(command.text);
      default:
        return undefined;
    }
  }

  /** Notes that a command has failed. If it should have added a constraint, a later `sat` is withheld. */
  noteFailure(piece: Piece, error: ScriptError): void {
    if (error.cause instanceof MeaningError) this.settings.refused.set(error.cause.option, error);
    const loss = lossOf(piece);
    if (loss === 'scope') this.#assertions.losePush(error);
    if (loss !== 'constraint') return;
    this.#assertions.lose(error);
    this.#changed();
  }

  #changed(): undefined {
    this.#optimization = undefined;
    this.#last = undefined;
  }

  #clear(): undefined {
    this.#assertions.clear();
    return this.#changed();
  }

  /** The caller's seed comes before the script's. */
  #opening() {
    const seed = this.options.solver?.seed ?? (this.settings.number(':random-seed') % 2 ** 31 || undefined);
    return { seed, scriptOptions: Object.fromEntries(this.settings.solverOptions) };
  }

  /** Opens the solver again if the seed or the script's options have changed, since it takes them only on opening. */
  async #reopen(): Promise<void> {
    const opening = this.#opening();
    if (JSON.stringify(opening) === this.#opened) return;
    const old = this.#assertions.solver;
    // The old solver goes first, so the new one can reuse its process. If opening fails, the next check tries again.
    this.#opened = '';
    await old.dispose();
    const { seed, scriptOptions } = opening;
    const tuned = withOpen({ ...this.backend, connect: (given) => this.backend.connect({ ...given, scriptOptions }) });
    this.#assertions.moveTo(await optimizing(tuned).open({ ...this.options.solver, seed }));
    this.#opened = JSON.stringify(opening);
  }

  /** Whether an option is one of the solver's own, which a script may set. */
  isForSolver(keyword: string): boolean {
    const taken = this.backend.capabilities.scriptOptions;
    return taken !== undefined && new RegExp(taken).test(solverName(keyword));
  }

  /** Only the solver can tell whether it has such an option, so it is asked at once. */
  async setSolverOption(keyword: string, value: string): Promise<Response> {
    const before = this.settings.solverOptions;
    // The interpreter applies the option too, since an answer may come from another solver.
    this.settings.set(keyword, value);
    this.settings.setForSolver(keyword, value);
    try {
      await this.#reopen();
      return undefined;
    } catch (error) {
      this.settings.solverOptions = before;
      await this.#reopen();
      if (error instanceof UsageError) return 'unsupported';
      throw error;
    }
  }

  /** Z3 gives no objectives to a tactic, so a check that names one never answers with the end of a list of optima. */
  async check(
    { line, column }: Position,
    assumptions: readonly Written<Term<Bool>>[],
    namesTactic: boolean,
  ): Promise<string> {
    if (namesTactic) this.#optimization = undefined;
    const { settings, options } = this;
    const { aims, loss } = this.#assertions;
    const [refusal] = settings.refused.values();
    this.#last = undefined;
    await this.#reopen();
    const limitMs = settings.limitMs(aims.length > 0);
    const isHorn = this.reader.symbols.isHorn && aims.length === 0 && !strayIn(this.#assertions.formulas);
    const endsItself = aims.length === 0 && !isHorn && this.backend.capabilities.operations?.includes('solverTimeMs');
    const solverTimeMs = endsItself ? limitMs : undefined;
    const timeoutMs = Math.min(
      (limitMs ?? Infinity) + (solverTimeMs ? GRACE_MS : 0),
      options.solver?.timeoutMs ?? Infinity,
    );
    const started = Date.now();
    const limits = {
      timeoutMs: timeoutMs === Infinity ? undefined : timeoutMs,
      stepLimit: this.#stepLimit,
      signal: options.signal,
    };
    const assume = [...this.#assertions.tracked, ...assumptions].map(({ term }) => term);
    const [found, step, invariants] = isHorn
      ? await this.#solveHorn(assumptions, limits)
      : await this.#decide({ assume, ...limits, ...(solverTimeMs && { operations: { solverTimeMs } }) });
    const doubt =
      (refusal && `an option was refused at ${refusal.message}`) ??
      (found.status === 'sat' && loss ? `a constraint is missing after the error at ${loss.message}` : undefined);
    // A list of optima does not go on from a withheld answer, since its end would be an `unsat`.
    if (doubt) this.#optimization = undefined;
    const result: CheckResult = doubt
      ? { status: 'unknown', reason: 'incomplete', detail: doubt, by: found.by }
      : found;
    const elapsedMs = Date.now() - started;
    this.#checks++;
    this.#checkingMs += elapsedMs;
    this.#last = { result, assumptions, step, invariants, doubt };
    options.onCheck?.(result, elapsedMs);
    options.onAnswer?.({ result, elapsedMs, line, column, constants: () => (isHorn ? [] : this.#constants()) });
    return result.status;
  }

  /** Z3's `query` is `sat` when the rules derive the fact, which is when the clauses have no solution. */
  async query(at: Position, goal: Term<Bool>): Promise<string> {
    const status = await this.check(at, [{ term: goal, text: '' }], false);
    return { sat: 'unsat', unsat: 'sat' }[status] ?? status;
  }

  async interpolant({ name, before, after }: Extract<Request, { kind: 'get-interpolant' }>): Promise<string> {
    await this.#reopen();
    const timeoutMs = this.settings.limitMs(false);
    const result = await this.#assertions.withEmptySolver((solver, formulas) =>
      solver.interpolate([before ?? and(formulas), after], { timeoutMs, signal: this.options.signal }),
    );
    if (result.status !== 'unsat')
      throw new UsageError(
        `there is no interpolant: ${result.status === 'sat' ? 'the two sides have a model' : (result.detail ?? result.reason)}`,
      );
    const text = toSmtlib(result.interpolants[0]);
    return name === undefined ? text : `(define-fun ${spellSymbol(name)} () Bool ${text})`;
  }

  async #solveHorn(assumptions: readonly Written<Term<Bool>>[], limits: HornOptions): Promise<Decision> {
    const result = await this.#assertions.withEmptySolver((solver, formulas) =>
      solveHorn(solver, [...formulas, ...assumptions.map(({ term }) => term)], limits),
    );
    if (result.status === 'sat') return [{ ...result, model: createModel([]) }, undefined, result.invariants];
    const core = [...this.#assertions.tracked, ...assumptions].map(({ term }) => term);
    return [result.status === 'unsat' ? { ...result, core } : result];
  }

  get #notation(): Notation {
    return this.options.notation ?? STANDARD;
  }

  get #countsSteps(): boolean {
    return this.backend.capabilities.operations?.includes('stepLimit') ?? false;
  }

  get #stepLimit(): number | undefined {
    const own = this.#countsSteps ? this.settings.stepLimit : undefined;
    return own && Math.min(own, this.options.solver?.stepLimit ?? Infinity);
  }

  async #decide(options: CheckOptions & { readonly assume: readonly Term<Bool>[] }): Promise<Decision> {
    const { settings } = this;
    const { solver, aims } = this.#assertions;
    const wantsCore = settings.flag(':produce-unsat-cores') || settings.flag(':produce-unsat-assumptions');
    if (aims.length > 0) {
      // Z3 gives the optimum of a single objective at every check, whatever the priority.
      const priority = grouped(aims).length > 1 ? settings.priority : 'lex';
      if (!this.#optimization?.isFor(aims, priority, options.assume))
        this.#optimization = new Optimization(aims, priority, options.assume);
      const step = await this.#optimization.next(solver, options, this.options.onProgress);
      if (step.result.status !== 'unsat' || step.endsList || !wantsCore) return [step.result, step];
    }
    // An optimisation has no model also where an objective can only be NaN.
    const floats = aims.flatMap(({ term }) => (term.sort.kind === 'Float' ? [term as Term<Float>] : []));
    const plain = { ...options, assume: [...options.assume, ...floats.map((term) => term.isNaN().not())] };
    if (wantsCore && settings.wantsMinimalCores) return [await solver.minimalCore({ ...plain, core: 'assumptions' })];
    return [await solver.check({ ...plain, core: wantsCore && 'assumptions' })];
  }

  #objectives(): string {
    // Bounds are known without a model too, but not after `unsat` or with a constraint missing.
    if (this.#last?.result.status !== 'unknown' || this.#isInDoubt) this.#result('sat', 'optimum');
    return spellObjectives(this.#writer(), this.#assertions.aims, this.#last?.step?.standings ?? []);
  }

  get #isInDoubt(): boolean {
    return this.#assertions.loss !== undefined || this.#last?.doubt !== undefined;
  }

  #result<Status extends CheckResult['status']>(status: Status, wanted: string): CheckResult & { status: Status } {
    const result = this.#last?.result;
    if (result?.status === status) return result as CheckResult & { status: Status };
    const why = result ? `the last check answered ${result.status}` : 'these assertions have not been checked';
    throw new UsageError(`there is no ${wanted}: ${why}`);
  }

  #model(): Model {
    const best = this.#isInDoubt ? undefined : this.#last?.step?.model;
    return best ?? this.#result('sat', 'model').model;
  }

  #core(option: ':produce-unsat-cores' | ':produce-unsat-assumptions'): Set<Term> {
    const { core } = this.#result('unsat', 'unsat core');
    if (this.#last?.step?.endsList)
      throw new UsageError('there is no unsat core: the last check only found that all optima have been given');
    if (core && this.settings.flag(option)) return new Set(core);
    throw new UsageError(`there is no unsat core: start the script with (set-option ${option} true)`);
  }

  #writer(): ValueWriter {
    return new ValueWriter((sort) => this.reader.sorts.originOf(sort), this.#notation);
  }

  #definitions(): string {
    const [model, writer] = [this.#model(), this.#writer()];
    let text = '(\n';
    const { symbols } = this.reader;
    for (const name of symbols.terms.keys()) {
      for (const { origin, term } of symbols.meaningsOf(name)) {
        if (origin !== 'declared') continue;
        const invariant = this.#last?.invariants?.get(term);
        text += `  ${invariant ? spellInvariant(name, invariant, writer) : definitionIn(model, name, symbols.withRegexes(term), writer)}\n`;
      }
    }
    return `${text})`;
  }

  #constants(): [name: string, term: Term][] {
    const { symbols } = this.reader;
    const hasValue = ({ origin, term, parameters }: Meaning) =>
      origin === 'declared' || (origin === 'defined' && !parameters && !uses(term, 'binders'));
    return [...symbols.terms.keys()].flatMap((name) =>
      symbols
        .meaningsOf(name)
        .filter(hasValue)
        .map(({ term }): [string, Term] => [name, symbols.withRegexes(term)]),
    );
  }

  #assignment(): string {
    const model = this.#model();
    const named = [...this.reader.symbols.terms].filter(
      ([, { origin, term }]) => origin === 'named' && term.sort === Bool && !uses(term, 'binders'),
    );
    return list(named.map(([name, { term }]) => `(${spellSymbol(name)} ${model.get(term)})`));
  }

  #spellAssertions(): string {
    if (this.#keepsAssertions()) return this.#assertions.spell();
    throw new UsageError('the assertions were not kept: start the script with (set-option :produce-assertions true)');
  }

  #keepsAssertions(): boolean {
    return this.settings.flag(':produce-assertions') || this.settings.flag(':interactive-mode');
  }

  #info(keyword: string): string | undefined {
    const { onError, version = 'unknown' } = this.options;
    switch (keyword) {
      case ':name':
        return ':name "anysmt"';
      case ':version':
        return `:version ${spellString(version)}`;
      case ':authors':
        return ':authors "the anysmt contributors"';
      case ':error-behavior':
        return `:error-behavior ${onError === 'continue' ? 'continued-execution' : 'immediate-exit'}`;
      case ':assertion-stack-levels':
        return `:assertion-stack-levels ${this.#assertions.solver.depth}`;
      case ':all-statistics':
        return `:checks ${this.#checks} :time ${(this.#checkingMs / 1000).toFixed(3)}`;
      case ':reason-unknown': {
        const { reason } = this.#result('unknown', 'reason for unknown');
        if (this.#last?.doubt) return `:reason-unknown ${spellLine(this.#last.doubt)}`;
        return `:reason-unknown ${reason === 'memory' ? 'memout' : reason}`;
      }
      default:
        return undefined;
    }
  }
}
