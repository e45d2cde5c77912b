import type { FieldChange, StoreClient, StorePort } from '../view-model/ports.js';
import { messageOf, syncError } from '../view-model/sync-error.js';
import { newerVersion, parseRecord } from './format.js';
import { fitsShape, migrateRecord } from './migrate.js';
import type { KeyValueStore, PersistOptions } from './options.js';
import { Replica } from './replica.js';
import { after, openSlot } from './slot.js';
import { createTabs } from './tabs.js';

/** Tabs that open together may each create the record, this far apart. That is not a sign-out. */
const TWIN_MS = 5000;

/** What is known of one account's record. A sign-out replaces it whole. */
interface Session {
  readonly replica: Replica;
  /** The record's `created`, or 0 while there is none. */
  created: number;
  twinMs: number;
  /** The text last read or written, and the replica's revision and `heardAt` that it matches. */
  text?: string | null;
  revision: number;
  heardAt: number;
  /** The view-model's clock, as last told. */
  clock: number;
  /** That clock when the record was last found in the store. */
  foundAt?: number;
  /** The sign-out is waiting its turn. A second one would end the next account's record. */
  isOver?: boolean;
}

const newSession = (): Session => ({
  replica: new Replica(),
  created: 0,
  twinMs: TWIN_MS,
  revision: 0,
  heardAt: 0,
  clock: 0,
});

const isEdit = (change: FieldChange): boolean =>
  change.is === 'edited' || (change.is === 'confirmed' && change.byUser);

/** Keeps one view-model and one record in step. Every pass reads, merges, and writes if need be. */
export function openLink(
  key: string,
  options: PersistOptions<unknown>,
  client: StoreClient,
): StorePort {
  const { shape } = client;
  const { version = 0 } = options;
  let session = newSession();
  /** The `created` of the last record that was wiped, in case a slow tab writes it back. */
  let wiped = 0;
  /** The `created` of the last record that this tab began. */
  let begun = 0;
  let isFirstRead = false;
  /** The error on show ends with the next good pass, or with the first one after an edit. */
  let faultEnds: 'nextPass' | 'nextEdit' | undefined;

  // Looked up on each use, because the mere access throws where storage is blocked.
  const store = (): KeyValueStore => options.store ?? localStorage;

  function complain(cause: unknown, ends: typeof faultEnds = 'nextPass'): void {
    faultEnds = ends;
    client.hear({ error: syncError('storage', `Store "${key}": ${messageOf(cause)}`, cause) });
  }

  function recover(): void {
    if (faultEnds !== 'nextPass') return;
    faultEnds = undefined;
    client.hear({ error: null });
  }

  function write(): unknown {
    // By the time the store answers, a sign-out may have replaced `session`.
    const written = session;
    const { revision, heardAt, printer } = written.replica;
    if (revision === written.revision) return;
    // The fraction tells apart two records of one millisecond.
    written.created ||= begun = Math.max(Date.now(), wiped + TWIN_MS) + Math.random();
    const text = printer.print(written.created, version, shape.isNested);
    return after(store().setItem(key, text), () => {
      written.text = text;
      written.revision = revision;
      written.heardAt = heardAt;
      tabs.tell();
      // Read a new record back, to tell its later absence from a store that keeps nothing.
      if (written.foundAt === undefined) request();
    });
  }

  function overwrite(): unknown {
    session.replica.revision++;
    return write();
  }

  const setAside = (text: string): unknown =>
    after(store().setItem(`${key}.damaged`, text), () => {
      isFirstRead = false;
      // It stays until the user edits, or the write after the first load would hide it.
      complain(`damaged text was moved to "${key}.damaged"`, 'nextEdit');
      return overwrite();
    });

  const removeStale = (): unknown =>
    after(store().removeItem(key), () => {
      // A tab that never knew this record may have taken it for the next account's.
      tabs.tell();
      return visit(null);
    });

  function visit(text: string | null): unknown {
    const { replica, clock, foundAt } = session;
    if (text !== session.text) {
      // Version 0.1 stores values without a time. They are dated just after what this tab last
      // read or wrote, so that they outrank that and nothing that it has heard since.
      const record = text === null ? null : parseRecord(text, version, session.heardAt + 0.5);
      if (record === undefined) return setAside(text as string);
      if (record?.created === wiped) return session.created ? overwrite() : removeStale();
      const isReplaced = !record || Math.abs(record.created - session.created) > session.twinMs;
      if (foundAt !== undefined && isReplaced) {
        if (session.isOver) return;
        session.isOver = true;
        client.signOut(foundAt);
        return;
      }
      if (record) {
        const isOld = record.version < version;
        const isCurrent = !isOld && fitsShape(record, shape);
        // Two running tabs must not convert the record back and forth, so one of them gives way.
        if (!isCurrent && !isOld && record.isNested && foundAt !== undefined) throw newerVersion();
        replica.take(isCurrent ? record : migrateRecord(record, options, shape, tabs.id()));
        // Writing a converted record at once stops the tabs of the old kind.
        if (!isCurrent) replica.revision++;
        session.created = record.created;
        if (replica.revision === session.revision) session.heardAt = replica.heardAt;
      }
      session.text = text;
    }
    if (text) session.foundAt = clock;

    const edits = replica.news(owns, isFirstRead);
    if (edits || isFirstRead) {
      // The first answer also withdraws "The store does not answer".
      const error = isFirstRead ? null : undefined;
      const confirmed = text ? new Map(replica.confirmed) : undefined;
      isFirstRead = false;
      client.hear({ confirmed, edits: edits ?? new Map(), seen: clock, error });
    }
    return write();
  }

  const owns = (tab: string): boolean => tabs.owns(tab, isFirstRead);

  const { request, busy, wipe } = openSlot(
    key,
    store,
    (text) => after(visit(text), recover),
    complain,
  );

  const tabs = createTabs(
    key,
    (isBack) => {
      // It heard no sign-out while it was away, so any other record has to count as one.
      if (isBack && session.created) session.twinMs = 0;
      request();
    },
    (created) => {
      // The session may be of the next account's record already, which has to stay. If only the
      // time of the sign-out is known, that is a record which another tab has begun since.
      const isNext = created < 0 && session.created > -created && session.created !== begun;
      if (created > 0) session.created = created;
      else if (isNext) session.created = 0;
      client.signOut(Infinity);
    },
  );

  return {
    start() {
      isFirstRead = true;
      tabs.join();
      request();
    },
    tell(changes, clock, mustLook) {
      if (changes.some(isEdit)) {
        faultEnds &&= 'nextPass';
        // Look first, so that a new edit is stamped later than all that the store holds.
        request();
      }
      const { replica } = session;
      const { revision } = replica;
      if (changes.length) replica.note(changes, tabs.id(), session.heardAt + 1);
      session.clock = clock;
      if (mustLook || replica.revision > revision) request();
    },
    clear(isOwn) {
      const { created } = session;
      wiped = created || wiped;
      session = newSession();
      if (isOwn) {
        wipe();
        tabs.tell(created || -Date.now());
      } else request();
    },
    close() {
      // The tab that takes over these edits must not read the record before the last write is in it.
      if (!busy()?.subscribe(tabs.leave)) tabs.leave();
    },
    busy,
    isWritten: () => !!session.text && session.replica.revision === session.revision,
  };
}
