import { same } from '../../shared/json.js';
import { some } from '../../shared/lists.js';
import { mapLayer, type Layer, type Layers } from '../ports/shape.js';
import type { Hold } from '../ports/store.js';
import type { Rules } from '../rules.js';
import { Table, union } from './table.js';

/** What a message says of one field. */
export interface Heard {
  /** What shows. For a field that the server has dropped, that is its default. */
  readonly value: unknown;
  /** As the server holds it, before a schema read it; `undefined` if the server has dropped it. */
  readonly given: unknown;
  /** A load or a reply has carried it, so a load that leaves it out drops it. */
  readonly carried?: boolean | undefined;
  /** Its own revision, where that is not the whole message's. */
  readonly revision?: number | undefined;
}

/** A field's confirmed value, and how it was learned. Times are ticks of the state's clock. */
export interface Confirmed extends Heard {
  readonly origin: 'server' | 'storage' | 'user';
  /** When the request left. The server held the value at some moment between this and `heard`. */
  readonly asked: number;
  readonly heard: number;
  /** The highest revision heard for this field. */
  readonly revision: number | undefined;
  /** The value is that revision's own, not a later one that came without a number. */
  readonly exact: boolean;
}

/** A value that the user chose. */
export interface Entered {
  /** `undefined` removes an entry of a dictionary. */
  readonly value: unknown;
  /** The tick of the intent that made it. */
  readonly intent: number;
  /**
   * The default that was on show when the user changed a part of a value that had never been seen.
   * Such an edit waits for a load, and only its difference from this is applied.
   */
  readonly base?: unknown;
  /** Its stamp, if it came from the store and not from an intent; 0 once `save()` has renewed it. */
  readonly storedAt?: number | undefined;
  /** An older save from here may have landed on top of it, so another tab's save does not end it. */
  readonly isOwed?: boolean | undefined;
}

/** Only the next upload. It stays `due` while it is in flight. */
export interface Due {
  readonly is: 'due';
  /** An upload of several intents failed, so it goes next with its own intent only. */
  readonly isAlone?: boolean;
  /** The tick at which the server last crashed on it alone. All others go before it. */
  readonly failedAt?: number | undefined;
  /** It is another tab's, `saved` by it or still `unsaved`, which an older save from here may overwrite. */
  readonly repeats?: 'saved' | 'unsaved';
}

export type DueEdit = Entered & Due;

/** What an unsaved edit waits for. */
export type EditStatus =
  | Due
  /** The quiet time. */
  | { readonly is: 'debounced' }
  /** `save()`. The value that `save()` was last called for lies under it, and is still due. */
  | { readonly is: 'draft'; readonly submitted?: DueEdit | undefined }
  /** An edit or a `save()` at which `validate` finds no issue. */
  | { readonly is: 'invalid'; readonly submitted?: DueEdit | undefined }
  /** `save()` or any intent, after a 401 or the last attempt. */
  | { readonly is: 'stalled' }
  /** `save()` or a new edit of this field. */
  | { readonly is: 'refused' }
  /** Another tab, which uploads it. This one only shows it. */
  | { readonly is: 'foreign'; readonly hold: Hold | undefined };

/** A field's value that the user chose and the server has not confirmed. */
export type Edit = Entered & EditStatus;

/** The edits of one upload. */
export type Batch = ReadonlyMap<string, DueEdit>;

/** Why a field was refused or is invalid. */
export interface FieldError {
  readonly message: string;
  /** The value could not even be held, so there is no edit to stand for it. */
  readonly isInvalidValue?: boolean;
  /** Why its edit has gone. Only until the next edit of any field does that call for action. */
  readonly undone?: 'refused' | 'notKept' | undefined;
  /** What was not kept. A server that is slow to show its writes may yet turn out to have it. */
  readonly sent?: { readonly value: unknown } | undefined;
}

/** What shows is the defaults, with `confirmed` over them and `unsaved` over that. */
export interface Document {
  readonly confirmed: Table<Confirmed>;
  readonly unsaved: Table<Edit>;
  /** The members of a set share the set's. */
  readonly fieldErrors: Table<FieldError>;
  /** Where `confirmed` may be wrong, as after an unanswered save: what the server may hold instead. */
  readonly doubted: ReadonlyMap<string, ReadonlySet<unknown>>;
  /** No load has worked and none is coming, so a default says nothing of what the server holds. */
  readonly doubtsDefaults: boolean;
  /** False spares an intent the search for stalled edits. */
  readonly hasStalled: boolean;
}

export const emptyDocument = (): Document => ({
  confirmed: Table.EMPTY,
  unsaved: Table.EMPTY,
  fieldErrors: Table.EMPTY,
  doubted: new Map(),
  doubtsDefaults: false,
  hasStalled: false,
});

// Spelled out, because each edit makes a new document, and V8 takes five times as long to spread one.
export const withTables = (
  { fieldErrors, doubted, doubtsDefaults, hasStalled }: Document,
  confirmed: Document['confirmed'],
  unsaved: Document['unsaved'],
): Document => ({ confirmed, unsaved, fieldErrors, doubted, doubtsDefaults, hasStalled });

/** `document`, with some of its parts replaced. */
export const revise = (document: Document, parts: Partial<Document>): Document =>
  Object.assign(withTables(document, document.confirmed, document.unsaved), parts);

/** The fields whose edit or confirmed value may differ in `now`. */
export const changedKeys = (was: Document, now: Document): readonly string[] =>
  union(was.unsaved.changedIn(now.unsaved), was.confirmed.changedIn(now.confirmed));

/** The same edit, waiting for something else. All edits get one layout, which V8 reads faster. */
export function become<S extends EditStatus>(
  { value, intent, base, storedAt, isOwed }: Entered,
  status: S,
): Entered & S {
  const { is, isAlone, failedAt, repeats, submitted, hold } = status as Record<string, unknown>;
  return {
    value,
    intent,
    base,
    storedAt,
    isOwed,
    is,
    isAlone,
    failedAt,
    repeats,
    submitted,
    hold,
  } as unknown as Entered & S;
}

/** The value that `save()` was called for, if a later edit lies on top of it. */
export const submittedOf = (edit: Edit | undefined): DueEdit | undefined =>
  (edit as { submitted?: DueEdit } | undefined)?.submitted;

/** What this tab may upload of an edit now. */
export const duePart = (edit: Edit | undefined): DueEdit | undefined =>
  edit?.is === 'due' ? edit : submittedOf(edit);

export function holdOf(edit: Edit | undefined): Hold | undefined {
  if (edit?.is === 'foreign') return edit.hold;
  return edit?.is === 'draft' || edit?.is === 'refused' || edit?.is === 'invalid'
    ? edit.is
    : undefined;
}

export const hasEdit = ({ unsaved }: Document, test: (edit: Edit) => unknown): boolean =>
  some(unsaved.toMap().values(), test);

/** The key under which a field's error is kept. */
export const fieldErrorKey = (key: string, { shape }: Rules): string => shape.unitOf(key, true);

export const fieldErrorOf = (
  { fieldErrors }: Document,
  key: string,
  rules: Rules,
): FieldError | undefined => fieldErrors.get(fieldErrorKey(key, rules));

export const shownLayers = ({ confirmed, unsaved }: Document, rules: Rules): Layers =>
  rules.optimistic ? [confirmed, unsaved] : [confirmed];

export const shownValue = (document: Document, key: string, rules: Rules): unknown =>
  rules.shape.valueAt(key, shownLayers(document, rules));

export const confirmedValue = ({ confirmed }: Document, key: string, { shape }: Rules): unknown =>
  shape.valueAt(key, [confirmed]);

export const isConfirmed = (
  document: Document,
  key: string,
  value: unknown,
  rules: Rules,
): boolean => same(value, confirmedValue(document, key, rules));

/** The fields as the server holds them. */
export const asGiven = (fields: Table<Confirmed> | ReadonlyMap<string, Heard>): Layer =>
  mapLayer<Heard>(fields, ({ given }) => given);
