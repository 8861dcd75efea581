import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { write } from './files.js';
import { type Place, run } from './programs.js';
import { fetchSource, type Pin } from './sources.js';
import type { Toolchain } from './toolchain.js';

/** The folder in which one build is done, and its tools. Paths are relative to it, so that none gets into the result. */
export class Workshop {
  constructor(
    readonly folder: string,
    readonly cache: string,
    readonly toolchain: Toolchain,
    readonly say: (text: string) => void,
    private readonly signal?: AbortSignal,
  ) {}

  path(relative: string): string {
    return join(this.folder, relative);
  }

  read(path: string): string {
    return readFileSync(this.path(path), 'utf8');
  }

  write(path: string, content: string | Uint8Array): void {
    write(this.path(path), content);
  }

  run(program: string, args: readonly string[], { cwd = '.', env }: Place = {}): Promise<string> {
    return run(program, args, { cwd: this.path(cwd), env: { ...this.toolchain.env, ...env }, signal: this.signal });
  }

  /** The path of a pinned file. */
  fetch(pin: Pin): Promise<string> {
    return fetchSource(pin, join(this.cache, 'sources'), () => this.say(`fetching ${pin.file}`), this.signal);
  }

  /** Unpacks a pinned archive, without its top folder. */
  async unpack(pin: Pin, folder: string): Promise<void> {
    mkdirSync(this.path(folder), { recursive: true });
    await this.run('tar', ['-xf', await this.fetch(pin), '--strip-components=1', '--no-same-owner', '-C', folder]);
  }
}
