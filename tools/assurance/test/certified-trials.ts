// The entry of a mutant of all our packages. Its terms are its own, so it makes its scripts itself.

import { CERTIFIABLE } from '@anysmt/certify';
import { fp2bv } from '@anysmt/fp2bv';
import { type Backend, Float, Float16, UnsupportedError } from '@anysmt/smt-core';
import { hostedBackend, WasmBuild } from '@anysmt/solver-host';
import { planted } from '../../../packages/proof-check/test/planted.js';
import type { Tally } from '../src/faults/certified.js';
import { certifierAlone } from '../src/fuzz/certifier.js';
import { generate } from '../src/fuzz/generate.js';
import { generateNearMiss } from '../src/fuzz/near-misses.js';
import { generateNumeric } from '../src/fuzz/numeric.js';
import { isCheck, type Script, verdictsOf } from '../src/fuzz/script.js';

const TIMEOUT_MS = 500;

/** A model that only just fits, and then the opposite claim, whose proof shows a faulty step too. */
function tight(seed: number): Script {
  const { assertions, opposed, model } = planted(seed % 4 === 1 ? Float(3, 3) : Float16, seed, seed % 3 === 0);
  return { planted: model, steps: [assertions, opposed].map((formulas) => ({ kind: 'check', formulas })) };
}

async function play(backend: Backend, script: Script, tally: Tally): Promise<void> {
  const verdicts = verdictsOf(script);
  const solver = await backend.open({ timeoutMs: TIMEOUT_MS, checkModels: false });
  try {
    for (const step of script.steps) {
      if (step.kind === 'assert') solver.assert(step.formulas);
      if (step.kind === 'push') solver.push();
      if (step.kind === 'pop' && solver.depth > 0) solver.pop();
      if (!isCheck(step)) continue;
      const hasModel = verdicts.shift() === 'sat';
      const result = await solver.check({ assume: step.formulas });
      tally.checks += Number(hasModel);
      tally.refuted += Number(hasModel && result.status === 'unsat');
      tally.rejected += Number(result.status === 'unknown' && /has rejected/.test(result.detail ?? ''));
    }
  } catch (error) {
    if (!(error instanceof UnsupportedError)) throw error;
  } finally {
    await solver.dispose();
  }
}

/** Puts scripts with planted models to the certifier, or else to the backend `cadical` with nothing certified. */
export async function tallyOf(isCertified: boolean, scripts: number, library: string): Promise<Tally> {
  const facts = { name: 'mutant', version: '0', licence: '', package: '', file: '' };
  const solver = { name: 'cadical', edition: 2, capabilities: { theories: CERTIFIABLE.theories } } as const;
  const child = new URL('cadical.js', import.meta.url);
  const plain = () =>
    fp2bv(hostedBackend({ ...solver, child, library: new WasmBuild(facts, undefined) }, { library }), {
      sketch: false,
    });
  const [backend, tally] = [isCertified ? certifierAlone(library) : plain(), { checks: 0, refuted: 0, rejected: 0 }];
  const generators = [generate, tight, generateNearMiss, tight, generateNumeric, tight];
  for (let seed = 0; seed < scripts && tally.refuted === 0; seed++)
    await play(backend, generators[seed % generators.length](seed), tally);
  return tally;
}
