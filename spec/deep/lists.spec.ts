import { deep } from 'intent-sync';
import { SENDS, defaults, eachNestedTest, wait } from './support';

describe.each(SENDS)('a list that is edited unseen, where a remote sends %s', (sends) => {
  let server, open, openLoaded;
  eachNestedTest(sends, (world) => ({ server, open, openLoaded } = world));

  it('waits for the load, and gains what the user added', async () => {
    const vm = open();
    vm.field('days').set(['wed']);
    vm.field('days').set(['wed', 'tue', 'fri']);
    expect([vm.state.values.days, server.sent]).toEqual([['wed', 'tue', 'fri'], []]);
    await wait(100);
    expect(server.sent).toEqual([{ days: ['mon', 'tue', 'wed', 'fri'] }]);
    expect(vm.state).toMatchObject({ status: 'idle', values: { days: server.document.days } });
  });

  it('loses what the user removed from the default, and gains nothing else of it', async () => {
    const vm = open({ initial: { ...defaults(), days: ['mon', 'sun'] } });
    vm.field('days').set(['sun']);
    await wait(100);
    expect(server.document.days).toEqual(['tue']);
  });

  it('goes once the load has made it valid, though its debounce is long over', async () => {
    const validate = ({ days }) => ({ days: days.length < 2 ? 'Pick two' : undefined });
    open({ validate, debounceMs: 1 }).field('days').set(['wed']);
    await wait(100);
    expect(server.document.days).toEqual(['mon', 'tue', 'wed']);
  });

  it('compares objects by their contents', async () => {
    server.document = { rows: [{ id: 1 }, { id: 2 }] };
    const vm = open({ initial: { rows: [{ id: 1 }] }, shape: deep() });
    vm.field('rows').set([{ id: 3 }]);
    await wait(100);
    expect(server.document).toEqual({ rows: [{ id: 2 }, { id: 3 }] });
  });

  it('waits through an outage and a restart', async () => {
    server.loadStatus = 503;
    const first = open();
    first.field('days').set(['wed']);
    await wait(2500);
    first.kill();
    const vm = open();
    vm.field('days').set(['wed', 'thu']);
    await wait(2500);
    expect(server.sent).toEqual([]);
    server.loadStatus = 0;
    await wait(2500);
    expect(server.sent).toEqual([{ days: ['mon', 'tue', 'wed', 'thu'] }]);
  });

  it('is applied once, though the app restarts between the load and the save', async () => {
    server.status = 503;
    const first = open();
    first.field('days').set(['wed']);
    await wait(100);
    first.field('days').set(['tue', 'wed']);
    first.kill();
    server.status = 0;
    await openLoaded();
    expect(server.document.days).toEqual(['tue', 'wed']);
  });

  it('is applied to a draft, and to the value that save() was called for under it', async () => {
    const vm = open({ upload: 'manual' });
    vm.field('days').set(['wed']);
    const isSaved = vm.save();
    vm.field('days').set(['wed', 'thu']);
    await wait(100);
    expect([await isSaved, server.sent]).toEqual([true, [{ days: ['mon', 'tue', 'wed'] }]]);
    expect(vm.state.values.days).toEqual(['mon', 'tue', 'wed', 'thu']);
  });

  it('is applied by dispose()', async () => {
    const vm = open();
    vm.field('days').set(['wed']);
    vm.dispose();
    await wait(100);
    expect(server.document.days).toEqual(['mon', 'tue', 'wed']);
  });

  it('is applied to a push that comes before the load', async () => {
    const vm = open();
    vm.field('days').set(['wed']);
    vm.serverSync$.next({ days: ['mon', 'tue'] });
    vm.field('days').set([...vm.field('days').value, 'thu']);
    await wait(100);
    expect(server.document.days).toEqual(['mon', 'tue', 'wed', 'thu']);
  });

  it('goes as it is if the server has nothing', async () => {
    Object.assign(server, { loadStatus: 404, document: {} });
    open({ initial: { ...defaults(), days: ['sun'] } })
      .field('days')
      .set(['sun', 'wed']);
    await wait(100);
    expect(server.document.days).toEqual(['sun', 'wed']);
  });

  it('is not sent over a load that was refused', async () => {
    server.loadStatus = 400;
    const vm = open();
    vm.field('days').set(['wed']);
    const isSaved = vm.save();
    await wait(2500);
    expect([await isSaved, server.sent, vm.state.unsaved]).toEqual([false, [], ['days']]);
  });

  it('is replaced whole once it has been seen, if only in the store', async () => {
    (await openLoaded()).kill();
    server.document.days.push('sat');
    open().field('days').set(['tue', 'mon']);
    await wait(100);
    expect(server.document.days).toEqual(['tue', 'mon']);
  });

  it('is not like a whole object, which is replaced', async () => {
    open({ shape: deep({ whole: ['profile'] }) })
      .field('profile')
      .set({ name: 'Grace', bio: '' });
    await wait(100);
    expect(server.document.profile).toEqual({ name: 'Grace', bio: '' });
  });

  it('is like a whole object that is edited unseen by a path into it', async () => {
    const vm = open({ shape: deep({ whole: ['profile'] }) });
    vm.field('profile.name').set('Grace');
    await wait(100);
    expect(server.document.profile).toEqual({ name: 'Grace', bio: 'Counts' });
  });
});
