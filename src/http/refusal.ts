import { nameMatcher } from '../outcome/blame.js';
import { readFailure } from '../outcome/failure.js';
import { parseOr } from '../outcome/loose.js';
import { readText } from './read-text.js';

/**
 * The error to throw for an answer that is not a success.
 *
 * @param sent The path of each uploaded field, so that `fields` can spell them as the app does.
 */
export async function refusal(
  response: Response,
  sent: readonly (readonly string[])[] = [],
): Promise<Error> {
  const { status, headers } = response;
  // The status decides what happens to the edit, so an unreadable body must not hide it.
  const body = parseOr(await readText(response, true).catch(() => ''));
  const { message, summary, reasons, retryAfterMs } = readFailure({ status, headers, body });
  const keysOf = nameMatcher(new Map(sent.map((path) => [path.join('.'), path])));
  const fields = reasons.flatMap(({ path }) => keysOf(path) ?? (path.join('.') || []));
  return Object.assign(new Error(message), {
    status,
    fields: [...new Set(fields)],
    summary,
    retryAfterMs,
    body,
  });
}
