// Builds `programs/unit.c` for an architecture, and runs instructions with it: on this processor if it is of that kind, else on QEMU.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Flags } from 'anysmt/machine';
import { programPath } from '../programs.js';
import type { Architecture, Width } from './architectures.js';

export type Switch = keyof Architecture['switches'];

export interface Request {
  readonly operation: string;
  readonly width: Width;
  readonly operands: readonly bigint[];
  readonly mode?: string;
  readonly switches?: readonly Switch[];
}

export interface Response {
  /** All 64 bits of the register. */
  readonly result: bigint;
  readonly raised: readonly (keyof Flags)[];
}

const WIDTHS = [32, 64] as const;
const [REQUEST_WORDS, RESPONSE_WORDS] = [5, 2];

const toolsFor = ({ node, gnu }: Architecture) => ({
  compiler: `${gnu}-linux-gnu-gcc`,
  emulator: process.arch === node ? undefined : `qemu-${gnu}`,
});

/** What must be installed before a `Processor` can be made. */
export function missingTool(architecture: Architecture): string | undefined {
  const missing = Object.values(toolsFor(architecture)).find((tool) => tool && spawnSync(tool, ['--version']).error);
  return missing && `${missing} is not installed`;
}

export class Processor {
  readonly emulator: string | undefined;
  readonly #folder = mkdtempSync(join(tmpdir(), 'anysmt-unit-'));
  readonly #program = join(this.#folder, 'unit');
  readonly #numbers = new Map<string, number>();

  constructor(readonly architecture: Architecture) {
    const { compiler, emulator } = toolsFor(architecture);
    this.emulator = emulator;
    const lines = WIDTHS.flatMap((width) =>
      Object.entries(architecture.instructions(width)).map(([operation, text]) => {
        const number = this.#numbers.size;
        this.#numbers.set(`${operation} ${width}`, number);
        return `case ${number}: RUN("${text}"); break;\n`;
      }),
    );
    writeFileSync(join(this.#folder, 'instructions.h'), lines.join(''));
    // Nothing sets up RISC-V's global pointer, so the linker must not relax addresses to use it.
    const flags = ['-O1', '-static', '-nostdlib', '-ffreestanding', '-fno-stack-protector', '-Wl,--no-relax'];
    execFileSync(compiler, [...flags, '-I', this.#folder, '-o', this.#program, programPath('unit.c')]);
  }

  run(requests: readonly Request[]): Response[] {
    const input = new BigUint64Array(requests.length * REQUEST_WORDS);
    for (const [i, request] of requests.entries()) input.set(this.#encode(request), i * REQUEST_WORDS);
    const [command, ...rest] = this.emulator ? [this.emulator, this.#program] : [this.#program];
    const output = execFileSync(command, rest, { input, maxBuffer: Infinity });
    const flags = Object.entries(this.architecture.flags) as [keyof Flags, number][];
    return requests.map((_, i) => {
      const status = output.readUInt32LE(8 * (i * RESPONSE_WORDS + 1));
      const raised = flags.filter(([, position]) => (status >> position) & 1).map(([flag]) => flag);
      return { result: output.readBigUInt64LE(8 * i * RESPONSE_WORDS), raised };
    });
  }

  dispose(): void {
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #encode({ operation, width, operands, mode = 'RNE', switches = [] }: Request): bigint[] {
    const { architecture } = this;
    const number = this.#numbers.get(`${operation} ${width}`);
    if (number === undefined) throw new Error(`${architecture.gnu} has no instruction for ${operation}`);
    const control = switches.reduce(
      (bits, name) => bits | (architecture.switches[name] as number),
      architecture.control | architecture.modes[mode],
    );
    const box = architecture.boxes && width === 32 && !operation.startsWith('from') ? 0xffff_ffff_0000_0000n : 0n;
    return [BigInt(number), BigInt(control), ...operands.map((bits) => bits | box)];
  }
}
