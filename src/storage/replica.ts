import type { Edit, State } from '../view-model/reduce/state.js';
import type { Entry, StoredRecord } from './record.js';

/**
 * This tab's copy of the record. A store has no transactions, so two tabs can overwrite each other.
 * Each keeps a copy and merges field by field, the later edit winning, until all agree.
 */
export interface Replica extends StoredRecord {
  created: number;
  /** It holds something that the store does not. */
  dirty: boolean;
  /** The confirmed fields that this tab has learned since its last write. */
  readonly learned: Set<string>;
  /** For each field, the time stamp of the edit that the view-model shows. */
  readonly shown: Map<string, number>;
  /** The last state taken in. */
  state?: State;
  stamp: number;
}

export const createReplica = (): Replica => ({
  created: 0,
  confirmed: new Map(),
  edits: new Map(),
  dirty: false,
  learned: new Set(),
  shown: new Map(),
  stamp: 0,
});

/** The later edit wins. Of two with one stamp a settled one does, and then the lower tab id. */
const outranks = (a: Entry, b: Entry | undefined): boolean =>
  !b || (a.at === b.at ? (a.tab ?? '') < (b.tab ?? '') : a.at > b.at);

/** The holds that outlast a restart. */
const holdOf = (edit: Edit | undefined): Entry['hold'] =>
  edit?.hold === 'draft' || edit?.hold === 'refused' ? edit.hold : undefined;

/** Takes in what changed in the view-model since the last call. */
export function takeState(replica: Replica, state: State, tab: string, now: number): void {
  const { edits, shown, state: last } = replica;
  const stamp = Math.max(now, replica.stamp + 1);
  const put = (key: string, entry: Entry): void => {
    edits.set(key, entry);
    shown.set(key, entry.at);
    replica.dirty = true;
  };
  // A new edit outranks all that this tab has seen, even if the clock was set back.
  const putNew = (key: string, entry?: Omit<Entry, 'at'>): void => {
    replica.stamp = stamp;
    put(key, { ...entry, at: Math.max(stamp, (edits.get(key)?.at ?? 0) + 1) });
  };
  // Otherwise a later edit is on its way to the view-model, and what befell the old one is moot.
  const stillOpen = (key: string): Entry | undefined => {
    const entry = edits.get(key);
    return entry?.tab && entry.at === shown.get(key) ? entry : undefined;
  };
  replica.state = state;

  if (state.confirmed !== last?.confirmed) {
    for (const [key, { value, origin }] of state.confirmed) {
      if (origin === 'storage' || value === last?.confirmed.get(key)?.value) continue;
      replica.confirmed.set(key, value);
      replica.learned.add(key);
      replica.dirty = true;
      // It was confirmed without ever being unsaved, and the other tabs follow edits only.
      if (origin === 'user') putNew(key);
    }
  }
  if (state.unsaved === last?.unsaved) return;
  for (const [key, edit] of state.unsaved) {
    const was = last?.unsaved.get(key);
    const hold = holdOf(edit);
    if (edit.intent !== was?.intent) {
      if (edit.at === undefined) putNew(key, { value: edit.value, tab, hold });
      else shown.set(key, edit.at);
    } else if (hold !== holdOf(was)) {
      const entry = stillOpen(key);
      if (entry) put(key, { ...entry, hold, at: entry.at + 1 });
    }
  }
  for (const key of last?.unsaved.keys() ?? []) {
    const entry = state.unsaved.has(key) ? undefined : stillOpen(key);
    if (entry) put(key, { at: entry.at });
  }
}

/** Merges in what the store holds. Returns the entries that are news to this tab. */
export function takeRecord(replica: Replica, record: StoredRecord): Map<string, Entry> {
  const { edits, learned } = replica;
  const news = new Map([...record.edits].filter(([key, entry]) => outranks(entry, edits.get(key))));
  for (const [key, entry] of edits) {
    // Another tab wrote over this one's entry without having seen it.
    if (!outranks(entry, record.edits.get(key))) continue;
    learned.add(key);
    replica.dirty = true;
  }
  for (const [key, entry] of news) {
    edits.set(key, entry);
    if (!entry.tab) learned.delete(key);
  }
  for (const [key, value] of record.confirmed) {
    if (!learned.has(key) || !replica.confirmed.has(key)) replica.confirmed.set(key, value);
  }
  replica.created = record.created;
  return news;
}
