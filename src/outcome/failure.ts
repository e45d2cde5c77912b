import type { Fields } from '../shared/json.js';
import { isPage, readBody } from './body.js';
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

/** An HTTP date is in GMT, although the form of C's `asctime` does not say so. */
const timeOf = (date: string): number => Date.parse(date.replace(/:\d\d \d{4}$/, '$& GMT'));

/** How long the server asks the client to wait; `undefined` if it does not ask. */
function retryAfter(headers: Fields): number | undefined {
  const header = (name: string): string =>
    firstText((headers as Partial<Headers>).get?.(name) ?? headers[name]);
  const text = header('retry-after');
  // A date is by the server's clock, and this device's may be wrong.
  const now = timeOf(header('date')) || Date.now();
  return text ? Math.max(0, (isNaN(+text) ? timeOf(text) - now : +text * 1000) || 0) : undefined;
}

/** Joins sentences, leaving out the empty ones and the repeats. */
export const sentences = (all: string[]): string => [...new Set(all)].filter(Boolean).join('; ');

export const FAILED = 'The request failed';

function kindOf(status: number, refused: boolean): FailureKind {
  const isDefinite = status < 300 ? refused : status >= 400 && status < 500;
  return KINDS[status] ?? (isDefinite ? 'rejected' : 'retry');
}

/** An error may name fields itself, in a list or as the keys of an object. */
function complaintsOf({ fields, fieldsOfBody }: Fields): Complaint[] {
  if (fields === fieldsOfBody) return [];
  const named = Array.isArray(fields)
    ? fields.map((field: unknown) => (typeof field === 'string' ? { field } : field))
    : loose(fields);
  return complaintsIn(named, true);
}

function wordsOf(
  { status, refused, message: own, hasAddress }: Thrown,
  headline: string,
  reasons: readonly Complaint[],
): Pick<Failure, 'message' | 'summary'> {
  const fallback = refused && status < 300 ? '' : `${FAILED} (status ${status})`;
  const first = headline || own || fallback;
  const general = reasons.map(({ path, message }) =>
    path.length || first.includes(message) ? '' : message,
  );
  const named = reasons.map(({ label, message }) => label && message && `${label}: ${message}`);
  return {
    message: sentences([sentences([first, ...general]) || FAILED, ...named]),
    summary: sentences([headline, ...general]) || (!hasAddress && own) || fallback || FAILED,
  };
}

/** What the caller knows of an answer that the thrown value does not hold, and what it had sent. */
type Known = Partial<Thrown> & Pick<Expectation, 'sent'>;

function describe(cause: unknown, known?: Known): Failure {
  const error = loose(cause);
  const answer = { ...unpack(cause), ...known };
  const said = readBody(answer.body, answer.status, known?.sent);
  const isInside = answer.refused && answer.status < 300 && said.status >= 400;
  const status = isInside ? said.status : answer.status;
  const reasons = said.complaints.concat(complaintsOf(error));
  const wait = Number(error.retryAfterMs) || retryAfter(answer.headers);
  return {
    kind: wait === undefined ? kindOf(status, answer.refused) : 'retry',
    status,
    ...wordsOf(answer, said.headline, reasons),
    reasons,
    retryAfterMs: wait ?? 0,
    // HttpClient fails with the status 200 when it cannot parse the body.
    invalid: error.kind === 'invalid' || (!answer.refused && status >= 200 && status < 300),
    isPage: isPage(firstText(answer.body, said.headline)),
    cause,
  };
}

/** Reads whatever a save, a load or a stream of pushes threw. It never throws. */
export function readFailure(
  cause: unknown,
  classify?: Expectation['classify'],
  known?: Known,
): Failure {
  const failure = attempt(() => describe(cause, known)) ?? { ...describe({}), cause };
  const verdict = attempt(() => classify?.(cause));
  const kind = VERDICTS.find((name) => name === verdict);
  // An app that knows its sign-in page when it sees one has read the answer after all.
  return kind ? { ...failure, kind, invalid: failure.invalid && kind === 'retry' } : failure;
}

/** A failure that this client has found itself, and that no retry would mend. */
export const unusable = (message: string): Failure => ({
  ...readFailure(new Error(message)),
  kind: 'rejected',
  invalid: true,
});
