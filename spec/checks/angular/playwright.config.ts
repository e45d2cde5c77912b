import { join } from 'node:path';
import { defineConfig } from '@playwright/test';

if (!process.env.ANGULAR_APP) throw new Error('Run `npm run check:angular`, which builds the app');

export default defineConfig({
  outputDir: join(process.env.ANGULAR_APP, 'test-results'),
  forbidOnly: true,
  reporter: 'list',
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 10_000 },
});
