import { persist } from 'intent-sync/storage';
import { Subject, ignoreElements } from 'rxjs';
import { controlPortOf } from '../../src/editing/attachments';
import { wouldLose as hostWouldLose } from '../../src/editing/controls';
import { viewModelPortOf } from '../../src/view-model/ports';
import { nested, served } from '../deep/support';
import {
  collect,
  manualRemote,
  memoryStore,
  nextTask,
  open,
  unhandledDuring,
} from '../support/fixtures';
import { httpError } from '../support/legend';

let vm, saves;
function start(options = {}) {
  const remote = manualRemote();
  saves = remote.saves;
  vm = open({ ...nested(), remote, ...options });
  vm.serverSync$.next(served());
}
const portOf = (path) => controlPortOf(vm.field(path));
const attach = (path, control = {}) => portOf(path).attach(control);
const [PENDING, INVALID] = [{ is: 'pending' }, { is: 'invalid', message: 'Too long' }];

describe('an entry that a control holds', () => {
  it('shows in its field and in its group, until it is let go or the control is detached', () => {
    start();
    const seen = ['profile.name', 'profile', 'profile.bio'].map((path) => {
      const { status$, error$, changes$ } = vm.field(path);
      return [status$, error$, changes$, portOf(path).fieldError$].map(collect);
    });
    const line = attach('profile.name');
    for (const entry of [PENDING, INVALID, undefined, PENDING]) line.hold(entry);
    line.detach();
    line.hold(INVALID);
    const statuses = ['saved', 'unsaved', 'failed', 'saved', 'unsaved', 'saved'];
    const own = [statuses, [null, 'Too long', null], [], [null]];
    expect(seen).toEqual([own, own, [['saved'], [null], [], [null]]]);
    expect(vm.state).toMatchObject({ status: 'idle', unsaved: [] });
  });

  it("is not hidden by another control's, and hides the server's error", () => {
    start();
    vm.field('theme').set('sepia');
    saves[0].reply$.error(httpError(422));
    attach('theme').hold(PENDING);
    attach('days').hold(INVALID);
    expect(vm.field('theme').error).toBe('HTTP 422');
    attach('theme').hold(INVALID);
    expect([vm.field('theme').error, collect(portOf('theme').fieldError$)]).toEqual([
      'Too long',
      ['HTTP 422'],
    ]);
  });

  it('makes save() false if it is invalid, and the other edits go', async () => {
    start({ upload: 'manual' });
    attach('profile.name').hold(PENDING);
    attach('profile.bio').hold(INVALID);
    vm.field('theme').set('sepia');
    expect([await vm.save(), saves.length]).toEqual([false, 1]);
  });
});

describe('a control', () => {
  it('is flushed by save(), although another throws', async () => {
    start({ remote: undefined, upload: 'manual' });
    const error = new Error('broken');
    const fail = () => {
      throw error;
    };
    attach('days');
    attach('muted', { flush: fail });
    attach('theme', { flush: () => vm.field('theme').set('sepia') });
    attach('keys', { flush: fail }).detach();
    expect(await unhandledDuring(() => vm.save())).toEqual([error]);
    expect(vm.state).toMatchObject({ values: { theme: 'sepia' }, unsaved: [] });
  });

  it.each([
    ['discard()', () => vm.discard(), ['profile.name', 'theme']],
    ['clear()', () => vm.clear(), ['profile.name', 'theme']],
    ["its field's discard()", () => vm.field('theme').discard(), ['theme']],
    ["its group's discard()", () => vm.field('profile').discard(), ['profile.name']],
    ['a withdrawal', () => attach('theme').withdraw(), []],
  ])('is reset, or not, by %s', (_, act, paths) => {
    start();
    const reset = [];
    for (const path of ['profile.name', 'theme']) attach(path, { reset: () => reset.push(path) });
    act();
    expect(reset).toEqual(paths);
  });

  it('can see and withdraw an edit that has not left, and no other', async () => {
    start({ optimistic: false });
    const events = collect(vm.events$);
    const line = attach('profile');
    vm.field('profile.name').set('Grace');
    expect(portOf('profile').unsent()).toBeUndefined();
    vm.userIntent$.next({ profile: { name: 'Alan' }, theme: 'sepia' });
    expect(portOf('profile').unsent()).toEqual({ value: { name: 'Alan', bio: 'Counts' } });
    const isSaved = vm.save();
    line.withdraw();
    vm.field('days').discard();
    saves[0].reply$.complete();
    expect([await isSaved, saves[1].changes]).toEqual([false, { theme: 'sepia' }]);
    expect(events.map(({ tag }) => tag)).toEqual([
      'intent',
      'upload',
      'intent',
      'save',
      'saved',
      'upload',
    ]);
  });

  it('takes with a withdrawn edit its issue, and not the refusal of an earlier one', () => {
    start({ validate: ({ theme }) => ({ theme: theme === '!' && 'No' }) });
    vm.field('profile.name').set('Grace');
    vm.field('theme').set('!');
    saves[0].reply$.error(httpError(422));
    const changes = collect(vm.field('theme').changes$);
    for (const path of ['theme', 'profile.name']) attach(path).withdraw();
    expect([vm.field('theme').error, vm.field('profile.name').error]).toEqual([null, 'HTTP 422']);
    expect([vm.state.status, changes[0].origin]).toEqual(['error', 'rollback']);
  });

  it('that keeps refused text does not make save() false if the edit was kept too', async () => {
    start({ onReject: 'keep' });
    attach('theme', { isKeeping: () => true });
    vm.field('theme').set('sepia');
    saves[0].reply$.error(httpError(422));
    const isSaved = vm.save();
    saves[1].reply$.complete();
    expect(await isSaved).toBe(true);
  });

  it('withdraws nothing from a whole value, whose other parts are not its own', () => {
    start({ upload: 'manual' });
    vm.field('days.1').set('wed');
    attach('days.0').withdraw();
    expect(vm.state.unsaved).toEqual(['days']);
  });

  it.each([
    ['while it is attached', () => undefined, { name: 'Grace', bio: 'Counts' }],
    ['and no longer', (line) => line.detach(), { name: 'Grace', bio: '' }],
  ])('that edits in parts has a flat edit wait for the load, %s', (_, act, profile) => {
    const load$ = new Subject();
    const remote = { ...manualRemote(), load: () => load$ };
    vm = open({ ...nested(), shape: undefined, remote });
    attach('profile');
    const other = attach('profile', { editsParts: true });
    other.detach();
    other.detach();
    act(attach('profile', { editsParts: true }));
    vm.field('profile').set({ name: 'Grace', bio: '' });
    load$.next(served());
    expect(remote.saves.map(({ changes }) => changes)).toEqual([{ profile }]);
  });

  it('can ask for the default', () => {
    start();
    expect(portOf('profile').initial).toEqual({ name: '', bio: '' });
  });
});

describe('closing the page would lose', () => {
  const wouldLose = () => hostWouldLose(viewModelPortOf(vm).current());

  it('an edit with no store, until it is confirmed', () => {
    start();
    vm.field('theme').set('sepia');
    expect(wouldLose()).toBe(true);
    saves[0].reply$.complete();
    expect(wouldLose()).toBe(false);
  });

  it('an entry that a control holds, until dispose()', () => {
    start();
    attach('theme').hold(PENDING);
    expect(wouldLose()).toBe(true);
    vm.dispose();
    expect(wouldLose()).toBe(false);
  });

  it('no edit that is stored, not even the last of a burst', () => {
    const store = memoryStore();
    start({ storage: persist('doc', { store }), upload: 'manual' });
    for (let n = 0; n < 20; n++) vm.field('theme').set(`theme ${n}`);
    expect([wouldLose(), store.items.get('doc')]).toEqual([
      false,
      expect.stringContaining('theme 19'),
    ]);
  });

  it.each(['getItem', 'setItem'])('an edit while %s has not answered', async (method) => {
    const store = memoryStore();
    const slow = { ...store, [method]: async (...args) => store[method](...args) };
    start({ storage: persist('doc', { store: slow }), upload: 'manual' });
    for (const theme of ['sepia', 'grey']) {
      vm.field('theme').set(theme);
      expect(wouldLose()).toBe(true);
      await nextTask();
      expect(wouldLose()).toBe(false);
    }
  });
});

it('step$ completes when the last save after dispose() is over', () => {
  start();
  const observer = { next: jest.fn(), complete: jest.fn() };
  viewModelPortOf(vm).current().step$.pipe(ignoreElements()).subscribe(observer);
  vm.field('theme').set('sepia');
  vm.dispose();
  expect(observer.complete).not.toHaveBeenCalled();
  saves[0].reply$.complete();
  expect([observer.next.mock.calls, observer.complete.mock.calls]).toEqual([[], [[]]]);
});
