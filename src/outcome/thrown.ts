import type { Fields } from '../shared/json.js';
import { firstText, listIn, loose } from './loose.js';

/** The server's answer, as far as a thrown value holds it. */
export interface Thrown {
  readonly status: number;
  readonly headers: Fields;
  /** As text, or parsed. */
  readonly body: unknown;
  /** The client's own words. */
  readonly message: string;
  /** Those words quote the request's URL, which is for a log and not for a user. */
  readonly hasAddress: boolean;
  /** The server said no inside a successful answer. */
  readonly refused: boolean;
}

/** The HTTP response in an error. tRPC has it in `meta`, supabase-js's functions as `context`. */
export const responseOf = (error: Fields): Fields =>
  loose(
    error.response ??
      loose(error.meta ?? error.networkError).response ??
      (loose(error.context).headers ? error.context : error),
  );

/** Whether a GraphQL error is about something in the request, as that of an outage is not. */
function isAboutRequest(error: unknown): boolean {
  const { path, locations, extensions } = loose(error);
  const { field, status, code } = loose(extensions);
  return (
    !!(path ?? locations ?? field ?? status) || /BAD_|VALID|AUTH|FORBID/i.test(firstText(code))
  );
}

/** Finds the answer in what any of the common clients threw. */
export function unpack(cause: unknown): Thrown {
  const error = loose(cause);
  const response = responseOf(error);
  const { httpStatus, zodError } = loose(error.response ? undefined : error.data);
  const status = Number(error.status ?? error.statusCode ?? httpStatus ?? response.status) || 0;
  const message = firstText(error.message, cause);
  // Zod, and so tRPC, writes its list of issues into the message.
  const issues = listIn(message);
  // Apollo 4 throws these whatever the status was, and does not tell it.
  const isCombined = /GraphQL/.test(firstText(error.name));
  // Not just any `errors`: Node reports a refused connection with a list of that name.
  const graphql = isCombined ? error.errors : (error.graphQLErrors ?? loose(error.response).errors);
  const isGraphql = Array.isArray(graphql) && graphql.length > 0;

  return {
    status,
    headers: loose(error.headers ?? response.headers),
    body: isGraphql
      ? { errors: graphql }
      : (error.body ?? // httpRemote
        error.bodyText ?? // Apollo
        error.error ?? // Angular's HttpClient, supabase-js
        (httpStatus ? zodError : (response.data ?? response._data ?? error.data)) ?? // tRPC; axios, ofetch, ky
        (status && (error.errors ? { errors: error.errors } : issues))),
    message: issues || error.fieldsOfBody ? '' : message,
    hasAddress: !!(status && (error.url ?? error.request)) && message.includes('/'),
    refused: isGraphql
      ? !isCombined || error.data !== undefined || graphql.some(isAboutRequest)
      : error.refused === true,
  };
}
