// The objects that the app is handed: when they stay the same, and when they must not.
import { deep } from 'intent-sync';
import { collect, manualRemote, open } from '../support/fixtures';

const initial = { a: { b: { list: [1], keys: {} } }, free: 0 };
const start = (options) => open({ initial, shape: deep(), remote: manualRemote(), ...options });

describe('without optimistic', () => {
  it.each([
    ['a.b.list', (list) => list.push(2), [1]],
    ['a.b.keys', (keys) => (keys.x = 1), {}],
  ])(
    '%s that was changed in place and set still shows what is confirmed',
    (path, change, shown) => {
      const field = start({ optimistic: false }).field(path);
      const { value } = field;
      change(value);
      field.set(value);
      expect(field.value).toEqual(shown);
    },
  );

  it.each([true, false])(
    'an edit leaves the values the same object (read before: %s)',
    (isRead) => {
      const vm = start({ optimistic: false });
      const before = vm.state;
      if (isRead) expect(before.values).toEqual(initial);
      vm.field('a.b.list').set([2]);
      expect(vm.state.values).toBe(before.values);
    },
  );
});

it('a state that is read late has its own value, although the field has become an object', () => {
  const vm = start();
  const states = collect(vm.state$);
  vm.serverSync$.next({ free: { n: 1 } });
  expect(states.toReversed().map(({ values }) => values.free)).toEqual([{ n: 1 }, 0]);
});
