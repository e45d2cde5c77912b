import { deep } from 'intent-sync';
import { httpRemote } from 'intent-sync/http';
import { persist } from 'intent-sync/storage';
import { patchServer, startJsonServer } from './stock-servers';
import { eventually, exampleServer, settled, viewModel } from './support';

const initial = {
  profile: { name: '', bio: '' },
  notify: { email: { mentions: true, digest: false }, push: { mentions: true, digest: false } },
  muted: [],
  shortcuts: {},
};
const stored = { ...initial, muted: ['ann', 'bob'], shortcuts: { quit: 'q', open: 'o' } };

async function example() {
  const url = `${(await exampleServer()).url}/api/preferences`;
  await fetch(url, { method: 'PUT', body: JSON.stringify(stored) });
  return url;
}
const jsonServer = async () =>
  `${(await startJsonServer({ preferences: stored })).url}/preferences`;
const stock = async () => (await patchServer(stored)).url;

/** A device with a store of its own and no pushes. */
async function device(url, options) {
  const disk = new Map();
  const store = {
    getItem: (key) => disk.get(key),
    setItem: (key, text) => void disk.set(key, text),
    removeItem: (key) => void disk.delete(key),
  };
  const self = {
    isOnline: true,
    restart() {
      self.vm?.dispose();
      self.vm = viewModel({
        initial,
        shape: deep({ sets: ['muted'] }),
        storage: persist('preferences', { store }),
        remote: httpRemote(url, {
          ...options,
          fetch: (to, init) =>
            self.isOnline ? fetch(to, init) : Promise.reject(new TypeError('Offline')),
        }),
      });
    },
  };
  self.restart();
  await settled(self.vm);
  return self;
}

function editOnLaptop({ vm }) {
  vm.field('notify.email.digest').set(true);
  vm.field('profile.name').set('Ada');
  vm.field(['shortcuts', 'a/b.c']).set('x');
  vm.field('shortcuts.quit').set(undefined);
  vm.field('muted').set(['bob', 'cy']);
}

function editOnPhone({ vm }) {
  vm.field('notify.email.mentions').set(false);
  vm.field('profile.bio').set('Hi');
  vm.field('shortcuts.save').set('s');
  vm.field('shortcuts.open').set(undefined);
  vm.field('muted').set(['ann', 'di']);
}

async function expectEveryEdit(url, ...devices) {
  const { profile, notify, shortcuts, muted } = await (await fetch(url)).json();
  expect({ profile, notify, shortcuts, muted: [...muted].sort() }).toEqual({
    profile: { name: 'Ada', bio: 'Hi' },
    notify: { ...initial.notify, email: { mentions: false, digest: true } },
    shortcuts: { 'a/b.c': 'x', save: 's' },
    muted: ['cy', 'di'],
  });
  for (const { vm } of devices) {
    vm.refresh();
    await settled(vm);
    expect(vm.state).toMatchObject({ values: { profile, notify, muted }, error: null });
    expect(vm.state.values.shortcuts).toEqual(shortcuts);
  }
}

it.each([
  ['json-server', jsonServer, {}],
  ['json-server with PUT', jsonServer, { method: 'PUT' }],
  ['the example server with PUT', example, { method: 'PUT' }],
  ['json-merge-patch', stock, { format: 'merge-patch' }],
  ['fast-json-patch', stock, { format: 'json-patch' }],
])(
  'loses nothing of two clients, one offline across a restart, against %s',
  async (_, start, options) => {
    const url = await start();
    const [laptop, phone] = [await device(url, options), await device(url, options)];
    phone.isOnline = false;
    editOnPhone(phone);
    await eventually(() => expect(phone.vm.state.status).toBe('offline'));
    phone.restart();
    await eventually(() => expect(phone.vm.connection.failure).toBeDefined());

    editOnLaptop(laptop);
    expect(await laptop.vm.save()).toBe(true);
    phone.isOnline = true;
    expect(await phone.vm.save()).toBe(true);
    await expectEveryEdit(url, laptop, phone);
  },
);

it.each([[{}], [{ method: 'PUT' }], [{ format: 'merge-patch' }], [{ format: 'json-patch' }]])(
  'loses nothing of two clients that save at the same moment, with ETags and %j',
  async (options) => {
    const url = await example();
    const [laptop, phone] = [await device(url, options), await device(url, options)];
    editOnLaptop(laptop);
    editOnPhone(phone);
    expect(await Promise.all([laptop.vm.save(), phone.vm.save()])).toEqual([true, true]);
    await expectEveryEdit(url, laptop, phone);
  },
);
