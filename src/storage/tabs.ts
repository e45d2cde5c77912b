import { merge, type Subscription } from 'rxjs';
import { documentEvent, inPage, windowEvent } from '../shared/page.js';
import { randomId } from '../shared/random-id.js';

/**
 * This tab's dealings with the others. Each holds a Web Lock named after itself, which the browser
 * frees when the tab closes or crashes. Whoever gets that lock next keeps it, and with it the
 * duty to upload that tab's edits. So exactly one tab inherits them, with no election or heartbeat.
 */
export interface Tabs {
  id(): string;
  join(): void;
  readonly close: () => void;
  /** Announces a write, or with `wiped` a sign-out. */
  tell(wiped?: number): void;
  /** Whether `tab`'s edits are this one's to upload. If not, it waits in line for them. */
  readonly owns: (tab: string, isFirstRead: boolean) => boolean;
}

/**
 * @param changed The record, or who owns its edits, may have changed. `isBack`: this page has just
 *   thawed or left the back-forward cache.
 * @param cleared Another tab has wiped the record of this `created`. If it had not read one, this
 *   is the time of the sign-out, negated. Version 0.1 gives 0 then.
 */
export function createTabs(
  key: string,
  changed: (isBack?: boolean) => void,
  cleared: (created: number) => void,
): Tabs {
  const name = `intent-sync:${key}`;
  /** For each tab met so far: whether its edits are this one's. */
  const owned = new Map<string, boolean>();
  let id = '';
  let channel: BroadcastChannel | undefined;
  let presence: AbortController | undefined;
  let listeners: Subscription | undefined;

  // Outside a page there are no tabs, and an open channel would keep Node from exiting.
  const locks = (): LockManager | undefined => (inPage() ? navigator.locks : undefined);
  const connect = (): BroadcastChannel | undefined =>
    inPage() && 'BroadcastChannel' in window ? new BroadcastChannel(name) : undefined;

  function claim(tab: string, isOwned: boolean): void {
    const signal = presence?.signal;
    owned.set(tab, isOwned);
    if (!signal) return;
    const inherit = (): void => {
      if (signal.aborted || isOwned) return;
      owned.set(tab, true);
      changed();
    };
    locks()
      ?.request(`${name}:${tab}`, { signal }, () => {
        inherit();
        return signal.aborted || new Promise((free) => signal.addEventListener('abort', free));
      })
      // Where locks are forbidden, uploading twice is better than never.
      .catch(inherit);
  }

  function arrive(): void {
    presence = new AbortController();
    channel = connect();
    channel?.addEventListener('message', ({ data }) =>
      typeof data === 'number' ? cleared(data) : changed(),
    );
    // A page that comes back starts anew, because an heir may hold its old locks by now.
    owned.clear();
    id = randomId();
    claim(id, true);
  }

  // A frozen page cannot upload, so it leaves its edits to the others. A held lock or an open
  // channel would also keep a page out of the back-forward cache.
  function depart(): void {
    presence?.abort();
    channel?.close();
    presence = channel = undefined;
  }

  function follow(event: Event): void {
    if ('key' in event) {
      // A message can arrive before the localStorage write that it announces is visible here.
      if ((event.key ?? key) === key) changed();
    } else if (event.type === 'pagehide' || event.type === 'freeze') depart();
    else if (!presence) {
      arrive();
      changed(true);
    }
  }

  return {
    id: () => id,
    join() {
      arrive();
      listeners = merge(
        windowEvent('storage'),
        windowEvent('pagehide'),
        windowEvent('pageshow'),
        documentEvent('freeze'),
        documentEvent('resume'),
      ).subscribe(follow);
    },
    close() {
      listeners?.unsubscribe();
      depart();
    },
    tell(wiped) {
      const sender = channel ?? connect();
      sender?.postMessage(wiped);
      if (!channel) sender?.close();
    },
    owns(tab, isFirstRead) {
      // Without locks nobody can tell who is alive, so a start takes over all that it finds.
      if (!owned.has(tab)) claim(tab, isFirstRead && !locks());
      return !!owned.get(tab);
    },
  };
}
