// Writes and reads a folder of certificates.
import * as fs from 'node:fs';
import { join } from 'node:path';
import type { Certificate, Header } from '@anysmt/certify';
import { AnysmtError, type Term, UsageError } from '@anysmt/smt-core';
import { FORMAT, filesOfCheck, INDEX, indexFile, proofFile } from '../../exchange/certificate-files.js';
import { describeFileError } from '../../file-errors.js';
import { Fingerprints } from './fingerprints.js';

const OWN_FILE = /^(certificate\.json|check-\d+\.(json|cnf|lrat|jsonl))$/;
const CHUNK_BYTES = 2 ** 20;

/** Writes the certificates of one script, in the place of those that the folder had. It leaves other files alone. */
export class CertificateWriter {
  readonly #fingerprints = new Fingerprints();
  readonly #checks: number[] = [];
  #last: [Certificate, formulas: readonly Term[]] | undefined;

  constructor(private readonly folder: string) {
    this.#writing(() => {
      fs.mkdirSync(folder, { recursive: true });
      for (const name of fs.readdirSync(folder)) if (OWN_FILE.test(name)) fs.rmSync(join(folder, name));
    });
    this.#write(...indexFile([]));
  }

  /** One check of a script may take several of the solver's, as for a minimal core. The last certificate counts. */
  readonly note = (certificate: Certificate, formulas: readonly Term[]): void => {
    this.#last = [certificate, formulas];
  };

  /** For a check of the script that has answered `unsat`. The first is number 1. */
  save(check: number): void {
    if (!this.#last) return;
    const [certificate, formulas] = this.#last;
    this.#last = undefined;
    for (const file of filesOfCheck(check, certificate, formulas.map(this.#fingerprints.of))) this.#write(...file);
    this.#checks.push(check);
    this.#write(...indexFile(this.#checks));
  }

  #write(name: string, chunks: readonly Uint8Array[]): void {
    this.#writing(() => {
      const file = fs.openSync(join(this.folder, name), 'w');
      try {
        for (const chunk of chunks) fs.writeFileSync(file, chunk);
      } finally {
        fs.closeSync(file);
      }
    });
  }

  #writing(action: () => void): void {
    try {
      action();
    } catch (error) {
      throw new UsageError(`cannot write a certificate into ${this.folder}: ${describeFileError(error)}`, {
        cause: error,
      });
    }
  }
}

/** A file of a certificate is missing or is not what it should be. */
export class DamagedCertificate extends AnysmtError {}

function* chunksOf(folder: string, name: string): Generator<Uint8Array> {
  let file: number | undefined;
  try {
    file = fs.openSync(join(folder, name), 'r');
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = fs.readSync(file, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } catch (error) {
    throw new DamagedCertificate(`cannot read ${name}: ${describeFileError(error)}`);
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
}

function readJson(folder: string, name: string): Record<string, unknown> {
  const text = Buffer.concat([...chunksOf(folder, name)]).toString();
  try {
    return Object(JSON.parse(text));
  } catch {
    throw new DamagedCertificate(`${name} is not JSON`);
  }
}

/** The numbers of the checks that a folder has certificates for. */
export function certifiedChecks(folder: string): number[] {
  const { format, checks } = readJson(folder, INDEX);
  if (format !== FORMAT)
    throw new DamagedCertificate(`it has the format ${JSON.stringify(format)}, and this release reads only ${FORMAT}`);
  if (Array.isArray(checks) && checks.every((check) => Number.isInteger(check) && check > 0)) return checks;
  throw new DamagedCertificate(`${INDEX} does not list the checks`);
}

/** The certificate of one check, with the fingerprints of its formulas. Its texts are read when they are needed. */
export function openCertificate(
  folder: string,
  check: number,
): [Certificate<Iterable<Uint8Array>>, formulas: unknown[]] {
  const { formulas, ...rest } = readJson(folder, `check-${check}.json`);
  if (!Array.isArray(formulas)) throw new DamagedCertificate(`check-${check}.json does not list the formulas`);
  const header = rest as unknown as Header;
  return [
    { header, proof: chunksOf(folder, proofFile(check, header)), clauses: chunksOf(folder, `check-${check}.cnf`) },
    formulas,
  ];
}
