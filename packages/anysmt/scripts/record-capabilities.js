// Writes what each of our adapters can do into dist/, so that anysmt can tell it where the adapter is not installed.
import { readFileSync, writeFileSync } from 'node:fs';

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const adapters = Object.keys({ ...dependencies, ...peerDependencies }).filter((name) =>
  /^@anysmt\/backend-(?!smtlib)/.test(name),
);

const recorded = {};
for (const adapter of adapters) {
  for (const factory of Object.values(await import(adapter))) {
    if (typeof factory !== 'function') continue;
    const { name, capabilities } = factory();
    recorded[name] = capabilities;
  }
}
writeFileSync('dist/capabilities.json', JSON.stringify(recorded));
