import { createViewModel } from 'intent-sync';
import { NEVER, Subject, defer, of, throwError } from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import { open } from '../support/fixtures';
import { OFF, PATCHES, httpError } from '../support/legend';

describe('remote.changes$', () => {
  const retry = { delay: (attempt) => attempt * 2 };
  const remoteWith = (m, changes$) => {
    const load$ = m.cold('-(x|)', PATCHES);
    return { load$, remote: { save: () => NEVER, load: () => load$, changes$ } };
  };
  const disposeAt = (m, marble, vm) => m.hot(marble).subscribe(() => vm.dispose());

  it(
    'is shown, and unsubscribed by dispose()',
    marbles((m) => {
      const pushes = m.hot('--A-a-A', PATCHES);
      const dispose = '     -----z-';
      const listening = '   ^----!-';
      const shown = '       n-y-n|-';
      const vm = createViewModel({ initial: OFF, remote: remoteWith(m, pushes).remote });
      disposeAt(m, dispose, vm);
      m.expect(vm.field('a').value$).toBeObservable(shown, { y: true, n: false });
      m.expect(pushes).toHaveSubscriptions(listening);
    }),
  );

  it(
    'is subscribed again with back-off after an error, and a load fills each gap',
    marbles((m) => {
      const pushes = m.cold('--#');
      const { remote, load$ } = remoteWith(m, pushes);
      const listening = ['^-!', '----^-!', '----------^-!'];
      const loads = ['    ^!-', '----^!-', '----------^!-'];
      disposeAt(m, '14ms z', createViewModel({ initial: OFF, remote, retry }));
      m.expect(pushes).toHaveSubscriptions(listening);
      m.expect(load$).toHaveSubscriptions(loads);
    }),
  );

  it(
    'starts its back-off afresh once a push has come',
    marbles((m) => {
      const pushes = m.cold('-A#', PATCHES);
      const { remote } = remoteWith(m, pushes);
      disposeAt(m, '11ms z', createViewModel({ initial: OFF, remote, retry }));
      m.expect(pushes).toHaveSubscriptions(['^-!', '----^-!', '--------^-!']);
    }),
  );

  it(
    'is subscribed again at once on coming online',
    marbles((m) => {
      const pushes = m.cold('--#');
      const online$ = m.hot('---n--y', { y: true, n: false });
      const { remote } = remoteWith(m, pushes);
      const vm = createViewModel({ initial: OFF, remote, online$, retry: { delay: () => 100 } });
      disposeAt(m, '11ms z', vm);
      m.expect(pushes).toHaveSubscriptions(['^-!', '------^-!']);
    }),
  );

  it(
    'is not subscribed again while online$ says false',
    marbles((m) => {
      const pushes = m.cold('--#');
      const online$ = m.hot('-n-------y', { y: true, n: false });
      const { remote } = remoteWith(m, pushes);
      disposeAt(m, '12ms z', createViewModel({ initial: OFF, remote, online$, retry }));
      m.expect(pushes).toHaveSubscriptions(['^-!', '---------^-!']);
    }),
  );

  it(
    'is subscribed again after its back-off while online$ says true',
    marbles((m) => {
      const pushes = m.cold('--#');
      const online$ = m.hot('-y', { y: true });
      const { remote } = remoteWith(m, pushes);
      disposeAt(m, '7ms z', createViewModel({ initial: OFF, remote, online$, retry }));
      m.expect(pushes).toHaveSubscriptions(['^-!', '----^-!']);
    }),
  );

  it(
    'is subscribed again on coming online although the remote cannot load',
    marbles((m) => {
      const pushes = m.cold('--#');
      const online$ = m.hot('-n----y', { y: true, n: false });
      const remote = { save: () => NEVER, changes$: pushes };
      disposeAt(m, '9ms z', createViewModel({ initial: OFF, remote, online$, retry }));
      m.expect(pushes).toHaveSubscriptions(['^-!', '------^-!']);
    }),
  );

  it(
    'is not hurried by other events',
    marbles((m) => {
      const pushes = m.cold('--#');
      const vm = createViewModel({ initial: OFF, remote: remoteWith(m, pushes).remote, retry });
      m.hot('---A', PATCHES).subscribe(vm.serverSync$);
      disposeAt(m, '7ms z', vm);
      m.expect(pushes).toHaveSubscriptions(['^-!', '----^-!']);
    }),
  );

  it(
    'is left alone once it has completed',
    marbles((m) => {
      const pushes = m.cold('--|');
      disposeAt(m, '1m z', createViewModel({ initial: OFF, remote: remoteWith(m, pushes).remote }));
      m.expect(pushes).toHaveSubscriptions('^-!');
    }),
  );

  it('is subscribed before the first load leaves, so that no change falls between', () => {
    const order = [];
    const note = (what) => defer(() => (order.push(what), NEVER));
    open({ remote: { save: () => NEVER, load: () => note('load'), changes$: note('listen') } });
    expect(order).toEqual(['listen', 'load']);
  });

  it('is dropped by clear(), and taken up again by start()', () => {
    const changes$ = new Subject();
    const vm = open({ remote: { save: () => NEVER, changes$ } });
    vm.clear();
    expect(changes$.observed).toBe(false);
    vm.start();
    expect(changes$.observed).toBe(true);
  });
});

describe('the notices of a remote that keeps its own connection, as httpRemote does', () => {
  function connect(load$) {
    const notices$ = new Subject();
    const load = jest.fn(() => load$);
    return { notices$, load, vm: open({ remote: { save: () => NEVER, load, notices$ } }) };
  }

  it.each([
    ['gap', 2],
    ['poll', 1],
  ])('a %s during a load makes %i in all, and a later one makes another', (notice, count) => {
    const load$ = new Subject();
    const { notices$, load } = connect(load$);
    notices$.next(notice);
    expect(load).toHaveBeenCalledTimes(1);
    load$.next(OFF);
    load$.next(OFF);
    expect(load).toHaveBeenCalledTimes(count);
    notices$.next(notice);
    expect(load).toHaveBeenCalledTimes(count + 1);
  });

  it('a poll does not cut the back-off of a failed load short', () => {
    const { notices$, load } = connect(throwError(() => httpError(503)));
    notices$.next('poll');
    expect(load).toHaveBeenCalledTimes(1);
  });

  it('an unreadable push is an invalid error until the next good message', () => {
    const { notices$, vm } = connect(of(OFF));
    const cause = new Error('not JSON');
    notices$.next(cause);
    expect(vm.state.error).toMatchObject({ kind: 'invalid', message: 'not JSON', cause });
    vm.serverSync$.next(OFF);
    expect(vm.state.error).toBeNull();
  });
});

describe('a push that reports an error', () => {
  function push(wire, initial) {
    const changes$ = new Subject();
    const vm = open({ initial, remote: { save: () => NEVER, changes$ } });
    changes$.next(wire);
    return vm.state;
  }

  it('is shown as one, and is not taken for the document', () => {
    const { values, error } = push({ error: 'Token expired' }, OFF);
    expect([values, error.kind, error.message]).toEqual([OFF, 'invalid', 'Token expired']);
  });

  it('is a document that has a field of that name', () => {
    expect(push({ error: 'red' }, { error: '' }).values).toEqual({ error: 'red' });
  });
});
