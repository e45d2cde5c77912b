// Brings a record of an older `version`, or of another shape, into this view-model's terms.
import { copy, isRecord, own, same, type Fields } from '../shared/json.js';
import { rebase } from '../shared/rebase.js';
import { place, stepInto, stepsOfKey, type Step } from '../shared/steps.js';
import type { ShapePort } from '../view-model/ports.js';
import type { Parsed } from './format.js';
import type { PersistOptions } from './options.js';
import type { Confirmed, Entry, StoredRecord } from './record.js';

export const fitsShape = ({ isNested, confirmed, edits }: Parsed, shape: ShapePort): boolean =>
  isNested === shape.isNested &&
  [...confirmed.keys()].every((key) => shape.accepts(key, false)) &&
  [...edits.keys()].every((key) => shape.accepts(key, true));

/**
 * The fields are joined into a document, migrated, and split again. Tabs of the old kind stop
 * writing when they see the result, so `tab` takes their edits over.
 *
 * @throws what `migrate` throws, and if an edit does not fit. The record must then be left alone.
 */
export function migrateRecord(
  record: Parsed,
  options: PersistOptions<unknown>,
  shape: ShapePort,
  tab: string,
): StoredRecord {
  const stepsOf = (key: string): Step[] => (record.isNested ? stepsOfKey(key) : [key]);
  const topOf = (key: string): string => stepsOf(key)[0] as string;
  const defaults = shape.document([]);

  function join(document: Fields, items: Iterable<[string, { value?: unknown }]>): Fields {
    // A dictionary or set goes in before the entries that amend it.
    for (const [key, { value }] of [...items].sort(([a], [b]) => a.length - b.length)) {
      const steps = stepsOf(key);
      const holder = steps.slice(0, -1);
      // A set that was never loaded had its default members.
      if (typeof steps.at(-1) !== 'string' && !holder.reduce(stepInto, document)) {
        place(document, holder, copy(holder.reduce(stepInto, defaults)));
      }
      place(document, steps, copy(value));
    }
    return document;
  }

  function migrate(fields: Fields): Fields {
    const isOld = record.version < (options.version ?? 0);
    const result = isOld && options.migrate ? options.migrate(fields, record.version) : fields;
    if (!isRecord(result)) throw new Error('migrate must return an object');
    return result;
  }

  /** A flat field is whole, so a group that was stored in parts gets its other leaves' defaults. */
  const fill = (key: string, value: unknown): unknown =>
    record.isNested && !shape.isNested && isRecord(value)
      ? rebase({}, value, own(defaults, key))
      : value;

  /** The old item that a new key comes from. A renamed field has none, and borrows one. */
  function sourceOf<T>(key: string, items: ReadonlyMap<string, T>): T | undefined {
    const [top] = shape.pathOf(key);
    const old = items.has(key) ? key : [...items.keys()].find((other) => topOf(other) === top);
    return old === undefined ? undefined : items.get(old);
  }

  const before = join({}, record.confirmed);
  const confirmed = new Map<string, Confirmed>();
  for (const [key, value] of shape.splitMessage(migrate(copy(before) as Fields), () => undefined)) {
    const { at = 1, carried } = sourceOf(key, record.confirmed) ?? {};
    confirmed.set(key, { at, since: 0, carried, value: fill(key, value) });
  }

  const open = new Map([...record.edits].filter(([, entry]) => entry.tab));
  const [first] = open.values();
  const edits = new Map<string, Entry>();
  if (first) {
    const touched = Object.fromEntries(
      [...open.keys()].map((key) => [topOf(key), own(before, topOf(key))]),
    );
    const misfit = (key: string, why: string): never => {
      throw new Error(`the stored edit of ${shape.pathOf(key).join('.')} ${why}`);
    };
    for (const [key, edited] of shape.splitIntent(
      undefined,
      migrate(join(touched, open)),
      [confirmed],
      misfit,
    )) {
      const [value, was] = [fill(key, edited), shape.valueAt(key, [confirmed])];
      // Of a group that was stored whole, only the leaves that differ are the user's.
      if (shape.isNested && !open.has(key) && same(value, was)) continue;
      const source = sourceOf(key, open) ?? first;
      // Parts that now go whole must not overwrite their neighbours, so they wait for a load.
      const wasInParts = record.isNested && !shape.isNested && !open.has(key);
      const base = wasInParts ? (was ?? null) : open.get(key)?.base;
      edits.set(key, { ...source, value, tab, base });
    }
  }
  return { created: record.created, confirmed, edits };
}
