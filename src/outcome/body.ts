import { isRecord, type Fields } from '../shared/json.js';
import { complaintsIn, sentenceIn, type Complaint } from './complaints.js';
import { attempt, firstText, listIn, loose, parseOr } from './loose.js';
import { nameMatcher } from './names.js';

const GRAPHQL_STATUSES: Record<string, number> = { UNAUTHENTICATED: 401, FORBIDDEN: 403 };

/** Keys under which formats list their complaints, such as `issues` and `invalid-params`. */
const COMPLAINTS = /error|issue|violation|invalid|^(detail|message)s?$/i;

/** A member that says which error this is, with a code or a class, and is about no field. */
const IDENTIFIER = /^(type|instance|status|code) \S*$|^name \w*(Error|[a-z][A-Z])/;

/** What the body of a refusal says. */
export interface Said {
  /** The status that it gives itself, or 0. */
  readonly status: number;
  readonly headline: string;
  readonly complaints: readonly Complaint[];
}

const NOTHING_SAID: Said = { status: 0, headline: '', complaints: [] };

export const isPage = (text: string): boolean =>
  /^\s*</.test(text) && /<(!|html|head|body|script|meta|h1|div|p>)/i.test(text);

/** Text that a person can read, on one short line. A proxy's error page or broken JSON is none. */
const prose = (text: string): string =>
  /<[!a-z]|^\s*[[{]/i.test(text)
    ? ''
    : text
        .slice(0, 200)
        .replace(/[\s\p{Cc}]+/gu, ' ')
        .trim();

/** Every value in what was sent, at any depth. */
function valuesIn(sent: unknown): Set<unknown> {
  const values = new Set([sent]);
  // A set also visits what is added to it on the way.
  for (const value of values) {
    if (typeof value === 'object') Object.values(loose(value)).forEach((item) => values.add(item));
  }
  return values;
}

/** The complaints in a body that has no `errors`, where they lie among members of other kinds. */
function complaintsAmong(
  body: Fields,
  headline: string,
  status: number,
  sent: unknown,
): Complaint[] {
  const members = Object.entries(body);
  // The texts in an RFC 9457 problem are its own, whatever their keys are called.
  const isProblem =
    (!!headline && [body.title, body.detail].includes(headline)) ||
    /^\S*[:/]/.test(firstText(body.type, body.instance));
  const hasList = members.some(([key, list]) => COMPLAINTS.test(key) && isRecord(loose(list)[0]));
  // With nothing else to say, a 400 or 422 is a bare map of fields, as Django REST framework sends.
  if (!headline && !isProblem && !hasList && [400, 422].includes(status)) {
    // A format writes all its complaints alike, so beside lists a lone text is none.
    const isOfTexts = !members.some(([, value]) => Array.isArray(value));
    return complaintsIn(body, isOfTexts).filter(
      ({ label, message }) => message && !(isOfTexts && IDENTIFIER.test(`${label} ${message}`)),
    );
  }
  const wasSent = nameMatcher(new Map(Object.keys(loose(sent)).map((key) => [key, [key]])));
  return members.flatMap(([key, value]) =>
    COMPLAINTS.test(key)
      ? complaintsIn(typeof value === 'object' && value)
      : complaintsIn((!isProblem || isRecord(loose(value)[0])) && { [key]: value }).filter(
          ({ path }) => !sent || wasSent(path),
        ),
  );
}

function parseBody(raw: unknown, httpStatus: number, sent: unknown): Said {
  const json = typeof raw === 'string' ? parseOr(raw.trim()) : raw;
  const outer = loose(isRecord(json) && json);
  const body = [outer.error, outer.detail].find(isRecord) ?? outer;
  const echoes = valuesIn(sent);
  const isNews = (text: string): boolean => !text || !echoes.has(text);
  const words = firstText(
    ...[sentenceIn(body), sentenceIn(outer), prose(firstText(json))].filter(isNews),
  );
  // Zod 4 writes its issues into the message, as JSON.
  const issues = Array.isArray(json) ? json : listIn(words);
  const headline = issues ? '' : words;
  // The last is WordPress's.
  const errors = body.errors ?? outer.errors ?? issues ?? loose(body.data).params;

  const first = loose(loose(errors)[0]);
  const { code, status } = loose(first.extensions);
  return {
    status: Number(body.status ?? first.status ?? status ?? GRAPHQL_STATUSES[firstText(code)]) || 0,
    headline,
    complaints: [
      ...(errors ? complaintsIn(errors, true) : complaintsAmong(body, headline, httpStatus, sent)),
      ...complaintsIn([{ field: firstText(body.field) }]),
    ].filter(
      // Under `errors`, only a field's own value is an echo: another's may happen to be `required`.
      ({ path, message }) =>
        isNews(message) ||
        (errors && !valuesIn(path.reduce((part, key) => loose(part)[key], sent)).has(message)),
    ),
  };
}

/**
 * Reads the body of a refusal, as text or parsed, in the form of any common framework. It never
 * throws: the status decides what happens to the edit, so no oddity in the body may hide that.
 *
 * @param sent What the request held. An echo of it is no complaint.
 */
export const readBody = (raw: unknown, httpStatus: number, sent?: unknown): Said =>
  (raw ? attempt(() => parseBody(raw, httpStatus, sent)) : undefined) ?? NOTHING_SAID;
