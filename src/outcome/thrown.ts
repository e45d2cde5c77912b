import type { Fields } from '../shared/json.js';
import { firstText, loose, parseJson } from './loose.js';

/** The server's answer, as far as a thrown value holds it. */
export interface Thrown {
  readonly status: number;
  readonly headers: Fields;
  /** As text, or parsed. */
  readonly body: unknown;
  /** The client's own words. */
  readonly message: string;
  /** The server said no inside a successful answer. */
  readonly refused: boolean;
}

/** The HTTP response in an error. Some errors are one themselves, and tRPC's have it in `meta`. */
export const responseOf = (error: Fields): Fields =>
  loose(error.response ?? loose(error.meta ?? error.networkError).response ?? error);

/** Finds the answer in what any of the common clients threw. */
export function unpack(cause: unknown): Thrown {
  const error = loose(cause);
  const response = responseOf(error);
  const { httpStatus, zodError } = loose(error.data);
  const status = Number(error.status ?? error.statusCode ?? httpStatus ?? response.status) || 0;
  // Zod, and so tRPC, writes its list of issues into the message.
  const issues = parseJson(firstText(error.message));
  // Not just any `errors`: Node reports a refused connection with a list of that name.
  const graphql = /GraphQL/.test(firstText(error.name))
    ? error.errors
    : (error.graphQLErrors ?? loose(error.response).errors);
  const isGraphql = !!loose(graphql).length;

  return {
    status,
    headers: loose(error.headers ?? response.headers),
    body: isGraphql
      ? { errors: graphql }
      : (error.body ?? // httpRemote
        error.bodyText ?? // Apollo
        error.error ?? // Angular's HttpClient, supabase-js
        response._data ?? // ofetch
        (httpStatus ? (zodError ?? issues) : response.data) ?? // tRPC, or else axios
        (status && error.errors && { errors: error.errors })),
    message: firstText(error.summary, !Array.isArray(issues) && error.message, cause),
    refused: isGraphql || error.refused === true,
  };
}
