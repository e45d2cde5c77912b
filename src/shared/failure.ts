import { isRecord, type Fields } from './json.js';

/** What a thrown value says, whichever HTTP client threw it. */
export interface Failure {
  /** 0 when there is none. */
  readonly status: number;
  readonly message: string;
  readonly fields: readonly string[];
  readonly retryAfterMs: number;
  /** The remote was answered, but with something that it could not read. */
  readonly invalid: boolean;
  readonly cause: unknown;
}

/** Any value, as something whose properties can be read. */
export const loose = (value: unknown): Fields => Object(value) as Fields;

const firstText = (...candidates: unknown[]): string =>
  candidates.find((text): text is string => typeof text === 'string' && text !== '') ?? '';

/** Field names with their complaints, from `['a']`, `{ a: ['why'] }` or `[{ pointer, detail }]`. */
function complaints(errors: unknown): [field: string, reason: string][] {
  if (isRecord(errors)) {
    return Object.entries(errors).map(([field, why]) => {
      const [first] = [why].flat();
      return [field, firstText(first, loose(first).message)];
    });
  }
  return (Array.isArray(errors) ? errors : []).map((item) => {
    const { pointer, field, name, detail, message, reason } = loose(item);
    return [
      firstText(item, field, name, firstText(pointer).split('/')[1]),
      firstText(detail, message, reason),
    ];
  });
}

function retryAfter(headers: Fields, now: number): number {
  const text = firstText(
    typeof headers.get === 'function'
      ? (headers as unknown as Headers).get('retry-after')
      : headers['retry-after'],
  );
  return Number(text) * 1000 || Date.parse(text) - now || 0;
}

/** Angular's HttpClient keeps the body in `error`; axios keeps everything under `response`. */
export function describeFailure(cause: unknown, now: number): Failure {
  const error = loose(cause);
  const response = loose(error.response);
  const body = loose(error.error ?? response.data);
  const status = Number(error.status ?? response.status) || 0;
  const named = complaints(error.fields ?? body.errors ?? body['invalid-params']);
  const summary = firstText(
    body.detail,
    body.message,
    body.title,
    body.error,
    error.message,
    cause,
  );
  return {
    status,
    message: [
      summary || `The request failed (status ${status})`,
      ...named.filter(([, why]) => why).map(([field, why]) => (field && `${field}: `) + why),
    ].join('; '),
    fields: named.map(([field]) => field).filter(Boolean),
    retryAfterMs:
      Number(error.retryAfterMs) || retryAfter(loose(error.headers ?? response.headers), now),
    // HttpClient fails with the status 200 when it cannot parse the body.
    invalid: error.kind === 'invalid' || (status >= 200 && status < 300),
    cause,
  };
}
