import { deep } from 'intent-sync';
import { eachTest, wait } from '../storage/support/world';

export { wait };

export const SENDS = ['fields', 'leaves', 'document'];

/** Two groups, a dictionary, a set, a list and a top-level leaf. */
export const defaults = () => ({
  profile: { name: '', bio: '' },
  notify: { email: { mentions: true, digest: false }, push: { mentions: true, digest: false } },
  keys: {},
  muted: [],
  days: [],
  theme: 'light',
});

/** What the server holds at the start of each test. */
export const served = () => ({
  profile: { name: 'Ada', bio: 'Counts' },
  notify: { email: { mentions: false, digest: false }, push: { mentions: false, digest: true } },
  keys: { save: 's', quit: 'q' },
  muted: ['bob', 'eve'],
  days: ['mon', 'tue'],
  theme: 'dark',
});

export const nested = () => ({ initial: defaults(), shape: deep({ sets: ['muted'] }) });

/** Gives each test virtual time, a store, and a server that holds `served()`. */
export function eachNestedTest(sends, use) {
  eachTest((world) => {
    Object.assign(world.server, { sends, document: served() });
    const open = (options) => world.open({ ...nested(), ...options });
    async function openLoaded(options) {
      const vm = open(options);
      await wait(100);
      return vm;
    }
    use({ ...world, open, openLoaded });
  });
}

/** One edit of each kind of field. */
export function editEachKind(vm) {
  vm.field('profile.name').set('Grace');
  vm.field('keys.open').set('o');
  vm.field('keys.quit').set(undefined);
  vm.field('muted').set([...vm.field('muted').value.filter((name) => name !== 'bob'), 'joe']);
}
export const EACH_KIND = ['profile.name', 'keys.open', 'keys.quit', 'muted'];

/** Another device changes a neighbour of each of those, and nobody is told. */
export function changeNeighbours({ document }) {
  document.profile.bio = 'Computes';
  document.keys.save = 'w';
  document.muted.push('kim');
  document.theme = 'sepia';
}

export const withEdits = () => ({
  ...served(),
  profile: { name: 'Grace', bio: 'Counts' },
  keys: { save: 's', open: 'o' },
  muted: ['eve', 'joe'],
});

export const withBoth = () => ({
  ...served(),
  profile: { name: 'Grace', bio: 'Computes' },
  keys: { save: 'w', open: 'o' },
  muted: ['eve', 'kim', 'joe'],
  theme: 'sepia',
});
