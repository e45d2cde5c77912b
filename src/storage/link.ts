import { filter, merge, take, timer, type Observable, type Subscription } from 'rxjs';
import { LONGEST_TIMER_MS } from '../shared/back-off.js';
import { isHidden, visibility } from '../shared/page.js';
import type { FieldChange, StoreClient, StorePort } from '../view-model/ports.js';
import { messageOf, syncError } from '../view-model/sync-error.js';
import { countEdit, createBurst, endBurst, skipWrite, type Burst } from './burst.js';
import { newerVersion, parseRecord, type Parsed } from './format.js';
import { fitsShape, migrateRecord } from './migrate.js';
import type { KeyValueStore, PersistOptions } from './options.js';
import { Replica } from './replica.js';
import { after, openSlot, type Slot } from './slot.js';
import { createTabs, type Tabs } from './tabs.js';

/** Tabs that open together may each create the record, this far apart. That is not a sign-out. */
const TWIN_MS = 5000;

/** A stuck store may delay an upload by this much, but not prevent it. */
const LONGEST_WRITE_MS = 1000;

/** What is known of one account's record. A sign-out replaces it whole. */
interface Session {
  readonly replica: Replica;
  /** The record's `created`, or 0 while there is none. */
  created: number;
  twinMs: number;
  /** The text last read or written, and the replica's revision and `heardAt` that it matches. */
  text: string | null | undefined;
  revision: number;
  heardAt: number;
  /** The view-model's clock, as last told. */
  clock: number;
  /** That clock when the record was last found in the store. */
  foundAt: number | undefined;
  /** The sign-out is waiting its turn. A second one would end the next account's record. */
  isOver: boolean;
}

const newSession = (): Session => ({
  replica: new Replica(),
  created: 0,
  twinMs: TWIN_MS,
  text: undefined,
  revision: 0,
  heardAt: -Infinity,
  clock: 0,
  foundAt: undefined,
  isOver: false,
});

type FaultEnd = 'nextPass' | 'nextEdit';

const isEdit = (change: FieldChange): boolean =>
  change.is === 'edited' || ('byUser' in change && change.byUser);

/** Keeps one view-model and one record in step. Every pass reads, merges, and writes if need be. */
export class Link implements StorePort {
  /** While one instance lives, V8 keeps the machine code that it has made for the class. */
  static readonly BLANK = /* @__PURE__ */ new Link('', {}, {} as StoreClient);

  readonly #slot: Slot;
  readonly #tabs: Tabs;
  readonly #burst: Burst;
  /** Runs while the first read is under way. */
  #deadline: Subscription | undefined;
  #session = newSession();
  /** The `created` of the last record that was wiped, in case a slow tab writes it back. */
  #wiped = -Infinity;
  /** The `created` of the last record that this tab began. */
  #begun = -Infinity;
  #isFirstRead = false;
  #isClosed = false;
  /** The error on show ends with the next good pass, or with the first one after an edit. */
  #faultEnds: FaultEnd | undefined;

  constructor(
    private readonly key: string,
    private readonly options: PersistOptions<unknown>,
    private readonly client: StoreClient,
  ) {
    const recover = (): void => this.#recover();
    this.#burst = createBurst(client.catchUp);
    this.#slot = openSlot(
      key,
      () => this.#store,
      (text) => after(this.#visit(text), recover),
      (cause) => this.#complain(cause, 'nextPass'),
    );
    this.#tabs = createTabs(
      key,
      (isBack) => this.#onChanged(isBack),
      (created) => this.#onCleared(created),
    );
  }

  start(): void {
    if (this.#isClosed) return;
    this.#isFirstRead = true;
    this.#tabs.join();
    this.#slot.request();
    if (!this.#slot.busy()) return;
    this.#deadline = timer(Math.min(this.client.timeoutMs, LONGEST_TIMER_MS)).subscribe(() =>
      this.client.hear({ error: syncError('storage', 'The store does not answer') }),
    );
  }

  postpones(isEdit: boolean): boolean {
    this.#deadline?.unsubscribe();
    if (!isEdit) endBurst(this.#burst);
    return isEdit && !countEdit(this.#burst);
  }

  tell(changes: readonly FieldChange[], clock: number, mustLook: boolean): void {
    if (changes.some(isEdit)) {
      this.#faultEnds &&= 'nextPass';
      // Look first, so that a new edit is stamped later than all that the store holds.
      this.#slot.request();
    }
    const session = this.#session;
    const { replica } = session;
    const { revision } = replica;
    if (changes.length) replica.note(changes, this.#tabs.id(), session.heardAt + 1);
    session.clock = clock;
    if (mustLook || replica.revision > revision) this.#slot.request();
    skipWrite(this.#burst);
  }

  clear(isOwn: boolean): void {
    const { created } = this.#session;
    this.#wiped = created || this.#wiped;
    this.#session = newSession();
    if (isOwn) {
      this.#slot.wipe();
      this.#tabs.tell(created || -Date.now());
    } else this.#slot.request();
  }

  close(): void {
    this.#isClosed = true;
    this.#deadline?.unsubscribe();
    // The tab that takes over these edits must not read the record before the last write is in it.
    if (!this.#slot.busy()?.subscribe(this.#tabs.close)) this.#tabs.close();
  }

  busy(): Observable<unknown> | undefined {
    const done$ = this.#slot.busy();
    // A page that is going away will not be there when the store answers.
    if (!done$ || isHidden()) return undefined;
    const hidden$ = visibility().pipe(filter((visible) => !visible));
    return merge(done$, hidden$, timer(LONGEST_WRITE_MS)).pipe(take(1));
  }

  isWritten(): boolean {
    const { text, replica, revision } = this.#session;
    return !!text && replica.revision === revision;
  }

  /** Looked up on each use, because the mere access throws where storage is blocked. */
  get #store(): KeyValueStore {
    return this.options.store ?? localStorage;
  }

  #onChanged(isBack?: boolean): void {
    // It heard no sign-out while it was away, so any other record has to count as one.
    if (isBack && this.#session.created) this.#session.twinMs = 0;
    this.#slot.request();
  }

  #onCleared(created: number): void {
    const session = this.#session;
    // The session may be of the next account's record already, which has to stay. If only the
    // time of the sign-out is known, that is a record which another tab has begun since.
    const isNext = created < 0 && session.created > -created && session.created !== this.#begun;
    if (created > 0) session.created = created;
    else if (isNext) session.created = 0;
    this.client.signOut(Infinity);
  }

  #complain(cause: unknown, ends: FaultEnd): void {
    this.#faultEnds = ends;
    const message = `Store "${this.key}": ${messageOf(cause)}`;
    this.client.hear({ error: syncError('storage', message, cause) });
  }

  #recover(): void {
    if (this.#faultEnds !== 'nextPass') return;
    this.#faultEnds = undefined;
    this.client.hear({ error: null });
  }

  #visit(text: string | null): unknown {
    const session = this.#session;
    const { client } = this;
    const { replica, foundAt } = session;
    if (text !== session.text) {
      const { version = 0 } = this.options;
      // Version 0.1 stores values without a time. They are dated just after what this tab last
      // read or wrote, so that they outrank that and nothing that it has heard since.
      const undated = Math.max(session.heardAt, 0) + 0.5;
      const record = text === null ? null : parseRecord(text, version, undated);
      if (record === undefined) return this.#setAside(text as string);
      if (record?.created === this.#wiped)
        return session.created ? this.#overwrite() : this.#removeStale();
      const isReplaced = !record || Math.abs(record.created - session.created) > session.twinMs;
      if (foundAt !== undefined && isReplaced) {
        if (session.isOver) return;
        session.isOver = true;
        client.signOut(foundAt);
        return;
      }
      if (record) this.#take(record, record.version < version);
      session.text = text;
    }
    if (text) session.foundAt = session.clock;

    const isFirstRead = this.#isFirstRead;
    const edits = replica.news((tab) => this.#tabs.owns(tab, isFirstRead), isFirstRead);
    if (edits || isFirstRead) {
      // The first answer also withdraws "The store does not answer".
      const error = isFirstRead ? null : undefined;
      const confirmed = text ? new Map(replica.confirmed) : undefined;
      this.#isFirstRead = false;
      client.hear({ confirmed, edits: edits ?? new Map(), seen: session.clock, error });
    }
    return this.#write();
  }

  /** @param isOld The record is of an earlier `version` of the app's. */
  #take(record: Parsed, isOld: boolean): void {
    const session = this.#session;
    const tabs = this.#tabs;
    const { options } = this;
    const { replica, foundAt } = session;
    const { shape } = this.client;
    const isCurrent = !isOld && fitsShape(record, shape);
    // Two running tabs must not convert the record back and forth, so one of them gives way.
    if (!isCurrent && !isOld && record.isNested && foundAt !== undefined) throw newerVersion();
    replica.take(isCurrent ? record : migrateRecord(record, options, shape, tabs.id()));
    // Writing a converted record at once stops the tabs of the old kind.
    if (!isCurrent) replica.revision++;
    session.created = record.created;
    if (replica.revision === session.revision) session.heardAt = replica.heardAt;
  }

  #write(): unknown {
    // By the time the store answers, a sign-out may have replaced `this.#session`.
    const session = this.#session;
    const { replica } = session;
    const { revision, heardAt } = replica;
    if (revision === session.revision) return;
    const { nesting, isNested } = this.client.shape;
    if (nesting) replica.forgetRemoved((key) => nesting.isSpent(key, replica.confirmed));
    // The fraction tells apart two records of one millisecond.
    session.created ||= this.#begun = Math.max(Date.now(), this.#wiped + TWIN_MS) + Math.random();
    const { version = 0 } = this.options;
    const text = replica.printer.print(session.created, version, isNested);
    return after(this.#store.setItem(this.key, text), () => {
      session.text = text;
      session.revision = revision;
      session.heardAt = heardAt;
      this.#tabs.tell();
      // Read a new record back, to tell its later absence from a store that keeps nothing.
      if (session.foundAt === undefined) this.#slot.request();
    });
  }

  #overwrite(): unknown {
    this.#session.replica.revision++;
    return this.#write();
  }

  #setAside(text: string): unknown {
    const aside = `${this.key}.damaged`;
    return after(this.#store.setItem(aside, text), () => {
      this.#isFirstRead = false;
      // It stays until the user edits, or the write after the first load would hide it.
      this.#complain(`damaged text was moved to "${aside}"`, 'nextEdit');
      return this.#overwrite();
    });
  }

  #removeStale(): unknown {
    return after(this.#store.removeItem(this.key), () => {
      // A tab that never knew this record may have taken it for the next account's.
      this.#tabs.tell();
      return this.#visit(null);
    });
  }
}
