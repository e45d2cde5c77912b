import { SENDS, eachNestedTest, wait } from './support';

describe.each(SENDS)('an edit of what is not on show yet, where a remote sends %s,', (sends) => {
  let server, open, openLoaded;
  eachNestedTest(sends, (world) => ({ server, open, openLoaded } = world));

  it.each([false, true])(
    'removes an entry and a member that it does not show (disposed: %s)',
    async (ends) => {
      const vm = open();
      vm.field('keys.quit').set(undefined);
      vm.field('muted.bob').set(undefined);
      if (ends) {
        vm.dispose();
        await wait(100);
        open();
      }
      await wait(100);
      expect([server.document.keys, server.document.muted]).toEqual([{ save: 's' }, ['eve']]);
    },
  );

  it('leaves out the defaults of a group that is spread before the store is read', async () => {
    const vm = open({ autoStart: false });
    vm.field('profile').set({ ...vm.field('profile').value, name: 'Grace' });
    vm.start();
    await wait(100);
    expect(server.document.profile).toEqual({ name: 'Grace', bio: 'Counts' });
  });

  it('keeps an earlier edit inside the same value, without optimistic', async () => {
    server.document.keys = { save: { key: 's', shift: false } };
    const vm = await openLoaded({ optimistic: false });
    vm.field('keys.save.key').set('w');
    vm.field('keys.save.shift').set(true);
    await wait(100);
    expect(server.document.keys).toEqual({ save: { key: 'w', shift: true } });
  });
});
