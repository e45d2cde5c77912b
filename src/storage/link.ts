import type { Event, StoredEdit } from '../view-model/events.js';
import type { StoreLink } from '../view-model/store.js';
import { messageOf, syncError } from '../view-model/sync-error.js';
import type { KeyValueStore, PersistOptions } from './persist.js';
import { parseRecord, printRecord, type Entry, type StoredRecord } from './record.js';
import { createReplica, takeRecord, takeState } from './replica.js';
import { after, serial } from './serial.js';
import { createTabs } from './tabs.js';

/** Two tabs that open together may each create the record. That is not a sign-out. */
const TWIN_MS = 5000;

/** Keeps one view-model and one record in step. Every pass reads, merges, and writes if need be. */
export function openLink(
  key: string,
  options: PersistOptions<unknown>,
  send: (event: Event) => void,
): StoreLink {
  const asideKey = `${key}.damaged`;
  let replica = createReplica();
  let isStarted = false;
  let isFirst = true;
  /** The text last read or written. */
  let known: string | null = null;
  /** The state's clock when the record was last found in the store, if it ever was. */
  let foundAt: number | undefined;
  /** The `created` of the record that was wiped, in case a slow tab writes it back. */
  let wiped: number | undefined;
  let mustWipe = false;
  /** Until the view-model has cleared too, its states are still the old account's. */
  let isClearing = false;
  let twinMs = TWIN_MS;
  /** `damage` stays on show until the user edits, or the first load's write would hide it. */
  let fault: 'failure' | 'damage' | undefined;
  /** Tabs whose edits this one has inherited, and has yet to tell the view-model of. */
  const heirlooms = new Set<string | undefined>();

  // Looked up on each use, because the mere access throws where storage is blocked.
  const store = (): KeyValueStore => options.store ?? localStorage;
  const clock = (): number => replica.state?.clock ?? 0;

  function complain(cause: unknown, kind: typeof fault = 'failure'): void {
    fault = kind;
    send({
      tag: 'storage',
      error: syncError('storage', `Store "${key}": ${messageOf(cause)}`, cause),
    });
  }

  function forget(): void {
    wiped = replica.created || wiped;
    replica = createReplica();
    foundAt = undefined;
    known = null;
  }

  /** The sign-out happened elsewhere. Edits up to `keepAfter` belong to the old account. */
  function followWipe(keepAfter: number): void {
    forget();
    isClearing = true;
    send({ tag: 'clear', keepAfter });
    passes.request();
  }

  function tellNews(news: Map<string, Entry>): void {
    for (const [field, entry] of replica.edits)
      if (heirlooms.has(entry.tab)) news.set(field, entry);
    heirlooms.clear();
    if (!news.size && !isFirst) return;
    const edits = new Map<string, StoredEdit>();
    for (const [field, entry] of news) {
      if (entry.tab) edits.set(field, { ...entry, foreign: !tabs.owns(entry.tab, isFirst) });
      else if (replica.state) edits.set(field, entry);
    }
    const confirmed = [...replica.confirmed].filter(([field]) => isFirst || edits.has(field));
    isFirst = false;
    send({ tag: 'storage', confirmed: Object.fromEntries(confirmed), edits, seen: clock() });
  }

  function write(): unknown {
    if (mustWipe || !replica.dirty) return undefined;
    const written = replica;
    written.created ||= Math.max(Date.now(), (wiped ?? 0) + 1);
    const text = printRecord(written, options.version);
    written.dirty = false;
    written.learned.clear();
    return after(store().setItem(key, text), () => {
      if (written !== replica) return;
      known = text;
      tabs.tell('changed');
      // Read a new record back once, so that its absence can later be told from a mute store.
      if (foundAt === undefined) passes.request();
      if (fault !== 'failure') return;
      fault = undefined;
      send({ tag: 'storage', error: null });
    });
  }

  const isReplaced = (record: StoredRecord | undefined): boolean =>
    !record || Math.abs(record.created - replica.created) > twinMs;

  function merge(text: string | null): unknown {
    if (mustWipe) return undefined;
    let news = new Map<string, Entry>();
    if (text !== known) {
      const record = text === null ? undefined : parseRecord(text, options, tabs.id());
      if (text !== null && !record) return setAside(text);
      if (foundAt !== undefined && isReplaced(record)) {
        followWipe(foundAt);
        return undefined;
      }
      if (record && record.created === wiped) {
        return after(store().removeItem(key), write);
      }
      if (record) news = takeRecord(replica, record);
      known = text;
    }
    if (text !== null) foundAt = clock();
    twinMs = TWIN_MS;
    tellNews(news);
    return write();
  }

  function setAside(text: string): unknown {
    return after(store().setItem(asideKey, text), () => {
      foundAt = undefined;
      known = null;
      replica.dirty = true;
      complain(`damaged text was moved to "${asideKey}"`, 'damage');
      return write();
    });
  }

  function pass(): unknown {
    if (!mustWipe) return after(store().getItem(key), (text) => merge(text ?? null));
    return after(store().removeItem(key), () =>
      after(store().removeItem(asideKey), () => {
        mustWipe = false;
        if (isStarted) passes.request();
      }),
    );
  }

  const passes = serial(pass, (cause) => {
    replica.dirty ||= !!replica.state;
    complain(cause);
  });

  const tabs = createTabs(key, {
    changed(returned) {
      if (returned) twinMs = 0;
      passes.request();
    },
    cleared: () => followWipe(Infinity),
    inherited(id) {
      heirlooms.add(id);
      passes.request();
    },
  });

  return {
    start() {
      isStarted = true;
      tabs.join();
      passes.request();
    },
    write(state) {
      if (isClearing) return;
      const last = replica.state;
      takeState(replica, state, tabs.id(), Date.now());
      if (fault && state.lastEdit !== (last ?? state).lastEdit) fault = 'failure';
      const isChanged = state.unsaved !== last?.unsaved || state.confirmed !== last.confirmed;
      // Look before each upload too: the account may have been signed out unheard.
      if ((isChanged && replica.dirty) || (state.flight && state.flight !== last?.flight)) {
        passes.request();
      }
    },
    clear(isOwn) {
      isClearing = false;
      if (!isOwn) return;
      forget();
      mustWipe = true;
      passes.request();
      tabs.tell('cleared');
    },
    close() {
      const idle$ = passes.busy();
      // The next owner must not read the record before the last write is in it.
      if (idle$) idle$.subscribe(() => tabs.leave());
      else tabs.leave();
    },
    busy: passes.busy,
  };
}
