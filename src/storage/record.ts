// A record, and how two of them merge. The property names of `StampedEdit` are those of the stored JSON.
import type { EditContent, Known } from '../view-model/ports.js';

/** The latest edit of a field. When it is settled only `at` stays, to outrank older edits. */
export interface StampedEdit extends EditContent {
  /** When it was made, in milliseconds. */
  readonly at: number;
  /** Whoever holds the lock of this name uploads the edit. A settled edit has none. */
  readonly tab?: string | undefined;
}

export interface StampedValue extends Known {
  /** When it was heard. */
  readonly at: number;
  /**
   * The stamp of the field's last settled edit, as known then. It counts before `at`: a slow reply
   * to an earlier edit must not outrank what a later edit saved.
   */
  readonly since: number;
}

export interface Fieldwise {
  readonly confirmed: ReadonlyMap<string, StampedValue>;
  readonly edits: ReadonlyMap<string, StampedEdit>;
  /** Settled edits up to this stamp may be left out, if their entry or member has been removed. */
  readonly forgotten?: number | undefined;
}

export interface StoredRecord extends Fieldwise {
  /** When it was first written. A record with another time has replaced it after a sign-out. */
  readonly created: number;
}

type Item = StampedEdit & Partial<StampedValue>;

/** Orders items that have one stamp. A settled edit comes first, then the edit of the lower tab id. */
function rankOf(item: Item): string {
  const {
    tab = '',
    value,
    base,
    hold,
    reason,
    given,
    carried,
    doubted,
    withdrawn,
    debounced,
  } = item;
  const flags = [carried, doubted, withdrawn, debounced].map((flag) => !flag);
  return `${tab} ${JSON.stringify({ value, base, hold, reason, given, flags })}`;
}

/** Whether `a` is to replace `b`. Of two different items, exactly one outranks the other. */
export function outranks(a: Item, b: Item | undefined): boolean {
  if (!b) return true;
  const lead = (a.since ?? 0) - (b.since ?? 0) || a.at - b.at;
  return lead ? lead > 0 : rankOf(a) < rankOf(b);
}

function latest<T extends Item>(
  a: ReadonlyMap<string, T>,
  b: ReadonlyMap<string, T>,
): Map<string, T> {
  const merged = new Map(a);
  for (const [key, item] of b) if (outranks(item, a.get(key))) merged.set(key, item);
  return merged;
}

/**
 * A store has no transactions, so two tabs can write over each other. Each keeps a copy, and merges
 * into it what it reads. The later item wins field by field, so the order of the merges does not
 * matter and neither does a repeat: all tabs end up with the same record.
 */
export const merge = (a: Fieldwise, b: Fieldwise): Fieldwise => ({
  confirmed: latest(a.confirmed, b.confirmed),
  edits: latest(a.edits, b.edits),
});
