// The reducer never uploads a push. This one does, to show that the stream would still stop it.
import { manualRemote, open } from '../support/fixtures';

jest.mock('../../src/view-model/reduce/reduce', () => {
  const { reduce } = jest.requireActual('../../src/view-model/reduce/reduce');
  const asIntent = (event) => (event.tag === 'sync' ? { tag: 'intent', patch: event.wire } : event);
  return { reduce: (state, event, rules) => reduce(state, asIntent(event), rules) };
});

it('a push starts no request, even with a reducer that takes it for an edit', () => {
  const remote = manualRemote();
  const vm = open({ remote });
  vm.serverSync$.next({ a: true });
  expect([vm.state.status, remote.saves]).toEqual(['saving', []]);
});
