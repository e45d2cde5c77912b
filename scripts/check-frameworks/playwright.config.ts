import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: 'dist/test-results',
  testMatch: 'check-frameworks/*.spec.ts',
  forbidOnly: true,
  reporter: 'list',
  workers: 1,
});
