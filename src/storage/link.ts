import type { Event } from '../view-model/events.js';
import type { StoreLink } from '../view-model/store.js';
import { messageOf, syncError } from '../view-model/sync-error.js';
import type { KeyValueStore, PersistOptions } from './persist.js';
import { parseRecord, printRecord } from './record.js';
import { TWIN_MS, createReplica, isSignedOut, takeNews, takeRecord, takeState } from './replica.js';
import { after, openSlot } from './slot.js';
import { createTabs } from './tabs.js';

/** Keeps one view-model and one record in step. Every pass reads, merges, and writes if need be. */
export function openLink(
  key: string,
  options: PersistOptions<unknown>,
  send: (event: Event) => void,
): StoreLink {
  let replica = createReplica();
  /** The `created` of the last record that was wiped, in case a slow tab writes it back. */
  let wiped = 0;
  let isFirstRead = false;
  let lastEdit = 0;
  /** The error on show goes with the first good pass at which `lastEdit` is later than this. */
  let faultAt = Infinity;

  // Looked up on each use, because the mere access throws where storage is blocked.
  const store = (): KeyValueStore => options.store ?? localStorage;

  function complain(cause: unknown, at = -1): void {
    faultAt = at;
    const error = syncError('storage', `Store "${key}": ${messageOf(cause)}`, cause);
    send({ tag: 'storage', error });
  }

  function recover(): void {
    if (faultAt >= lastEdit) return;
    faultAt = Infinity;
    send({ tag: 'storage', error: null });
  }

  function write(): unknown {
    // By the time the store answers, a sign-out may have replaced `replica`.
    const written = replica;
    const { changes } = written;
    if (!changes) return;
    // The fraction tells apart two records of one millisecond.
    written.created ||= Math.max(Date.now(), wiped + TWIN_MS) + Math.random();
    const text = printRecord(written, options);
    return after(store().setItem(key, text), () => {
      written.text = text;
      written.changes -= changes;
      if (!written.changes) written.learned.clear();
      tabs.tell();
      // Read a new record back, to tell its later absence from a store that keeps nothing.
      if (written.foundAt === undefined) request();
    });
  }

  function overwrite(): unknown {
    replica.changes++;
    return write();
  }

  const setAside = (text: string): unknown =>
    after(store().setItem(`${key}.damaged`, text), () => {
      isFirstRead = false;
      // It stays until the user edits, or the write after the first load would hide it.
      complain(`damaged text was moved to "${key}.damaged"`, lastEdit);
      return overwrite();
    });

  const removeStale = (): unknown =>
    after(store().removeItem(key), () => {
      // A tab that never knew this record may have taken it for the next account's.
      tabs.tell();
      return merge(null);
    });

  function merge(text: string | null): unknown {
    const seen = replica.state?.clock ?? 0;
    if (text !== replica.text) {
      const record = text === null ? null : parseRecord(text, options, tabs.id());
      if (record === undefined) return setAside(text as string);
      if (record?.created === wiped) return replica.created ? overwrite() : removeStale();
      if (isSignedOut(replica, record)) {
        send({ tag: 'clear', keepAfter: replica.foundAt });
        return;
      }
      if (record) takeRecord(replica, record);
      replica.text = text;
    }
    if (text) replica.foundAt = seen;

    const edits = takeNews(replica, tabs.owns, isFirstRead);
    if (edits.size || isFirstRead) {
      // The first answer also withdraws "The store does not answer".
      const error = isFirstRead ? null : undefined;
      isFirstRead = false;
      send({
        tag: 'storage',
        confirmed: Object.fromEntries(replica.confirmed),
        edits,
        seen,
        error,
      });
    }
    return write();
  }

  const { request, busy, wipe } = openSlot(
    key,
    store,
    (text) => after(merge(text), recover),
    complain,
  );

  const tabs = createTabs(
    key,
    (isBack) => {
      // It heard no sign-out while it was away, so any other record has to count as one.
      if (isBack && replica.created) replica.twinMs = 0;
      request();
    },
    (created) => {
      // The replica may be of the next account's record already, which has to stay.
      replica.created = created || replica.created;
      send({ tag: 'clear', keepAfter: Infinity });
    },
  );

  return {
    start() {
      isFirstRead = true;
      tabs.join();
      request();
    },
    write(state) {
      // Look first, so that a new edit is stamped later than all that the store holds.
      if (state.lastEdit > lastEdit) {
        lastEdit = state.lastEdit;
        request();
      }
      const { changes, state: last } = replica;
      takeState(replica, state, tabs.id());
      // Look before each upload too: the account may have been signed out unheard.
      if (replica.changes > changes || (state.flight && state.flight !== last?.flight)) request();
    },
    clear(isOwn) {
      const { created } = replica;
      wiped = created || wiped;
      replica = createReplica();
      if (isOwn) {
        wipe();
        tabs.tell(created);
      } else request();
    },
    close() {
      // The heir must not read the record before the last write is in it.
      if (!busy()?.subscribe(tabs.leave)) tabs.leave();
    },
    busy,
  };
}
