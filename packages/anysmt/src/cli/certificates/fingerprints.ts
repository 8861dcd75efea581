// A certificate names the formulas that it rests on by hashes of their structure. A checker only uses them to choose among the
// formulas of its own script, so a collision cannot make it accept anything.
import { createHash } from 'node:crypto';
import type { Term } from '@anysmt/smt-core';
import { postOrder } from '@anysmt/smt-core/backend';
import { FINGERPRINT_DIGITS, textToHash } from '../../exchange/certificate-files.js';

export class Fingerprints {
  readonly #known = new WeakMap<Term, string>();

  readonly of = (root: Term): string => {
    const known = this.#known;
    postOrder(
      [root],
      (term) => known.has(term),
      (term) => {
        const hash = createHash('sha256').update(textToHash(term, known));
        known.set(term, hash.digest('hex').slice(0, FINGERPRINT_DIGITS));
      },
    );
    return known.get(root) as string;
  };
}
