/** One device's store. `delay()` makes it asynchronous, and gives each call's time. */
export class Disk {
  texts = new Map();
  /** `full` fails the writes, `blocked` the reads too. */
  fault = undefined;
  hasFailed = false;

  constructor(delay) {
    this.delay = delay;
  }

  /** It has always answered at once, and without fail. */
  get isPrompt() {
    return !this.delay && !this.hasFailed;
  }

  /** The store as one tab has it. A tab that has been killed reaches nothing. */
  open(tab) {
    const store = {
      /** Calls under way. */
      pending: 0,
      /** A call has failed, and nothing has made up for it. */
      isBehind: false,
      /** What the tab last read or wrote. */
      text: undefined,
      isStale: () => store.text !== this.texts.get(tab.device.name),
      getItem: (key) =>
        call(this.fault === 'blocked', () => {
          tab.didRead((store.text = this.texts.get(key)));
          return store.text;
        }),
      setItem: (key, text) =>
        call(this.fault, () => {
          this.texts.set(key, (store.text = text));
          store.isBehind = false;
        }),
      removeItem: (key) => call(this.fault, () => this.texts.delete(key)),
    };
    const call = (fails, task) => {
      const run = () => {
        if (!tab.isAlive) return undefined;
        if (!fails) return task();
        this.hasFailed = store.isBehind = true;
        tab.storeFailed();
        throw FAILURE;
      };
      if (!this.delay) return run();
      store.pending++;
      return new Promise((resolve) => setTimeout(resolve, this.delay())).then(() => {
        store.pending--;
        return run();
      });
    };
    return store;
  }
}

const FAILURE = new Error('The store failed');
