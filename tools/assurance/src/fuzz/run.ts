import { type Backend, type CheckResult, type Solver, UnsupportedError } from '@anysmt/smt-core';
import { uses } from '@anysmt/smt-core/backend';
import { expand, type Formula, isCheck, type Script, verdictsOf } from './script.js';

/** A backend, decorated in some way, and how to open it. */
export interface Player {
  readonly name: string;
  readonly backend: Backend;
  readonly rewrite: boolean;
  readonly timeoutMs: number;
  /** How often it is drawn, next to the others. */
  readonly share?: number;
  /** Whether it gives up rather than solve exact circuits. */
  readonly approximates?: boolean;
  /** Whether the script is so easy for it that running out of time is a finding. */
  readonly mustAnswer?: boolean;
  /** Whether an `unsat` that its provers give up on is a finding. */
  readonly mustCertify?: boolean;
}

export interface Finding {
  readonly kind:
    | `wrong ${'sat' | 'unsat'}`
    | 'no answer'
    | 'no proof'
    | 'disagreement'
    | 'bad model'
    | 'bad quantified model'
    | 'bad core'
    | 'crash'
    | 'error';
  /** Those that it takes to see it again. */
  readonly players: readonly Player[];
  readonly detail: string;
}

export type Answer = CheckResult['status'] | 'refused';

interface Play {
  /** One for each check, until the first that took too long or was refused. */
  readonly answers: Answer[];
  readonly fault?: Omit<Finding, 'players'>;
}

function faultIn(result: CheckResult, { mustAnswer, mustCertify }: Player): Play['fault'] {
  if (result.status !== 'unknown') return undefined;
  const detail = result.detail ?? '';
  if (result.reason === 'crashed') return { kind: 'crash', detail };
  if (result.reason === 'timeout' && mustAnswer) return { kind: 'no answer', detail: 'it ran out of time' };
  if (detail.includes('has rejected') || (mustCertify && detail.includes('is not certified')))
    return { kind: 'no proof', detail };
  return detail.includes('violates') ? { kind: 'bad model', detail } : undefined;
}

/** A quantified formula that a model violates. The model check leaves those out. */
function violatedBy(result: CheckResult, formulas: readonly Formula[]): Formula | undefined {
  if (result.status !== 'sat') return undefined;
  return formulas.find((formula) => uses(formula, 'quantifiers') && !result.model.get(expand(formula)));
}

async function playOn(
  solver: Solver,
  player: Player,
  { steps, judge }: Script,
  answers: Answer[],
): Promise<Play['fault']> {
  const cores: (readonly Formula[])[] = [];
  for (const step of steps) {
    if (step.kind === 'assert') solver.assert(step.formulas);
    if (step.kind === 'push') solver.push();
    if (step.kind === 'pop' && solver.depth > 0) solver.pop();
    if (!isCheck(step)) continue;
    const result = await solver.check({ assume: step.formulas, core: step.kind === 'core' });
    answers.push(result.status);
    if (result.status === 'unsat' && result.core) cores.push(result.core);
    const fault = faultIn(result, player);
    if (fault || (result.status === 'unknown' && result.reason === 'timeout')) return fault;
    const violated = judge && violatedBy(result, [...solver.assertions, ...step.formulas]);
    if (violated) return { kind: 'bad quantified model', detail: `it violates ${violated}` };
  }
  for (const core of cores) {
    solver.reset();
    if ((await solver.check({ assume: core })).status === 'sat') return { kind: 'bad core', detail: `${core}` };
  }
  return undefined;
}

async function play(player: Player, script: Script): Promise<Play> {
  const { backend, rewrite, timeoutMs } = player;
  const answers: Answer[] = [];
  const solver = await backend.open({ rewrite, timeoutMs });
  try {
    return { answers, fault: await playOn(solver, player, script, answers) };
  } catch (error) {
    if (error instanceof UnsupportedError) return { answers: [...answers, 'refused'] };
    return { answers, fault: { kind: 'error', detail: `${(error as Error).stack}` } };
  } finally {
    await solver.dispose();
  }
}

const firstConflict = (own: readonly Answer[], theirs: readonly (Answer | undefined)[]) =>
  own.findIndex((answer, i) => ['sat unsat', 'unsat sat'].includes(`${answer} ${theirs[i]}`));

/** Runs a script on each player, and compares the answers with each other and with those that are known. */
export async function compare(
  script: Script,
  players: readonly Player[],
): Promise<{ answers: Answer[][]; finding?: Finding }> {
  const verdicts = verdictsOf(script);
  const answers: Answer[][] = [];
  for (const player of players) {
    const { answers: own, fault } = await play(player, script);
    answers.push(own);
    const wrong = firstConflict(own, verdicts);
    const kind = own[wrong] === 'sat' ? 'wrong sat' : 'wrong unsat';
    if (wrong >= 0) return { answers, finding: { kind, players: [player], detail: `check ${wrong + 1}` } };
    if (fault) return { answers, finding: { ...fault, players: [player] } };
    for (const [other, theirs] of answers.entries()) {
      const at = firstConflict(own, theirs);
      const detail = `check ${at + 1}: ${theirs[at]} and ${own[at]}`;
      if (at >= 0) return { answers, finding: { kind: 'disagreement', players: [players[other], player], detail } };
    }
  }
  return { answers };
}
