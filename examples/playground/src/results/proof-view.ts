// Says that an `unsat` is certified, and offers its proof as an archive that `anysmt check` can verify.
import { strToU8, zip } from 'fflate';
import { button, element } from '../dom.js';
import type { Certificate } from '../solving/solve.js';

/** A browser may still be reading the archive after the click. */
const KEEP_ARCHIVE_MS = 60_000;

async function archiveOf(certificate: Certificate, check: number, script: string): Promise<Blob> {
  const files = { 'query.smt2': strToU8(script), proofs: await certificate.files(check) };
  return new Promise((resolve, reject) =>
    zip(files, { level: 1 }, (error, bytes) =>
      error ? reject(error) : resolve(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/zip' })),
    ),
  );
}

function save(archive: Blob, download: string): void {
  const href = URL.createObjectURL(archive);
  Object.assign(document.createElement('a'), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_ARCHIVE_MS);
}

export function proofView(certificate: Certificate, check: number, script: string): HTMLElement {
  const next = element('p', 'next');
  next.role = 'status';
  async function download(): Promise<void> {
    next.textContent = 'Packing the proof…';
    try {
      save(await archiveOf(certificate, check, script), `proof-${check}.zip`);
      next.replaceChildren('Unpack it, and verify it with ', element('code', '', 'anysmt check query.smt2 proofs'));
    } catch (error) {
      next.textContent = `The proof cannot be downloaded: ${(error as Error).message}.`;
    }
  }
  const claim = element('p', '', element('strong', '', 'Certified.'), ' A checker has accepted the proof.');
  return element('div', 'proof', claim, button('', download, 'Download the proof'), next);
}
