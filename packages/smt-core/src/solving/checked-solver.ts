import { SortError, UnsupportedError, UsageError } from '../errors.js';
import type { Assignment } from '../evaluate/evaluator.js';
import { Evaluator } from '../evaluate/evaluator.js';
import { enforceLimit } from '../limits.js';
import { is, validateOptions } from '../options.js';
import { foldRealLiterals, rewrite } from '../rewrite/rewrite.js';
import type { Scopes } from '../stack/assertion-stack.js';
import { AssertionStack, featuresIn } from '../stack/assertion-stack.js';
import { operand } from '../terms/builders.js';
import type { Term } from '../terms/types.js';
import { Bool } from '../theories/boolean/sorts.js';
import { skolemise } from '../theories/quantifiers/skolemise.js';
import { LambdaDefinitions } from '../theories/recursion/lambda-definitions.js';
import { reduceLambdas } from '../theories/recursion/lambdas.js';
import type { Operand } from '../values/coerce.js';
import type { Capabilities } from './capabilities.js';
import { findGap } from './capabilities.js';
import type { Query, Session, UnknownReason } from './contract.js';
import { formulasOf } from './contract.js';
import { Deadline } from './deadline.js';
import { type Model, modelOf } from './model.js';
import { ModelCheck, type Verdict } from './model-check.js';
import { MOST_ROUNDS, mentionsOf } from './open-results.js';
import { evidenceIn } from './operations.js';
import type { OwnCheckOptions } from './options.js';
import { checkRules } from './options.js';
import { Pacer } from './pacer.js';
import type { CheckResult, Solver, SolverOptions } from './solver.js';
import { changeOf, noteRestart, outcomeOf, Span } from './trace.js';
import { writtenForms } from './written-form.js';

/** A formula as the user wrote it, and as the backend gets it. */
interface Formula {
  readonly written: Term<Bool>;
  readonly sent: Term;
}

/** A check's question, fixed when it is asked. */
interface Question {
  readonly written: Scopes;
  readonly sent: Scopes;
  readonly assumed: readonly Formula[];
  readonly core: boolean | 'assumptions';
  /** When the formulas have lambdas: the constants that stand for one. */
  readonly definitions?: LambdaDefinitions;
  /** For each earlier try, the formulas that mention the open results which its model lacked. */
  readonly mentions?: Scopes;
}

type Judgement = Verdict & { readonly model: Model; readonly evaluator: Evaluator };

/** All of a query but its formulas. */
type QueryOptions = Omit<Query, 'scopes' | 'assumptions' | 'wantsCore'>;

function requireCount(call: string, count: number): void {
  if (!Number.isInteger(count) || count < 0)
    throw new UsageError(`${call} takes a whole number of scopes, but got ${count}`);
}

function requireSteps({ name, capabilities }: Solver): void {
  if (!capabilities.operations?.includes('stepLimit'))
    throw new UnsupportedError(
      `${name} has no limit in steps; Z3, cvc5 and CaDiCaL have one, unless their answers are certified`,
    );
}

/** The formulas that a core is chosen among. */
function candidatesOf({ written, sent, assumed, core }: Question): readonly Formula[] {
  if (core !== true) return assumed;
  const asWritten = written.flat() as Term<Bool>[];
  return sent
    .flat()
    .map((term, i) => ({ written: asWritten[i], sent: term }))
    .concat(assumed);
}

const asWrittenIn = ({ written, assumed }: Question) => ({
  scopes: written,
  assumptions: assumed.map((formula) => formula.written),
});

const hasLambdas = (question: Question) => featuresIn(asWrittenIn(question))('lambdas');

/** The solver that users hold: it keeps the stack, rewrites what goes to a session and checks what comes back. */
export class CheckedSolver implements Solver {
  readonly #session: Session;
  readonly #options: SolverOptions;
  /** A formula with constants for the existentials that the backend never sees. */
  readonly #witnessed: (formula: Term) => Term;
  readonly #accepted = new WeakSet<Term>();
  readonly #modelCheck: ModelCheck;
  #written = new AssertionStack();
  #sent = new AssertionStack();
  /** The depth of each scope of those stacks. Only scopes that hold assertions are kept, so that `push` costs nothing. */
  #depths = [0];
  #depth = 0;
  /** The rewriter's time since the last check, for the trace. */
  #rewritingMs = 0;
  #running: Deadline | undefined;
  /** Settles when the session is free, which after a deadline is later than the user has the result. */
  #idle: Promise<unknown> = Promise.resolve();
  #disposal: Promise<void> | undefined;

  constructor(
    readonly name: string,
    readonly capabilities: Capabilities,
    session: Session,
    options: SolverOptions,
  ) {
    this.#session = session;
    this.#options = options;
    this.#witnessed = options.rewrite === false ? (formula) => formula : skolemise;
    this.#modelCheck = new ModelCheck(this.#witnessed);
  }

  get depth(): number {
    return this.#depth;
  }

  get assertions(): Term<Bool>[] {
    return this.#written.scopes.flat() as Term<Bool>[];
  }

  assert(...sources: readonly (Operand<Bool> | readonly Operand<Bool>[])[]): void {
    this.#requireReady('assert');
    const formulas = sources.flat().map((source) => this.#prepare(source, 'an assertion'));
    if (this.#topDepth < this.#depth) {
      this.#depths.push(this.#depth);
      this.#written.push();
      this.#sent.push();
    }
    for (const { written, sent } of formulas) {
      this.#written.add(written);
      this.#sent.add(sent);
    }
  }

  push(count = 1): void {
    this.#requireReady('push');
    enforceLimit('scopes', this.#depth + count, 'the number of open scopes');
    requireCount('push', count);
    this.#depth += count;
  }

  pop(count = 1): void {
    this.#requireReady('pop');
    requireCount('pop', count);
    if (count > this.#depth)
      throw new UsageError(`cannot pop ${count} with ${this.#depth} open ${this.#depth === 1 ? 'scope' : 'scopes'}`);
    this.#depth -= count;
    while (this.#topDepth > this.#depth) {
      this.#depths.pop();
      this.#written.pop(1);
      this.#sent.pop(1);
    }
  }

  reset(): void {
    this.#requireReady('reset');
    this.#written = new AssertionStack();
    this.#sent = new AssertionStack();
    this.#depths = [0];
    this.#depth = 0;
  }

  async check(options: OwnCheckOptions = {}): Promise<CheckResult<never>> {
    this.#requireReady('check');
    const { operations } = Object(options) as OwnCheckOptions;
    validateOptions('check', operations ? { ...checkRules, operations: is.anything } : checkRules, options);
    const assumed = (options.assume ?? []).map((source) => this.#prepare(source, 'an assumption'));
    // An engine for Horn clauses is sensitive to their form.
    const sent = operations?.horn
      ? this.#written.scopes.map((scope) => scope.map((each) => foldRealLiterals(reduceLambdas(each))))
      : this.#sent.scopes;
    const question = { written: this.#written.scopes, sent, assumed, core: options.core ?? false };
    const timeoutMs = options.timeoutMs ?? this.#options.timeoutMs;
    const stepLimit = operations?.interpolate ? undefined : (options.stepLimit ?? this.#options.stepLimit);
    if (stepLimit) requireSteps(this);
    const deadline = new Deadline(this.capabilities.keepsTime ? undefined : timeoutMs, options.signal);
    const { signal } = deadline;
    const trace = this.#options.onTrace && this.#beginTrace(question);
    this.#running = deadline;
    try {
      const work = this.#idle.then(async () => {
        const whole = hasLambdas(question) ? await this.#withLambdas(question, new Pacer(signal)) : question;
        return this.#decide(whole, {
          ...operations,
          signal,
          timeoutMs,
          ...(stepLimit && { stepLimit }),
          ...(trace && { trace }),
        });
      });
      this.#idle = work.then(nothing, nothing);
      const result = (await deadline.race(work)) ?? {
        status: 'unknown',
        reason: deadline.reason as UnknownReason,
        by: this.name,
      };
      trace?.end(`${outcomeOf(result, signal)} by ${result.by}`);
      return result as CheckResult<never>;
    } catch (error) {
      trace?.end(outcomeOf({ error }, signal));
      throw error;
    } finally {
      deadline.release();
      this.#running = undefined;
      if (trace) this.#options.onTrace?.(trace.report());
    }
  }

  dispose(): Promise<void> {
    this.#running?.cancel();
    this.#disposal ??= this.#idle.then(() => this.#session.dispose());
    return this.#disposal;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  async #decide(question: Question, options: QueryOptions): Promise<CheckResult> {
    options.signal.throwIfAborted();
    const { core, mentions = [] } = question;
    // A core of assertions is a core of assumptions in a query that assumes them.
    const candidates = candidatesOf(question);
    const assumptions = [...new Set(candidates.map(({ sent }) => sent))];
    const scopes = core === true ? [[]] : question.sent;
    const query = {
      scopes: mentions.length > 0 ? [...scopes, ...mentions] : scopes,
      assumptions,
      wantsCore: core !== false,
      ...options,
    };
    const judge = this.#judgeOf(question, options);
    writtenForms.set(query, () => ({
      asserted: core === true ? [] : question.written.flat().map(this.#witnessed),
      assumed: candidates.map(({ written, sent }) => ({ written: this.#witnessed(written), sent })),
      untouched: formulasOf(asWrittenIn(question)),
      accepts: (assignment) => judge(assignment).then(({ fault, unchecked }) => !fault && !unchecked),
    }));
    const answer = await this.#session.check(query);
    const by = answer.by ?? this.name;
    if (answer.status === 'unknown') return { ...answer, by };
    const evidence = evidenceIn(answer, query);
    if (answer.status === 'unsat') {
      const needed = new Set(answer.core ?? assumptions);
      const found = core ? candidates.filter(({ sent }) => needed.delete(sent)) : undefined;
      return { status: 'unsat', core: found?.map(({ written }) => written), by, ...evidence };
    }
    // The caller checks invariants, which are no assignment.
    const { model, fault, unchecked, evaluator } = await judge(
      answer.assignment,
      !options.horn && this.#options.checkModels,
    );
    if (!fault) return { status: 'sat', model, ...(unchecked && { unchecked }), by, ...evidence };
    const known = new Set(mentions.flat());
    const missing = mentions.length < MOST_ROUNDS ? mentionsOf(evaluator).filter((formula) => !known.has(formula)) : [];
    if (missing.length > 0) {
      noteRestart(query, this.name, 'with the open results of its recursive functions');
      return this.#decide({ ...question, mentions: [...mentions, missing] }, { ...options, afresh: true });
    }
    if (options.afresh) return { status: 'unknown', reason: 'incomplete', detail: `the model from ${by} ${fault}`, by };
    // A solver's state from earlier checks can spoil its model, and some solvers have another method to try. So the
    // query is put once more, from nothing.
    noteRestart(query, this.name, 'from nothing, since its model was wrong');
    return this.#decide(question, { ...options, afresh: true });
  }

  /** Checks assignments against a question as it was written, the same one only once. */
  #judgeOf(question: Question, { signal, trace }: QueryOptions) {
    const [asWritten, { definitions }] = [asWrittenIn(question), question];
    let last: (Judgement & { readonly assignment: Assignment }) | undefined;
    return async (assignment: Assignment, isChecked = true): Promise<Judgement> => {
      if (isChecked && last?.assignment === assignment) return last;
      const evaluator = new Evaluator(assignment);
      const model = modelOf(assignment, evaluator, { formulas: () => formulasOf(asWritten), definitions });
      if (!isChecked) return { model, evaluator };
      const [step, pacer] = [trace?.begin('pass', 'model check'), new Pacer(signal)];
      const verdict = await this.#modelCheck.verdict(asWritten, assignment, evaluator, pacer, definitions?.apply);
      step?.end(verdict.fault ? 'rejected' : 'accepted');
      last = { ...verdict, assignment, model, evaluator };
      return last;
    };
  }

  /** Solvers seldom find a model in which a constant equals a lambda, so the lambda takes the constant's place. */
  async #withLambdas(question: Question, pacer: Pacer): Promise<Question> {
    const { written, assumed, core } = question;
    // A core must keep an equation that it needs.
    const given = new LambdaDefinitions(core === true ? [] : written.flat());
    const hasMore = core === true || assumed.length > 0;
    const definitions = hasMore ? new LambdaDefinitions(formulasOf(asWrittenIn(question)), given) : given;
    if (given.isEmpty) return { ...question, definitions };
    const sent = new Map<Term, Term>();
    await pacer.each(formulasOf(asWrittenIn(question)), (each) => sent.set(each, this.#simplified(each, given.apply)));
    const sentFor = (formula: Term) => sent.get(formula) as Term;
    return {
      ...question,
      sent: written.map((scope) => scope.map(sentFor)),
      assumed: assumed.map((formula) => ({ ...formula, sent: sentFor(formula.written) })),
      definitions,
    };
  }

  #simplified(written: Term, reduce = reduceLambdas): Term {
    return this.#options.rewrite === false ? foldRealLiterals(reduce(written)) : rewrite(reduce(skolemise(written)));
  }

  #beginTrace(question: Question): Span {
    const formulas = candidatesOf({ ...question, core: true });
    const [written, sent] = [formulas.map((formula) => formula.written), formulas.map((formula) => formula.sent)];
    const trace = new Span('check', this.name, written);
    trace.begin('pass', 'rewriter', written, this.#rewritingMs).end(changeOf(written, sent), sent);
    this.#rewritingMs = 0;
    return trace;
  }

  #prepare(source: unknown, role: string): Formula {
    const written = operand(Bool, source);
    if (written.sort !== Bool) throw new SortError(`${role} must be Bool, but got ${written.sort}`);
    const started = this.#options.onTrace && performance.now();
    const sent = this.#simplified(written);
    if (started) this.#rewritingMs += performance.now() - started;
    const gap = findGap(this.capabilities, sent, this.#accepted);
    if (!gap) return { written: written as Term<Bool>, sent };
    const advice = this.#options.adviseOn?.(sent);
    throw new UnsupportedError(`${this.name} does not support ${gap.lacks}${advice ? `; ${advice}` : ''}`);
  }

  get #topDepth(): number {
    return this.#depths[this.#depths.length - 1];
  }

  #requireReady(call: string): void {
    if (this.#disposal) throw new UsageError(`cannot ${call}: the solver has been disposed`);
    if (this.#running) throw new UsageError(`cannot ${call} while a check is running; await it first`);
  }
}

function nothing(): void {}
