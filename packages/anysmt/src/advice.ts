import type { Backend, Capabilities, Term } from '@anysmt/smt-core';
import { findGap, uses } from '@anysmt/smt-core/backend';
import { withFloats } from './backends.js';
import { recordedCapabilities } from './capabilities.js';
import type { Config } from './config/config.js';

/** What a backend with these capabilities can do under the setting `fp`. */
export function capabilitiesUnder(fp: Config['fp'], capabilities: Capabilities): Capabilities {
  const unopened = { name: '', capabilities, connect: () => Promise.reject() } as unknown as Backend;
  return withFloats(unopened, { fp }).capabilities;
}

/** For a term that a backend has refused: the backends that would take it. */
export function adviseOn(term: Term, refusing: Capabilities, fp: Config['fp']): string {
  const takes = (capabilities: Capabilities, mode = fp) => !findGap(capabilitiesUnder(mode, capabilities), term);
  const able = [...recordedCapabilities()].filter(([, capabilities]) => takes(capabilities)).map(([name]) => name);
  const advice = [
    able.length > 0 && `backends that do: ${able.join(', ')}`,
    fp === 'native' && takes(refusing, 'auto') && "fp2bv supplies it when fp is 'auto'",
  ];
  return advice.filter(Boolean).join('; ') || 'no backend of anysmt takes this formula';
}

/** For a term that a certifying backend has refused: why, if no backend could certify it. */
export function adviseOnCertifying(term: Term): string | undefined {
  const certifiable = capabilitiesUnder('auto', recordedCapabilities().get('cadical') as Capabilities);
  const isCertifiable = !findGap(certifiable, term) && !uses(term, 'datatypes') && !uses(term, 'uninterpretedSorts');
  return isCertifiable ? undefined : 'certify takes only Booleans, bit-vectors, floats, arrays and functions';
}
