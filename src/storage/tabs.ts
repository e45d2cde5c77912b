import { Subscription, filter } from 'rxjs';
import { inPage, windowEvent } from '../shared/page.js';
import { randomId } from '../shared/random-id.js';

export interface TabListener {
  /** The record may have changed. `returned`: this page was in the back-forward cache. */
  changed(returned?: boolean): void;
  cleared(): void;
  /** The tab of this id is gone, and its edits are now this one's. */
  inherited(id: string): void;
}

/**
 * This tab's dealings with the others. Each holds a Web Lock named after itself, which the browser
 * frees when the tab closes or crashes. Whoever gets that lock next keeps it, and with it the
 * duty to upload that tab's edits: one heir, with no election and no heartbeat.
 */
export interface Tabs {
  readonly id: () => string;
  join(): void;
  leave(): void;
  tell(news: 'changed' | 'cleared'): void;
  /** Whether `id`'s edits are this tab's to upload. If not, it waits in line for them. */
  owns(id: string, isFirstRead: boolean): boolean;
}

export function createTabs(key: string, listener: TabListener): Tabs {
  const name = `intent-sync:${key}`;
  const listeners = new Subscription();
  /** For each tab met so far: whether its lock is held here. */
  const held = new Map<string, boolean>();
  let id = randomId();
  let channel: BroadcastChannel | undefined;
  let presence: AbortController | undefined;

  // Outside a page there are no tabs, and an open channel would keep Node from exiting.
  const locks = (): LockManager | undefined => (inPage() ? navigator.locks : undefined);

  function claim(tab: string): void {
    const signal = presence?.signal;
    if (!signal) return;
    const take = (): void => {
      if (signal.aborted || held.get(tab)) return;
      held.set(tab, true);
      listener.inherited(tab);
    };
    locks()
      ?.request(`${name}:${tab}`, { signal }, () => {
        take();
        return signal.aborted || new Promise((free) => signal.addEventListener('abort', free));
      })
      // Where locks are forbidden, uploading twice is better than never.
      .catch(take);
  }

  const connect = (): BroadcastChannel | undefined =>
    inPage() && 'BroadcastChannel' in window ? new BroadcastChannel(name) : undefined;

  function arrive(): void {
    presence = new AbortController();
    channel = connect();
    channel?.addEventListener('message', ({ data }) =>
      data === 'cleared' ? listener.cleared() : listener.changed(),
    );
    held.set(id, true);
    claim(id);
  }

  // A held lock or an open channel would keep the page out of the back-forward cache.
  function depart(): void {
    presence?.abort();
    channel?.close();
    presence = channel = undefined;
  }

  function comeBack(): void {
    const met = [...held.keys()];
    // An heir may hold the old id's lock by now.
    id = randomId();
    arrive();
    for (const tab of met) {
      held.set(tab, false);
      claim(tab);
    }
    listener.changed(true);
  }

  return {
    id: () => id,
    join() {
      arrive();
      if (!inPage()) return;
      listeners.add(windowEvent('pagehide').subscribe(depart));
      listeners.add(
        windowEvent('pageshow')
          .pipe(filter(() => !presence))
          .subscribe(comeBack),
      );
      // A message can arrive before the localStorage write that it announces is visible here.
      listeners.add(
        windowEvent('storage')
          .pipe(filter((event) => (event.key ?? key) === key))
          .subscribe(() => listener.changed()),
      );
    },
    leave() {
      listeners.unsubscribe();
      depart();
    },
    tell(news) {
      const sender = channel ?? connect();
      sender?.postMessage(news);
      if (!channel) sender?.close();
    },
    owns(tab, isFirstRead) {
      if (!held.has(tab)) {
        // Without locks nobody can tell who is alive, so a start takes over all that it finds.
        held.set(tab, isFirstRead && !locks());
        claim(tab);
      }
      return held.get(tab) === true;
    },
  };
}
