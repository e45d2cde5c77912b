import type { StoredEdit } from '../view-model/events.js';
import type { Edit, State } from '../view-model/reduce/state.js';
import { changedSince } from '../view-model/reduce/table.js';
import { JsonMap } from './json-map.js';
import type { Entry, PrintableRecord, StoredRecord } from './record.js';

/** Tabs that open together may each create the record, this far apart. That is not a sign-out. */
export const TWIN_MS = 5000;

/**
 * This tab's copy of one account's record. A store has no transactions, so two tabs can overwrite
 * each other. Each keeps a copy and merges field by field, the later edit winning, until all agree.
 */
export interface Replica extends PrintableRecord {
  /** The fields whose confirmed value is among the changes. */
  readonly learned: Set<string>;
  /** For each field, the stamp of the edit that the view-model shows; 0 while it is being told. */
  readonly shown: Map<string, number>;
  /** The last stamp given out. Each intent gets its own. */
  stamp: number;
  twinMs: number;
  /** The last state taken in. */
  state?: State;
  /** The text last read or written. */
  text?: string | null;
  /** The state's clock when the record was last found in the store. */
  foundAt?: number;
}

export const createReplica = (): Replica => ({
  created: 0,
  confirmed: new JsonMap(),
  edits: new JsonMap(),
  changes: 0,
  learned: new Set(),
  shown: new Map(),
  stamp: 0,
  twinMs: TWIN_MS,
});

/** The record that was in the store is gone, or another stands in its place. */
export const isSignedOut = (replica: Replica, record: StoredRecord | null): boolean =>
  replica.foundAt !== undefined &&
  (!record || Math.abs(record.created - replica.created) > replica.twinMs);

/** The later edit wins. Of two with one stamp a settled one does, and then the lower tab id. */
const outranks = (a: Entry, b: Entry | undefined): boolean =>
  !b || (a.at === b.at ? (a.tab ?? '') < (b.tab ?? '') : a.at > b.at);

/** The holds that outlast a restart. */
const holdOf = (edit: Edit | undefined): Entry['hold'] =>
  edit?.hold === 'draft' || edit?.hold === 'refused' ? edit.hold : undefined;

/** Takes in what changed in the view-model since the last call. */
export function takeState(replica: Replica, state: State, tab: string): void {
  const { confirmed, edits, shown, state: last } = replica;
  let stamp: number | undefined;
  const put = (key: string, entry: Entry): void => {
    edits.set(key, entry);
    shown.set(key, entry.at);
    replica.changes++;
  };
  // A new edit outranks all that this tab has seen, even if the clock was set back.
  const stampFor = (key: string): number => {
    replica.stamp = stamp ??= Math.max(Date.now(), replica.stamp + 1);
    return Math.max(stamp, (edits.get(key)?.at ?? 0) + 1);
  };
  // Otherwise a later edit is on its way to the view-model, and what befell the old one is moot.
  const shownEntry = (key: string): Entry | undefined => {
    const entry = edits.get(key);
    return entry?.at === shown.get(key) ? entry : undefined;
  };
  replica.state = state;

  if (state.confirmed !== last?.confirmed) {
    changedSince(state.confirmed, last?.confirmed).forEach((fact, key) => {
      if (fact === last?.confirmed.get(key) || fact.origin === 'storage') return;
      // It may never have been unsaved, and the other tabs follow edits only.
      if (fact.origin === 'user') put(key, { at: stampFor(key) });
      if (fact.value === confirmed.get(key)) return;
      confirmed.set(key, fact.value);
      replica.learned.add(key);
      replica.changes++;
    });
  }
  if (state.unsaved === last?.unsaved) return;
  state.unsaved.forEach((edit, key) => {
    const was = last?.unsaved.get(key);
    const hold = holdOf(edit);
    if (edit.intent === was?.intent) {
      const entry = shownEntry(key);
      if (entry?.tab && hold !== holdOf(was)) put(key, { ...entry, hold, at: entry.at + 1 });
    } else if (edit.at) shown.set(key, edit.at);
    else put(key, { at: stampFor(key), value: edit.value, tab, hold });
  });
  last?.unsaved.forEach((_, key) => {
    const entry = shownEntry(key);
    if (!entry || state.unsaved.has(key)) return;
    // Its owner may have settled it too, and loaded since. A hair later makes this one news.
    put(key, { at: entry.at + (entry.tab === tab ? 0 : 0.01) });
  });
}

/** Merges in what the store holds. */
export function takeRecord(replica: Replica, record: StoredRecord): void {
  const { confirmed, edits, learned, shown } = replica;
  for (const [key, entry] of edits) {
    // Another tab wrote over this one's entry without having seen it.
    if (!outranks(entry, record.edits.get(key))) continue;
    if (!entry.tab) learned.add(key);
    replica.changes++;
  }
  for (const [key, entry] of record.edits) {
    if (!outranks(entry, edits.get(key))) continue;
    if (!entry.tab) learned.delete(key);
    edits.set(key, entry);
    shown.delete(key);
  }
  for (const [key, value] of record.confirmed) {
    if (!learned.has(key) || !confirmed.has(key)) confirmed.set(key, value);
  }
  replica.created = record.created;
  replica.changes += record.changes;
}

/** What the view-model has yet to hear of: the entries that were read, and those inherited. */
export function takeNews(
  { edits, shown, state }: Replica,
  owns: (tab: string, isFirstRead: boolean) => boolean,
  isFirstRead: boolean,
): Map<string, StoredEdit> {
  const news = new Map<string, StoredEdit>();
  edits.forEach((entry, key) => {
    const foreign = !entry.tab || !owns(entry.tab, isFirstRead);
    if (shown.has(key) && (foreign || !state?.unsaved.get(key)?.foreign)) return;
    shown.set(key, 0);
    // What was settled before this run must not outrank what the server has said in it.
    if (entry.tab || !isFirstRead) news.set(key, { ...entry, foreign });
  });
  return news;
}
