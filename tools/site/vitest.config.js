import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.js';

// These tests build the site first, so `pnpm test` leaves them out.
export default defineConfig({
  test: { ...base.test, include: ['tools/site/built/*.test.ts'], hookTimeout: 600_000 },
});
