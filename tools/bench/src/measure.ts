import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { launcher, python } from './paths.js';

export interface Limit {
  clock: 'wall' | 'cpu';
  /** In seconds of that clock. */
  limit: number;
}

/** What a command and all its descendants printed and used. */
export interface Measurement {
  /** The exit status, negative for a signal; `null` when the limit ended the command. */
  status: number | null;
  wall: number;
  cpu: number;
  megabytes: number;
  answers: string[];
  error?: string;
}

const isAnswer = (line: string) => /^(sat|unsat|unknown)$/.test(line);

const MOST_CHARACTERS = 10_000_000;

/** The start of a stream, which is read to its end. `anysmt lower` prints more than a string can hold. */
async function text(stream: Readable): Promise<string> {
  let start = '';
  for await (const chunk of stream) if (start.length < MOST_CHARACTERS) start += chunk;
  return start;
}

export async function measure(command: string[], { clock, limit }: Limit, environment = {}): Promise<Measurement> {
  const child = spawn(python(), [...launcher('measure.py'), clock, String(limit), ...command], {
    env: { ...process.env, ...environment },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const streams = (child.stdio.slice(1) as Readable[]).map((stream) => text(stream));
  const [[output, diagnostics, report]] = await Promise.all([Promise.all(streams), once(child, 'close')]);
  if (!report) throw new Error(`could not measure ${command[0]}: ${diagnostics.trim() || 'interrupted'}`);
  const usage: Omit<Measurement, 'answers'> = JSON.parse(report);
  const lines = output.split('\n').map((line) => line.trim());
  const failure = usage.status ? diagnostics.trim() || `exit status ${usage.status}` : undefined;
  // Many scripts end by asking for a model, which fails after `unsat`.
  const last = lines.findLastIndex(isAnswer);
  const printed = (last < 0 ? lines : lines.slice(0, last)).find((line) => line.startsWith('(error'));
  return {
    ...usage,
    answers: lines.filter(isAnswer),
    error: (printed ?? (last < 0 ? failure : undefined))?.slice(0, 400),
  };
}
