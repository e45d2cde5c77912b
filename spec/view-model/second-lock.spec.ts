// The reducer never uploads for a push or a duplicate. This one does, and the stream still stops it.
import { manualRemote, open } from '../support/fixtures';
import { httpError } from '../support/legend';

jest.mock('../../src/view-model/reduce/reduce', () => {
  const { reduce } = jest.requireActual('../../src/view-model/reduce/reduce');
  function misread({ document }, event) {
    if (event.tag === 'sync') return { tag: 'intent', patch: event.wire };
    return event.tag === 'intent' && document.unsaved.size ? { tag: 'save' } : event;
  }
  return { reduce: (state, event, rules) => reduce(state, misread(state, event), rules) };
});

it('a push starts no request, even with a reducer that takes it for an edit', () => {
  const remote = manualRemote();
  const vm = open({ remote });
  vm.serverSync$.next({ a: true });
  expect([vm.state.status, remote.saves]).toEqual(['saving', []]);
});

it('a duplicate intent starts no request, even with a reducer that ends the back-off for it', () => {
  const remote = manualRemote();
  const vm = open({ remote });
  vm.userIntent$.next({ a: true });
  remote.saves[0].reply$.error(httpError(503));
  vm.userIntent$.next({ a: true });
  expect([vm.state.status, remote.saves.length]).toEqual(['saving', 1]);
});
