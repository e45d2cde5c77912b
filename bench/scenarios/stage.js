import { memoryStore } from '../memory-store.js';
import { Server } from './server.js';

const DEBOUNCE_MS = 40;
const RETRY_MS = 250;
/** Lets a debounce end, and no retry begin. */
const BEAT_MS = 100;
const QUIET_MS = 4 * RETRY_MS;

/** `{ a: true, b: false }` is written 10. */
const digits = ({ a, b }) => `${Number(a)}${Number(b)}`;

let stages = 0;

/** One app, its server and its disk, on a virtual clock. */
export class Stage {
  #name = `scenario-${stages++}`;
  #disk = new Map();
  #process;
  #connect;
  #clock;

  constructor(connect, clock, echoes) {
    this.#connect = connect;
    this.#clock = clock;
    this.server = new Server(echoes);
  }

  async launch() {
    this.#process = new AbortController();
    const { signal } = this.#process;
    const connecting = this.#connect({
      name: this.#name,
      initial: { a: false, b: false },
      api: this.server.connect(signal),
      store: memoryStore(this.#disk),
      debounceMs: DEBOUNCE_MS,
      retryMs: RETRY_MS,
    });
    this.app = await this.#finish(connecting);
    this.shown = this.record();
    await this.wait();
  }

  /** As when the process dies: whatever the app does from now on reaches neither server nor disk. */
  async kill() {
    this.#process.abort();
    this.#disk = new Map(this.#disk);
    await this.#finish(this.app.stop?.());
  }

  /** Subscribes, and gives the growing list of the different states that the subscriber saw. */
  record() {
    const states = [];
    this.app.watch((values) => {
      if (states.at(-1) !== digits(values)) states.push(digits(values));
    });
    return states;
  }

  async edit(key, value, thenWaitMs = BEAT_MS) {
    this.app.edit(key, value);
    await this.wait(thenWaitMs);
  }

  setOnline(isOnline) {
    this.server.isReachable = isOnline;
    this.app.setOnline?.(isOnline);
  }

  async wait(ms = BEAT_MS) {
    await this.#clock.tickAsync(ms);
  }

  /** Answers what is held, oldest first, and waits for the retries. */
  async settle() {
    this.server.holding = [];
    for (const request of this.server.held) {
      request.answer();
      await this.wait();
    }
    await this.wait(QUIET_MS);
  }

  /**
   * Both the view and the server must end on the last state of the first path. Getting there by
   * none of the paths is a flicker.
   */
  verdict(...paths) {
    const end = paths[0].split(' ').at(-1);
    if (this.shown.at(-1) !== end || digits(this.server.document) !== end) return 'fail';
    return paths.includes(this.shown.join(' ')) ? 'pass' : 'flicker';
  }

  /** Awaits what may need the clock to move. */
  async #finish(work) {
    let isDone = false;
    const result = Promise.resolve(work).finally(() => (isDone = true));
    for (let waited = 0; !isDone; waited += 1) {
      if (waited > QUIET_MS) throw new Error('The app did not start or stop');
      await this.wait(1);
    }
    return result;
  }
}
