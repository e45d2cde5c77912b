import { readFailure } from '../outcome/failure.js';
import { parseOr } from '../outcome/loose.js';
import { nameMatcher } from '../outcome/names.js';
import type { Marks } from '../outcome/types.js';
import type { UploadPort } from '../view-model/ports.js';
import { changesOf } from './formats/patch.js';
import { readText } from './read-text.js';

interface Refusal extends Marks {
  readonly status?: number;
  readonly headers?: Headers;
  readonly body: unknown;
}

/**
 * The error for an answer that says no. Its message and `fields` are for the app and its logs. The
 * view-model goes by the answer itself, which the error also holds.
 */
export function errorFor(answer: Refusal, upload?: UploadPort): Error {
  const known = { sent: upload?.changes };
  const { message, summary, status, reasons, retryAfterMs } = readFailure(answer, undefined, known);
  // So that `fields` spells them as the app does.
  const paths = upload ? changesOf(upload).map(({ path }) => path) : [];
  const keysOf = nameMatcher(new Map(paths.map((path) => [path.join('.'), path])));
  const fields = [
    ...new Set(reasons.flatMap(({ path }) => keysOf(path) ?? (path.join('.') || []))),
  ];
  const details = { status, fields, fieldsOfBody: fields, summary, retryAfterMs };
  return Object.assign(new Error(message), answer, details);
}

/** The error to throw for a response whose status is not a success. */
export async function refusal(response: Response, upload?: UploadPort): Promise<Error> {
  const { status, headers } = response;
  // The status decides what happens to the edit, so an unreadable body must not hide it.
  const body = parseOr(await readText(response, true).catch(() => ''));
  return errorFor({ status, headers, body }, upload);
}
