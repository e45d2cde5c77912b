import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: 'dist/test-results',
  testMatch: 'spec/checks/backends/*.spec.ts',
  forbidOnly: true,
  reporter: 'list',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
});
