import type { Backend } from '@anysmt/smt-core';
import { defineBackend } from '@anysmt/smt-core/backend';
import { EDITION } from '@anysmt/smt-core/internal';

/** A backend that is not even imported until a query needs it. */
export function lazily(name: string, capabilities: Backend['capabilities'], load: () => Promise<Backend>): Backend {
  return defineBackend({
    name,
    capabilities,
    edition: EDITION,
    connect: async (options) => (await load()).connect(options),
  });
}
