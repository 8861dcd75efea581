import assert from 'node:assert';
import { assume, between } from './assume.js';

interface Policy {
  baseMs: number;
  maxMs: number;
  strategy?: 'constant' | 'linear' | 'exponential';
}

interface Bucket {
  tokens: number;
  capacity: number;
  updatedAt: number;
}

const isSound = ({ baseMs, maxMs }: Policy) => between(baseMs, 1, maxMs) && maxMs <= 3_600_000;

export function delayFor(attempt: number, policy: Policy): number {
  assume(Number.isInteger(attempt) && between(attempt, 0, 30) && isSound(policy));
  const { baseMs, maxMs, strategy = 'exponential' } = policy;
  const factor = strategy === 'constant' ? 1 : strategy === 'linear' ? attempt + 1 : 2 ** attempt;
  const delay = Math.min(baseMs * factor, maxMs);
  assert(delay >= baseMs && delay <= maxMs);
  return delay;
}

export function withJitter(delayMs: number): (random: number) => number {
  if (!between(delayMs, 0, 3_600_000)) throw new RangeError('the delay must be at most an hour');
  return (random) => {
    assume(random >= 0 && random < 1);
    const jittered = delayMs / 2 + random * (delayMs / 2);
    assert(jittered >= 0 && jittered <= delayMs);
    return jittered;
  };
}

export function delayAfter(failures: number): number {
  assume(Number.isSafeInteger(failures) && failures >= 0);
  let delay = 100;
  for (let i = 0; i < failures; i++) {
    delay = Math.min(delay * 2, 30_000);
    assert(delay >= 100);
  }
  assert(delay <= 30_000);
  return delay;
}

export function take(bucket: Bucket, now: number, perSecond: number): boolean {
  assume(between(bucket.tokens, 0, bucket.capacity) && bucket.capacity <= 1000 && between(perSecond, 0, 1000));
  assume(between(now, 0, 1e13) && between(bucket.updatedAt, 0, 1e13));
  bucket.tokens = Math.min(bucket.capacity, bucket.tokens + ((now - bucket.updatedAt) / 1000) * perSecond);
  bucket.updatedAt = now;
  const isAllowed = bucket.tokens >= 1;
  if (isAllowed) bucket.tokens -= 1;
  assert(between(bucket.tokens, 0, bucket.capacity));
  return isAllowed;
}
