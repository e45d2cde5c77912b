import { isRecord } from '../shared/json.js';
import { complaintsIn, sentenceIn, type Complaint } from './complaints.js';
import { attempt, firstText, loose, parseOr } from './loose.js';

const GRAPHQL_STATUSES: Record<string, number> = { UNAUTHENTICATED: 401, FORBIDDEN: 403 };

/** What the body of a refusal says. */
export interface Said {
  /** The status that it gives itself, or 0. */
  readonly status: number;
  readonly headline: string;
  readonly complaints: readonly Complaint[];
}

const NOTHING_SAID: Said = { status: 0, headline: '', complaints: [] };

/** Text that a person can read, on one short line. A proxy's error page or broken JSON is none. */
const prose = (text: string): string =>
  /<[!a-z]|^\s*[[{]/i.test(text)
    ? ''
    : text
        .slice(0, 200)
        .replace(/[\s\p{Cc}]+/gu, ' ')
        .trim();

function parseBody(raw: unknown, httpStatus: number): Said {
  const json = typeof raw === 'string' ? parseOr(raw.trim()) : raw;
  const outer = loose(json);
  const body = [outer.error, outer.detail].find(isRecord) ?? outer;
  const errors = body.errors ?? outer.errors;
  const headline = sentenceIn(body) || sentenceIn(outer) || prose(firstText(json));

  const first = loose(loose(errors)[0]);
  const { code, status } = loose(first.extensions);
  // With nothing else to say, a 400 or 422 is a bare map of fields, as Django REST framework sends.
  const isPure = !!errors || (!headline && [400, 422].includes(httpStatus));
  return {
    status: Number(body.status ?? first.status ?? status ?? GRAPHQL_STATUSES[firstText(code)]) || 0,
    headline,
    complaints: [
      ...complaintsIn(errors ?? body, isPure),
      ...complaintsIn([{ field: firstText(body.field) }], false),
    ],
  };
}

/**
 * Reads the body of a refusal, as text or parsed, in the form of any common framework. It never
 * throws: the status decides what happens to the edit, so no oddity in the body may hide that.
 */
export const readBody = (raw: unknown, httpStatus: number): Said =>
  (raw ? attempt(() => parseBody(raw, httpStatus)) : undefined) ?? NOTHING_SAID;
