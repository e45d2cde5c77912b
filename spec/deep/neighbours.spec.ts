import { BehaviorSubject } from 'rxjs';
import {
  EACH_KIND,
  SENDS,
  changeNeighbours,
  eachNestedTest,
  editEachKind,
  served,
  wait,
  withBoth,
  withEdits,
} from './support';

describe.each(SENDS)('where a remote sends %s', (sends) => {
  let server, open, openLoaded;
  eachNestedTest(sends, (world) => ({ server, open, openLoaded } = world));

  describe.each([true, false])('edits spare their neighbours (it replies: %s)', (replies) => {
    beforeEach(() => void (server.replies = replies));

    async function expectBoth(vm) {
      await wait(5000);
      expect(server.document).toEqual(withBoth());
      expect(vm.state).toMatchObject({ status: 'idle', unsaved: [], error: null });
      expect(vm.state.values).toEqual(withBoth());
    }

    it('that changed unheard', async () => {
      const vm = await openLoaded();
      changeNeighbours(server);
      editEachKind(vm);
      expect(vm.state.values).toEqual(withEdits());
      await expectBoth(vm);
    });

    it('that changed during an outage', async () => {
      const vm = await openLoaded();
      server.status = server.loadStatus = 503;
      editEachKind(vm);
      await wait(2500);
      expect(vm.state.status).toBe('offline');
      expect(vm.state.unsaved).toEqual(EACH_KIND);
      changeNeighbours(server);
      server.status = server.loadStatus = 0;
      await expectBoth(vm);
    });

    it('that changed between two tries of a save', async () => {
      const vm = await openLoaded({ debounceMs: 5 });
      server.status = 503;
      editEachKind(vm);
      await wait(500);
      changeNeighbours(server);
      server.status = 0;
      await expectBoth(vm);
    });

    it('that changed while the app was closed', async () => {
      const online$ = new BehaviorSubject(true);
      const first = await openLoaded({ online$ });
      online$.next(false);
      editEachKind(first);
      first.kill();
      changeNeighbours(server);
      const vm = open();
      expect(vm.state.values).toEqual(withEdits());
      expect(vm.state.unsaved).toEqual(EACH_KIND);
      await expectBoth(vm);
    });

    it('that changed while the session was over', async () => {
      const vm = await openLoaded();
      server.status = server.loadStatus = 401;
      editEachKind(vm);
      await wait(2500);
      expect(vm.state).toMatchObject({ status: 'error', error: { kind: 'unauthorized' } });
      expect(vm.state.values).toEqual(withEdits());
      changeNeighbours(server);
      server.status = server.loadStatus = 0;
      const isSaved = vm.save();
      await expectBoth(vm);
      expect(await isSaved).toBe(true);
    });

    it('that caused a conflict', async () => {
      const vm = await openLoaded({ debounceMs: 5 });
      server.refuses = () => {
        server.refuses = () => undefined;
        changeNeighbours(server);
        return { status: 409 };
      };
      editEachKind(vm);
      await expectBoth(vm);
    });

    it('that changed before save() in manual mode', async () => {
      const vm = await openLoaded({ upload: 'manual' });
      editEachKind(vm);
      await wait(5000);
      expect([server.sent, server.loads]).toEqual([[], 1]);
      changeNeighbours(server);
      const isSaved = vm.save();
      await expectBoth(vm);
      expect([await isSaved, server.sent.length]).toEqual([true, 1]);
    });

    it('without optimism', async () => {
      const vm = await openLoaded({ optimistic: false });
      changeNeighbours(server);
      editEachKind(vm);
      expect(vm.state.values).toEqual(served());
      await expectBoth(vm);
    });

    it.each([0, 1000])('when dispose() ends a debounce of %i ms', async (debounceMs) => {
      const vm = await openLoaded({ debounceMs });
      changeNeighbours(server);
      editEachKind(vm);
      vm.dispose();
      await wait(100);
      expect(server.document).toEqual(withBoth());
      expect(jest.getTimerCount()).toBe(0);
    });

    it('that have never been loaded', async () => {
      server.loadStatus = 503;
      const vm = open();
      await wait(100);
      vm.field('profile.name').set('Grace');
      vm.field('keys.open').set('o');
      vm.field('muted').set(['joe']);
      await wait(2500);
      server.loadStatus = 0;
      await wait(5000);
      expect(server.document).toEqual({
        ...served(),
        profile: { name: 'Grace', bio: 'Counts' },
        keys: { save: 's', quit: 'q', open: 'o' },
        muted: ['bob', 'eve', 'joe'],
      });
      expect(vm.state.values).toEqual(server.document);
    });

    it('that a second client has just saved', async () => {
      const [one, two] = [await openLoaded(), await openLoaded({ storage: undefined })];
      one.field('notify.email.digest').set(true);
      await wait(100);
      two.field('notify.push.mentions').set(true);
      await wait(100);
      expect(server.document.notify).toEqual({
        email: { mentions: false, digest: true },
        push: { mentions: true, digest: true },
      });
    });
  });

  it('a dispose() whose load fails leaves the edits for the next start', async () => {
    const first = await openLoaded({ debounceMs: 1000 });
    server.status = server.loadStatus = 503;
    editEachKind(first);
    first.dispose();
    await wait(100);
    expect(jest.getTimerCount()).toBe(0);
    server.status = server.loadStatus = 0;
    changeNeighbours(server);
    await openLoaded();
    expect(server.document).toEqual(withBoth());
  });

  it('clear() stops a save that waits for its load', async () => {
    const vm = await openLoaded();
    vm.field('muted').set([]);
    const isSaved = vm.save();
    vm.clear();
    await wait(5000);
    expect([await isSaved, server.sent]).toEqual([false, []]);
  });

  it('an edit that the fresh load shows to be there already is not sent', async () => {
    const vm = await openLoaded();
    server.document.muted = ['eve', 'joe'];
    vm.field('muted').set(['eve', 'joe']);
    const isSaved = vm.save();
    await wait(100);
    expect([await isSaved, server.sent, vm.state.status]).toEqual([true, [], 'idle']);
  });

  it('save() is false, and the edit stays, if its load is refused', async () => {
    const vm = await openLoaded();
    server.loadStatus = 400;
    vm.field('muted').set([]);
    const isSaved = vm.save();
    await wait(5000);
    expect([await isSaved, server.sent]).toEqual([false, []]);
    expect(vm.state).toMatchObject({ status: 'error', unsaved: ['muted'] });
  });

  it('the first save after a 404 creates the document', async () => {
    Object.assign(server, { loadStatus: 404, document: {} });
    const vm = await openLoaded();
    vm.field('muted').set(['joe']);
    await wait(100);
    expect(server.document.muted).toEqual(['joe']);
    expect(vm.state).toMatchObject({ status: 'idle', values: { muted: ['joe'] } });
  });
});
