import { describeFailure, loose } from '../shared/failure.js';
import { isRecord, type Fields } from '../shared/json.js';
import { excerpt } from './invalid.js';
import { readText } from './read-text.js';
import { isPage, parseJson } from './replies.js';

const isTexts = (value: unknown): boolean => Array.isArray(value) && typeof value[0] === 'string';

/** ASP.NET calls `volume` either `Volume` or `$.volume`. */
function asSent(name: string, sent: readonly string[]): string {
  const plain = name.replace(/^\$\./, '').toLowerCase();
  return sent.includes(name) ? name : (sent.find((key) => key.toLowerCase() === plain) ?? name);
}

/** JSON:API, FastAPI, Zod, express-validator and Symfony each name the field in their own way. */
function withField(item: unknown): unknown {
  if (!isRecord(item)) return item;
  const { source, loc, path, propertyPath, msg, title } = item;
  const pointer = loose(source).pointer;
  const field = [
    typeof pointer === 'string' && pointer.replace(/^(\/data\/attributes)?\//, '').split('/')[0],
    Array.isArray(loc) && (loc[1] as unknown),
    [path].flat()[0],
    propertyPath,
  ].find((name) => typeof name === 'string');
  return { field, reason: msg ?? title, ...item };
}

/** Brings an error's body into the shape that `describeFailure` reads. */
function asProblem(text: string, response: Response, sent: readonly string[]): Fields {
  const json = parseJson(text) ?? (isPage(text, response) ? '' : text);
  if (typeof json === 'string') return { detail: excerpt(json, 200) };
  const body = { ...loose(json), ...(isRecord(loose(json).error) && loose(loose(json).error)) };
  const list = [body.errors, body.detail, body.issues, body.violations].find(Array.isArray);
  if (!list) {
    // Django REST framework and Rails put the lists of complaints at the top.
    const bare = Object.entries(body).filter(([key, why]) => sent.includes(key) && isTexts(why));
    return bare.length ? { errors: Object.fromEntries(bare), ...body } : body;
  }
  // A list of strings holds sentences, not names.
  const items = list.map((item: unknown) => (typeof item === 'string' ? { detail: item } : item));
  return { ...body, errors: items.map(withField) };
}

/** The error to throw for an answer that is not a success. `sent` names the uploaded fields. */
export async function refusal(response: Response, sent: readonly string[] = []): Promise<Error> {
  const { status, headers } = response;
  // The status decides what happens to the edit, so an unreadable body must not hide it.
  const text = await readText(response).catch(() => '');
  const problem = asProblem(text, response, sent);
  // A date in Retry-After is by the server's clock, and this device's may be wrong.
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  const { message, fields, retryAfterMs } = describeFailure(
    { status, headers, error: problem },
    now,
  );
  return Object.assign(new Error(message), {
    status,
    fields: fields.map((name) => asSent(name, sent)),
    retryAfterMs: Math.max(0, retryAfterMs),
    body: parseJson(text) ?? text,
  });
}
