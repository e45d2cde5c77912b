// Jest's globals without Jest's runner, whose start takes far longer than most mutants take to die.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { ModernFakeTimers } from '@jest/fake-timers';
import { expect } from 'expect';
import { bind } from 'jest-each';
import { ModuleMocker } from 'jest-mock';
import { JSDOM } from 'jsdom';
import { VirtualAction } from 'rxjs';

const { setTimeout: realTimeout, clearTimeout: realClear } = globalThis;
const mocks = new ModuleMocker(globalThis);
const clock = new ModernFakeTimers({ global: globalThis, config: {} });
const tests = [];
let suites = [];

function describe(name, define, isInPage = suites.at(-1).isInPage) {
  suites = [...suites, { name, isInPage, before: [], after: [] }];
  define();
  suites = suites.slice(0, -1);
}

function it(name, body) {
  const title = [...suites.map((suite) => suite.name), name].join(' > ');
  tests.push({ id: String(tests.length), name: title, body, suites });
}

/** Defines the globals, and returns the tests of the bundle. */
export function loadTests() {
  Object.assign(globalThis, {
    specFile: (path, isInPage, define) => describe(path, define, isInPage),
    describe: Object.assign(describe, {
      each: bind((name, define) => describe(name, define), false),
    }),
    it: Object.assign(it, { each: bind(it, false) }),
    beforeEach: (hook) => suites.at(-1).before.push(hook),
    afterEach: (hook) => suites.at(-1).after.push(hook),
    expect,
    jest: new Proxy(
      {},
      { get: (_, name) => (name in clock ? clock[name].bind(clock) : mocks[name].bind(mocks)) },
    ),
  });
  suites = [{ name: '', before: [], after: [] }];
  createRequire(import.meta.url)(resolve('bundled/specs.cjs'));
  return tests;
}

const { window } = new JSDOM('', { url: 'http://localhost', pretendToBeVisual: true });
const PAGE_GLOBALS = [
  ...['window', 'document', 'navigator', 'localStorage', 'BroadcastChannel'],
  ...['Event', 'EventTarget', 'MessageEvent', 'StorageEvent'],
];

/** Returns a function that puts Node's own globals back. */
function enterPage() {
  const own = Object.getOwnPropertyDescriptors(globalThis);
  for (const name of PAGE_GLOBALS) {
    Object.defineProperty(globalThis, name, { configurable: true, get: () => window[name] });
  }
  return () => {
    for (const name of PAGE_GLOBALS) {
      if (own[name]) Object.defineProperty(globalThis, name, own[name]);
      else delete globalThis[name];
    }
  };
}

// Limits count steps and not time, so that a busy machine kills no mutant.
const MOST_VIRTUAL_TIMERS = 20_000;
const MOST_IDLE_TASKS = 50;
let virtualTimers = 0;
const { execute } = VirtualAction.prototype;
VirtualAction.prototype.execute = function (...args) {
  return ++virtualTimers > MOST_VIRTUAL_TIMERS
    ? new Error('Endless timers')
    : execute.apply(this, args);
};

// A mutant may leave a timer behind, which would go off in the next test.
let timers = [];
for (const name of ['setTimeout', 'setInterval']) {
  const start = globalThis[name];
  globalThis[name] = Object.assign((...args) => timers[timers.push(start(...args)) - 1], start);
}

let fail;
for (const event of ['uncaughtException', 'unhandledRejection'])
  process.on(event, (error) => fail(error));

const untilSettled = (step) =>
  new Promise((pass, reject) => {
    fail = reject;
    const wait = (left) =>
      left ? timers.push(realTimeout(wait, 1, left - 1)) : reject(new Error('It never ends'));
    wait(MOST_IDLE_TASKS);
    Promise.resolve(step()).then(pass, reject);
  });

/** Resolves to what the test or its hooks threw. */
export async function runTest({ body, suites }) {
  const errors = [];
  const attempt = (step) => untilSettled(step).catch((error) => errors.push(error));
  const leavePage = suites.at(-1).isInPage && enterPage();
  virtualTimers = 0;
  for (const step of [...suites.flatMap(({ before }) => before), body]) await attempt(step);
  for (const step of suites.flatMap(({ after }) => after).reverse()) await attempt(step);
  clock.useRealTimers();
  mocks.restoreAllMocks();
  timers.forEach(realClear);
  timers = [];
  if (leavePage) leavePage();
  return errors;
}
