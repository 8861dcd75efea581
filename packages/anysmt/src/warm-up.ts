// A solver's first check is slower than later ones, most of all in WebAssembly, which is compiled as it runs.
import { type Backend, BitVec, type Capabilities, constant, Int } from '@anysmt/smt-core';
import type { Session } from '@anysmt/smt-core/backend';
import { withOpen } from '@anysmt/smt-core/internal';

/** Gives a solver a small query in each of the common theories that it has. No later query continues from those. */
export async function warmUp(solver: Pick<Session, 'check'>, { theories }: Capabilities): Promise<void> {
  const [word, whole] = [constant('warm-up', BitVec(8)), constant('warm-up', Int)];
  const formulas = { bitVectors: word.mul(word).eq(9), integers: whole.mul(3).gt(whole.add(7)) };
  for (const theory of ['bitVectors', 'integers'] as const) {
    const query = { scopes: [[formulas[theory]]], assumptions: [], wantsCore: false };
    if (theories.includes(theory)) await solver.check({ ...query, signal: new AbortController().signal });
  }
}

/** A backend whose sessions have answered their first check by the time that they are open. */
export function warmedUp(backend: Backend): Backend {
  return withOpen({
    ...backend,
    async connect(options) {
      const session = await backend.connect(options);
      // Whatever fails here will fail on the user's query too, and is reported then.
      await warmUp(session, backend.capabilities).catch(() => {});
      return session;
    },
  });
}
