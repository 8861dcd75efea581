// Checks a certificate with no solver. It believes nothing in it: the problem is rebuilt from the formulas.
import { Blaster, dimacs, NoSuchLemma } from '@anysmt/bitblast';
import { checkLratText, demand, LratChecker, Refutation, Rejection, Substitution } from '@anysmt/proof-check';
import type { Term } from '@anysmt/smt-core';
import type { Pacer } from '@anysmt/smt-core/backend';
import { verbatim } from '@anysmt/smt-core/internal';
import { type Certificate, FORMAT } from '../certificate.js';
import { encode, substituted, type Work } from './encoding.js';
import { StepReader } from './steps.js';

type Text = Iterable<Uint8Array>;

function* linesOf(text: Text): Generator<string> {
  const decoder = new TextDecoder();
  let rest = '';
  for (const chunk of text) {
    const lines = (rest + decoder.decode(chunk, { stream: true })).split('\n');
    rest = lines.pop() as string;
    yield* lines;
  }
  if (rest !== '') yield rest;
}

function* requireSame(stored: Text, rebuilt: Text): Work {
  const expected = linesOf(rebuilt);
  let number = 0;
  for (const line of linesOf(stored)) {
    number++;
    if (line !== expected.next().value)
      throw new Rejection(`line ${number} of the clauses is not what the query gives`);
    if (number % 1024 === 0) yield;
  }
  demand(expected.next().done, `the clauses end after line ${number}, but the query gives more`);
}

function* checkClauses(formulas: Term[], { header, proof, clauses }: Certificate<Text>): Work {
  const blaster = new Blaster();
  yield* encode(formulas, blaster);
  try {
    for (const lemma of header.lemmas) yield void blaster.add(lemma);
  } catch (error) {
    throw error instanceof NoSuchLemma ? new Rejection(error.message) : error;
  }
  const literals = blaster.cnf.take();
  if (clauses) yield* requireSame(clauses, dimacs(blaster.cnf, [literals]));
  const checker = new LratChecker();
  checker.assume(literals);
  yield* checkLratText(checker, proof);
}

function* checkIntervals(formulas: Term[], { proof }: Certificate<Text>): Work {
  const [refutation, reader] = [new Refutation(formulas), new StepReader(formulas)];
  let number = 0;
  for (const line of linesOf(proof)) {
    number++;
    try {
      const step = reader.read(line);
      if (step) refutation.check(step);
    } catch (error) {
      throw new Rejection(`line ${number} of the proof is wrong: ${(error as Error).message}`);
    }
    yield;
  }
  refutation.conclude();
}

function* check(formulas: readonly Term[], certificate: Certificate<Text>): Work {
  const { format, method, definitions, lemmas } = Object(certificate.header);
  demand(format === FORMAT, `it has the format ${JSON.stringify(format)}, and this release reads only ${FORMAT}`);
  demand(method === 'clauses' || method === 'intervals', 'its method is unknown');
  demand(Array.isArray(definitions) && Array.isArray(lemmas), 'its definitions or its lemmas are missing');
  const problem = yield* substituted(formulas, new Substitution(formulas), definitions);
  yield* (method === 'clauses' ? checkClauses : checkIntervals)(problem, certificate);
}

/** Why a certificate does not prove that some formulas have no model, or nothing if it does. */
export async function objectionTo(
  certificate: Certificate<Text>,
  formulas: readonly Term[],
  pacer: Pacer,
): Promise<string | undefined> {
  const work = check(formulas, certificate);
  try {
    while (!verbatim(() => work.next()).done) if (pacer.due) await pacer.pause();
    return undefined;
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}
