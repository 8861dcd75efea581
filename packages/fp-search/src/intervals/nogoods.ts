import type { Box } from './box.js';
import { FALSE, TRUE } from './branching.js';
import type { Node } from './node.js';

/** Tuned on the benchmarks' families. A longer clause seldom applies again, and each is visited for each box. */
const MOST = { length: 8, clauses: 400 };

/** The clauses that conflicts have taught. Each is a set of formulas that are not all true. */
export class Nogoods {
  readonly #all: (readonly Node[])[] = [];

  /** Keeps the formulas that some splits have made true, and tells whether it does. Splits of numbers do not come again. */
  learn(nodes: readonly Node[]): boolean {
    const isKept = nodes.length <= MOST.length && this.#all.length < MOST.clauses && nodes.every(({ grid }) => !grid);
    if (isKept) this.#all.push(nodes);
    return isKept;
  }

  /** Makes false each formula that is the last of its set to be open. It tells whether there was one, or a contradiction. */
  propagate(box: Box): 'narrowed' | 'empty' | undefined {
    let outcome: 'narrowed' | undefined;
    for (const [number, nodes] of this.#all.entries()) {
      const open = nodes.filter(({ values }) => !TRUE.covers(values));
      const [last = nodes[0]] = open;
      if (open.length > 1 || FALSE.covers(last.values)) continue;
      box.log?.recall(number, last);
      if (
        !box.narrow(
          last,
          FALSE,
          nodes.reduce((all, { causes }) => all | causes, 0n),
        )
      )
        return 'empty';
      outcome = 'narrowed';
    }
    return outcome;
  }
}
