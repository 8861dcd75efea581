import { findGap } from '@anysmt/smt-core/backend';
import { Random } from '../random.js';
import { generate } from './generate.js';
import { generateNearMiss } from './near-misses.js';
import { generateNumeric } from './numeric.js';
import { type Answer, compare, type Finding, type Player } from './run.js';
import { print, type Script } from './script.js';
import { shrink } from './shrink.js';
import { type Topic, topics } from './world.js';

const PLAYERS_PER_SCRIPT = 4;

/** The script of a seed, and how the players did on it. */
export interface Trial {
  readonly script: Script;
  readonly answers: Map<Player, Answer[]>;
  readonly finding?: Finding;
}

function scriptOf(seed: number, only: Topic | 'near misses' | undefined): Script {
  const topic = only ?? (seed % 20 > 12 && seed % 20 < 16 ? 'near misses' : topics[(seed % 20) - 16]);
  if (topic === 'near misses') return generateNearMiss(seed);
  return !topic && seed % 3 === 0 ? generateNumeric(seed) : generate(seed, topic);
}

/** Tries the script of a seed on some of the players that can take it. */
export async function trial(seed: number, players: readonly Player[], only?: Topic | 'near misses'): Promise<Trial> {
  const script = scriptOf(seed, only);
  const formulas = script.steps.flatMap((step) => step.formulas);
  const random = new Random(~seed);
  const willing = players.filter(
    ({ share = 1, approximates }) => random.chance(share) && (approximates || !script.isHard),
  );
  const able = willing.filter(({ backend }) => formulas.every((formula) => !findGap(backend.capabilities, formula)));
  const chosen = Array.from(
    { length: Math.min(PLAYERS_PER_SCRIPT, able.length) },
    () => able.splice(random.between(0, able.length - 1), 1)[0],
  );
  const { answers, finding } = await compare(script, chosen);
  return { script, answers: new Map(answers.map((own, i) => [chosen[i], own])), finding };
}

/** A finding in words, with its script shrunk for at most `ms`. */
export async function report(script: Script, finding: Finding, ms: number): Promise<string> {
  let { detail } = finding;
  const small = await shrink(
    script,
    async (candidate) => {
      const again = (await compare(candidate, finding.players)).finding;
      if (again?.kind === finding.kind) detail = again.detail;
      return again?.kind === finding.kind;
    },
    ms,
  );
  const heading = `${finding.kind} from ${finding.players.map(({ name }) => name).join(' and ')}: ${detail}`;
  return `${heading.replace(/^/gm, '; ')}\n${print(small)}`;
}
