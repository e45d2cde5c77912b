import { isPlain, isRecord, type Fields } from '../shared/json.js';
import { isPromiseLike } from '../shared/promise-like.js';
import { isPage } from './body.js';
import { readContent } from './content.js';
import { readFailure } from './failure.js';
import { attempt, loose, parseJson, parseOr } from './loose.js';
import { REPORT } from './receipt.js';
import { shows } from './shows.js';
import { responseOf } from './thrown.js';
import type { Expectation, Outcome, Success } from './types.js';

/** It is a promise only when the body of a `fetch` response has to be read first. */
export type Reading = Outcome | Promise<Outcome>;

/** A sign-in page, or JSON that was cut off. Either may come with a 200. */
const isGarbled = (content: unknown): boolean =>
  typeof content === 'string' &&
  (isPage(content) || (/^\s*\[?\s*{\s*"/.test(content) && parseJson(content) === undefined));

/** Reads a copy, so that the app can still read the response. `text` is missing if it has already. */
const withText = (response: Fields, read: (text?: string) => Reading): Reading =>
  attempt(() =>
    (response as Partial<Response>)
      .clone?.()
      .text()
      .then(read, () => read()),
  ) ?? read();

/** What a save or a load threw. Some clients leave the body of its response unread. */
export const readThrown = (cause: unknown, expectation: Expectation): Reading =>
  withText(responseOf(loose(cause)), (body) => {
    const { of, classify, sent } = expectation;
    const failure = readFailure(cause, classify, body ? { body, sent } : { sent });
    return of === 'save'
      ? { failure, isUnclear: loose(cause).isUnclear === true }
      : { failure, isAbsent: failure.status === 404 && failure.kind === 'rejected' };
  });

const unreadable = (why: string, expectation: Expectation, isUnclear?: true): Reading =>
  readThrown(
    Object.assign(new Error(`The reply ${why}`), { kind: 'invalid', isUnclear }),
    expectation,
  );

/** Whether `reply` is what `fetch`, axios, supabase-js or `HttpClient` wraps an answer in. */
function isResponse(reply: Fields, { isField }: Expectation): boolean {
  const { status } = reply;
  if (typeof reply.ok === 'boolean' && typeof reply.json === 'function') return true;
  if (typeof status !== 'number' || (status && status < 100)) return false;
  const has = (name: string): boolean => name in reply;
  // Both of these prove it. One alone does if the document has no field of that name.
  const marks = ['statusText', ...(has('headers') ? ['config'] : [])].filter(has);
  return (
    ['data', 'body', 'error'].some(has) &&
    (marks.length > 1 || marks.some((name) => !isField?.(name)))
  );
}

function unwrap(response: Fields, content: unknown, expectation: Expectation): Reading {
  const { of, sent, isField } = expectation;
  if (isGarbled(content)) return unreadable('is an HTML page or broken JSON', expectation);
  const outcome = readContent(content === '' ? undefined : content, expectation);
  if (of === 'load' || outcome.failure) return outcome;
  // A redirect can turn the save into a GET, which is answered with the document as it was.
  if (response.redirected && isField && isRecord(outcome.value) && !shows(content, sent)) {
    return unreadable('came after a redirect, and does not show the save', expectation, true);
  }
  // The body of a 202 describes a job, and a bare `OK` or `1` is no value for a codec.
  if (response.status === 202) return { value: undefined };
  return typeof content === 'object' ? outcome : { value: undefined, isUnclear: outcome.isUnclear };
}

/** Takes the answer out of whatever a client has wrapped it in. */
function readWrapped(reply: unknown, expectation: Expectation): Reading {
  const response = loose(reply);
  const { status, error, ok = Number(status) >= 200 && Number(status) < 300 } = response;
  if (reply instanceof Error) return readThrown(reply, expectation);
  // An Error that is handed back with no status says the same as one that is thrown.
  if (error instanceof Error && !status && !expectation.isField?.('error')) {
    return readThrown(error, expectation);
  }
  // supabase-js's functions hand back the response beside its content.
  if (loose(response.response).clone && 'data' in response) {
    return unwrap(loose(response.response), response.data, expectation);
  }
  if (!isResponse(response, expectation)) {
    // Only a codec's value can be any text.
    const isUnfit = expectation.isField && isGarbled(reply);
    return isUnfit ? unwrap({}, reply, expectation) : readContent(reply, expectation);
  }
  if (!ok) return readThrown(reply, expectation);
  const { classify, sent } = expectation;
  if (error) return { failure: readFailure(reply, classify, { refused: true, sent }) };
  if (!response.json) return unwrap(response, response.data ?? response.body, expectation);
  return withText(response, (text) => {
    // A body that the app has used up says nothing, and a load must not take that for "nothing saved".
    const content = text === undefined ? (response._data ?? reply) : parseOr(text.trim());
    return unwrap(response, content, expectation);
  });
}

/** Nothing, or nothing but fields that are not named like a report: there is one way to read that. */
function isBare(reply: unknown, { isField }: Expectation): boolean {
  if (!isField || !isPlain(reply)) return reply === undefined;
  const keys = Object.keys(reply);
  return keys.length > 0 && keys.every((key) => isField(key) && !REPORT.test(key));
}

/**
 * What a save or a load resolved to: a value, a receipt, or a failure all the same.
 *
 * @param answer What a remote of this package has unwrapped. Its value is no response, however much
 *   it looks like one. If the app has made something else of it, the version still holds.
 */
export function readReply(reply: unknown, expectation: Expectation, answer?: Success): Reading {
  if (answer && reply === answer.value) return { ...answer, ...readContent(reply, expectation) };
  const reading = isBare(reply, expectation) ? { value: reply } : readWrapped(reply, expectation);
  if (!answer || isPromiseLike(reading)) return reading;
  return { version: answer.version, isUnclear: answer.isUnclear, ...reading };
}
