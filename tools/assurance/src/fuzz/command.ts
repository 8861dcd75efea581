import { installed, type OnMissing } from '../backends.js';
import type { Subject } from '../circuits/circuit.js';
import { buildNames, buildPlayers, buildsTrial } from './builds/trial.js';
import { densePlayers, denseTrial } from './dense/trial.js';
import { report, trial } from './fuzz.js';
import { passPlayers, passTrial } from './passes/trial.js';
import { isSolver, playersFor } from './players.js';
import type { Answer } from './run.js';
import type { Topic } from './world.js';

export interface FuzzOptions {
  readonly seed: number;
  readonly seconds: number;
  readonly scripts: number;
  readonly backends: readonly string[];
  /** Whether the scripts are the small ones without floats, which are judged by enumeration. */
  readonly dense?: boolean;
  /** Whether the scripts mix the theories that passes supply, on tiny sorts, and are judged by enumeration. */
  readonly passes?: boolean;
  /** Whether the WebAssembly and the native builds are compared, on scripts for their rewriters. */
  readonly builds?: boolean;
  /** Whether all scripts are claims about floats that fail only at a corner, if at all. */
  readonly nearMisses?: boolean;
  /** What all scripts are about, where otherwise one in twenty is. */
  readonly only?: Topic;
  /** Milliseconds for each check, and seconds for shrinking each finding. */
  readonly timeout: number;
  readonly shrink: number;
}

/** Findings of one kind from one solver are mostly one bug, so only the first few are worth shrinking. */
const SHRUNK_PER_KIND = 3;

async function fuzzerFor(
  subject: Subject,
  { builds, dense, passes, nearMisses, only, backends, timeout }: FuzzOptions,
  onMissing: OnMissing,
) {
  if (passes) {
    const players = await passPlayers(backends, timeout, onMissing);
    return { players, run: (seed: number) => passTrial(seed, players) };
  }
  if (builds) {
    const players = buildPlayers(
      await installed(
        buildNames.filter((name) => backends.includes(name)),
        onMissing,
      ),
      timeout,
    );
    return { players, run: (seed: number) => buildsTrial(seed, players) };
  }
  if (dense) {
    const players = densePlayers(await installed(backends.filter(isSolver), onMissing), timeout);
    return { players, run: (seed: number) => denseTrial(seed, players) };
  }
  const players = await playersFor(subject, backends, timeout, onMissing);
  return { players, run: (seed: number) => trial(seed, players, nearMisses ? 'near misses' : only) };
}

/** Fuzzes, prints the findings and a summary, and tells whether there were none. */
export async function fuzz(subject: Subject, options: FuzzOptions): Promise<boolean> {
  const onMissing = (name: string, reason: string) => console.log(`left out: ${name}: ${reason}`);
  const { players, run } = await fuzzerFor(subject, options, onMissing);
  if (players.length === 0) throw new Error('none of these backends can be fuzzed here');
  const end = Date.now() + 1000 * options.seconds;
  const tally: Record<string, Record<Answer, number>> = {};
  const findings: Record<string, number[]> = {};
  let seed = options.seed;
  for (; seed < options.seed + options.scripts && Date.now() < end; seed++) {
    const { script, answers, finding } = await run(seed);
    for (const [{ name }, own] of answers) {
      const [backend] = name.split(' ');
      tally[backend] ??= { sat: 0, unsat: 0, unknown: 0, refused: 0 };
      for (const answer of own) tally[backend][answer]++;
    }
    if (!finding) continue;
    const kind = `${finding.kind} from ${finding.players.map(({ backend }) => backend.name).join(' and ')}`;
    findings[kind] = [...(findings[kind] ?? []), seed];
    if (findings[kind].length > SHRUNK_PER_KIND)
      console.log(`; seed ${seed}: ${kind}: ${finding.detail.slice(0, 100)}`);
    else console.log(`; seed ${seed}\n${await report(script, finding, 1000 * options.shrink)}`);
  }
  console.table(Object.fromEntries(Object.entries(tally).sort()));
  console.log(`${seed - options.seed} scripts, seeds ${options.seed} to ${seed - 1}`);
  for (const [kind, seeds] of Object.entries(findings)) console.log(`${kind}: seeds ${seeds.join(', ')}`);
  return Object.keys(findings).length === 0;
}
