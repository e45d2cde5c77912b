import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: 'dist/test-results',
  testMatch: 'spec/checks/frameworks/*.spec.ts',
  forbidOnly: true,
  reporter: 'list',
  workers: 1,
});
