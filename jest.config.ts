import { availableParallelism } from 'node:os';
import type { Config } from 'jest';

const config: Config = {
  roots: ['<rootDir>/spec'],
  testMatch: ['**/*.spec.ts'],
  // Playwright runs spec/browser. Each of spec/checks has a script and packages of its own.
  modulePathIgnorePatterns: ['<rootDir>/spec/checks/'],
  testPathIgnorePatterns: ['<rootDir>/spec/(browser|checks)/'],
  // Jest leaves one core idle, which on a machine with two doubles the time.
  maxWorkers: availableParallelism(),
  // Only for a test that hangs: none is about speed.
  testTimeout: 60_000,
  // Angular ships as ES modules only, so Jest has to compile it too.
  transform: { '\\.(ts|mjs)$': 'ts-jest' },
  transformIgnorePatterns: ['/node_modules/(?!@angular/)'],
  moduleNameMapper: {
    '^intent-sync$': '<rootDir>/src/index.ts',
    '^intent-sync/(.*)$': '<rootDir>/src/$1/index.ts',
    '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1.ts'],
  },
};

export default config;
