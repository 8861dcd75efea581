import { type Term, UnsupportedError, UsageError } from '@anysmt/smt-core';
import { Pacer } from '@anysmt/smt-core/backend';
import { ScriptError } from '@anysmt/smtlib';
import { queriesIn } from '../script-queries.js';
import { parseArguments } from './arguments.js';
import { Fingerprints } from './certificates/fingerprints.js';
import { certifiedChecks, DamagedCertificate, openCertificate } from './certificates/folder.js';
import { readWhole } from './input.js';
import { print, warn } from './terminal.js';

/** Why the certificate of a check does not prove it `unsat`, or nothing if it does. */
async function objection(
  folder: string,
  number: number,
  query: readonly Term[],
  fingerprints: Fingerprints,
): Promise<string | undefined> {
  const { objectionTo } = await import('@anysmt/certify/check');
  try {
    const [certificate, needed] = openCertificate(folder, number);
    const offered = new Map<unknown, Term>(query.map((formula) => [fingerprints.of(formula), formula]));
    const formulas = needed.flatMap((fingerprint) => offered.get(fingerprint) ?? []);
    if (formulas.length === needed.length) return await objectionTo(certificate, formulas, new Pacer());
    return `it is for another query: this one lacks ${needed.length - formulas.length} of its ${needed.length} formulas`;
  } catch (error) {
    if (error instanceof DamagedCertificate || error instanceof UnsupportedError) return error.message;
    throw error;
  }
}

async function checkScript(source: Uint8Array, name: string, folder: string): Promise<string | undefined> {
  const certified = new Set(certifiedChecks(folder));
  if (certified.size === 0) return 'it certifies no check';
  const fingerprints = new Fingerprints();
  let number = 0;
  for (const query of queriesIn(source, name)) {
    number++;
    const isCertified = certified.delete(number);
    const why = isCertified && (await objection(folder, number, query, fingerprints));
    if (why) return `check ${number}: ${why}`;
    print(`check ${number}: ${isCertified ? 'unsat, certified' : 'no certificate'}\n`);
  }
  const [stray] = certified;
  return stray === undefined ? undefined : `it is for another script: this one has no check ${stray}`;
}

/** `anysmt check` */
export async function check(args: string[]): Promise<number> {
  const { positionals } = parseArguments(args, {});
  if (positionals.length !== 2) throw new UsageError('check takes a script and the folder of its certificate');
  const [file, folder] = positionals;
  const [source, name] = await readWhole(file);
  const why = await checkScript(source, name, folder).catch((error) => {
    if (error instanceof DamagedCertificate) return error.message;
    if (error instanceof ScriptError) return `the script cannot be read: ${error.message}`;
    throw error;
  });
  if (why) warn(`the certificate in ${folder} is rejected: ${why}`);
  return why ? 1 : 0;
}
