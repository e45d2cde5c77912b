/** Web Locks and BroadcastChannel, which jsdom lacks. A message takes `delay()` milliseconds. */
export function installBrowser(delay = () => 1) {
  const queues = new Map();
  const channels = new Set();

  function request(name, { signal }, use) {
    let isGranted = false;
    return new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => isGranted || reject(signal.reason));
      const turn = (queues.get(name) ?? Promise.resolve()).then(async () => {
        if (signal.aborted) return;
        isGranted = true;
        browser.held.add(name);
        resolve(await use());
        browser.held.delete(name);
      });
      queues.set(name, turn);
    });
  }

  class Channel extends EventTarget {
    constructor(readonly name) {
      super();
      channels.add(this);
    }
    postMessage(data) {
      for (const other of channels) {
        if (other === this || other.name !== this.name) continue;
        const deliver = () =>
          channels.has(other) && other.dispatchEvent(new MessageEvent('message', { data }));
        setTimeout(deliver, delay());
      }
    }
    close() {
      channels.delete(this);
    }
  }

  const setLocks = (value) =>
    Object.defineProperty(navigator, 'locks', { value, configurable: true });
  const browser = { channels, held: new Set(), setLocks };
  setLocks({ request });
  window.BroadcastChannel = Channel;
  return browser;
}

/** All tabs share jsdom's one window, so this gives `fire`, which reaches the new tab alone. */
export function withOwnEvents(open) {
  const spy = jest.spyOn(window, 'addEventListener');
  const tab = open();
  const listeners = [...spy.mock.calls];
  spy.mockRestore();
  const fire = (event) =>
    listeners.filter(([type]) => type === event.type).forEach(([, listener]) => listener(event));
  return Object.assign(tab, { fire });
}
