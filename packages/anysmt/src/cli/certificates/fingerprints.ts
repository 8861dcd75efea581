// A certificate names the formulas that it rests on by hashes of their structure. A checker only uses them to choose among the
// formulas of its own script, so a collision cannot make it accept anything.
import { createHash } from 'node:crypto';
import type { Term, Value } from '@anysmt/smt-core';
import { postOrder } from '@anysmt/smt-core/backend';
import { writeValue } from '../../exchange/values.js';

const DIGITS = 16;

export class Fingerprints {
  readonly #known = new WeakMap<Term, string>();

  readonly of = (root: Term): string => {
    const known = this.#known;
    postOrder(
      [root],
      (term) => known.has(term),
      (term) => {
        const { op, args, indices, name, value, sort } = term;
        const leaf = args.length > 0 ? [] : [String(sort), name ?? writeValue(value as Value)];
        const text = JSON.stringify([op, indices, ...leaf, ...args.map((arg) => known.get(arg))]);
        known.set(term, createHash('sha256').update(text).digest('hex').slice(0, DIGITS));
      },
    );
    return known.get(root) as string;
  };
}
