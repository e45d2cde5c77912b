import { entriesOf, isRecord, overlay, type Fields } from '../shared/json.js';
import type { JsonMap } from './json-map.js';
import type { PersistOptions } from './persist.js';

// The property names in this file are the stored JSON's keys. Renaming one needs a new format.
const FORMAT = 1;

/** The latest edit of a field. When it is settled only `at` stays, to outrank older edits. */
export interface Entry {
  readonly at: number;
  readonly value?: unknown;
  /** Whoever holds the lock of this name uploads the edit. */
  readonly tab?: string;
  readonly hold?: 'draft' | 'refused' | undefined;
}

export interface StoredRecord {
  /** When it was first written, or 0. One with another time has replaced it after a wipe. */
  created: number;
  readonly confirmed: Map<string, unknown>;
  readonly edits: Map<string, Entry>;
  /** How many changes the store has yet to get. Not stored. */
  changes: number;
}

const isTime = (time: unknown): time is number => Number.isFinite(time) && (time as number) > 0;

const isEntry = (entry: Partial<Entry> | null): boolean =>
  isTime(entry?.at) &&
  (entry.tab ? typeof entry.tab === 'string' : entry.value === undefined) &&
  [undefined, 'draft', 'refused'].includes(entry.hold);

/** A tab of the old version stops writing, so the migrating `tab` takes its edits over. */
function migrateEdits(
  edits: [string, Entry][],
  migrate: (fields: Fields) => [string, unknown][],
  tab: string,
): [string, Entry][] {
  const open = new Map(edits.filter(([, entry]) => entry.tab));
  // A renamed field has no entry of its own, and borrows one.
  const [first] = open.values();
  if (!first) return [];
  return migrate(overlay({}, open)).map(([key, value]) => [
    key,
    { ...(open.get(key) ?? first), value, tab },
  ]);
}

/**
 * Returns `undefined` for damaged text.
 * @throws for a sound record that this version cannot read, which must then be left alone.
 */
export function parseRecord(
  text: string,
  options: PersistOptions<unknown>,
  tab: string,
): StoredRecord | undefined {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return;
  }
  const { format, version, created, confirmed, edits } = Object(json) as Fields;
  const age = (options.version ?? 0) - (version as number);
  if ((format as number) > FORMAT || (format === FORMAT && age < 0)) {
    throw new Error('the record is from a newer version');
  }
  if (format !== FORMAT || typeof version !== 'number' || !isTime(created)) return;
  if (!isRecord(confirmed) || !isRecord(edits)) return;
  const entries = Object.entries(edits as Record<string, Entry>);
  if (!entries.every(([, entry]) => isEntry(entry))) return;

  const migrate = (fields: Fields): [string, unknown][] => {
    const result = age && options.migrate ? options.migrate(fields, version) : fields;
    if (!isRecord(result)) throw new Error('migrate must return an object');
    return entriesOf(result);
  };
  return {
    created,
    confirmed: new Map(migrate(confirmed)),
    edits: new Map(age ? migrateEdits(entries, migrate, tab) : entries),
    // Writing a migrated record at once stops the tabs of the old version.
    changes: age ? 1 : 0,
  };
}

/** A record as a tab keeps it, ready to be written. */
export interface PrintableRecord extends StoredRecord {
  readonly confirmed: JsonMap<unknown>;
  readonly edits: JsonMap<Entry>;
}

export const printRecord = (
  { created, confirmed, edits }: PrintableRecord,
  { version = 0 }: PersistOptions<unknown>,
): string =>
  `{"format":${FORMAT},"version":${version},"created":${created},` +
  `"confirmed":${confirmed.print()},"edits":${edits.print()}}`;
