import { expect, test } from 'vitest';
import { publicEntryPoints } from '../src/api/entry-points.js';
import { referenceOf } from './sample-api.js';

test('the entry points have the names that users import, and none is internal', () => {
  const names = publicEntryPoints().map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['anysmt', 'anysmt/machine', '@anysmt/solver-host/prestart']));
  expect(names.filter((name) => /internal|passes|smt-core|z3-compat/.test(name))).toEqual([]);
});

test('a type without an exported name gets a page, and a comment within a union is kept', async () => {
  const read = await referenceOf(`
    interface Hidden {
      /** The rounded sum. */
      add(): void;
      '~marker'?: true;
    }
    declare const table: { entry: 1 };
    export type Key = keyof typeof table;
    export type Result = Hidden | {
      /** Why it failed. */
      reason: string;
    };`);
  expect(read('supporting-types/interfaces/Hidden.md')).toContain('The rounded sum.');
  expect(read('supporting-types/interfaces/Hidden.md')).not.toContain('marker');
  expect(read('supporting-types/index.md')).not.toContain('table');
  expect(read('sample/main/type-aliases/Result.md')).toMatch(/Why it failed.*supporting-types\/interfaces\/Hidden/s);
});
