import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type Artefact, LibraryError } from './library.js';

type Command = readonly [program: string, ...args: string[]];

/** A registry's ordinary client, which honours the user's mirror and proxy. */
interface Client {
  readonly title: string;
  /** The ways to call it, best first. */
  readonly commands: readonly Command[];
  readonly args: readonly string[];
}

const run = promisify(execFile);

function clientFor(artefact: Artefact): Client {
  if ('maven' in artefact) {
    // On Windows Maven is a batch file, which only the command interpreter runs.
    const mvn: Command = process.platform === 'win32' ? ['cmd', '/d', '/c', 'mvn'] : ['mvn'];
    const args = ['--batch-mode', '--quiet', 'dependency:copy', `-Dartifact=${artefact.maven}`, '-DoutputDirectory=.'];
    return { title: 'Maven (mvn)', commands: [mvn], args };
  }
  // No Python code is used, so the wheel is chosen whatever Python the user has.
  const wheel = ['--only-binary', ':all:', '--python-version', '3.11', '--platform', artefact.platformTag];
  const args = ['download', '--quiet', '--disable-pip-version-check', '--no-deps', ...wheel, artefact.pypi];
  return { title: 'pip', commands: [['pip3'], ['pip'], ['python3', '-m', 'pip'], ['python', '-m', 'pip']], args };
}

/** Fetches an artefact into an empty folder, and gives the path of its file. */
export async function download(artefact: Artefact, folder: string, signal?: AbortSignal): Promise<string> {
  const { title, commands, args } = clientFor(artefact);
  // That setting guards a user's Python against installations, and this only downloads.
  const env = { ...process.env, PIP_REQUIRE_VIRTUALENV: 'false' };
  for (const [program, ...prefix] of commands) {
    try {
      await run(program, [...prefix, ...args], { cwd: folder, env, signal, maxBuffer: 2 ** 26 });
    } catch (error) {
      signal?.throwIfAborted();
      const { code, stdout, stderr, message } = error as NodeJS.ErrnoException & { stdout?: string; stderr?: string };
      if (code === 'ENOENT' || stderr?.includes('No module named pip')) continue;
      const lines = `${stdout ?? ''}\n${stderr ?? ''}`.split('\n').filter((line) => line.trim());
      throw new LibraryError(
        `${title} failed: ${lines.find((line) => /error/i.test(line)) ?? lines.at(-1) ?? message}`,
      );
    }
    const file = readdirSync(folder, { withFileTypes: true }).find((entry) => entry.isFile());
    if (!file) throw new LibraryError(`${title} fetched no file`);
    return join(folder, file.name);
  }
  throw new LibraryError(`it is fetched with ${title}, which is not installed`);
}
