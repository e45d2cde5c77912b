import { AxiosError, AxiosHeaders } from 'axios';
import { httpError } from '../support/legend';
import { play } from '../support/play';

describe('a rejection', () => {
  it.each([400, 402, 403, 404, 410, 413, 422, 499])(
    'takes the edit back after status %i',
    (status) => {
      play({
        letters: { F: httpError(status) },
        intent: '  -A-------',
        replies: ' ---F-----',
        uploads: ' -A-------',
        shown: '   xA-x-----',
        status: '  is-e-----',
        error: '   0--R-----',
      });
    },
  );

  it('is an Error with the kind, the fields and the cause', () => {
    const F = httpError(422);
    const { error } = play({
      letters: { F },
      intent: '  -X-',
      replies: ' --F',
    }).state;
    expect(error).toBeInstanceOf(Error);
    expect(error).toMatchObject({
      name: 'SyncError',
      kind: 'rejected',
      fields: ['a', 'b'],
      message: 'HTTP 422',
    });
    expect(error.cause).toBe(F);
  });

  it('takes back all the fields of a single intent together', () => {
    play({
      intent: '  -X----',
      replies: ' ---R--',
      uploads: ' -X----',
      shown: '   xX-x--',
    });
  });

  it.each(['a', 'a.inner', 'a[0]'])(
    'that names %s takes back only a, and sends the rest again',
    (name) => {
      const { state } = play({
        letters: { F: httpError(422, { fields: [name] }) },
        intent: '  -X-----',
        replies: ' ---F-k-',
        uploads: ' -X-B---',
        shown: '   xX-B---',
        status: '  is---e-',
      });
      expect(state.error.fields).toEqual(['a']);
    },
  );

  it('that names only fields which were not sent applies to the whole upload', () => {
    play({
      letters: { F: httpError(422, { fields: ['b'] }) },
      intent: '  -A----',
      replies: ' ---F--',
      uploads: ' -A----',
      shown: '   xA-x--',
    });
  });

  it('that names a field does not split a joint upload', () => {
    play({
      options: { debounceMs: 2 },
      letters: { F: httpError(422, { fields: ['b'] }) },
      intent: '  -AB------',
      replies: ' ------F-k',
      uploads: ' ----X-A--',
      shown: '   xAX---A--',
    });
  });

  it('of joined intents sends each on its own first, and is no error if they all pass', () => {
    play({
      options: { debounceMs: 2 },
      intent: '  -AB--------',
      replies: ' ------R-k-k',
      uploads: ' ----X-A-B--',
      shown: '   xAX--------',
      status: '  iu--s-----i',
      error: '   0----------',
    });
  });

  it('of joined intents keeps the fields of one intent together', () => {
    play({
      options: { initial: { a: false, b: false, c: false }, debounceMs: 2 },
      letters: { c: { c: true }, Z: { a: true, b: true, c: true } },
      intent: '  -Xc--------',
      replies: ' ------R-R-k',
      uploads: ' ----Z-X-c--',
      error: '   0-------R--',
    });
  });

  it('of joined intents is not split in manual mode', () => {
    play({
      options: { upload: 'manual' },
      intent: '  -AB-----',
      calls: '   ----s---',
      replies: ' ------R-',
      uploads: ' ----X---',
      shown: '   xAX---x-',
    });
  });

  it('does not hide an earlier one that is still on show', () => {
    const { state } = play({
      intent: '  -A-B-----',
      replies: ' -----R-R-',
      shown: '   xA-X-B-x-',
      field: '   ks---f---',
    });
    expect(state.error.fields).toEqual(['a', 'b']);
  });

  it('after a try of unknown outcome loads, since that try may have landed', () => {
    play({
      intent: '  --A----------',
      replies: ' ----U----R---',
      loaded: '  -x---------A-',
      loads: '   l--------l---',
      shown: '   x-A------x-A-',
    });
  });

  it('otherwise loads nothing', () => {
    play({
      intent: '  --A----',
      replies: ' ----R--',
      loaded: '  -x-----',
      loads: '   l------',
    });
  });
});

describe('the error status', () => {
  it('lasts until dismissError()', () => {
    play({
      intent: '  -A-------',
      replies: ' ---R-----',
      sync: '    -----B---',
      calls: '   -------m-',
      status: '  is-e---i-',
      error: '   0--R---0-',
      shown: '   xA-x-B---',
    });
  });

  it('lasts until save()', () => {
    play({
      intent: '  -A-----',
      replies: ' ---R---',
      calls: '   -----s-',
      status: '  is-e-i-',
      error: '   0--R-0-',
      uploads: ' -A-----',
    });
  });

  it('lasts until the next intent', () => {
    play({
      intent: '  -A---B-',
      replies: ' ---R---',
      status: '  is-e-s-',
      error: '   0--R-0-',
      field: '   ks-f-k-',
    });
  });

  it('outlasts an intent that changes nothing, such as a control that echoes the rollback', () => {
    play({
      intent: '  -A---a-',
      replies: ' ---R---',
      status: '  is-e---',
    });
  });
});

describe("onReject: 'keep'", () => {
  const options = { onReject: 'keep' };

  it('keeps the value unsaved, and sends it again on save()', () => {
    play({
      options,
      intent: '  -A-------',
      replies: ' ---R---k-',
      calls: '   -----s---',
      shown: '   xA-------',
      unsaved: ' 0a-----0-',
      uploads: ' -A---A---',
      status: '  is-e-s-i-',
    });
  });

  it('does not send it with an edit of another field, or on coming online', () => {
    play({
      options,
      intent: '  -A---B-------',
      replies: ' ---R---k-----',
      online: '  ---------n-y-',
      uploads: ' -A---B-------',
      status: '  is-e-s-u-----',
      field: '   ks-f---------',
    });
  });

  it('sends it on a new edit of the field, even of the same value', () => {
    play({
      options,
      intent: '  -A---A-',
      replies: ' ---R---',
      uploads: ' -A---A-',
    });
  });

  it('sends nothing when the user takes it back', () => {
    play({
      options,
      intent: '  -A---a-',
      replies: ' ---R---',
      uploads: ' -A-----',
      status: '  is-e-i-',
    });
  });

  it('keeps it through dismissError(), and drops it on discard()', () => {
    play({
      options,
      intent: '  -A-------',
      replies: ' ---R-----',
      calls: '   -----m-d-',
      shown: '   xA-----x-',
      status: '  is-e-u-i-',
      uploads: ' -A-------',
    });
  });
});

describe('a 401', () => {
  it('keeps the edit until save()', () => {
    play({
      intent: '  -A-- 5m ---',
      replies: ' ---N 5m --k',
      calls: '   ---- 5m s--',
      uploads: ' -A-- 5m A--',
      shown: '   xA-- 5m ---',
      status: '  is-e 5m s-i',
      error: '   0--N 5m 0--',
    });
  });

  it('keeps the edit until the next intent', () => {
    play({
      intent: '  -A---B-',
      replies: ' ---N---',
      uploads: ' -A---X-',
    });
  });

  it('is not tried again on dismissError() or coming online', () => {
    play({
      intent: '  -A-------',
      replies: ' ---N-----',
      calls: '   -----m---',
      online: '  ------n-y',
      uploads: ' -A-------',
      status: '  is-e-u---',
    });
  });
});

describe('a conflict', () => {
  it.each([409, 412])('%i loads, lays the edit over the result, and sends again', (status) => {
    play({
      letters: { F: httpError(status) },
      intent: '  --A-------',
      replies: ' ----F---k-',
      loaded: '  -x----B---',
      loads: '   l---l-----',
      uploads: ' --A---A---',
      wire: '    --A---X---',
      shown: '   x-A---X---',
      status: '  i-s-----i-',
    });
  });

  it('sends nothing more if the load shows the edit', () => {
    play({
      intent: '  --A-----',
      replies: ' ----C---',
      loaded: '  -x----A-',
      uploads: ' --A-----',
      status: '  i-s---i-',
    });
  });

  it('holds new edits back until the load has answered', () => {
    play({
      intent: '  --A--B---',
      replies: ' ----C----',
      loaded: '  -x-----x-',
      uploads: ' --A----X-',
    });
  });

  it('is a rejection the fifth time in a row', () => {
    play({
      intent: '  --A----------',
      replies: ' ---C-C-C-C-C-',
      loaded: '  -x--x-x-x-x--',
      uploads: ' --A-A-A-A-A--',
      shown: '   x-A--------x-',
      error: '   0----------R-',
    });
  });

  it('counts afresh after any other outcome', () => {
    play({
      intent: '  --A---------------',
      replies: ' ---C-C-C-C-U---C-k',
      loaded: '  -x--x-x-x-x-----x-',
      uploads: ' --A-A-A-A-A---A-A-',
      error: '   0-----------------',
    });
  });

  it('is a rejection without a load', () => {
    play({
      intent: '  -A---',
      replies: ' ---C-',
      shown: '   xA-x-',
      error: '   0--R-',
    });
  });

  it('waits, offline, while its load is retried', () => {
    play({
      intent: '  --A----------',
      replies: ' ----C-------k',
      loaded: '  -x----U---x--',
      loads: '   l---l----l---',
      uploads: ' --A-------A--',
      status: '  i-s---o---s-i',
    });
  });

  it.each(['N', '?'])('keeps the edit for save() if its load ends in %s', (end) => {
    play({
      intent: '  --A--------',
      replies: ' ----C------',
      calls: '   --------s--',
      loaded: `  -x----${end}----`,
      error: `   0-----${end}----`,
      shown: '   x-A--------',
      status: '  i-s---e-s--',
    });
  });
});

describe('the errors of HTTP clients', () => {
  const problem = { title: 'Not valid', errors: [{ pointer: '#/a', detail: 'needs a paid plan' }] };
  const fromAxios = (status, data, headers = {}) =>
    new AxiosError('Request failed', 'ERR', undefined, undefined, {
      status,
      data,
      headers: new AxiosHeaders(headers),
    });
  const fromAngular = (status, error, headers = {}) =>
    Object.assign(new Error('Http failure response'), {
      name: 'HttpErrorResponse',
      ok: false,
      status,
      error,
      headers: new Headers(headers),
    });

  describe.each([
    ['axios', fromAxios],
    ['HttpClient', fromAngular],
  ])('%s', (_, errorOf) => {
    it('is a rejection of the fields that the body names', () => {
      const { state } = play({
        letters: { F: errorOf(422, problem) },
        intent: '  -X---',
        replies: ' ---F-',
        uploads: ' -X-B-',
      });
      expect(state.error).toMatchObject({
        fields: ['a'],
        message: 'Not valid; a: needs a paid plan',
      });
    });

    it('is retried no sooner than Retry-After says', () => {
      play({
        letters: { F: errorOf(503, '', { 'retry-after': '2' }) },
        intent: '  A',
        replies: ' -F',
        uploads: ' A 2s A',
      });
    });

    it('is unauthorized on 401', () => {
      play({
        letters: { F: errorOf(401, null) },
        intent: '  -A---',
        replies: ' ---F-',
        error: '   0--N-',
      });
    });
  });

  it('reads response.status where there is no status', () => {
    play({
      letters: { F: Object.assign(new Error('Refused'), { response: { status: 422 } }) },
      intent: '  -A---',
      replies: ' ---F-',
      error: '   0--R-',
    });
  });

  it('retries a network error of axios', () => {
    play({
      letters: { F: new AxiosError('Network Error', 'ERR_NETWORK') },
      intent: '  -A-----',
      replies: ' ---F---',
      uploads: ' -A----A',
    });
  });
});
