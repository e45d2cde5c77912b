import { Target } from './browser.js';

/**
 * Timers and `Date.now()` under the test's control. Unlike a library's, this clock lets promises
 * settle between timers at almost no cost, and can move the date without firing anything.
 */
class Clock {
  constructor() {
    this.reset();
  }

  /** @param hasStreams Only an event stream has a reason to keep an interval running. */
  reset(hasStreams = false) {
    this.hasStreams = hasStreams;
    this.now = 1e12;
    this.timers = [];
    this.seed = 12_345;
  }

  set(task, ms, repeats) {
    return this.insert({ task, ms, repeats, hasRepeated: false, at: this.now + (ms || 0) });
  }

  insert(timer) {
    this.timers.splice(this.timers.findLastIndex(({ at }) => at <= timer.at) + 1, 0, timer);
    return timer;
  }

  clear(timer) {
    const index = this.timers.indexOf(timer);
    if (index >= 0) this.timers.splice(index, 1);
  }

  fire(timer) {
    if (!timer.repeats) this.clear(timer);
    timer.task();
    // RxJS makes each of its timers an interval, and clears that when it first fires.
    if (!this.timers.includes(timer)) return;
    if (!this.hasStreams) throw new Error('G8 is broken: an interval keeps running');
    this.clear(timer);
    this.insert(Object.assign(timer, { hasRepeated: true, at: this.now + timer.ms }));
  }

  /** Nothing is left to happen but the ticks of open streams. */
  get isQuiet() {
    return this.timers.every(({ hasRepeated }) => hasRepeated);
  }

  /** Lets `ms` pass, or without it all the time until it is quiet. `check` follows each timer. */
  async pass(ms = Infinity, check) {
    const end = this.now + ms;
    await settle();
    for (let fired = 0; ms < Infinity ? this.timers[0]?.at <= end : !this.isQuiet; fired++) {
      if (fired > 5000) throw new Error('G6 is broken: it never goes quiet');
      const timer = this.timers[0];
      this.now = timer.at;
      this.fire(timer);
      await settle();
      check?.();
    }
    if (ms < Infinity) this.now = end;
  }

  /** Moves the date on. Each timer still has as long to wait as before. */
  skip(ms) {
    this.now += ms;
    for (const timer of this.timers) timer.at += ms;
  }
}

/** As much of an `AbortController` as a client uses. Node's takes a twentieth of a run. */
class Aborter {
  signal = Object.assign(new Target(), { aborted: false, reason: undefined });

  abort(reason = ABORTED) {
    if (this.signal.aborted) return;
    Object.assign(this.signal, { aborted: true, reason }).fire({ type: 'abort' });
  }
}

const ABORTED = new DOMException('This operation was aborted', 'AbortError');

/** Resolves when no promise has a callback left to run. */
export async function settle() {
  await undefined;
  await new Promise((resolve) => process.nextTick(resolve));
}

/** Gives `target` these properties, and returns a function that takes them back. */
export function replace(target, properties) {
  const before = Object.keys(properties).map((key) => [
    key,
    Object.getOwnPropertyDescriptor(target, key),
  ]);
  for (const [key, value] of Object.entries(properties)) {
    Object.defineProperty(target, key, { value, configurable: true, writable: true });
  }
  return () => {
    for (const [key, old] of before) {
      if (old) Object.defineProperty(target, key, old);
      else delete target[key];
    }
  };
}

/** Runs `task` on a virtual clock. `clock.reset()` rewinds it, and `Math.random` with it. */
export async function inVirtualTime(task) {
  const clock = new Clock();
  const undo = [
    replace(globalThis, {
      setTimeout: (run, ms) => clock.set(run, ms, false),
      setInterval: (run, ms) => clock.set(run, ms, true),
      clearTimeout: (timer) => clock.clear(timer),
      clearInterval: (timer) => clock.clear(timer),
      AbortController: Aborter,
      // A history that has pages fills these in.
      window: undefined,
      document: undefined,
      navigator: undefined,
      location: undefined,
      BroadcastChannel: undefined,
    }),
    // Failing is the rule here, and a diagram says more than the stack traces that each error costs.
    replace(Error, { stackTraceLimit: 0 }),
    replace(Date, { now: () => clock.now }),
    replace(performance, { now: () => clock.now }),
    replace(Math, { random: () => (clock.seed = (clock.seed * 48_271) % 0x7fffffff) / 0x7fffffff }),
  ];
  try {
    return await task(clock);
  } finally {
    for (const takeBack of undo) takeBack();
  }
}
