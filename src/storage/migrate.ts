// Brings a record of an older `version`, or of another shape, into this view-model's terms.
import { copy, isRecord, own, same, type Fields } from '../shared/json.js';
import { rebase } from '../shared/rebase.js';
import { keyOfSteps, place, stepInto, stepsOfKey, type Step } from '../shared/steps.js';
import type { Known, ShapePort } from '../view-model/ports.js';
import type { Parsed } from './format.js';
import type { PersistOptions } from './options.js';
import type { StampedEdit, StampedValue, StoredRecord } from './record.js';

export const fitsShape = ({ isNested, confirmed, edits }: Parsed, shape: ShapePort): boolean =>
  isNested === shape.isNested &&
  [...confirmed.keys()].every((key) => shape.accepts(key, false)) &&
  [...edits.keys()].every((key) => shape.accepts(key, true));

const holdersOf = (steps: Step[]): string[] => steps.map((_, i) => keyOfSteps(steps.slice(0, i)));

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
    const sorted = [...items].sort(([a], [b]) => a.length - b.length);
    for (const [key, { given, value = given }] of sorted) {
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

  /** Looks the keys of the new shape up in the old `items`, which are read through only once. */
  function lookUp<T>(items: ReadonlyMap<string, T>) {
    const firstByTop = new Map([...items].reverse().map(([key, item]) => [topOf(key), item]));
    const holders = new Set([...items.keys()].map(stepsOf).flatMap(holdersOf));
    /** Whether the items are pieces of a value that is now one field. */
    const isInParts = (key: string, value: unknown): boolean =>
      typeof value === 'object' && holders.has(keyOfSteps(shape.pathOf(key)));
    return {
      isInParts,
      /** A group that was stored in parts, and is now whole, gets its other leaves' defaults. */
      fill: (key: string, value: unknown): unknown =>
        isRecord(value) && isInParts(key, value)
          ? rebase({}, value, shape.valueAt(key, []))
          : value,
      /** The old item that a new key comes from. A renamed field has none, and borrows one. */
      sourceOf: (key: string) => items.get(key) ?? firstByTop.get(shape.pathOf(key)[0] as string),
    };
  }

  const before = join({}, record.confirmed);
  const confirmed = new Map<string, StampedValue>();
  const oldValues = lookUp(record.confirmed);
  for (const [key, value] of shape.splitMessage(migrate(copy(before) as Fields), () => undefined)) {
    const old = oldValues.sourceOf(key);
    const isAsItWas = record.confirmed.has(key) && same(value, old?.value ?? old?.given);
    const known = isAsItWas ? old : { value: oldValues.fill(key, value), carried: old?.carried };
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
    const oldEdits = lookUp(open);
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
      const [value, was] = [oldEdits.fill(key, edited), shape.valueAt(key, [confirmed])];
      // Of a group that was stored whole, only the leaves that differ are the user's.
      if (shape.isNested && !open.has(key) && same(value, was)) continue;
      const source = oldEdits.sourceOf(key) ?? first;
      // These must not overwrite what the user never saw or touched, so they wait for a load.
      const isUnseen = !confirmed.has(key) && shape.isList(key);
      const isPartial = isUnseen || (!open.has(key) && oldEdits.isInParts(key, value));
      const base = open.get(key)?.base ?? (isPartial ? (was ?? null) : undefined);
      edits.set(key, { ...source, value, tab, base });
    }
  }
  return { created: record.created, confirmed, edits };
}
