import { cancel, cancellable, createModel } from 'intent-sync';
import { NEVER, Observable, Subject, of, throwError } from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import { nextTask, unhandledDuring } from '../support/fixtures';

/** An array of effects starts them; any other event is added to the state. */
const runner = (env) =>
  createModel({
    initial: '',
    env,
    transduce: (log, event) =>
      Array.isArray(event) ? { state: log, effects: event } : { state: log + event },
  });

describe('an effect', () => {
  it(
    'is given the environment, and its events are sent to the model',
    marbles((m) => {
      const starts = '-s-----';
      const answer = ' -a-b|';
      const states = '0-a-b--';
      const model = runner({ answer$: m.cold(answer) });
      m.hot(starts, { s: [(env) => env.answer$] }).subscribe(model.send);
      m.expect(model.state$).toBeObservable(states, { 0: '', a: 'a', b: 'ab' });
    }),
  );

  it('may be a promise', async () => {
    const model = runner();
    model.send([async () => 'a']);
    await nextTask();
    expect(model.state).toBe('a');
  });

  it('starts after its state is published, and before any event of a sibling', () => {
    const order = [];
    const effect = (name) => () => (order.push(`start ${name}`), of(name));
    const model = createModel({
      initial: 'idle',
      transduce: (_, state) => ({
        state,
        effects: state === 'go' ? [effect('a'), effect('b')] : [],
      }),
    });
    model.state$.subscribe((state) => order.push(state));
    model.send('go');
    expect(order).toEqual(['idle', 'go', 'start a', 'start b', 'a', 'b']);
  });

  it('is aborted by dispose(), unless it has ended', () => {
    const [ended, running] = [jest.fn(() => of('a')), jest.fn(() => NEVER)];
    const model = runner();
    model.send([ended, running]);
    model.dispose();
    expect([ended, running].map(({ mock }) => mock.calls[0][1].aborted)).toEqual([false, true]);
  });

  it('is reported if it throws, errors, rejects or returns nothing, and the others go on', async () => {
    const model = runner();
    const unhandled = await unhandledDuring(() =>
      model.send([
        () => JSON.parse('{'),
        () => throwError(() => new RangeError()),
        () => undefined,
        () => Promise.reject(new URIError()),
        () => of('a'),
      ]),
    );
    model.send('b');
    expect(unhandled.map(({ name }) => name)).toEqual([
      'SyntaxError',
      'RangeError',
      'TypeError',
      'URIError',
    ]);
    expect(model.state).toBe('ab');
  });

  it('is reported if its teardown throws, and the model lives on', async () => {
    const model = runner();
    const unhandled = await unhandledDuring(() => {
      model.send([cancellable('id', () => new Observable(() => () => JSON.parse('{')))]);
      model.send([cancellable('id', () => of('a'))]);
      model.send([() => of('b')]);
    });
    expect(unhandled).toHaveLength(1);
    expect(model.state).toBe('ab');
  });
});

describe('cancellation', () => {
  it(
    'replaces the running effect of an id, and ends it on cancel() or dispose()',
    marbles((m) => {
      const events = '    -s-s-c-s---';
      const dispose = '   ---------z-';
      const lifetimes = ['-^-!', '---^-!', '-------^-!'];
      const work$ = m.cold('-----a');
      const model = runner();
      m.hot(events, { s: [cancellable('id', () => work$)], c: [cancel('id')] }).subscribe(
        model.send,
      );
      m.hot(dispose).subscribe(model.dispose);
      m.expect(work$).toHaveSubscriptions(lifetimes);
      m.expect(model.state$).toBeObservable('0--------|', { 0: '' });
    }),
  );

  it('aborts the old effect before the new one starts', () => {
    const order = [];
    const effect = cancellable('id', (_, signal) => {
      order.push('start');
      signal.addEventListener('abort', () => order.push('abort'));
      return NEVER;
    });
    runner().send([effect, effect]);
    expect(order).toEqual(['start', 'abort', 'start']);
  });

  it('drops an event that was already waiting its turn', () => {
    const answer$ = new Subject();
    const model = runner();
    model.send([cancellable('id', () => answer$)]);
    model.state$.subscribe(() => {
      model.send([cancel('id')]);
      answer$.next('stale');
    });
    expect(model.state).toBe('');
  });

  it('ignores what an aborted promise comes to', async () => {
    const model = runner();
    const unhandled = await unhandledDuring(() => {
      model.send([
        cancellable(1, async () => 'stale'),
        cancellable(2, () => Promise.reject(new Error('aborted'))),
      ]);
      model.send([cancel(1), cancel(2)]);
    });
    expect([model.state, unhandled]).toEqual(['', []]);
  });

  it('touches no other id, no effect without one, and no other model', () => {
    const answer$ = new Subject();
    const effect = () => answer$;
    const shared = cancellable('id', effect);
    const [first, second] = [runner(), runner()];
    first.send([shared, effect, cancellable('other', effect)]);
    second.send([shared]);
    first.send([cancel('id'), cancel('unknown'), cancel(undefined)]);
    answer$.next('a');
    expect([first.state, second.state]).toEqual(['aa', 'a']);
  });

  it.each(['inner', 'outer'])('ends an effect with two ids by the %s one', (id) => {
    const answer$ = new Subject();
    const model = runner();
    model.send([
      cancellable(
        'outer',
        cancellable('inner', () => answer$),
      ),
    ]);
    expect(answer$.observed).toBe(true);
    model.send([cancel(id)]);
    expect(answer$.observed).toBe(false);
  });
});
