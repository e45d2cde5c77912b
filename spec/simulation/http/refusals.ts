// The forms in which servers say no. Each is given the invalid cells and the request's body.
import { CELLS } from '../cells.js';

const WHY = 'is not allowed';

const byName = (cells) => Object.fromEntries(cells.map((cell) => [cell, [WHY]]));

function nested(cells) {
  const errors = {};
  for (const { top, key } of cells.map((cell) => CELLS[cell])) {
    errors[top] = key ? { ...errors[top], [key]: [WHY] } : [WHY];
  }
  return errors;
}

export const REFUSALS = {
  problem: (cells) => ({
    status: 422,
    type: 'application/problem+json',
    body: { type: 'about:blank', title: 'Invalid', errors: byName(cells) },
    names: cells,
  }),
  django: (cells) => ({ status: 400, body: nested(cells), names: cells }),
  fastapi: (cells, body) => ({
    status: 422,
    body: { detail: cells.map((cell) => ({ loc: ['body', ...cell.split('.')], msg: WHY })), body },
    names: cells,
  }),
  pointer: (cells) => ({
    status: 422,
    body: {
      errors: cells.map((cell) => ({ pointer: `#/${cell.replace('.', '/')}`, detail: WHY })),
    },
    names: cells,
  }),
  text: () => ({ status: 400, type: 'text/plain', body: 'Bad request' }),
  forbidden: () => ({ status: 403, body: { message: 'Only an admin may do that' } }),
  polite: () => ({ status: 200, body: { error: 'Not saved' } }),
  unclear: () => ({ status: 200, body: { ok: false }, isUnclear: true }),
};

/** What a request with an expired key gets. With `page`, as in Rails, loads go on working. */
export const EXPIRIES = {
  401: { status: 401, body: { message: 'Sign in' } },
  403: { status: 403, type: 'text/plain', body: 'Forbidden' },
  page: { status: 422, type: 'text/html', body: '<!doctype html><title>Rejected</title>' },
};

export const BUSY = {
  503: { status: 503, type: 'text/html', body: '<html><title>Unavailable</title></html>' },
  429: { status: 429, headers: { 'retry-after': '1' } },
  403: { status: 403, headers: { 'retry-after': '1' }, body: { message: 'Slow down' } },
};

export const FATAL = { status: 500, body: { message: 'The column overflowed' } };
