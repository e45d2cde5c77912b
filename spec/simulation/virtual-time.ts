import { withGlobal } from '@sinonjs/fake-timers';

/** Runs `task` on a virtual clock. `restart()` rewinds it, and the jitter's randomness with it. */
export function inVirtualTime(task) {
  const toFake = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'];
  const clock = withGlobal(globalThis).install({ now: 1e12, toFake, loopLimit: 100_000 });
  const { random } = Math;
  let seed;
  Math.random = () => (seed = (seed * 48_271) % 0x7fffffff) / 0x7fffffff;
  const restart = () => {
    clock.reset();
    seed = 12_345;
  };
  try {
    return task(clock, restart);
  } finally {
    Math.random = random;
    clock.uninstall();
  }
}
