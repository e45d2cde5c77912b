import { deep } from 'intent-sync';
import { SENDS, defaults, eachNestedTest, served, wait } from './support';

describe.each(SENDS)('what a load leaves out, where a remote sends %s', (sends) => {
  let server, open, openLoaded;
  eachNestedTest(sends, (world) => ({ server, open, openLoaded } = world));

  async function refresh(vm) {
    vm.refresh();
    await wait(100);
  }

  function dropSome({ document }) {
    delete document.profile.bio;
    delete document.notify.push;
    for (const key of ['keys', 'muted', 'days', 'theme']) delete document[key];
  }
  const left = { profile: { name: 'Grace' }, notify: { email: { mentions: true, digest: false } } };
  const shown = {
    ...defaults(),
    profile: { name: 'Ada', bio: '' },
    notify: { ...defaults().notify, email: served().notify.email },
  };
  async function editTheRest(vm) {
    vm.userIntent$.next(left);
    await wait(100);
  }

  it('returns to its default, and is not written back', async () => {
    const vm = await openLoaded();
    dropSome(server);
    await refresh(vm);
    expect(vm.state.values).toEqual(shown);
    await editTheRest(vm);
    expect(server.document).toEqual(left);
  });

  it('does so after a restart', async () => {
    (await openLoaded()).kill();
    dropSome(server);
    const vm = await openLoaded();
    expect(vm.state.values).toEqual(shown);
    await editTheRest(vm);
    expect(server.document).toEqual(left);
  });

  it('stays gone through a restart', async () => {
    const first = await openLoaded();
    dropSome(server);
    await refresh(first);
    first.kill();
    const vm = open();
    expect(vm.state.values).toEqual(shown);
    await editTheRest(vm);
    expect(server.document).toEqual(left);
  });

  it('comes back when the user sets it', async () => {
    const vm = await openLoaded();
    dropSome(server);
    await refresh(vm);
    vm.userIntent$.next({ profile: { bio: 'Hi' }, keys: { open: 'o' }, muted: ['joe'] });
    await wait(100);
    expect(server.document.profile).toEqual({ name: 'Ada', bio: 'Hi' });
    expect([server.document.keys, server.document.muted]).toEqual([{ open: 'o' }, ['joe']]);
  });

  it('keeps its unsaved edit', async () => {
    const vm = await openLoaded({ upload: 'manual' });
    vm.userIntent$.next({ profile: { bio: 'Hi' }, muted: ['bob', 'eve', 'joe'] });
    dropSome(server);
    await refresh(vm);
    expect(vm.state.values).toMatchObject({ profile: { bio: 'Hi' }, muted: ['joe'] });
  });

  it('includes an entry and a member that this client saved', async () => {
    const vm = await openLoaded();
    vm.userIntent$.next({ keys: { open: 'o' }, muted: ['joe'] });
    await wait(100);
    dropSome(server);
    await refresh(vm);
    expect(vm.state.values).toEqual(shown);
  });

  it('goes altogether if initial lacks it', async () => {
    server.document.profile.pronouns = 'she';
    server.document.beta = true;
    const vm = await openLoaded();
    server.document = served();
    await refresh(vm);
    expect(vm.state.values).toStrictEqual(served());
  });

  it('stays if only a push has carried it', async () => {
    delete server.document.profile.bio;
    const vm = await openLoaded();
    vm.serverSync$.next({ profile: { bio: 'Pushed' } });
    await refresh(vm);
    expect(vm.state.values.profile.bio).toBe('Pushed');
  });

  it('stays if the server took it with a receipt, and never shows it', async () => {
    server.document = {};
    const vm = await openLoaded({ initial: { user: { password: '' } }, shape: deep() });
    vm.field('user.password').set('secret');
    await wait(100);
    server.document = {};
    await refresh(vm);
    expect(vm.state.values.user.password).toBe('secret');
  });

  it('goes if a reply has carried it', async () => {
    Object.assign(server, { document: {}, replies: true });
    const vm = await openLoaded();
    vm.field('profile.bio').set('Hi');
    await wait(100);
    server.document = {};
    await refresh(vm);
    expect(vm.state.values).toEqual(defaults());
  });

  it('stays after a 404', async () => {
    const vm = await openLoaded();
    server.loadStatus = 404;
    await refresh(vm);
    expect(vm.state).toMatchObject({ values: served(), error: { kind: 'rejected' } });
  });

  it('stays if a push gave it after the load had left', async () => {
    const vm = await openLoaded();
    dropSome(server);
    vm.refresh();
    vm.serverSync$.next({ theme: 'sepia', keys: { open: 'o' } });
    await wait(10);
    expect(vm.state.values).toMatchObject({ theme: 'sepia', keys: { open: 'o' } });
  });

  it('shows the default of a leaf that initial has gained', async () => {
    (await openLoaded()).kill();
    const initial = { ...defaults(), profile: { name: '', bio: '', rulers: [80] } };
    const vm = open({ initial });
    expect(vm.state.values.profile).toEqual({ ...served().profile, rulers: [80] });
    await wait(100);
    expect(vm.state.values.profile.rulers).toEqual([80]);
  });
});
