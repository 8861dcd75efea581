import { type Backend, type CheckResult, type Solver, UnsupportedError } from '@anysmt/smt-core';
import { type Formula, isCheck, plantedAnswers, type Script } from './script.js';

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
}

export interface Finding {
  readonly kind: 'wrong unsat' | 'disagreement' | 'bad model' | 'bad core' | 'crash' | 'error';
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

function faultIn(result: CheckResult): Play['fault'] {
  if (result.status !== 'unknown') return undefined;
  const detail = result.detail ?? '';
  if (result.reason === 'crashed') return { kind: 'crash', detail };
  return detail.includes('violates') ? { kind: 'bad model', detail } : undefined;
}

async function playOn(solver: Solver, { steps }: Script, answers: Answer[]): Promise<Play['fault']> {
  const cores: (readonly Formula[])[] = [];
  for (const step of steps) {
    if (step.kind === 'assert') solver.assert(step.formulas);
    if (step.kind === 'push') solver.push();
    if (step.kind === 'pop' && solver.depth > 0) solver.pop();
    if (!isCheck(step)) continue;
    const result = await solver.check({ assume: step.formulas, core: step.kind === 'core' });
    answers.push(result.status);
    if (result.status === 'unsat' && result.core) cores.push(result.core);
    if (faultIn(result) || (result.status === 'unknown' && result.reason === 'timeout')) return faultIn(result);
  }
  for (const core of cores) {
    solver.reset();
    if ((await solver.check({ assume: core })).status === 'sat') return { kind: 'bad core', detail: `${core}` };
  }
  return undefined;
}

async function play({ backend, rewrite, timeoutMs }: Player, script: Script): Promise<Play> {
  const answers: Answer[] = [];
  const solver = await backend.open({ rewrite, timeoutMs });
  try {
    return { answers, fault: await playOn(solver, script, answers) };
  } catch (error) {
    if (error instanceof UnsupportedError) return { answers: [...answers, 'refused'] };
    return { answers, fault: { kind: 'error', detail: `${(error as Error).stack}` } };
  } finally {
    await solver.dispose();
  }
}

/** Runs a script on each player, and compares the answers with each other and with the planted values. */
export async function compare(
  script: Script,
  players: readonly Player[],
): Promise<{ answers: Answer[][]; finding?: Finding }> {
  const satisfiable = plantedAnswers(script);
  const answers: Answer[][] = [];
  for (const player of players) {
    const { answers: own, fault } = await play(player, script);
    answers.push(own);
    if (fault) return { answers, finding: { ...fault, players: [player] } };
    const lost = own.findIndex((answer, i) => answer === 'unsat' && satisfiable[i]);
    if (lost >= 0) return { answers, finding: { kind: 'wrong unsat', players: [player], detail: `check ${lost + 1}` } };
    for (const [other, theirs] of answers.entries()) {
      const at = own.findIndex((answer, i) => ['sat unsat', 'unsat sat'].includes(`${answer} ${theirs[i]}`));
      const detail = `check ${at + 1}: ${theirs[at]} and ${own[at]}`;
      if (at >= 0) return { answers, finding: { kind: 'disagreement', players: [players[other], player], detail } };
    }
  }
  return { answers };
}
