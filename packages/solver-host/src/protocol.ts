import type { UnknownReason } from '@anysmt/smt-core';
import type { Encoded, TermBatch } from '@anysmt/smt-core/backend';
import type { Setup } from './driver.js';

/** A change to the assertion stack. Here and below, terms go by their numbers. */
export type Step = 'push' | 'pop' | readonly number[];

/** Begins a session, on a new solver process or on one that an earlier session left. */
export interface Greeting {
  readonly kind: 'greet';
  readonly library: string | undefined;
  readonly memoryLimitMb: number | undefined;
}

/** Makes a context and nothing else, so that the solver judges the options. */
export interface Trial {
  readonly kind: 'try';
  readonly setup: Setup;
}

export interface CheckRequest {
  readonly kind: 'check';
  /** When present, the context is replaced by a new one, and terms are numbered from 0 again. */
  readonly setup: Setup | undefined;
  readonly batch: TermBatch;
  readonly steps: readonly Step[];
  readonly assumptions: readonly number[];
  readonly wantsCore: boolean;
  readonly solverTimeMs?: number;
  readonly stepLimit?: number;
  readonly minimize?: number;
  readonly interpolate?: true;
  readonly horn?: { readonly isRetry: boolean };
}

/** A request and a reply that only our own adapters know. See `job` in the core. */
export interface JobMessage {
  readonly kind: 'job';
  readonly data: unknown;
}

/** Each request has one reply. */
export type Request = Greeting | Trial | CheckRequest | { readonly kind: 'close' };

export interface EncodedModel {
  readonly constants: readonly (readonly [term: number, value: Encoded])[];
  /** Applications of functions and of partly specified operators. */
  readonly applications: readonly (readonly [term: number, args: readonly Encoded[], result: Encoded])[];
}

/** What a solver's process or worker answers to a request. */
export type Reply =
  | { readonly kind: 'ready'; readonly version: string }
  | {
      readonly kind: 'sat';
      readonly model: EncodedModel;
      readonly invariants?: readonly (readonly [predicate: number, formula: string])[];
    }
  | { readonly kind: 'unsat'; readonly core: readonly number[] | undefined; readonly interpolant?: string }
  /** `isIntact` when the context still holds the stack, and can go on. */
  | { readonly kind: 'unknown'; readonly reason: UnknownReason; readonly detail: string; readonly isIntact?: boolean }
  | { readonly kind: 'refused'; readonly error: 'UsageError' | 'UnsupportedError'; readonly message: string };

/** The way to a solver that runs elsewhere: in a process or a worker. */
export interface Channel {
  /** Whether the solver ended before it had read the last request. */
  readonly missedRequest?: boolean;
  /** False once the solver has ended, for whatever cause. */
  readonly alive: boolean;
  /** Never rejects: if the solver ends first, the reply is `unknown`. */
  send(request: Request): Promise<Reply>;
  /** Ends the solver at once. */
  kill(): void;
  /** Says that the session is over, so that another may have the solver. */
  release(): void;
}

/** A solver that has grown by more is not kept for another session: allocators seldom give memory back. */
export const LARGEST_IDLE_BYTES = 200 * 2 ** 20;

/** The argument that makes the entry of a WebAssembly adapter compile the module whose path follows. */
export const COMPILE = '--keep-machine-code';
