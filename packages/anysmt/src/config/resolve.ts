import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { BackendConfig, Config } from './config.js';
import { readConfigFile } from './file.js';

const FILE_NAME = 'anysmt.config.json';

function nearestFile(): string | undefined {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, FILE_NAME))) return join(folder, FILE_NAME);
    if (dirname(folder) === folder) return undefined;
  }
}

/** Names count in any letter case. */
export const normalName = (name: string): string => name.trim().toLowerCase();

function given<T extends object>(settings: T): T {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)) as T;
}

/** Later layers win key by key, down to a backend's single options. */
export function merge(...layers: readonly Config[]): Config {
  const backends: Record<string, BackendConfig> = Object.create(null);
  for (const [name, settings] of layers.flatMap((layer) => Object.entries(layer.backends ?? {}))) {
    const earlier = backends[normalName(name)];
    const options = { ...earlier?.options, ...settings.options };
    backends[normalName(name)] = { ...earlier, ...given(settings), options };
  }
  return Object.assign({}, ...layers.map(given), { backends });
}

/** The configuration in force: the given one over `ANYSMT_BACKEND` over the file. `false` reads no file. */
export async function resolveConfig(config: Config, file: string | false | undefined): Promise<Config> {
  const path = file ?? nearestFile();
  const fromFile = path === false || path === undefined ? {} : await readConfigFile(path);
  return merge(fromFile, { backend: process.env.ANYSMT_BACKEND?.trim() || undefined }, config);
}
