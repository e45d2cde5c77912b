import type { Fields } from '../shared/json.js';
import { readBody, type Said } from './body.js';
import { complaintsIn, type Complaint } from './complaints.js';
import { attempt, firstText, loose } from './loose.js';
import { unpack, type Thrown } from './thrown.js';
import type { Expectation, Failure, FailureKind } from './types.js';

const KINDS: Record<number, FailureKind> = {
  401: 'unauthorized',
  403: 'forbidden',
  408: 'retry',
  409: 'conflict',
  412: 'conflict',
  // Laravel's answer when the session's CSRF token has expired.
  419: 'unauthorized',
  425: 'retry',
  429: 'retry',
};

const VERDICTS = ['retry', 'unauthorized', 'conflict', 'rejected'] as const;

function retryAfter(headers: Fields): number {
  const header = (name: string): string =>
    firstText((headers as Partial<Headers>).get?.(name) ?? headers[name]);
  const text = header('retry-after');
  // A date is by the server's clock, and this device's may be wrong.
  const now = Date.parse(header('date')) || Date.now();
  return Math.max(0, Number(text) * 1000 || Date.parse(text) - now || 0);
}

/** Joins sentences, leaving out the empty ones and the repeats. */
export const sentences = (all: string[]): string => [...new Set(all)].filter(Boolean).join('; ');

const FAILED = 'The request failed';

function statusOf({ status, refused }: Thrown, said: Said): number {
  return refused && status < 300 && said.status >= 400 ? said.status : status;
}

function kindOf(status: number, { refused }: Thrown): FailureKind {
  const isDefinite = status < 300 ? refused : status >= 400 && status < 500;
  return KINDS[status] ?? (isDefinite ? 'rejected' : 'retry');
}

/** An error may name fields itself, in a list or as the keys of an object. */
function complaintsOf(fields: unknown): Complaint[] {
  const named = Array.isArray(fields)
    ? fields.map((field: unknown) => (typeof field === 'string' ? { field } : field))
    : loose(fields);
  return complaintsIn(named, true);
}

function summaryOf(answer: Thrown, said: Said, reasons: readonly Complaint[]): string {
  const isRefusedInside = answer.refused && answer.status < 300;
  const headline =
    said.headline ||
    answer.message ||
    (isRefusedInside ? '' : `${FAILED} (status ${answer.status})`);
  const general = reasons.filter(
    ({ path, message }) => !path.length && !headline.includes(message),
  );
  return sentences([headline].concat(general.map(({ message }) => message))) || FAILED;
}

const labelled = ({ label, message }: Complaint): string =>
  label && message && `${label}: ${message}`;

function describe(cause: unknown, known?: Partial<Thrown>): Failure {
  const { fields, kind, retryAfterMs } = loose(cause);
  const answer = { ...unpack(cause), ...known };
  const said = readBody(answer.body, answer.status);
  const status = statusOf(answer, said);
  const reasons = fields ? said.complaints.concat(complaintsOf(fields)) : said.complaints;
  const summary = summaryOf(answer, said, reasons);
  return {
    kind: kindOf(status, answer),
    status,
    message: sentences([summary].concat(reasons.map(labelled))),
    summary,
    reasons,
    retryAfterMs: Number(retryAfterMs) || retryAfter(answer.headers),
    // HttpClient fails with the status 200 when it cannot parse the body.
    invalid: kind === 'invalid' || (!answer.refused && status >= 200 && status < 300),
    cause,
  };
}

/**
 * Reads whatever a save, a load or a stream of pushes threw. It never throws.
 *
 * @param known What the caller knows of the answer, and the thrown value does not hold.
 */
export function readFailure(
  cause: unknown,
  classify?: Expectation['classify'],
  known?: Partial<Thrown>,
): Failure {
  const failure = attempt(() => describe(cause, known)) ?? { ...describe({}), cause };
  const verdict = attempt(() => classify?.(cause));
  const kind = VERDICTS.find((name) => name === verdict);
  // An app that knows its sign-in page when it sees one has read the answer after all.
  return kind ? { ...failure, kind, invalid: failure.invalid && kind === 'retry' } : failure;
}
