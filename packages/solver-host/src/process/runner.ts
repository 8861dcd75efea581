import type { Channel } from '../protocol.js';

/** A process or a thread that runs an adapter. It keeps this program alive only while a reply is awaited. */
export interface Runner extends Channel {
  /** Whether it could not be started or was ended from outside, which says nothing about its library. */
  readonly wasInterrupted: boolean;
  onRelease(): void;
  keepsAlive(keeps: boolean): void;
}
