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
export const isRefusal = (json: unknown, value?: unknown): boolean =>
  (isRecord(value) ? !entriesOf(value).length : value == null) && saysNo(json, () => false);

/** `select` is written for one envelope, so on anything else it trips with a TypeError. */
const isSlip = (cause: unknown): boolean => loose(cause).name === 'TypeError';

const misfit = (subject: Subject, cause: unknown): Error =>
  invalid(`${subject} does not fit select(): ${String(cause)}`, cause);

/** The rejection that `select` means by throwing `cause`. */
function rejection(cause: unknown, json: unknown): Error {
  // The app's own error goes on, so that `classify` knows it again.
  if (!isSlip(cause) && Object.isExtensible(cause)) {
    return refused(cause as Error, { body: loose(cause).body ?? json });
  }
  return isRefusal(json) ? refusalIn(json) : refused(misfit('The reply', cause));
}

const pick = (json: unknown, options: Options): unknown =>
  options.select ? (json === null ? undefined : options.select(json as Fields)) : json;

/** What `select` makes of a load or an event. The view-model looks for errors in the result. */
export function selectValue(json: unknown, subject: Subject, options: Options): unknown {
  let value: unknown;
  try {
    value = pick(json, options);
  } catch (cause) {
    throw loose(cause).status || isRefusal(json) ? rejection(cause, json) : misfit(subject, cause);
  }
  if (isRefusal(json, value)) throw refusalIn(json);
  return value;
}

/** What `select` makes of the reply to a save. If it throws on more than a receipt, the save failed. */
export function selectSaved(json: unknown, options: Options): unknown {
  try {
    return pick(json, options);
  } catch (cause) {
    const members = Object.values(loose(json));
    const isBare = members.every((member) => typeof member !== 'object') && !isRefusal(json);
    if (isBare && (isSlip(cause) || !members.length || isReceipt(json))) return undefined;
    throw rejection(cause, json);
  }
}
