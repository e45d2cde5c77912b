import { same } from '../shared/json.js';
import type { EditContent, FieldChange, Known, StoredEdit } from '../view-model/ports.js';
import { Printer } from './format.js';
import { merge, outranks, type Fieldwise, type StampedEdit, type StampedValue } from './record.js';

/**
 * Added to a stamp to say more of the same edit. A new edit is stamped at least 1 later than the one
 * that it replaces, so it outranks all that a tab which has not heard of it says of the old one.
 */
const NUDGE = 0.01;

/** Taken off the stamp of a discard, so that another tab's edit of the same millisecond is not lost. */
const YIELD = 0.5;

/** So many removed entries stay in the record, to outrank other tabs' older edits of them. */
const REMOVALS_KEPT = 50;

const stamped = (
  { value, base, hold, reason, debounced, doubted, withdrawn, saved, revision }: EditContent,
  at: number,
  tab?: string,
): StampedEdit => ({
  at,
  tab,
  value,
  base,
  hold,
  reason,
  debounced,
  doubted,
  withdrawn,
  saved,
  revision,
});

/**
 * This tab's copy of one account's record. It gives out all stamps, and always one later than the
 * item that is replaced, so a change outranks what this tab has seen even if the clock was set back.
 */
export class Replica {
  readonly confirmed = new Map<string, StampedValue>();
  readonly #edits = new Map<string, StampedEdit>();
  printer = new Printer();
  #forgotten = 0;
  #forgetsAt = 2 * REMOVALS_KEPT;
  /** Counts the changes that the store has to get. */
  revision = 0;
  /** The latest stamp of a confirmed value. */
  heardAt = -Infinity;
  #editedAt = -Infinity;
  /** Edits that were read from the store, and that the view-model has yet to be sent. */
  readonly #unreported = new Set<string>();
  /**
   * Fields whose edit here is newer than the edit that the view-model shows. Until it has caught
   * up, what it says of that older edit must not change this one.
   */
  readonly #ahead = new Set<string>();
  /** Edits that the view-model shows as another tab's. */
  readonly #foreign = new Set<string>();

  /** Fields that another tab has edited, and so may have a save in flight for. */
  readonly #contested = new Set<string>();

  #setEdit(key: string, stored: StampedEdit): void {
    this.#edits.set(key, stored);
    this.printer.setEdit(key, stored);
  }

  #setConfirmed(key: string, item: StampedValue): void {
    this.confirmed.set(key, item);
    this.printer.setConfirmed(key, item);
    this.heardAt = Math.max(this.heardAt, item.at);
  }

  #report(key: string): void {
    this.#contested.add(key);
    this.#unreported.add(key);
    this.#ahead.add(key);
  }

  #put(key: string, stored: StampedEdit): void {
    this.#setEdit(key, stored);
    if (this.#ahead.size) this.#ahead.delete(key);
    if (this.#unreported.size) this.#unreported.delete(key);
    if (this.#foreign.size) this.#foreign.delete(key);
    this.revision++;
  }

  /**
   * Takes in what has happened in the view-model.
   *
   * @param earliest No confirmed value is stamped before this.
   */
  note(changes: readonly FieldChange[], tab: string, earliest: number): void {
    const now = Date.now();
    // Each intent gets a stamp of its own, in their order, so that a restart can tell them apart.
    let firstIntent = Infinity;
    for (const change of changes) {
      if (change.is === 'edited') firstIntent = Math.min(firstIntent, change.intent);
    }
    const firstStamp = Math.max(now, this.#editedAt + 1);
    const stamp = (key: string, offset: number): number => {
      this.#editedAt = Math.max(this.#editedAt, firstStamp + offset);
      return Math.max(firstStamp + offset, (this.#edits.get(key)?.at ?? 0) + 1);
    };

    for (const change of changes) {
      const { key } = change;
      const stored = this.#ahead.has(key) ? undefined : this.#edits.get(key);
      switch (change.is) {
        case 'confirmed':
          this.#confirm(key, change.known, Math.max(now, earliest));
          // Other tabs follow edits only, so they need one to hear of this.
          if (change.byUser) this.#settle(key, stamp(key, 0));
          break;
        case 'edited':
          this.#put(key, stamped(change.edit, stamp(key, change.intent - firstIntent), tab));
          break;
        case 'amended':
          if (stored?.tab) this.#put(key, stamped(change.edit, stored.at + NUDGE, stored.tab));
          break;
        case 'restored':
          // This tab changed the field while the report waited its turn, so it has to be told again.
          if (!this.#ahead.has(key)) this.#report(key);
          if (this.#unreported.has(key)) this.revision++;
          else this.#ahead.delete(key);
          this.#foreign[change.isForeign ? 'add' : 'delete'](key);
          break;
        case 'settled':
          // The user's word is stamped like a new edit. Another tab's edit is settled just after
          // its owner's stamp, which makes the owner look at the field again.
          if (change.byUser) this.#settle(key, stamp(key, 0) - YIELD, change.edit);
          else if (stored)
            this.#settle(key, stored.at + (stored.tab === tab ? 0 : NUDGE), change.edit);
          break;
        case 'checked': {
          const last = this.#edits.get(key);
          // The tab that withdrew it has to hear if this one's older save landed all the same.
          if (last?.doubted || last?.withdrawn)
            this.#settle(key, last.at + NUDGE, { withdrawn: last.withdrawn });
        }
      }
    }
  }

  #confirm(key: string, { value, given, carried = false }: Known, now: number): void {
    const old = this.confirmed.get(key);
    if (old && same(old.value, value) && same(old.given, given) && old.carried === carried) return;
    const at = Math.max(now, (old?.at ?? 0) + 1);
    this.#setConfirmed(key, { at, since: old?.since ?? 0, value, given, carried });
    this.revision++;
  }

  #settle(key: string, at: number, how: EditContent = {}): void {
    const saved = how.saved && this.#contested.has(key) ? { value: how.saved.value } : undefined;
    this.#put(
      key,
      stamped(
        { doubted: how.doubted, withdrawn: how.withdrawn, revision: how.revision, saved },
        at,
      ),
    );
    const item = this.confirmed.get(key);
    if (!item || item.since >= at) return;
    const { value, given, carried } = item;
    this.#setConfirmed(key, { at: item.at, since: at, value, given, carried });
  }

  /** Once the record has doubled, forgets all but the latest removals. */
  forgetRemoved(isSpent: (key: string) => boolean): void {
    if (this.#edits.size + this.confirmed.size < this.#forgetsAt) return;
    const stampOf = (key: string): number => this.#edits.get(key)?.at ?? 0;
    const old = [...new Set([...this.#edits.keys(), ...this.confirmed.keys()])]
      .filter((key) => !this.#edits.get(key)?.tab && !this.#edits.get(key)?.doubted && isSpent(key))
      .sort((a, b) => stampOf(b) - stampOf(a))
      .slice(REMOVALS_KEPT);
    if (old[0]) this.#forget(old, stampOf(old[0]));
    this.#forgetsAt = 2 * (this.#edits.size + this.confirmed.size + REMOVALS_KEPT);
  }

  /** What another tab has forgotten must not be written back, least of all as still unsaved. */
  #followForgetting(record: Fieldwise, stamp: number): void {
    const missing = [...this.#edits].filter(
      ([key, { at }]) => at <= stamp && !record.edits.has(key),
    );
    const settled = missing.filter(([, { tab }]) => !tab).map(([key]) => key);
    if (settled.length || stamp > this.#forgotten) this.#forget(settled, stamp);
    // This tab slept through the end of these edits, so a load has to tell how they ended. The
    // stamp is a little earlier, so that an owner who still has one prevails.
    for (const [key, { at }] of missing.filter(([key]) => this.#foreign.has(key))) {
      this.#setEdit(key, { at: at - NUDGE, doubted: true });
      this.#report(key);
    }
  }

  #forget(keys: readonly string[], stamp: number): void {
    for (const key of keys) {
      for (const items of [
        this.#edits,
        this.confirmed,
        this.#unreported,
        this.#foreign,
        this.#contested,
      ])
        items.delete(key);
    }
    this.#forgotten = Math.max(this.#forgotten, stamp);
    this.printer = new Printer(this.#forgotten);
    this.confirmed.forEach((item, key) => this.printer.setConfirmed(key, item));
    this.#edits.forEach((edit, key) => this.printer.setEdit(key, edit));
  }

  /** Merges in what the store holds. */
  take(record: Fieldwise): void {
    if (record.forgotten) this.#followForgetting(record, record.forgotten);
    const { confirmed, edits } = merge({ confirmed: this.confirmed, edits: this.#edits }, record);
    // Where this copy wins, another tab has written without having seen it, so it is written again.
    for (const [key, item] of confirmed) {
      if (item !== this.confirmed.get(key)) this.#setConfirmed(key, item);
      else if (outranks(item, record.confirmed.get(key))) this.revision++;
    }
    for (const [key, stored] of edits) {
      if (stored !== this.#edits.get(key)) {
        this.#setEdit(key, stored);
        this.#report(key);
      } else if (outranks(stored, record.edits.get(key))) this.revision++;
    }
  }

  /** What the view-model has yet to hear of: the edits that were read, and those inherited. */
  news(owns: (tab: string) => boolean, isFirstRead: boolean): Map<string, StoredEdit> | undefined {
    if (!this.#unreported.size && !this.#foreign.size) return undefined;
    const news = new Map<string, StoredEdit>();
    for (const key of new Set([...this.#unreported, ...this.#foreign])) {
      const stored = this.#edits.get(key) as StampedEdit;
      const owner = stored.tab ? (owns(stored.tab) ? 'this' : 'another') : 'nobody';
      if (!this.#unreported.delete(key) && owner !== 'this') continue;
      this.#foreign.delete(key);
      this.#ahead.add(key);
      // What was settled before this run must not outrank what the server has said in it.
      if (stored.tab || stored.doubted || !isFirstRead) news.set(key, { ...stored, owner });
    }
    return news.size ? news : undefined;
  }
}
