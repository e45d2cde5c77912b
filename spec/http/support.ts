import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import { createViewModel } from 'intent-sync';
import { createApp } from '../../examples/server/app';

jest.setTimeout(30_000);

const cleanUps: (() => unknown)[] = [];
export const afterTest = (cleanUp: () => unknown) => void cleanUps.push(cleanUp);
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  jest.useRealTimers();
});

/** Waits, in real time, until `check` stops throwing. */
export async function eventually(check: () => unknown, tries = 4000) {
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (!--tries) throw error;
      await sleep(5);
    }
  }
}

/** RxJS's scheduler runs on virtual time, and the sockets stay real. */
export const useVirtualTime = () =>
  jest.useFakeTimers({
    doNotFake: ['nextTick', 'queueMicrotask', 'setImmediate', 'setTimeout', 'clearTimeout'],
  });

export function tempDir() {
  const dir = mkdtempSync(join(tmpdir(), 'intent-sync-'));
  afterTest(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

export async function listen(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  afterTest(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

export interface Seen {
  method: string;
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
  response: ServerResponse;
}

/** A server that records each request. What `answer` leaves open, the test can answer later. */
export async function mockServer(answer: (request: Seen) => unknown) {
  const requests: Seen[] = [];
  const url = await listen(async (request, response) => {
    const { method, url: path, headers } = request;
    const seen = { method, path, headers, body: await text(request), response };
    requests.push(seen);
    answer(seen);
  });
  const where = (test: (request: Seen) => boolean) => () => requests.filter(test);
  return {
    url,
    requests,
    saves: where(({ method }) => method !== 'GET'),
    loads: where(({ method, path }) => method === 'GET' && path !== '/events'),
    streams: where(({ path }) => path === '/events'),
  };
}

export const sendJson = (response: ServerResponse, value, headers = {}, status = 200) =>
  response
    .writeHead(status, { 'content-type': 'application/json', ...headers })
    .end(JSON.stringify(value));

export const openStream = (response: ServerResponse) =>
  response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();

/** The example server in this process, with the method and status of each write. */
export async function exampleServer(dataDir = tempDir()) {
  const app = createApp({ dataDir });
  const writes: string[] = [];
  const record = async (request) => {
    const response = await app.fetch(request);
    if (request.method !== 'GET') writes.push(`${request.method} ${response.status}`);
    return response;
  };
  return {
    url: await listen(getRequestListener(record, { overrideGlobalObjects: false })),
    writes,
  };
}

export function viewModel(options) {
  const vm = createViewModel<Record<string, unknown>, unknown>({
    initial: { a: false, b: false },
    ...options,
  });
  afterTest(() => {
    vm.clear();
    vm.dispose();
  });
  return vm;
}

export const settled = (vm) =>
  eventually(() => expect(vm.state).toMatchObject({ status: 'idle', loading: false }));

/** Resolves when the stream has opened and the load that follows is done. */
export async function connected(vm) {
  let opened = false;
  vm.events$.subscribe(({ tag }) => (opened ||= tag === 'gap'));
  await eventually(() => expect(opened && !vm.state.loading).toBe(true));
}

/** Two toggles that the server holds as one channel. */
export const channelCodec = {
  encode: ({ a, b }) => ({ channel: ['none', 'email', 'push', 'all'][a + 2 * b] }),
  decode: ({ channel }) => ({
    a: channel === 'email' || channel === 'all',
    b: channel === 'push' || channel === 'all',
  }),
};

export const anUpload = (changes = { a: true }) => ({
  changes,
  value: changes,
  id: 'id-1',
  signal: new AbortController().signal,
});

export const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
