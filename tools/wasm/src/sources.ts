// Fetches pinned sources with each registry's ordinary client, which honours the user's mirror and proxy.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { kept, sha256, write } from './files.js';
import { BuildError, MissingProgram, type Place, run } from './programs.js';

/** A file in a registry. For Debian it is the original archive of a source package. */
export type Pin = { readonly file: string; readonly sha256: string } & (
  | { readonly pypi: string }
  | { readonly crate: string }
  | { readonly debian: string }
);

// pip asks a source package's build system for its metadata even when it only downloads. Bitwuzla's would configure the
// whole project and fetch more, so this module answers in its place.
const metadataOnly = (name: string) => `import os, shutil
def prepare_metadata_for_build_wheel(folder, config_settings=None):
    os.mkdir(os.path.join(folder, '${name}.dist-info'))
    shutil.copy('PKG-INFO', os.path.join(folder, '${name}.dist-info', 'METADATA'))
    return '${name}.dist-info'
`;

async function fromPypi(requirement: string, pin: Pin, folder: string, place: Place): Promise<void> {
  write(join(folder, 'backend', 'mesonpy.py'), metadataOnly(requirement.replace('==', '-')));
  write(join(folder, 'requirements.txt'), `${requirement} --hash=sha256:${pin.sha256}\n`);
  const kind = pin.file.endsWith('.whl') ? '--only-binary' : '--no-binary';
  const options = ['--quiet', '--disable-pip-version-check', '--no-deps', '--no-build-isolation', kind, ':all:'];
  const env = { PYTHONPATH: join(folder, 'backend'), PIP_REQUIRE_VIRTUALENV: 'false' };
  await run('python3', ['-m', 'pip', 'download', ...options, '-r', 'requirements.txt'], { ...place, env });
}

async function fromCrates(crate: string, pin: Pin, folder: string, place: Place): Promise<void> {
  // This downloads the crate into cargo's cache, and builds nothing.
  await run('cargo', ['info', '--quiet', crate], place);
  const cache = join(process.env.CARGO_HOME ?? join(homedir(), '.cargo'), 'registry', 'cache');
  const found = readdirSync(cache)
    .map((registry) => join(cache, registry, pin.file))
    .find((path) => existsSync(path));
  if (found) copyFileSync(found, join(folder, pin.file));
}

/** The suites whose source packages are the pinned ones. Ubuntu has Debian's archives unchanged. */
const SUITES: Readonly<Record<string, string>> = { debian: 'trixie main', ubuntu: 'noble universe' };
/** Tells the distribution's own archive from a vendor's, such as `/linux/debian`, and from a personal one. */
const ARCHIVE = /^mirror|:\/\/[^/]+\/(debian|ubuntu)\/?$/;

/** Uses the system's mirror, but lists of its own, so it needs no root and changes nothing. */
async function fromDebian(name: string, folder: string, place: Place): Promise<void> {
  const listing = ['indextargets', '--no-release-info', '--format', '$(RELEASE) $(REPO_URI)'];
  const targets = (await run('apt-get', listing, place)).split('\n').map((line) => line.split(' '));
  const system = (key: string) =>
    new RegExp(`^${key}="?(\\w+)`, 'm').exec(readFileSync('/etc/os-release', 'utf8'))?.[1];
  const suite = SUITES[system('ID') ?? ''];
  const mirror = targets.find(
    ([release, address]) => release === system('VERSION_CODENAME') && ARCHIVE.test(address),
  )?.[1];
  if (!suite || !mirror)
    throw new MissingProgram('apt knows no mirror of Debian or Ubuntu, whose archives hold this source.');
  // The checksum of the pin stands in for the signature, whose key an older system may not have.
  write(join(folder, 'sources.list'), `deb-src [trusted=yes] ${mirror} ${suite}\n`);
  mkdirSync(join(folder, 'lists', 'partial'), { recursive: true });
  const own = {
    'Dir::Etc::SourceList': join(folder, 'sources.list'),
    'Dir::Etc::SourceParts': '-',
    'Dir::State::Lists': join(folder, 'lists'),
    'Dir::Cache': folder,
  };
  const options = Object.entries(own).flatMap(([option, value]) => ['-o', `${option}=${value}`]);
  await run('apt-get', [...options, 'update'], place);
  await run('apt-get', [...options, 'source', '--download-only', '--tar-only', name], place);
}

function verify(path: string, pin: Pin): string {
  if (!existsSync(path)) throw new BuildError(`the registry did not give ${pin.file}`);
  const found = sha256(readFileSync(path));
  if (found !== pin.sha256) throw new BuildError(`${path} has the SHA-256 ${found}, but should have ${pin.sha256}`);
  return path;
}

/** The path of a pinned file in the folder of sources. It is fetched if it is missing, and verified each time. */
export async function fetchSource(
  pin: Pin,
  sources: string,
  onFetch: () => void,
  signal?: AbortSignal,
): Promise<string> {
  const path = await kept(join(sources, pin.file), async (folder) => {
    onFetch();
    const place = { cwd: folder, signal };
    try {
      if ('pypi' in pin) await fromPypi(pin.pypi, pin, folder, place);
      else if ('crate' in pin) await fromCrates(pin.crate, pin, folder, place);
      else await fromDebian(pin.debian, folder, place);
    } catch (error) {
      if (error instanceof BuildError) error.message += ` You can also put ${pin.file} into ${sources} yourself.`;
      throw error;
    }
    return verify(join(folder, pin.file), pin);
  });
  return verify(path, pin);
}
