import { collect, manualRemote, open } from '../support/fixtures';
import { httpError } from '../support/legend';
import { nested, served } from './support';

let vm, saves;
function start(options = {}) {
  const remote = { ...manualRemote(), sends: 'leaves' };
  saves = remote.saves;
  vm = open({ ...nested(), remote, ...options });
  vm.serverSync$.next(served());
}
const refuse = (errors) => saves.at(-1).reply$.error(httpError(422, { error: { errors } }));
const statusOf = (path) => collect(vm.field(path).status$)[0];

describe('the field of a path', () => {
  it('is the same for a dotted string and for an array of keys', () => {
    start();
    expect(vm.field(['notify', 'email', 'digest'])).toBe(vm.field('notify.email.digest'));
  });

  it('hears nothing of its neighbours', () => {
    start();
    const heard = ['profile.bio', 'keys.save', 'notify.push'].flatMap((path) => {
      const { value$, status$, error$ } = vm.field(path);
      return [value$, status$, error$].map(collect);
    });
    vm.userIntent$.next({
      profile: { name: '' },
      keys: { save: 's' },
      notify: { email: { digest: true } },
    });
    refuse({ 'profile.name': 'Required' });
    expect(heard.map(({ length }) => length)).toEqual(Array(9).fill(1));
  });

  it('follows an entry that comes and goes', () => {
    start();
    const changes = collect(vm.field('keys.open').changes$);
    vm.serverSync$.next({ keys: { open: 'o' } });
    vm.field('keys').set({});
    refuse({ keys: 'Too few' });
    expect(changes).toEqual([
      { value: 'o', previous: undefined, origin: 'server' },
      { value: undefined, previous: 'o', origin: 'user' },
      { value: 'o', previous: undefined, origin: 'rollback' },
    ]);
  });
});

describe('the field of a group, a dictionary or a set', () => {
  it('emits once for a change of several parts', () => {
    start();
    const changes = collect(vm.field('profile').changes$);
    const profile = { name: 'Grace', bio: 'Compiles' };
    vm.field('profile').set(profile);
    refuse({ profile: 'No' });
    expect(changes).toEqual([
      { value: profile, previous: served().profile, origin: 'user' },
      { value: served().profile, previous: profile, origin: 'rollback' },
    ]);
  });

  it.each([
    ['profile', { name: 'Grace' }],
    ['keys', {}],
    ['muted', ['bob']],
  ])('has the status of its part: %s', (path, value) => {
    start({ upload: 'manual' });
    const statuses = collect(vm.field(path).status$);
    vm.field(path).set(value);
    void vm.save();
    saves[0].reply$.complete();
    expect(statuses).toEqual(['saved', 'unsaved', 'saving', 'saved']);
  });

  it("has the most urgent of its parts' statuses", () => {
    start({ onReject: 'keep', fields: { 'notify.push.digest': { debounceMs: 1000 } } });
    vm.field('notify.push.digest').set(false);
    expect(statusOf('notify')).toBe('unsaved');
    vm.field('notify.email.digest').set(true);
    expect(statusOf('notify')).toBe('saving');
    refuse({ 'notify.email.digest': 'No' });
    vm.field('notify.push.mentions').set(true);
    expect(['notify', 'notify.push', 'profile'].map(statusOf)).toEqual([
      'failed',
      'saving',
      'saved',
    ]);
  });

  it('discards its own parts, and no others', () => {
    start({ upload: 'manual' });
    vm.userIntent$.next({ notify: { email: { digest: true } }, keys: {}, muted: [], theme: '' });
    for (const path of ['notify', 'muted', 'keys.save']) vm.field(path).discard();
    expect(vm.state.values).toEqual({ ...served(), keys: { save: 's' }, theme: '' });
    expect(vm.state.unsaved).toEqual(['keys.quit', 'theme']);
  });
});

it('the error of a set outlasts the reply to an earlier member', () => {
  start({ validate: ({ muted }) => ({ muted: muted.includes('!') && 'Not a name' }) });
  vm.field('muted').set(['bob', 'eve', 'joe']);
  vm.field('muted').set(['bob', 'eve', 'joe', '!']);
  saves[0].reply$.complete();
  expect([vm.field('muted').error, statusOf('muted')]).toEqual(['Not a name', 'failed']);
});

describe('a refusal', () => {
  const patch = {
    profile: { name: 'Grace', bio: 'Compiles' },
    notify: { email: { mentions: true, digest: true } },
    keys: { save: 'w', quit: 'x' },
    muted: ['eve', 'joe'],
  };
  const edited = { ...served(), ...patch, notify: { ...served().notify, ...patch.notify } };

  it.each([
    ['profile.name', ['profile.name'], { profile: { name: 'Ada', bio: 'Compiles' } }],
    ['profile', ['profile.name', 'profile.bio'], { profile: served().profile }],
    ['notify', ['notify.email.mentions', 'notify.email.digest'], { notify: served().notify }],
    ['keys.save', ['keys.save'], { keys: { save: 's', quit: 'x' } }],
    ['muted', ['muted'], { muted: served().muted }],
    ['muted[1]', ['muted'], { muted: served().muted }],
  ])('that names %s takes back %j alone', (name, fields, back) => {
    start();
    vm.userIntent$.next(patch);
    refuse({ [name]: 'No' });
    saves[1].reply$.complete();
    expect(vm.state.values).toEqual({ ...edited, ...back });
    expect(vm.state).toMatchObject({ unsaved: [], error: { kind: 'rejected', fields } });
    expect(fields.map((path) => vm.field(path).error)).toEqual(fields.map(() => 'No'));
  });

  it('that names a group leaves a leaf of it that was not sent', () => {
    start();
    vm.field('profile.name').set('Grace');
    vm.field('profile.bio').set('Compiles');
    refuse({ profile: 'No' });
    expect(vm.state.values.profile).toEqual({ name: 'Ada', bio: 'Compiles' });
    expect([vm.field('profile.bio').error, vm.field('profile').error]).toEqual([null, 'No']);
  });

  it('may name its leaves in a nested object', () => {
    start();
    vm.userIntent$.next(patch);
    refuse({ profile: { name: ['Taken'], bio: ['Dull'] } });
    const errors = ['profile.name', 'profile.bio', 'keys'].map((path) => vm.field(path).error);
    expect(errors).toEqual(['Taken', 'Dull', null]);
  });

  it('that is kept stays out of the next upload of its group', () => {
    const remote = manualRemote();
    start({ remote, onReject: 'keep' });
    vm.field('profile.name').set('!');
    remote.saves[0].reply$.error(httpError(422));
    vm.field('profile.bio').set('Compiles');
    expect(remote.saves[1].changes).toEqual({ profile: { name: 'Ada', bio: 'Compiles' } });
    expect(vm.state.values.profile.name).toBe('!');
  });

  it('of a member that is kept ends when the user takes the member out', () => {
    start({ onReject: 'keep' });
    vm.field('muted').set(['bob', 'eve', '!']);
    refuse({ muted: 'No such user' });
    vm.field('muted').set(['bob', 'eve']);
    expect([vm.field('muted').error, statusOf('muted')]).toEqual([null, 'saved']);
  });
});
