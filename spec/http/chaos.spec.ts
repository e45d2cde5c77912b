import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { httpRemote } from 'intent-sync/http';
import { persist } from 'intent-sync/storage';
import { afterTest, eventually, tempDir, useVirtualTime, viewModel } from './support';

const CLIENTS = [0, 1, 2];
const ROUNDS = 4;
const EDITS_PER_PHASE = 12;

/** The seed fixes who does what and when. The scheduling of sockets is the machine's own. */
function seeded(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** The example server as a process of its own, bundled so that it starts quickly. */
function serverProcess() {
  const dir = tempDir();
  const outfile = join(dir, 'server.cjs');
  buildSync({ entryPoints: ['examples/server/main.ts'], bundle: true, platform: 'node', outfile });
  let child;
  let port = '0';
  async function kill() {
    if (child.kill('SIGKILL')) await once(child, 'exit');
  }
  afterTest(kill);
  return {
    kill,
    async start() {
      const env = { ...process.env, PORT: port, DATA_DIR: dir };
      child = spawn(process.execPath, [outfile], { env, stdio: ['ignore', 'pipe', 'inherit'] });
      const url = new URL(String(await once(child.stdout, 'data')));
      port = url.port;
      return url.href;
    },
  };
}

/** A device that can lose power: its process stops dead, and only its store is left. */
function device(url, method) {
  const disk = new Map();
  let vm;
  let cutPower = () => {};
  function boot() {
    cutPower();
    const power = new AbortController();
    const isOn = () => !power.signal.aborted;
    const store = {
      getItem: (key) => disk.get(key),
      setItem: (key, text) => isOn() && disk.set(key, text),
      removeItem: (key) => isOn() && disk.delete(key),
    };
    const booted = viewModel({
      initial: { volume: 50 },
      remote: httpRemote(url, {
        method,
        events: `${url}/events`,
        fetch: (to, init) => (isOn() ? fetch(to, init) : Promise.reject(new Error('No power'))),
      }),
      storage: persist('settings', { store }),
      revision: (wire) => wire.revision,
      // Virtual time runs fast, and a slow machine is not what is being tested.
      timeoutMs: Infinity,
      // A PUT can lose five races in a row. Its user then presses Save, as the test does at the end.
      onReject: 'keep',
    });
    vm = booted;
    cutPower = () => {
      power.abort();
      booted.clear();
    };
  }
  boot();
  return { boot, vm: () => vm };
}

it.each([
  ['PATCH', 1],
  ['PUT', 2],
])(
  'loses no edit while the server and the clients are killed (%s, seed %i)',
  async (method, seed) => {
    useVirtualTime();
    const random = seeded(seed);
    const server = serverProcess();
    const url = await server.start();
    const devices = CLIENTS.map(() => device(url, method));
    const expected = {};
    const volumes = CLIENTS.map(() => 50);
    let edits = 0;

    async function editAtRandom() {
      for (let i = 0; i < EDITS_PER_PHASE; i++) {
        const client = random(CLIENTS.length);
        // A field written once shows a lost edit, one rewritten shows a late one, and all share volume.
        const own = { [`edit${++edits}`]: true, [`latest${client}`]: edits };
        Object.assign(expected, own);
        volumes[client] = edits % 101;
        devices[client].vm().userIntent$.next({ ...own, volume: volumes[client] });
        if (random(8) === 0) devices[client].boot();
        jest.advanceTimersByTime(random(1000));
        await sleep(random(10));
      }
    }

    for (let round = 0; round < ROUNDS; round++) {
      await editAtRandom();
      await server.kill();
      await editAtRandom();
      await server.start();
    }

    await eventually(async () => {
      jest.advanceTimersByTime(500);
      for (const { vm } of devices) if (vm().state.status === 'error') void vm().save();
      const document = await (await fetch(url)).json();
      expect(document).toMatchObject(expected);
      expect(volumes).toContain(document.volume);
      for (const { vm } of devices) {
        expect(vm().state).toMatchObject({ status: 'idle', unsaved: [], error: null });
        expect(vm().state.values).toEqual(document);
      }
    });
  },
  120_000,
);
