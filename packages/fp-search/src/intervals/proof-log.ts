import { type Chord, type Format, float64, type Interval } from '@anysmt/fp-analysis/machine';
import type { Inequality, Step, ValueSet } from '@anysmt/proof-check';
import type { Node } from './node.js';

const double = new Float64Array(1);
const word = new BigInt64Array(double.buffer);

function rankOf(format: Format | undefined, x: number): bigint {
  if (format !== float64) return BigInt(format ? format.distance(0, x) : x);
  double[0] = x;
  return word[0] < 0n ? ~BigInt.asUintN(63, word[0]) : word[0];
}

function setOf({ format }: Node, { low, high, nan, hasNumbers }: Interval): ValueSet {
  return hasNumbers ? { low: rankOf(format, low), high: rankOf(format, high), nan } : { low: 1n, high: 0n, nan };
}

/** Writes down what the prover does, as steps for the checker. They speak of terms, so the graph is checked too. */
export class ProofLog {
  #steps: Step[] = [];

  /** The steps since the last call. */
  take(): Step[] {
    const steps = this.#steps;
    this.#steps = [];
    return steps;
  }

  narrow(node: Node, bounds: Interval, by: Node): void {
    this.#steps.push({ rule: 'narrow', term: node.term, to: setOf(node, bounds), by: by.term });
  }

  /** The node's form comes from its operands'. */
  linearise({ term, kind, operands, inputs }: Node, chord?: Chord): void {
    if (chord) this.#steps.push({ rule: 'chord', term, ...chord });
    else if (term.op !== 'ite') this.#steps.push({ rule: 'affine', term });
    else this.#steps.push({ rule: 'branch', term, branch: operands[kind === 'copy' ? 0 : 2 - inputs[0].low].term });
  }

  /** The node's form is its interval. */
  span({ term }: Node, isVariable: boolean): void {
    this.#steps.push({ rule: isVariable ? 'unknown' : 'error', term });
  }

  bound({ term }: Node, low: number, high: number, given?: Inequality): void {
    this.#steps.push({ rule: 'bound', term, low, high, given });
  }

  conflict(inequalities: Inequality[]): void {
    this.#steps.push({ rule: 'conflict', inequalities });
  }

  split(node: Node, now: Interval, later: Interval): void {
    this.#steps.push({ rule: 'split', term: node.term, now: setOf(node, now), later: setOf(node, later) });
  }

  recall(nogood: number, { term }: Node): void {
    this.#steps.push({ rule: 'recall', nogood, term });
  }

  close(causes = 0n, isKept = false): void {
    this.#steps.push({ rule: 'close', causes, isKept });
  }
}
