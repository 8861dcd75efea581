import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

it('the compiler takes what types/usage.ts uses, and refuses its mistakes', () => {
  const cwd = fileURLToPath(new URL('types', import.meta.url));
  const { status, stdout, stderr } = spawnSync('npx --no-install tsc -p .', { cwd, shell: true, encoding: 'utf8' });
  expect({ status, stdout }, stderr).toEqual({ status: 0, stdout: '' });
});
