export const ORIGIN = 'https://app.example';

/** A window, a document or a signal, as far as events go. */
export class Target {
  listeners = [];

  addEventListener(type, listener) {
    this.listeners.push({ type, listener });
  }

  removeEventListener(type, listener) {
    this.listeners = this.listeners.filter((it) => it.type !== type || it.listener !== listener);
  }

  fire(event) {
    for (const { type, listener } of this.listeners) if (type === event.type) listener(event);
  }
}

/** Pages with Web Locks and a BroadcastChannel. `post` decides when a message or a lock arrives. */
export class Browser {
  channels = new Set();
  /** For each lock its requests in order. The first one holds it. */
  locks = new Map();
  pages = new Set();

  /** With no `post` there are no pages, as in Node. */
  constructor(post) {
    this.post = post;
    globalThis.window = globalThis.document = undefined;
    if (!post) return;
    globalThis.navigator = { onLine: true, locks: { request: (...args) => this.request(...args) } };
    globalThis.location = { origin: ORIGIN };
    globalThis.BroadcastChannel = channelOf(this);
  }

  /** Runs `start` in a new page, which owns the listeners, locks and channels that it makes. */
  open(name, start) {
    const page = { name, window: new Target(), document: new Target(), signals: new Set() };
    if (this.post) {
      page.window.BroadcastChannel = BroadcastChannel;
      page.document.baseURI = ORIGIN;
      globalThis.window = page.window;
      globalThis.document = page.document;
    }
    this.pages.add((this.opening = page));
    start();
    this.opening = undefined;
    return page;
  }

  /** Hides the page, and tells it that it is going. */
  leave(page) {
    page.document.visibilityState = 'hidden';
    if (this.post) globalThis.document = page.document;
    page.window.fire({ type: 'pagehide' });
  }

  /** Frees what the page holds, with no help from its code. Nobody hears what `end` posts. */
  crash(page, end) {
    this.pages.delete(page);
    for (const channel of this.channels) if (channel.page === page) channel.close();
    for (const signal of page.signals) this.release(signal);
    this.isMuted = true;
    end();
    this.isMuted = false;
  }

  request(name, { signal, ifAvailable }, use) {
    // An event stream asks for one of four slots, and no device has as many tabs.
    if (ifAvailable) return Promise.resolve({ name }).then(use);
    // A page asks for all its locks with one signal, and for the first of them as it opens.
    if (this.opening?.signals.size === 0) {
      this.opening.signals.add(signal);
      signal.addEventListener('abort', () => this.release(signal));
    }
    const page = [...this.pages].find(({ signals }) => signals.has(signal));
    if (page) {
      const line = this.locks.get(name) ?? [];
      this.locks.set(name, [...line, { page, signal, use }]);
      if (!line.length) void Promise.resolve().then(use);
    }
    return new Promise(() => undefined);
  }

  release(signal) {
    for (const [name, line] of this.locks) {
      const rest = line.filter((request) => request.signal !== signal);
      if (rest.length) this.locks.set(name, rest);
      else this.locks.delete(name);
      if (rest.length && rest[0] !== line[0])
        this.post(rest[0].page, () => void rest[0].use(), name);
    }
  }

  get isEmpty() {
    const listens = (page) => page.window.listeners.length || page.document.listeners.length;
    return !this.channels.size && !this.locks.size && ![...this.pages].some(listens);
  }
}

function channelOf(browser) {
  return function BroadcastChannel(name) {
    const channel = Object.assign(new Target(), {
      name,
      page: browser.opening,
      close: () => browser.channels.delete(channel),
      postMessage(data) {
        if (browser.isMuted || !browser.channels.has(channel)) return;
        for (const other of browser.channels) {
          if (other === channel || other.name !== name) continue;
          const deliver = () =>
            browser.channels.has(other) && other.fire({ type: 'message', data });
          browser.post(other.page, deliver, data);
        }
      },
    });
    browser.channels.add(channel);
    return channel;
  };
}
