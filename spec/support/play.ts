import { isDeepStrictEqual } from 'node:util';
import { createViewModel, summaryOf } from 'intent-sync';
import {
  BehaviorSubject,
  ReplaySubject,
  Subscription,
  distinctUntilChanged,
  map,
  merge,
  take,
} from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import * as legend from './legend';

const INPUTS = ['intent', 'sync', 'calls', 'online', 'connected', 'page', 'replies', 'loaded'];

/**
 * Plays a picture on a view-model in virtual time, a frame to the millisecond, and checks it.
 * legend.ts has the letters; `letters` adds more to the lanes that hold patches or values.
 *
 * What happens:
 * - `intent`, `sync`: what goes into the two subjects.
 * - `calls`: methods. `page`: functions from `letters`, given the view-model.
 * - `online`: the caller's `online$`.
 * - `connected`: the remote's `connected$`. `remote` is no lane, and adds members to the remote.
 * - `replies`, `loaded`: each marble answers the save, or the load, that is open at that frame.
 *   The remote has a `load` only if the picture has a `loaded` lane.
 *
 * What must follow:
 * - `uploads`: the changes of each save. `wire`: its value. `loads`: an `l` for each load.
 * - `shown`, `status`, `error`, `unsaved`, `loading`, `ready`, `live`, `failure`: each different
 *   value. `field` and `message` are the status and the error of the field `a`, and `summary`
 *   is the summary's status.
 *
 * A retry waits 3 frames unless `options` says otherwise. The play ends with its longest lane.
 */
export function play({ options = {}, letters = {}, remote = {}, ...lanes }) {
  const result = { state: undefined, states: [], uploads: [], signals: [], saves: [], changes: [] };

  marbles((m) => {
    const patches = { ...legend.PATCHES, ...letters };
    const hot = (lane, values) => m.hot(lanes[lane] ?? '-', values);
    const recording = new Subscription();
    const upload$ = new ReplaySubject();
    const load$ = new ReplaySubject();

    function answers(lane) {
      return hot(lane, { ...legend.ANSWERS, ...patches }).pipe(
        take(1),
        map((answer) => {
          if (answer instanceof Error) throw answer;
          return answer;
        }),
      );
    }
    const reply$ = answers('replies');
    const loaded$ = answers('loaded');

    function save(upload) {
      if (!recording.closed) result.uploads.push(upload);
      upload$.next(upload);
      return reply$;
    }
    function load({ signal }) {
      result.signals.push(signal);
      load$.next('load');
      return loaded$;
    }

    const connected$ = lanes.connected && new BehaviorSubject(lanes.connected.trim()[0] === 'y');
    if (connected$) hot('connected', legend.FLAGS).subscribe(connected$);

    const vm = createViewModel({
      initial: legend.OFF,
      remote: { save, ...(lanes.loaded && { load }), connected$, ...remote },
      retry: { delay: () => 3 },
      online$: lanes.online && hot('online', legend.FLAGS),
      ...options,
    });
    vm.state$.subscribe((state) => recording.closed || result.states.push((result.state = state)));
    recording.add(vm.field('a').changes$.subscribe((change) => result.changes.push(change)));

    hot('intent', patches).subscribe(vm.userIntent$);
    hot('sync', patches).subscribe(vm.serverSync$);
    hot('page', letters).subscribe((happen) => happen(vm));
    hot('calls', legend.CALLS).subscribe((method) => {
      const returned = vm[method]();
      if (method === 'save') result.saves.push(returned);
    });

    const part = (pick) => vm.state$.pipe(map(pick), distinctUntilChanged(isDeepStrictEqual));
    const ofConnection = (name) =>
      vm.connection$.pipe(
        map((it) => it[name]),
        distinctUntilChanged(),
      );
    const outputs = {
      uploads: [upload$.pipe(map(({ changes }) => changes)), patches],
      wire: [upload$.pipe(map(({ value }) => value)), { ...legend.VALUES, ...letters }],
      loads: [load$, { l: 'load' }],
      shown: [part(({ values }) => values), { ...legend.VALUES, ...letters }],
      status: [part(({ status }) => status), legend.STATUSES],
      error: [part(({ error }) => error?.kind ?? null), legend.ERRORS],
      unsaved: [part(({ unsaved }) => [...unsaved].sort()), legend.KEYS],
      loading: [part(({ loading }) => loading), legend.FLAGS],
      field: [vm.field('a').status$, legend.FIELD_STATUSES],
      ready: [ofConnection('ready'), legend.FLAGS],
      live: [ofConnection('live'), legend.FLAGS],
      failure: [ofConnection('failure'), { 0: undefined, U: legend.ANSWERS.U, ...letters }],
      summary: [
        summaryOf(vm).pipe(
          map(({ status }) => status),
          distinctUntilChanged(),
        ),
        legend.SUMMARIES,
      ],
      message: [vm.field('a').error$, { 0: null, ...letters }],
    };
    for (const [lane, picture] of Object.entries(lanes)) {
      if (INPUTS.includes(lane)) continue;
      const [source$, meanings] = outputs[lane];
      const name = (value) => `${lane}: ${value}`;
      const letterOf = (value) =>
        Object.keys(meanings).find((key) => isDeepStrictEqual(meanings[key], value));
      const seen$ = new ReplaySubject();
      recording.add(
        source$.subscribe((value) => seen$.next(name(letterOf(value) ?? JSON.stringify(value)))),
      );
      const names = Object.fromEntries([...picture].map((letter) => [letter, name(letter)]));
      m.expect(seen$).toBeObservable(picture, names);
    }

    const lengthOf = (picture) => m.cold(`${picture.replace(/[|#]/, '-')} |`);
    merge(...Object.values(lanes).map(lengthOf)).subscribe({
      complete() {
        recording.unsubscribe();
        // Retries never end by themselves, and neither would the test.
        vm.dispose();
      },
    });
  })();

  return result;
}
