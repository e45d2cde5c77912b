import fc from 'fast-check';
import { Client } from './client.js';
import { withDiagram } from './diagram.js';
import { ensure } from './oracle.js';
import { FIELDS, Server } from './server.js';
import { inVirtualTime } from './virtual-time.js';

const CLIENTS = 3;
const rarely = (usual, ...others) => fc.constantFrom(usual, usual, usual, ...others);
const ms = fc.constantFrom(0, 1, 10, 50, 200, 700, 2500);
const patch = fc.dictionary(fc.constantFrom(...FIELDS), fc.nat(2), {
  minKeys: 1,
  noNullPrototype: true,
});

const clientOptions = fc.record({
  upload: rarely('auto', 'manual'),
  debounceMs: rarely(0, 30, 300),
  optimistic: rarely(true, false),
  lock: rarely(false, true),
  onReject: rarely('revert', 'keep'),
  retry: rarely(undefined, false),
  timeoutMs: rarely(30_000, 2000),
});

const action = fc.oneof(
  { weight: 8, arbitrary: fc.record({ type: fc.constant('edit'), patch }) },
  { weight: 1, arbitrary: fc.record({ type: fc.constant('edit'), patch, nested: patch }) },
  {
    weight: 6,
    arbitrary: fc.record({
      type: fc.constantFrom('save', 'refresh', 'discard', 'dismiss', 'restart', 'outage'),
    }),
  },
);

/** What befalls a request, and how long each leg takes. Requests take these in turn. */
const fate = fc.record({
  end: fc.constantFrom(
    ...Array(7).fill('answer'),
    'drop',
    'lose',
    'refuse',
    'blame',
    'conflict',
    'expire',
  ),
  out: ms,
  back: ms,
});

const history = fc.record({
  protocol: fc.record({
    codec: fc.boolean(),
    replies: fc.constantFrom('values', 'revisions', 'receipts'),
  }),
  clients: fc.array(clientOptions, { minLength: CLIENTS, maxLength: CLIENTS }),
  script: fc.array(fc.record({ wait: ms, who: fc.nat(CLIENTS - 1), action }), {
    maxLength: 40,
    size: 'max',
  }),
  fates: fc.array(fate, { maxLength: 40, size: 'max' }),
  pushDelays: fc.array(ms, { maxLength: 40, size: 'max' }),
});

/** Follows its lists of fates and delays; when they run out it is instant and faultless. */
class Network {
  down = new Set();
  lastPush = new Map();
  conflicts = 0;

  constructor(fates, pushDelays, keepsOrder) {
    Object.assign(this, { fates: [...fates], pushDelays: [...pushDelays], keepsOrder });
  }

  isDown(client) {
    return this.down.has(client);
  }

  push(client, deliver) {
    const earliest = this.keepsOrder ? (this.lastPush.get(client) ?? 0) : 0;
    const at = Math.max(Date.now() + (this.pushDelays.shift() ?? 0), earliest);
    this.lastPush.set(client, at);
    setTimeout(deliver, at - Date.now());
  }

  /** Does at the server what `end` says, and returns what the client will hear. */
  arrive(request, end) {
    if (end === 'drop') return request.lose;
    if (request.kind === 'save') {
      if (end === 'refuse') return () => request.refuse();
      if (end === 'blame') return () => request.refuse(Object.keys(request.changes)[0]);
      if (end === 'expire') return request.expire;
      // The fifth in a row would be a refusal, which has a fate of its own.
      if (end === 'conflict' && this.conflicts++ < 4) return request.conflict;
    }
    // This happens even if the client has died or stopped waiting meanwhile.
    request.apply();
    return end === 'lose' ? request.lose : request.answer;
  }

  send(client, request) {
    const { end, out, back } = this.fates.shift() ?? { end: 'answer', out: 1, back: 1 };
    setTimeout(() => {
      // The oracle does not follow a rebase whose load is given up; a marble test does.
      const isModelled = end !== 'conflict' || client.options.retry !== false;
      const reply = this.arrive(request, this.isDown(client) || !isModelled ? 'drop' : end);
      setTimeout(() => (this.isDown(client) ? request.lose() : reply()), back);
    }, out);
  }
}

function act(client, network, { type, patch, nested }) {
  if (type === 'edit') client.edit(patch, nested);
  else if (type === 'refresh') client.vm.refresh();
  else if (type === 'dismiss') client.vm.dismissError();
  else if (type !== 'outage') client[type]();
  else if (!network.down.delete(client)) {
    network.down.add(client);
    client.stream.cut();
  }
}

function play({ protocol, clients: options, script, fates, pushDelays }, clock, log) {
  const revision = protocol.replies === 'revisions';
  const shared = { codec: protocol.codec, revision, receipts: protocol.replies === 'receipts' };
  const server = new Server();
  const network = new Network(fates, pushDelays, !revision);
  const clients = options.map(
    (own, i) => new Client('ABC'[i], server, network, { ...own, ...shared }, log),
  );

  for (const { wait, who, action } of script) {
    clock.tick(wait);
    act(clients[who], network, action);
    for (const client of clients) client.verify();
  }

  network.down.clear();
  clock.runAll();
  // The network mends, and each user does what the screen asks for. Only a client that may not
  // retry is given a load for free.
  network.fates.length = 0;
  for (const client of clients) {
    if (client.options.retry === false) client.vm.refresh();
    const { upload, onReject } = client.options;
    if (upload === 'manual' || onReject === 'keep' || !client.oracle.flowing) client.save();
  }
  clock.runAll();
  for (const client of clients) client.verifyQuiet();
  for (const client of clients) client.kill();
  ensure(
    !clock.countTimers() && !server.listeners.size,
    'G8',
    () => 'something outlives dispose()',
  );
}

/** Throws at the first history that breaks a guarantee: shrunk, with its seed and its diagram. */
export const simulate = (parameters) =>
  inVirtualTime((clock, restart) => {
    const property = fc.property(history, (drawn) => {
      const log = [];
      restart();
      withDiagram(log, () => play(drawn, clock, log));
    });
    fc.assert(property, { includeErrorInReport: true, ...parameters });
  });
