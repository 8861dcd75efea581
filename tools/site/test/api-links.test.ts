import { expect, test, vi } from 'vitest';
import { referenceOf } from './sample-api.js';

test('a broken link in TSDoc is an error', async () => {
  const warn = vi.spyOn(console, 'warn').mockReturnValue();
  await expect(referenceOf('/** See {@link gone}. */ export declare const a: 1;')).rejects.toThrow('TypeDoc reported');
  expect(warn.mock.calls.join()).toContain('Failed to resolve link to "gone"');
});
