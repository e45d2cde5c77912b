// Programs as they come, wired as someone would who has not yet learnt their habits.
import { deep } from 'intent-sync';
import { httpRemote } from 'intent-sync/http';
import { firstValueFrom } from 'rxjs';
import { LOG, LOG_PATH, caddy, fetchAgain } from './caddy';
import { expect, test } from './fixtures';
import { gitea } from './gitea';
import { rails } from './rails';

/** A `fetch` that lists the exchanges of `send`. `beforeSave` runs when a save is about to leave. */
function recorder(send = fetch, beforeSave = () => undefined) {
  const exchanges = [];
  async function record(url, init) {
    const { method, headers } = new Request(url, init);
    if (method !== 'GET') await beforeSave();
    const response = await send(url, init);
    exchanges.push({ method, headers, response });
    return response;
  }
  return { fetch: record, exchanges, saves: () => exchanges.filter((it) => it.method !== 'GET') };
}

async function expectNotKept(field, value) {
  expect(await firstValueFrom(field.status$)).toBe('failed');
  expect(field).toMatchObject({ value, error: expect.stringMatching(/keep/) });
}

test('a Rails scaffold', async ({ start, connect }) => {
  const backend = await start({ server: rails({ environment: 'development' }) });
  const { fetch, saves } = recorder();
  let headers = await backend.session();
  const settings = await connect(
    {
      initial: { display_name: '', share: false, notify: { email: false, push: false } },
      shape: deep(),
      remote: httpRemote(`${backend.url}/settings/1`, { fetch, headers: () => headers }),
    },
    { warns: /^.*"notify\.email".*lacks it.*$/ },
  );

  await test.step('answers in JSON, and takes a toggle in one PATCH', async () => {
    expect(settings.state.values).toMatchObject({ display_name: 'Ada', share: true });
    settings.field('share').set(false);
    expect(await settings.save()).toBe(true);
    expect(await backend.read()).toMatchObject({ share: false });
    expect(saves().map(({ response }) => [response.status, response.redirected])).toEqual([
      [200, false],
    ]);
  });

  await test.step("an edit is held when a lost session's 422 is an HTML page", async () => {
    headers = { ...headers, cookie: '' };
    settings.field('display_name').set('Grace');
    expect(await settings.save()).toBe(false);
    const { response } = saves().at(-1);
    expect(response.status).toBe(422);
    expect(response.headers.get('content-type')).toContain('text/html');
    expect(settings.state).toMatchObject({
      values: { display_name: 'Grace' },
      unsaved: ['display_name'],
    });

    headers = await backend.session();
    expect(await settings.save()).toBe(true);
    expect(await backend.read()).toMatchObject({ displayName: 'Grace' });
  });

  await test.step('a group that it does not permit stays null, so the default shows', async () => {
    settings.field('notify.email').set(true);
    expect(await settings.save()).toBe(false);
    expect(await backend.read()).toMatchObject({ notify: null });
    await expectNotKept(settings.field('notify.email'), false);
  });
});

test('Gitea', async ({ start, connect }) => {
  const backend = await start({ server: gitea });
  let token = await backend.newToken();
  const remoteAt = (path) =>
    httpRemote(`${backend.url}/api/v1/${path}`, {
      headers: () => ({ authorization: `token ${token}` }),
    });
  const settings = await connect({
    initial: { full_name: '', hide_email: false },
    remote: remoteAt('user/settings'),
    verify: true,
  });

  await test.step("saves a user's settings", async () => {
    const changes = { full_name: 'Ada Lovelace', hide_email: true };
    settings.userIntent$.next(changes);
    expect(await settings.save()).toBe(true);
    expect(await backend.read('user/settings')).toMatchObject(changes);
  });

  await test.step('an edit outlives its token', async () => {
    await backend.expireSessions();
    settings.field('full_name').set('Zoë');
    expect(await settings.save()).toBe(false);
    expect(settings.state.error.kind).toBe('unauthorized');
    token = await backend.newToken();
    expect(await settings.save()).toBe(true);
    expect(await backend.read('user/settings')).toMatchObject({ full_name: 'Zoë' });
  });

  await test.step('a switch that it answers with the old value is not kept', async () => {
    // Gitea passes over `allow_rebase` unless `has_pull_requests` is sent with it.
    const repository = await connect({
      initial: { allow_rebase: false },
      remote: remoteAt('repos/ada/notes'),
    });
    repository.field('allow_rebase').set(false);
    expect(await repository.save()).toBe(false);
    expect(await backend.read('repos/ada/notes')).toMatchObject({ allow_rebase: true });
    await expectNotKept(repository.field('allow_rebase'), true);
  });

  await test.step('with `verify`, a misspelt field is not kept', async () => {
    const misspelt = await connect(
      { initial: { fullName: '' }, remote: remoteAt('user/settings'), verify: true },
      { warns: /fullName.*full_name/ },
    );
    misspelt.field('fullName').set('Grace');
    expect(await misspelt.save()).toBe(false);
    expect(await backend.read('user/settings')).toMatchObject({ full_name: 'Zoë' });
    await expectNotKept(misspelt.field('fullName'), '');
  });
});

test.describe("Caddy's admin API, whose PATCH replaces the document", () => {
  const initial = { level: '', with_caller: false, sampling: { first: 0, thereafter: 0 } };
  const remoteOf = ({ url }, options = {}) =>
    httpRemote(url + LOG_PATH, { fetch: fetchAgain, headers: { origin: url }, ...options });
  const whole = ({ value }) => value;

  test('is found out by `verify`', async ({ start, connect }) => {
    const backend = await start({ server: caddy });
    const log = await connect({ initial, remote: remoteOf(backend), verify: true });
    log.field('level').set('WARN');
    await log.save();
    expect(await backend.read()).toEqual({ level: 'WARN' });
    expect(log.state.error).toMatchObject({
      kind: 'invalid',
      message: expect.stringMatching(/replace/),
    });
  });

  test('keeps the other fields when it is sent all of them', async ({ start, connect }) => {
    const backend = await start({ server: caddy });
    const remote = remoteOf(backend, { body: whole });
    const log = await connect({ initial, remote, verify: true });
    log.field('level').set('WARN');
    expect(await log.save()).toBe(true);
    expect(await backend.read()).toEqual({ ...LOG, level: 'WARN' });
    expect(log.state.error).toBe(null);
  });

  test('gets its ETag back with the space in it, which saves a sibling', async ({
    start,
    connect,
  }) => {
    const backend = await start({ server: caddy });
    const rivals = [{ ...LOG, sampling: { ...LOG.sampling, thereafter: 7 } }];
    const { fetch, exchanges, saves } = recorder(
      fetchAgain,
      () => rivals.length && backend.write(rivals.pop()),
    );
    const remote = remoteOf(backend, { fetch, body: whole });
    const log = await connect({ initial, shape: deep(), remote });
    log.field('sampling.first').set(3);
    expect(await log.save()).toBe(true);

    const etag = exchanges[0].response.headers.get('etag');
    expect(etag).toContain(' ');
    expect(saves()[0].headers.get('if-match')).toBe(etag);
    expect(saves().map(({ response }) => response.status)).toEqual([412, 200]);
    expect(await backend.read()).toMatchObject({ sampling: { first: 3, thereafter: 7 } });
  });
});
