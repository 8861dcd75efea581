// Certificates in the cache. They have keys of their own, which no setting is a part of, since each is checked again when it is used.
import type { CertificateCache } from '@anysmt/certify';
import type { Query } from '@anysmt/smt-core/backend';
import type { Config } from '../config/config.js';
import { readCertificate, writeCertificate } from '../exchange/certificates.js';
import { keyOf, sealed, unsealed, type WrittenForm } from './entry.js';
import { storeAt, warnOnce } from './place.js';

/** An entry is one string, so a larger certificate is not kept. */
const MOST_BYTES = 2 ** 27;

const keyFor = async (form: WrittenForm, query: Query) => (await keyOf(form, query, { certificate: true }))[0];

export async function certificateCache(place: string, config: Config): Promise<CertificateCache> {
  const store = await storeAt(place, config);
  return {
    async get(form, query) {
      const key = await keyFor(form, query);
      const text = await store.get(key).catch(warnOnce);
      try {
        const { certificate, core } = Object(text && unsealed<unknown>(key, text));
        const isPlace = (at: number) => Number.isInteger(at) && at in form.assumed;
        return core.every(isPlace) ? { certificate: readCertificate(certificate), core } : undefined;
      } catch {
        // Whatever is wrong with an entry, it is a miss, and the next certificate replaces it.
        return undefined;
      }
    },
    async set(form, query, { certificate, core }) {
      const bytes = [...certificate.proof, ...(certificate.clauses ?? [])].reduce((sum, { length }) => sum + length, 0);
      if (bytes > MOST_BYTES) return;
      const key = await keyFor(form, query);
      await store.set(key, sealed(key, { certificate: writeCertificate(certificate), core })).catch(warnOnce);
    },
  };
}
