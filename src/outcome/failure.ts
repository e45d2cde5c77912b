import { describeFailure } from '../shared/failure.js';
import type { Expectation, Failure, FailureKind } from './types.js';

const KINDS: Record<number, FailureKind> = {
  401: 'unauthorized',
  403: 'forbidden',
  408: 'retry',
  409: 'conflict',
  412: 'conflict',
  425: 'retry',
  429: 'retry',
};

/** Reads whatever a save, a load or a stream of pushes threw. */
export function readFailure(cause: unknown, classify?: Expectation['classify']): Failure {
  const { fields, ...failure } = describeFailure(cause, Date.now());
  const { status, message } = failure;
  return {
    ...failure,
    kind:
      (classify?.(cause) as FailureKind | undefined) ??
      KINDS[status] ??
      (status >= 400 && status < 500 ? 'rejected' : 'retry'),
    summary: message,
    reasons: fields.map((name) => ({ path: name.split(/[.[\]]+/).filter(Boolean), message })),
  };
}
