import { adapterName, platformName, platforms } from './platforms.js';
import { type Manifest, packageNamed } from './workspace.js';

const isOwn = ([, range]: [string, string]) => range.startsWith('workspace:');

function withVersions(ranges: Manifest['dependencies']): Manifest['dependencies'] {
  const entries = Object.entries(ranges ?? {}).map((entry) =>
    isOwn(entry) ? [entry[0], `^${packageNamed(entry[0]).manifest.version}`] : entry,
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function forUsers({ scripts: _, devDependencies: __, ...manifest }: Manifest): Manifest {
  return {
    ...manifest,
    dependencies: withVersions(manifest.dependencies),
    peerDependencies: withVersions(manifest.peerDependencies),
  };
}

/** A manifest for the registry. Platform packages are named only here, so that the lockfile does not need them. */
export function published(source: Manifest): Manifest {
  const manifest = forUsers(source);
  const names = platforms.filter((platform) => adapterName(platform) === manifest.name).map(platformName);
  if (names.length === 0) return manifest;
  const each = <T>(value: T) => Object.fromEntries(names.map((name) => [name, value]));
  // Optional, since `anysmt` depends on Z3's adapter and is to bring the WebAssembly build alone.
  return {
    ...manifest,
    peerDependencies: { ...manifest.peerDependencies, ...each(`^${manifest.version}`) },
    peerDependenciesMeta: { ...manifest.peerDependenciesMeta, ...each({ optional: true }) },
  };
}

/** A manifest for tarballs that are installed together. As peers they find each other, and no client asks a registry. */
export function vendored(source: Manifest): Manifest {
  const dependencies = Object.entries(source.dependencies ?? {});
  return forUsers({
    ...source,
    dependencies: Object.fromEntries(dependencies.filter((entry) => !isOwn(entry))),
    peerDependencies: { ...source.peerDependencies, ...Object.fromEntries(dependencies.filter(isOwn)) },
  });
}
