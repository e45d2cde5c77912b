import { saysNo } from '../outcome/content.js';
import { readFailure } from '../outcome/failure.js';
import { firstText, loose } from '../outcome/loose.js';
import { entriesOf, isRecord, type Fields } from '../shared/json.js';
import { invalid, refused } from './invalid.js';
import type { Subject } from './limits.js';
import type { Options } from './options.js';

const RECEIPT = /^(ok|success|saved|updated|created|accepted|done)\W*$/i;

/** Whether `json` says in so many words that all went well, as `OK` and `{"ok":true}` do. */
export const isReceipt = (json: unknown): boolean =>
  (isRecord(json) ? Object.entries(json) : [['', json]]).some(([key, value]) =>
    RECEIPT.test(value === true ? String(key) : firstText(value)),
  );

/** The error for a refusal that came with a successful status. */
export function refusalIn(body: unknown): Error {
  const { message, summary, status } = readFailure(body, undefined, { body, refused: true });
  return refused(new Error(message), { summary, status, body });
}

/** With no fields to go by: a refusal has an `error` or `errors`, and gave `select` nothing. */
export const isRefusal = (json: unknown, value: unknown): boolean =>
  (isRecord(value) ? !entriesOf(value).length : value == null) && saysNo(json, () => false);

/** What `select` makes of a load or an event. The view-model looks for errors in the result. */
export function selectValue(json: unknown, subject: Subject, options: Options): unknown {
  if (!options.select) return json;
  let value: unknown;
  try {
    value = json === null ? undefined : options.select(json as Fields);
  } catch (cause) {
    if (loose(cause).status) throw cause;
    if (!isRefusal(json, undefined))
      throw invalid(`${subject} does not fit select(): ${String(cause)}`, cause);
  }
  if (isRefusal(json, value)) throw refusalIn(json);
  return value;
}

/** What `select` makes of the reply to a save. If it throws on more than a receipt, the save failed. */
export function selectSaved(json: unknown, options: Options): unknown {
  try {
    return options.select && json !== null ? options.select(json as Fields) : json;
  } catch (cause) {
    // `select` is written for envelopes, so it trips over a receipt with a TypeError.
    const isSlip = loose(cause).name === 'TypeError';
    if (isSlip && isRefusal(json, undefined)) throw refusalIn(json);
    const members = Object.values(loose(json));
    const isBare =
      members.every((member) => typeof member !== 'object') && !isRefusal(json, undefined);
    if (isBare && (isSlip || !members.length || isReceipt(json))) return undefined;
    // The app's own error goes on, so that `classify` knows it again.
    const isOwn = !isSlip && Object.isExtensible(cause);
    const error = isOwn
      ? (cause as Error)
      : invalid(`The reply does not fit select(): ${String(cause)}`, cause);
    throw refused(error, { body: loose(cause).body ?? json });
  }
}
