import { defineConfig } from 'vitest/config';
import base from '../../../vitest.config.js';

// These tests download the builds for every platform, so `pnpm test` leaves them out.
export default defineConfig({
  test: { ...base.test, include: ['tools/release/platforms/*.test.ts'], testTimeout: 600_000, hookTimeout: 600_000 },
});
