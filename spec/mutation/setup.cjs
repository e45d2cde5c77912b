/* global afterAll */
// One failed test kills a mutant, but Jest's `bail` only skips whole files.
const { addEventHandler } = require('jest-circus'); // eslint-disable-line @typescript-eslint/no-require-imports

let hasFailed = false;
addEventHandler(({ name, test }) => {
  if (name === 'test_done') hasFailed ||= test.errors.length > 0;
  if (name === 'test_start' && hasFailed) test.mode = 'skip';
});

// A mutant may leave a timer behind, which would go off during the next mutant's run.
const timers = [];
for (const name of ['setTimeout', 'setInterval']) {
  const start = globalThis[name];
  globalThis[name] = Object.assign((...args) => timers[timers.push(start(...args)) - 1], start);
}
const { clearTimeout: stop } = globalThis;
afterAll(() => timers.forEach((timer) => stop(timer)));
