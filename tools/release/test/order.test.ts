import { expect, test } from 'vitest';
import { dependenciesFirst } from '../src/order.js';

const named = (name, fields = {}) => ({ manifest: { name, version: '1.0.0', ...fields } });

test('dependencies of every kind come first, and foreign ones do not count', () => {
  const ordered = dependenciesFirst([
    named('top', { dependencies: { middle: '1', foreign: '1' } }),
    named('middle', { peerDependencies: { low: '1' } }),
    named('low', { optionalDependencies: { binary: '1' } }),
    named('binary'),
  ]);
  expect(ordered.map(({ manifest }) => manifest.name)).toEqual(['binary', 'low', 'middle', 'top']);
});

test('a cycle is an error', () => {
  const cycle = [named('a', { dependencies: { b: '1' } }), named('b', { dependencies: { a: '1' } })];
  expect(() => dependenciesFirst(cycle)).toThrow('a cycle among a, b');
});
