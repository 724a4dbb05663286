import { defineConfig } from 'vitest/config';
import app from './vite.config.ts';

export default defineConfig({
  define: app.define,
  test: { include: ['test/unit/**/*.test.ts'], maxWorkers: '100%', testTimeout: 120_000, hookTimeout: 120_000 },
});
