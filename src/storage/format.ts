// The stored text. A change that a released version would misread needs a new format number.
import { isRecord, own, type Fields } from '../shared/json.js';
import { stepsOfKey } from '../shared/steps.js';
import { JsonMap } from './json-map.js';
import type { StampedEdit, StampedValue, StoredRecord } from './record.js';

/** Each key is the name of a top-level field. */
const FLAT = 1;
/** The same layout, with keys that may be paths. A version that knows only format 1 leaves it alone. */
const NESTED = 1.1;

export interface Parsed extends StoredRecord {
  readonly version: number;
  readonly isNested: boolean;
}

/** Version 0.1 knows two holds. It must not upload an invalid edit, so that is written as refused. */
interface EditText extends StampedEdit {
  readonly invalid?: true;
}

type Note = readonly [at: number, since: number, carried: number, given?: unknown];

const isTime = (time: unknown): time is number => Number.isFinite(time) && (time as number) > 0;

const isStampedEdit = (edit: Partial<StampedEdit> | null): boolean =>
  isTime(edit?.at) &&
  (edit.tab ? typeof edit.tab === 'string' : edit.value === undefined) &&
  [undefined, 'draft', 'refused'].includes(edit.hold) &&
  typeof (edit.reason ?? '') === 'string' &&
  typeof (edit.revision ?? 0) === 'number';

const isNote = (note: unknown): boolean =>
  Array.isArray(note) && isTime(note[0]) && Number.isFinite(note[1]);

function isPathKey(key: string): boolean {
  try {
    const steps: unknown[] = stepsOfKey(key);
    const isName = (step: unknown): boolean => typeof step === 'string';
    const last = steps.pop();
    const isMember = Array.isArray(last) && last.length === 1 && typeof last[0] !== 'object';
    return steps.every(isName) && (isName(last) || (isMember && steps.length > 0));
  } catch {
    return false;
  }
}

export const newerVersion = (): Error => new Error('the record is from a newer version');

/**
 * Returns `undefined` for damaged text.
 *
 * @param undated The time to give a confirmed value that has none, as version 0.1 writes them.
 * @throws for a sound record that this version cannot read, which must then be left alone.
 */
export function parseRecord(text: string, ownVersion: number, undated: number): Parsed | undefined {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return;
  }
  const {
    format,
    version,
    created,
    confirmed,
    edits,
    notes = {},
    forgotten,
  } = Object(json) as Fields;
  const isKnown = format === FLAT || format === NESTED;
  if (isKnown ? (version as number) > ownVersion : (format as number) > FLAT) throw newerVersion();
  if (!isKnown || typeof version !== 'number' || !isTime(created)) return;
  if (!isRecord(confirmed) || !isRecord(edits) || !isRecord(notes)) return;
  const stamped = Object.entries(edits as Record<string, EditText>);
  const keys = Object.keys({ ...confirmed, ...notes });
  const isNested = format === NESTED;
  if (!stamped.every(([, edit]) => isStampedEdit(edit)) || !Object.values(notes).every(isNote))
    return;
  if (isNested && ![...keys, ...Object.keys(edits)].every(isPathKey)) return;

  const confirmedOf = (key: string): StampedValue => {
    const edit = own(edits, key) as StampedEdit | undefined;
    const guess: Note = [undated, edit && !edit.tab ? edit.at : 0, 0];
    const [at, since, carried, given] = (own(notes, key) as Note | undefined) ?? guess;
    return { at, since, value: own(confirmed, key), given, carried: !!carried };
  };
  return {
    version,
    isNested,
    created,
    forgotten: isTime(forgotten) ? forgotten : undefined,
    confirmed: new Map(keys.map((key) => [key, confirmedOf(key)])),
    edits: new Map(
      stamped.map(([key, edit]) => [key, edit.invalid ? { ...edit, hold: 'invalid' } : edit]),
    ),
  };
}

const member = (name: string, value: unknown): string =>
  value === undefined ? '' : `,"${name}":${JSON.stringify(value)}`;

const flag = (name: string, isSet: boolean | undefined): string => (isSet ? `,"${name}":true` : '');

// Written by hand: this runs for each edit, and `JSON.stringify` of the object takes twice as long.
function printEdit(edit: StampedEdit): string {
  const { at, value, tab, hold, reason, base } = edit;
  if (!tab)
    return `{"at":${at}${flag('doubted', edit.doubted)}${flag('withdrawn', edit.withdrawn)}${member('revision', edit.revision)}${member('saved', edit.saved)}}`;
  const held = hold === 'invalid' ? ',"hold":"refused","invalid":true' : member('hold', hold);
  const rest =
    held + member('reason', reason) + member('base', base) + flag('debounced', edit.debounced);
  return `{"at":${at}${member('value', value)}${member('tab', tab)}${rest}}`;
}

const printNote = ({ at, since, carried, given }: StampedValue): string =>
  `[${at},${since},${carried ? 1 : 0}${given === undefined ? '' : `,${JSON.stringify(given)}`}]`;

const printValue = ({ value }: StampedValue): string | undefined => JSON.stringify(value);

/** Prints a record. It is told of each change, and serialises nothing twice. */
export class Printer {
  readonly #confirmed = new JsonMap(printValue);
  readonly #notes = new JsonMap(printNote);
  readonly #edits = new JsonMap(printEdit);
  #created = NaN;
  #head = '';

  constructor(private readonly forgotten?: number) {}

  setConfirmed(key: string, item: StampedValue): void {
    this.#confirmed.set(key, item);
    this.#notes.set(key, item);
  }

  setEdit(key: string, edit: StampedEdit): void {
    this.#edits.set(key, edit);
  }

  print(created: number, version: number, isNested: boolean): string {
    if (created !== this.#created) {
      this.#created = created;
      this.#head = `{"format":${isNested ? NESTED : FLAT},"version":${version},"created":${created}${member('forgotten', this.forgotten)}`;
    }

    return `${this.#head},"confirmed":${this.#confirmed.print()},"edits":${this.#edits.print()},"notes":${this.#notes.print()}}`;
  }
}
