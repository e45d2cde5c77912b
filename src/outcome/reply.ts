import { isRecord, type Fields } from '../shared/json.js';
import { readContent } from './content.js';
import { readFailure } from './failure.js';
import { attempt, loose, parseJson, parseOr } from './loose.js';
import { shows } from './shows.js';
import { responseOf } from './thrown.js';
import type { Expectation, Outcome } from './types.js';

/** It is a promise only when the body of a `fetch` response has to be read first. */
export type Reading = Outcome | Promise<Outcome>;

/** A sign-in page, or JSON that was cut off. Either may come with a 200. */
const isGarbled = (content: unknown): boolean =>
  typeof content === 'string' &&
  /^\s*(<(!|html|head|body|script|meta)|\[?\s*{\s*")/i.test(content) &&
  parseJson(content) === undefined;

/** Reads a copy, so that the app can still read the response. `text` is missing if it has already. */
const withText = (response: Fields, read: (text?: string) => Reading): Reading =>
  attempt(() =>
    (response as Partial<Response>)
      .clone?.()
      .text()
      .then(read, () => read()),
  ) ?? read();

/** What a save or a load threw. ky leaves the body of its response unread. */
export const readThrown = (cause: unknown, { classify }: Expectation): Reading =>
  withText(responseOf(loose(cause)), (body) => ({
    failure: readFailure(cause, classify, body ? { body } : {}),
  }));

const unreadable = (why: string, expectation: Expectation): Reading =>
  readThrown(Object.assign(new Error(`The reply ${why}`), { kind: 'invalid' }), expectation);

/** Whether `reply` is what `fetch`, axios, supabase-js or `HttpClient` wraps an answer in. */
function isResponse(reply: Fields, { isField }: Expectation): boolean {
  if (typeof reply.ok === 'boolean' && typeof reply.json === 'function') return true;
  if (typeof reply.status !== 'number') return false;
  const has = (name: string): boolean => name in reply;
  // Both of these prove it. One alone does if the document has no field of that name.
  const marks = ['statusText', ...(has('headers') ? ['config'] : [])].filter(has);
  return (
    ['data', 'body', 'error'].some(has) &&
    (marks.length > 1 || marks.some((name) => !isField?.(name)))
  );
}

function unwrap(response: Fields, content: unknown, expectation: Expectation): Reading {
  const { of, changes, isField } = expectation;
  if (isGarbled(content)) return unreadable('is an HTML page or broken JSON', expectation);
  const outcome = readContent(content === '' ? undefined : content, expectation);
  if (of === 'load' || outcome.failure) return outcome;
  // A redirect can turn the save into a GET, which is answered with the document as it was.
  const isDocument = isField && isRecord(content) && Object.keys(content).some(isField);
  if (response.redirected && changes && isDocument && !shows(content, changes)) {
    return unreadable('came after a redirect, and does not show the save', expectation);
  }
  // The body of a 202 describes a job, and a bare `OK` or `1` is no value for a codec.
  return response.status === 202 || typeof content !== 'object' ? { value: undefined } : outcome;
}

/** What a save or a load resolved to: a value, a receipt, or a failure all the same. */
export function readReply(reply: unknown, expectation: Expectation): Reading {
  const response = loose(reply);
  if (reply instanceof Error) return readThrown(reply, expectation);
  if (!isResponse(response, expectation)) {
    // Only a codec's value can be any text.
    const isUnfit = expectation.isField && isGarbled(reply);
    return isUnfit ? unwrap({}, reply, expectation) : readContent(reply, expectation);
  }
  const { status, ok = Number(status) >= 200 && Number(status) < 300 } = response;
  if (!ok) return readThrown(reply, expectation);
  if (response.error) {
    return { failure: readFailure(reply, expectation.classify, { refused: true }) };
  }
  if (!response.json) return unwrap(response, response.data ?? response.body, expectation);
  return withText(response, (text) => {
    // A body that the app has used up says nothing, and a load must not take that for "nothing saved".
    const content = text === undefined ? (response._data ?? reply) : parseOr(text.trim());
    return unwrap(response, content, expectation);
  });
}
