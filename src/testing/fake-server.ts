import {
  BehaviorSubject,
  Subject,
  defer,
  distinctUntilChanged,
  filter,
  map,
  mergeMap,
  takeUntil,
  throwError,
  timer,
  type Observable,
} from 'rxjs';
import { createQueue } from '../operators/queue.js';
import { entriesOf, isRecord, own, putOrRemove } from '../shared/json.js';
import type { UploadPort } from '../view-model/ports.js';
import { createGate, errorFrom } from './gate.js';
import type {
  FakeFailure,
  FakeRemote,
  FakeServer,
  FakeServerOptions,
  HeldRequest,
  LoggedUpload,
} from './server-types.js';

/** As on a real network, the two sides never share an object. */
const copy = <T>(value: T): T =>
  value === undefined ? value : (JSON.parse(JSON.stringify(value)) as T);

const replaced = <W>(document: W, change: unknown): W =>
  isRecord(document) && isRecord(change) ? { ...document, ...change } : (change as W);

/** As RFC 7396 has it: objects merge at every depth, and `null` removes a key. */
function merged<W>(document: W, change: unknown): W {
  if (!isRecord(change)) return change as W;
  const result = isRecord(document) ? { ...document } : {};
  for (const [key, value] of entriesOf(change)) {
    putOrRemove(result, key, value === null ? undefined : merged(own(result, key), value));
  }
  return result as W;
}

/**
 * A server for tests that holds `document`: an object of fields, or the one value of a codec.
 * Give each view-model its own `server.connect()` as `remote`.
 */
export function fakeServer<W>(
  document: W,
  options: FakeServerOptions<NoInfer<W>> = {},
): FakeServer<W> {
  const patched = options.merges ? merged : replaced;
  const gate = createGate();
  const uploads: LoggedUpload<W>[] = [];
  const uploads$ = new Subject<LoggedUpload<W>>();
  const written$ = new Subject<{ document: W; by?: FakeRemote<W> }>();
  const pushes = createQueue();
  const saveFailures: { failure: FakeFailure; applied?: boolean }[] = [];
  const loadFailures: FakeFailure[] = [];
  const refusals = new Set<{ test: (upload: LoggedUpload<W>) => boolean; failure: FakeFailure }>();
  let stored = copy(document);

  // A client may save on hearing a push. The others must still hear the two in order.
  const announce = (by?: FakeRemote<W>): void => {
    const news = { document: stored, by };
    pushes.later(() => written$.next(news));
  };

  function fail(failure: FakeFailure | undefined): void {
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- HTTP clients throw non-errors too
    if (failure !== undefined) throw errorFrom(failure);
  }

  function handleSave(upload: LoggedUpload<W>, isWhole: boolean, by: FakeRemote<W>): W {
    const planned = saveFailures.shift();
    if (!planned?.applied) fail(planned?.failure);
    fail([...refusals].find(({ test }) => test(upload))?.failure);
    const asked = copy(isWhole ? upload.value : patched(stored, upload.changes));
    const reply = copy((stored = options.adjust ? options.adjust(asked) : asked));
    announce(by);
    fail(planned?.failure);
    return reply;
  }

  function handleLoad(): W {
    fail(loadFailures.shift());
    return copy(stored);
  }

  function connect(): FakeRemote<W> {
    const online$ = new BehaviorSubject(true);
    const outage$ = online$.pipe(
      filter((isOnline) => !isOnline),
      mergeMap(() => throwError(() => Object.assign(new Error('Offline'), { status: 0 }))),
    );

    const request = (kind: HeldRequest['kind'], handle: () => W): Observable<W> =>
      defer(() => {
        const answer$ = gate.pass(kind, handle);
        return server.latencyMs ? timer(server.latencyMs).pipe(mergeMap(() => answer$)) : answer$;
      }).pipe(takeUntil(outage$));

    const remote: FakeRemote<W> = {
      save: (upload) =>
        defer(() => {
          const { changes, value, id } = upload;
          const logged = copy({ changes, value, id }) as LoggedUpload<W>;
          uploads.push(logged);
          uploads$.next(logged);
          const isWhole = !!(upload as UploadPort).terms?.isEncoded || !isRecord(stored);
          return request('save', () => handleSave(logged, isWhole, remote));
        }),
      ...(options.merges && { sends: 'leaves' }),
      load: () => request('load', handleLoad),
      changes$: written$.pipe(
        filter(({ by }) => by !== remote),
        map((news) => copy(news.document)),
        takeUntil(outage$),
      ),
      online$: online$.pipe(distinctUntilChanged()),
      goOffline: () => online$.next(false),
      goOnline: () => online$.next(true),
    };
    return remote;
  }

  const server: FakeServer<W> = {
    get document() {
      return copy(stored);
    },
    get uploads() {
      return [...uploads];
    },
    get held() {
      return gate.held();
    },
    uploads$: uploads$.asObservable(),
    latencyMs: options.latencyMs ?? 0,
    connect,
    change(change, { silent } = {}) {
      stored = copy(patched(stored, change));
      if (!silent) announce();
    },
    failNextSave(failure = 503, { applied } = {}) {
      saveFailures.push({ failure, applied });
    },
    failNextLoad(failure = 503) {
      loadFailures.push(failure);
    },
    refuse(test, failure = 422) {
      const refusal = { test, failure };
      refusals.add(refusal);
      return () => void refusals.delete(refusal);
    },
    hold: gate.hold,
    release: gate.release,
  };
  return server;
}
