import { httpRemote } from 'intent-sync/http';
import {
  afterTest,
  connected,
  eventually,
  mockServer,
  nested,
  openStream,
  sendJson,
  settled,
  useVirtualTime,
  viewModel,
} from './support';

async function setUp(options = {}, answerStream = openStream) {
  const document = {};
  const server = await mockServer(({ path, response }) =>
    path === '/events'
      ? answerStream(response, server.streams().length)
      : sendJson(response, document),
  );
  const vm = viewModel({
    remote: httpRemote(server.url, { events: `${server.url}/events`, ...options }),
  });
  const errors = [];
  vm.state$.subscribe(({ error }) => error && errors.at(-1) !== error && errors.push(error));
  const stream = () => server.streams().at(-1).response;
  const shows = (values) => eventually(() => expect(vm.state.values).toMatchObject(values));
  return { server, document, vm, errors, stream, shows };
}

/** Lets virtual time pass in small steps until `check` holds. */
const inTime = (check) =>
  eventually(() => {
    jest.advanceTimersByTime(250);
    check();
  });

/** Waits until the client has set its timer for the next attempt, runs it, and says how long it was. */
async function nextPause(server, hangUp) {
  const scheduled = jest.spyOn(globalThis, 'setInterval');
  const streams = server.streams().length;
  hangUp();
  await eventually(() => expect(scheduled).toHaveBeenCalled());
  const [[, delay]] = scheduled.mock.calls;
  scheduled.mockRestore();
  jest.advanceTimersByTime(delay);
  await eventually(() => expect(server.streams()).toHaveLength(streams + 1));
  return delay;
}

beforeEach(useVirtualTime);

describe('an event', () => {
  it.each([
    ['plain', 'data: {"a":true}\n\n'],
    ['named', 'event: settings.updated\ndata: {"a":true}\n\n'],
    ['on several lines', 'data: {"a":\ndata:true}\n\n'],
    ['with CRLF', 'data: {"a":\r\ndata: true}\r\n\r\n'],
    ['with CR', 'data: {"a":true}\r\r'],
    ['after a byte-order mark', '\uFEFFdata: {"a":true}\n\n'],
    [
      'after heartbeats',
      ': hi\n\nevent: ping\ndata: 17\n\ndata: keep-alive\n\ndata:\n\nfoo: 1\ndata: {"a":true}\n\n',
    ],
  ])('%s is shown, and never uploaded', async (_, text) => {
    const { server, vm, errors, stream, shows } = await setUp();
    await connected(vm);
    stream().write(text);
    await shows({ a: true });
    expect([errors, server.saves(), vm.state.status]).toEqual([[], [], 'idle']);
  });

  it('may be cut at any byte', async () => {
    const byteByByte = async (url, init) => {
      const response = await fetch(url, init);
      const transform = (chunk, out) => chunk.forEach((byte) => out.enqueue(Uint8Array.of(byte)));
      return new Response(response.body.pipeThrough(new TransformStream({ transform })), response);
    };
    const { vm, stream, shows } = await setUp({ fetch: byteByByte });
    await connected(vm);
    stream().write('data: {"name":\r\ndata: "Zoë 🎧"}\r\n\r\n');
    await shows({ name: 'Zoë 🎧' });
  });

  it('goes through select, which may pass it over', async () => {
    const { vm, errors, stream, shows } = await setUp({ select: (json) => json.data });
    await connected(vm);
    stream().write('data: {"b":true}\n\ndata: {"data":{"a":true}}\n\n');
    await shows({ a: true, b: false });
    expect(errors).toEqual([]);
  });

  it.each([
    ['{"a":', 'An event is not JSON: {"a":'],
    [`{"b":${nested(64)}}`, 'An event is nested deeper than 64 levels'],
  ])('that is bad is reported and skipped: %#', async (data, message) => {
    const { server, vm, errors, stream, shows } = await setUp();
    await connected(vm);
    stream().write(`data: ${data}\n\ndata: {"a":true}\n\n`);
    await shows({ a: true, b: false });
    expect(errors).toMatchObject([{ kind: 'invalid', message: expect.stringContaining(message) }]);
    expect(vm.state.error).toBeNull();
    expect(server.streams()).toHaveLength(1);
  });

  it('over 5 MB is not read to its end, nor asked for again', async () => {
    const { server, vm, errors, stream } = await setUp();
    await connected(vm);
    const first = stream();
    first.write(`id: 1\ndata: {}\n\nid: 2\ndata: "${'x'.repeat(5 * 1024 * 1024)}`);
    await eventually(() => expect(first.closed).toBe(true));
    expect(errors).toMatchObject([{ kind: 'invalid', message: 'An event is larger than 5 MB' }]);
    await inTime(() => expect(server.streams()).toHaveLength(2));
    expect(server.streams()[1].headers).not.toHaveProperty('last-event-id');
  });
});

describe('the stream', () => {
  it.each([
    ['ends', (response) => response.end()],
    ['breaks', (response) => response.destroy()],
  ])(
    'comes back when it %s, with fresh headers and the newest id, and then loads',
    async (_, hangUp) => {
      let token = 'old';
      const { server, document, vm, stream, shows } = await setUp({
        headers: async () => ({ Authorization: token }),
      });
      await connected(vm);
      stream().write('id: 1\ndata: {}\n\nid: №2\ndata: {}\n\ndata: {"a":true}\n\nid: 3\ndata: {');
      await shows({ a: true });

      token = 'new';
      document.b = true;
      await nextPause(server, () => hangUp(stream()));
      await shows({ b: true });
      expect(server.streams().map(({ headers }) => headers)).toMatchObject([
        { authorization: 'old', accept: 'text/event-stream' },
        { authorization: 'new', 'last-event-id': Buffer.from('№2').toString('latin1') },
      ]);
    },
  );

  it('backs off while it fails, obeys Retry-After, and starts afresh once it has held', async () => {
    const { server, vm, stream } = await setUp({}, () => undefined);
    await settled(vm);
    await eventually(() => expect(server.streams()).toHaveLength(1));
    const refuse = (status, headers) =>
      nextPause(server, () => stream().writeHead(status, headers).end());

    for (const [status, longest] of [
      [500, 2000],
      [401, 4000],
      [403, 8000],
      [404, 16_000],
      [502, 30_000],
    ]) {
      const pause = await refuse(status);
      expect(pause).toBeGreaterThanOrEqual(longest / 2);
      expect(pause).toBeLessThanOrEqual(longest);
    }
    expect(await refuse(503, { 'retry-after': '90' })).toBe(90_000);
    expect(server.loads()).toHaveLength(1);

    openStream(stream());
    await connected(vm);
    jest.advanceTimersByTime(10_000);
    expect(await nextPause(server, () => stream().end())).toBeLessThanOrEqual(2000);
  });

  it("waits as long as the server's retry field says", async () => {
    const { server, vm, stream } = await setUp();
    await connected(vm);
    expect(await nextPause(server, () => stream().end('retry: 250\n\n'))).toBe(250);
  });

  it('is kept by heartbeats, and replaced after 45 s of silence', async () => {
    const { server, document, vm, stream, shows } = await setUp();
    await connected(vm);
    for (const beat of [1, 2, 3]) {
      jest.advanceTimersByTime(40_000);
      stream().write(`data: {"beat":${beat}}\n\n`);
      await shows({ beat });
    }
    expect(server.streams()).toHaveLength(1);

    document.b = true;
    jest.advanceTimersByTime(45_000);
    await shows({ b: true });
    await inTime(() => expect(server.streams()).toHaveLength(2));
    await eventually(() => expect(server.streams()[0].response.closed).toBe(true));
  });

  it('is given up within 5 s of waking from sleep', async () => {
    const { vm, stream } = await setUp();
    await connected(vm);
    jest.setSystemTime(Date.now() + 3_600_000);
    jest.advanceTimersByTime(5000);
    await eventually(() => expect(stream().closed).toBe(true));
  });

  it('turns into slow polling behind a proxy that holds back even the headers', async () => {
    const { document, vm, shows } = await setUp({}, () => undefined);
    await settled(vm);
    document.b = true;
    jest.advanceTimersByTime(45_000);
    await shows({ b: true });
    expect(vm.state.error).toBeNull();
  });

  it('says so when its URL is no stream', async () => {
    const { errors } = await setUp({}, (response) => sendJson(response, {}));
    await eventually(() =>
      expect(errors[0]?.message).toBe(
        'The events URL answered with application/json, not text/event-stream',
      ),
    );
  });

  it('leaves no timer or connection after dispose()', async () => {
    const { vm, stream } = await setUp({ pollMs: 1000 });
    await connected(vm);
    vm.dispose();
    expect(jest.getTimerCount()).toBe(0);
    await eventually(() => expect(stream().closed).toBe(true));
  });

  it('reconnects when changes$ is taken alone', async () => {
    const server = await mockServer(({ response }) => {
      openStream(response);
      response.end(`data: ${server.requests.length}\n\n`);
    });
    const values = [];
    const { changes$ } = httpRemote(server.url, { events: `${server.url}/events` });
    const subscription = changes$.subscribe((value) => values.push(value));
    afterTest(() => subscription.unsubscribe());
    await inTime(() => expect(values.slice(0, 2)).toEqual([1, 2]));
    expect(server.loads()).toEqual([]);
  });
});

it('loads every pollMs from a server with no stream', async () => {
  const { server, document, vm, shows } = await setUp({ events: undefined, pollMs: 7000 });
  await settled(vm);
  document.b = true;
  jest.advanceTimersByTime(6999);
  expect(vm.state.loading).toBe(false);
  jest.advanceTimersByTime(1);
  await shows({ b: true });
  expect(server.requests).toHaveLength(2);
});

describe('the name of an event', () => {
  const text = ['', 'update', 'error', 'auth.failed', 'ping']
    .map((name) => `event: ${name}\ndata: {"${name || 'unnamed'}":true}\n\n`)
    .join('');

  it.each([
    [undefined, ['unnamed', 'update']],
    [['message'], ['unnamed']],
    [
      ['update', 'error'],
      ['update', 'error'],
    ],
  ])('with the eventNames %j lets through %j', async (eventNames, heard) => {
    const { vm, errors, stream, shows } = await setUp({
      eventNames: eventNames && [...eventNames, 'last'],
    });
    await connected(vm);
    stream().write(
      `${text.replace('{"error"', '{"a":false,"error"')}event: last\ndata: {"b":true}\n\n`,
    );
    await shows({ b: true });
    expect([Object.keys(vm.state.values), errors]).toEqual([['a', 'b', ...heard], []]);
  });
});

describe('connection.live', () => {
  it('waits for the first byte, polls until then, and loads no more for it', async () => {
    const { server, document, vm, stream, shows } = await setUp();
    await connected(vm);
    document.b = true;
    jest.advanceTimersByTime(5000);
    await shows({ b: true });
    expect(vm.connection.live).toBe(false);

    const loads = server.loads().length;
    stream().write(':\n\n');
    await eventually(() => expect(vm.connection.live).toBe(true));
    jest.advanceTimersByTime(30_000);
    expect([vm.state.loading, server.loads().length]).toEqual([false, loads]);

    stream().destroy();
    await eventually(() => expect(vm.connection.live).toBe(false));
  });

  it('needs no stream where there is none', async () => {
    const { vm } = await setUp({ events: undefined });
    await eventually(() => expect(vm.connection.live).toBe(true));
  });
});

describe('a server that paces its clients', () => {
  it('is obeyed each time that it ends the stream after an event', async () => {
    const { server, vm, stream } = await setUp();
    await connected(vm);
    const loads = server.loads().length;
    for (const n of [1, 2, 3, 4]) {
      expect(await nextPause(server, () => stream().end(`retry: 200\ndata: {"n":${n}}\n\n`))).toBe(
        200,
      );
      await eventually(() =>
        expect([server.loads().length, vm.state.loading]).toEqual([loads + n, false]),
      );
    }
  });

  it('is left alone after a 204', async () => {
    const { server, vm } = await setUp({}, (response) => response.writeHead(204).end());
    await eventually(() => expect([server.streams().length, jest.getTimerCount()]).toEqual([1, 0]));
    expect([vm.state.error, vm.connection.live]).toEqual([null, false]);
  });
});

it('gives a silent stream up in time although the clock is set back', async () => {
  const { vm, stream } = await setUp();
  await connected(vm);
  const first = stream();
  jest.setSystemTime(Date.now() - 3_600_000);
  jest.advanceTimersByTime(45_000);
  await eventually(() => expect(first.closed).toBe(true));
});
