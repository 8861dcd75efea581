import type { Backend } from '@anysmt/smt-core';
import type { Trial } from '../fuzz.js';
import { compare, type Player } from '../run.js';
import { generateForBuilds } from './generate.js';

/** The WebAssembly and the native builds of Z3 and of cvc5. They are different releases. */
export const buildNames = ['z3-wasm', 'z3', 'cvc5-wasm', 'cvc5'];

/** The builds without our rewriter, so that theirs gets the terms as they were made. */
export const buildPlayers = (builds: readonly Backend[], timeoutMs: number): Player[] =>
  builds.map((backend) => ({ name: backend.name, backend, rewrite: false, timeoutMs }));

/** Compares the builds with each other and with the planted solution, on the script of a seed. */
export async function buildsTrial(seed: number, players: readonly Player[]): Promise<Trial> {
  const script = generateForBuilds(seed);
  const { answers, finding } = await compare(script, players);
  // The native build's solver for strings now and then gives a model that fails the check, which makes its answer `unknown`.
  const isKnown = finding?.kind === 'bad model' && finding.players[0].name === 'z3';
  return {
    script,
    answers: new Map(answers.map((own, i) => [players[i], own])),
    finding: isKnown ? undefined : finding,
  };
}
