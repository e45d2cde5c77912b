import { HTTPException } from 'hono/http-exception';
import type { ClientErrorStatusCode } from 'hono/utils/http-status';

/** A refusal to throw; Hono answers with it as problem+json. */
export function problem(
  status: ClientErrorStatusCode,
  detail: string,
  errors?: Record<string, string[]>,
): HTTPException {
  const res = new Response(JSON.stringify({ status, detail, errors }), {
    headers: { 'Content-Type': 'application/problem+json' },
  });
  return new HTTPException(status, { res, message: detail });
}
