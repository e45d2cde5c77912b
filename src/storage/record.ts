import { entriesOf, isRecord, overlay, type Fields } from '../shared/json.js';
import type { StoredEdit } from '../view-model/events.js';
import type { PersistOptions } from './persist.js';

const FORMAT = 1;

/** The latest edit of a field. When it is settled only `at` stays, to outrank older edits. */
export interface Entry extends Omit<StoredEdit, 'foreign'> {
  /** Whoever holds the lock of this name uploads the edit. */
  readonly tab?: string;
}

export interface StoredRecord {
  /** When the record was first written. One with another time has replaced it after a wipe. */
  readonly created: number;
  readonly confirmed: Map<string, unknown>;
  readonly edits: Map<string, Entry>;
}

const isEntry = (entry: unknown): entry is Entry =>
  isRecord(entry) &&
  typeof entry.at === 'number' &&
  typeof entry.tab === (entry.value === undefined ? 'undefined' : 'string');

/** A tab of the old version stops writing, so the migrating `tab` takes its edits over. */
function migrateEdits(
  edits: Map<string, Entry>,
  migrate: (fields: Fields) => Fields,
  tab: string,
): Map<string, Entry> {
  const open = [...edits].filter(([, entry]) => entry.tab);
  const [first] = open;
  if (!first) return new Map();
  return new Map(
    entriesOf(migrate(overlay({}, open))).map(([key, value]) => {
      const old = edits.get(key);
      return [key, { ...(old?.tab ? old : first[1]), value, tab }];
    }),
  );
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
    return undefined;
  }
  const { format, version, created, confirmed, edits } = Object(json) as Fields;
  const current = options.version ?? 0;
  if (Number(format) > FORMAT || (format === FORMAT && Number(version) > current)) {
    throw new Error('the record is from a newer version');
  }
  if (format !== FORMAT || typeof version !== 'number' || typeof created !== 'number')
    return undefined;
  if (!isRecord(confirmed) || !isRecord(edits) || !Object.values(edits).every(isEntry))
    return undefined;

  const entries = new Map(Object.entries(edits as Record<string, Entry>));
  if (version === current)
    return { created, confirmed: new Map(entriesOf(confirmed)), edits: entries };
  const migrate = (fields: Fields): Fields => {
    const result = options.migrate ? options.migrate(fields, version) : fields;
    if (!isRecord(result)) throw new Error('migrate must return an object');
    return result;
  };
  return {
    created,
    confirmed: new Map(entriesOf(migrate(confirmed))),
    edits: migrateEdits(entries, migrate, tab),
  };
}

export const printRecord = ({ created, confirmed, edits }: StoredRecord, version = 0): string =>
  JSON.stringify({
    format: FORMAT,
    version,
    created,
    confirmed: Object.fromEntries(confirmed),
    edits: Object.fromEntries(edits),
  });
