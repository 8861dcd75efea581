import type { Manifest } from './workspace.js';

const needsOf = ({ dependencies, optionalDependencies, peerDependencies }: Manifest) =>
  Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });

/** Puts each package after all that it names, so that a release which breaks off leaves none that cannot be installed. */
export function dependenciesFirst<T extends { readonly manifest: Manifest }>(packages: readonly T[]): T[] {
  const waiting = new Map(packages.map((each) => [each.manifest.name, each]));
  const ordered: T[] = [];
  while (waiting.size > 0) {
    const ready = [...waiting.values()].filter(({ manifest }) => !needsOf(manifest).some((name) => waiting.has(name)));
    if (ready.length === 0) throw new Error(`There is a cycle among ${[...waiting.keys()].join(', ')}.`);
    for (const { manifest } of ready) waiting.delete(manifest.name);
    ordered.push(...ready);
  }
  return ordered;
}
