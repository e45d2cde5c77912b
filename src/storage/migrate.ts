// Brings a record of an older `version`, or of another shape, into this view-model's terms.
import { copy, isRecord, own, same, type Fields } from '../shared/json.js';
import { rebase } from '../shared/rebase.js';
import { place, stepInto, stepsOfKey, type Step } from '../shared/steps.js';
import type { Known, ShapePort } from '../view-model/ports.js';
import type { Parsed } from './format.js';
import type { PersistOptions } from './options.js';
import type { StampedEdit, StampedValue, StoredRecord } from './record.js';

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

  function join(document: Fields, items: Iterable<[string, Known]>): Fields {
    // A dictionary or set goes in before the entries that amend it.
    for (const [key, { given, value = given }] of [...items].sort(
      ([a], [b]) => a.length - b.length,
    )) {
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

  /** Whether `items` hold pieces of a value that is now one field. */
  function isInParts(key: string, value: unknown, items: ReadonlyMap<string, unknown>): boolean {
    if (typeof value !== 'object' || !shape.accepts(key, true)) return false;
    const path = shape.pathOf(key);
    return [...items.keys()]
      .map(stepsOf)
      .some((steps) => steps.length > path.length && path.every((step, i) => step === steps[i]));
  }

  /** A group that was stored in parts, and is now whole, gets its other leaves' defaults. */
  const fill = (key: string, value: unknown, items: ReadonlyMap<string, unknown>): unknown =>
    isRecord(value) && isInParts(key, value, items)
      ? rebase({}, value, shape.valueAt(key, []))
      : value;

  /** The old item that a new key comes from. A renamed field has none, and borrows one. */
  function sourceOf<T>(key: string, items: ReadonlyMap<string, T>): T | undefined {
    const [top] = shape.pathOf(key);
    const old = items.has(key) ? key : [...items.keys()].find((other) => topOf(other) === top);
    return old === undefined ? undefined : items.get(old);
  }

  const before = join({}, record.confirmed);
  const confirmed = new Map<string, StampedValue>();
  for (const [key, value] of shape.splitMessage(migrate(copy(before) as Fields), () => undefined)) {
    const old = sourceOf(key, record.confirmed);
    const isAsItWas = record.confirmed.has(key) && same(value, old?.value ?? old?.given);
    const known = isAsItWas
      ? old
      : { value: fill(key, value, record.confirmed), carried: old?.carried };
    confirmed.set(key, { ...known, at: old?.at ?? 1, since: 0 });
  }
  // A key that the server has dropped is in no document, and has to stay gone.
  record.confirmed.forEach((item, key) => {
    const isDropped = item.value === undefined && item.given === undefined && !confirmed.has(key);
    const isSameKey = record.isNested === shape.isNested || !key.startsWith('[');
    if (isDropped && isSameKey && shape.accepts(key, false))
      confirmed.set(key, { ...item, since: 0 });
  });

  const open = new Map([...record.edits].filter(([, entry]) => entry.tab));
  const [first] = open.values();
  const edits = new Map<string, StampedEdit>();
  if (first) {
    const touched = Object.fromEntries(
      [...open.keys()].map((key) => [topOf(key), own(before, topOf(key))]),
    );
    const onInvalid = (key: string, why: string): never => {
      throw new Error(`the stored edit of ${shape.pathOf(key).join('.')} ${why}`);
    };
    for (const [key, edited] of shape.splitIntent(
      undefined,
      migrate(join(touched, open)),
      [confirmed],
      onInvalid,
    )) {
      const [value, was] = [fill(key, edited, open), shape.valueAt(key, [confirmed])];
      // Of a group that was stored whole, only the leaves that differ are the user's.
      if (shape.isNested && !open.has(key) && same(value, was)) continue;
      const source = sourceOf(key, open) ?? first;
      // These must not overwrite what the user never saw or touched, so they wait for a load.
      const isUnseen = !confirmed.has(key) && shape.isList(key);
      const isPartial = isUnseen || (!open.has(key) && isInParts(key, value, open));
      const base = open.get(key)?.base ?? (isPartial ? (was ?? null) : undefined);
      edits.set(key, { ...source, value, tab, base });
    }
  }
  return { created: record.created, confirmed, edits };
}
