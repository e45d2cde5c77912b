/** What the marbles mean. The document is `{ a, b }`: a capital is on, a small letter off. */

export const OFF = { a: false, b: false };

/** For `intent`, `sync`, `uploads` and the server's answers. */
export const PATCHES = {
  A: { a: true },
  a: { a: false },
  B: { b: true },
  b: { b: false },
  X: { a: true, b: true },
  x: OFF,
  '?': { a: 'perhaps' },
};

/** For `shown`: which fields are on. */
export const VALUES = {
  x: OFF,
  A: { a: true, b: false },
  B: { a: false, b: true },
  X: { a: true, b: true },
};

export const httpError = (status, extra = {}) =>
  Object.assign(new Error(`HTTP ${status}`), { status }, extra);

/** For `replies` and `loaded`, beside the patches. `k` is an answer with no body. */
export const ANSWERS = {
  k: undefined,
  U: httpError(503), // unavailable
  R: httpError(422), // refused
  C: httpError(409), // conflict
  N: httpError(401), // not signed in
};

export const STATUSES = {
  '.': 'starting',
  i: 'idle',
  u: 'unsaved',
  s: 'saving',
  o: 'offline',
  e: 'error',
};

/** For `error`: its kind. */
export const ERRORS = {
  0: null,
  R: 'rejected',
  N: 'unauthorized',
  U: 'unreachable',
  '?': 'invalid',
};

/** For `unsaved`. */
export const KEYS = { 0: [], a: ['a'], b: ['b'], x: ['a', 'b'] };

/** For `field`: the status of `a`. */
export const FIELD_STATUSES = { k: 'saved', u: 'unsaved', s: 'saving', f: 'failed' };

/** For `summary`. */
export const SUMMARIES = { ...FIELD_STATUSES, l: 'loading', o: 'offline' };

/** For `online` and `loading`. */
export const FLAGS = { y: true, n: false };

/** For `calls`: methods of the view-model. */
export const CALLS = {
  g: 'start',
  r: 'refresh',
  s: 'save',
  d: 'discard',
  m: 'dismissError',
  c: 'clear',
  z: 'dispose',
};
