import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { distinctUntilChanged, map, merge, switchMap, throwError, timer } from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import { TestScheduler } from 'rxjs/testing';
import { mockApi } from '../../../examples/combine-port/api.js';
import { machinePresenter } from '../../../examples/combine-port/state-machine.js';
import { viewModelPresenter } from '../../../examples/combine-port/view-model.js';
import { pairs, spyOn } from './support.js';

const message = 'The server could not save this.';

const outage = mockApi(() => true);
const refusal = {
  update: () =>
    timer(1000).pipe(
      switchMap(() => throwError(() => Object.assign(new Error(message), { status: 422 }))),
    ),
};

/** A presenter, and what each letter of a script does to it or to its server. */
function stage(createPresenter) {
  const working = mockApi(() => false);
  let server = working;
  const api = spyOn({ update: (values) => server.update(values) });
  const presenter = createPresenter(api);
  const actions = {
    s: () => presenter.start(),
    A: () => presenter.toggle('first', true),
    a: () => presenter.toggle('first', false),
    B: () => presenter.toggle('second', true),
    b: () => presenter.toggle('second', false),
    u: () => presenter.update(),
    d: () => presenter.dismissAlert(),
    o: () => (server = outage),
    r: () => (server = refusal),
    w: () => (server = working),
  };
  return {
    act: (letter) => actions[letter](),
    screen$: presenter.screen$.pipe(distinctUntilChanged(isDeepStrictEqual)),
    upload$: api.upload$,
  };
}

const screens = {
  n: { phase: 'start' },
  ...Object.fromEntries(Object.entries(pairs).map(([n, values]) => [n, { phase: 'idle', values }])),
  K: { phase: 'loading', values: pairs[0] },
  L: { phase: 'loading', values: pairs[2] },
  E: { phase: 'error', values: pairs[2], message },
};

/** Drives both solutions through one script, and expects the same of each. */
const both = ({ script, shown, uploads }) =>
  marbles((m) => {
    for (const createPresenter of [machinePresenter, viewModelPresenter]) {
      const { act, screen$, upload$ } = stage(createPresenter);
      m.hot(script).subscribe(act);
      m.expect(screen$).toBeObservable(shown, screens);
      m.expect(upload$).toBeObservable(uploads, pairs);
    }
  });

describe('the state machine and the view-model', () => {
  it(
    "send both values on Update, ignore the form meanwhile, and take the server's answer",
    both({
      script: ' -s-A-u-B-u 995ms --',
      shown: '  n0-2-L---- 995ms 1-',
      uploads: '-----2---- 995ms --',
    }),
  );

  it(
    'send on Update although nothing changed',
    both({
      script: ' -s-u 999ms --',
      shown: '  n0-K 999ms 3-',
      uploads: '---0 999ms --',
    }),
  );

  it(
    'show an alert after an outage, never retry, and keep the values when it is dismissed',
    both({
      script: ' -soAu 999ms --B-u 60s d-w-u 999ms -',
      shown: '  n0-2L 999ms E---- 60s 2---L 999ms 1',
      uploads: '----2 999ms ----- 60s ----2 999ms -',
    }),
  );

  it(
    'keep the values after a refusal too',
    both({
      script: ' -srAu 999ms --d-w-u 999ms -',
      shown: '  n0-2L 999ms E-2---L 999ms 1',
      uploads: '----2 999ms ------2 999ms -',
    }),
  );

  it('show and send the same for any script', () => {
    function transcript(createPresenter, script) {
      const scheduler = new TestScheduler(() => undefined);
      const lines = [];
      scheduler.run(({ hot }) => {
        const { act, screen$, upload$ } = stage(createPresenter);
        merge(screen$, upload$.pipe(map((sent) => ({ sent })))).subscribe((line) =>
          lines.push([scheduler.frame, line]),
        );
        hot(script).subscribe(act);
      });
      return lines;
    }

    const step = fc.constantFrom(...'sAaBbuuddorw', ' 400ms ', ' 1s ', ' 1s ');
    fc.assert(
      fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
        const script = `s${steps.join('')}`;
        expect(transcript(viewModelPresenter, script)).toEqual(
          transcript(machinePresenter, script),
        );
      }),
      { seed: 4, numRuns: 300 },
    );
  });

  it('differ over an edit before the start, which only the view-model keeps', () => {
    const [machine, viewModel] = [machinePresenter, viewModelPresenter].map((create) => {
      const presenter = create(outage);
      presenter.toggle('first', true);
      presenter.start();
      return presenter.screen;
    });
    expect(machine).toEqual(screens[0]);
    expect(viewModel).toEqual(screens[2]);
  });
});
