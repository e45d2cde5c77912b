import { createHash } from 'node:crypto';
import { Device } from './device.js';
import { Disk } from './disk.js';
import { MOVE_MS, fingerprint } from './fingerprint.js';
import { ensure } from './rules.js';
import { edit } from './user.js';
import { inVirtualTime, settle } from './virtual-time.js';
import { World } from './world.js';

const PLAIN = { cells: ['a', 'b'], sends: 'fields', replies: 'values', pushes: 'stream' };

/** `depth` is how far `npm run explore` goes. */
export const WORLDS = {
  plain: { depth: 7, protocol: PLAIN },
  revision: { depth: 7, protocol: { ...PLAIN, replies: 'revisions' } },
  codec: { depth: 7, protocol: { ...PLAIN, sends: 'codec' } },
  siblings: { depth: 7, protocol: { ...PLAIN, cells: ['group.x', 'group.y'], isDeep: true } },
  // It starts loaded, with no other device and no refresh, to spend its moves on the tabs' races.
  tabs: { depth: 6, protocol: { ...PLAIN, cells: ['a'], pushes: 'none' }, hasTwoTabs: true },
};

const RETRY_MS = 1;

const nameOf = ({ tab, kind }) => `${tab.name} ${kind}`;
const by = (keyOf) => (a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b));

/** One device, and a network where nothing arrives until a move says so. */
class Game {
  requests = [];
  /** Pushes, and the messages and locks that pass between tabs. */
  deliveries = [];
  hasRestarted = false;

  constructor({ protocol, hasTwoTabs, options }, clock) {
    this.hasTwoTabs = hasTwoTabs;
    clock.reset();
    const network = {
      send: (request) => this.requests.push(request),
      push: (tab, deliver, what) => this.deliveries.push({ to: `${tab.name} push`, deliver, what }),
      post: (page, deliver, lock) =>
        this.deliveries.push({ to: `${page.name} ${lock ? 'lock' : 'message'}`, deliver }),
    };
    const retry = { delay: () => RETRY_MS };
    this.clock = clock;
    this.world = new World({ protocol, hasPages: hasTwoTabs }, network);
    this.device = new Device(
      'A',
      this.world,
      { ...options, retry },
      new Disk(),
      hasTwoTabs ? 2 : 1,
    );
    this.world.devices.push(this.device);
    /** The cells are alike, so histories that touch the second one first are mirror images. */
    this.cells = protocol.cells.slice(0, 1);
  }

  get retries() {
    return this.clock.timers.filter(({ ms }) => ms === RETRY_MS).sort(by(({ name }) => name));
  }

  /** What the fingerprint needs to know of the game itself. */
  get situation() {
    return [this.cells.length, this.hasRestarted, this.retries.map(({ name }) => name)];
  }

  flip(cell, values) {
    this.cells = this.world.server.protocol.cells;
    return { [cell]: 1 - values[cell] };
  }

  /** Everything that can happen next. */
  moves() {
    const { world, deliveries, requests, hasTwoTabs } = this;
    const { server, tabs } = world;
    const moves = [];
    for (const cell of this.cells) {
      for (const tab of tabs)
        moves.push(() => edit(tab, { values: this.flip(cell, tab.screen.shown) }));
      if (!hasTwoTabs)
        moves.push(() => world.writeElsewhere(this.flip(cell, server.snapshot.values)));
    }
    deliveries.forEach(({ to }, i) => {
      // A stream keeps its order. Revisions must cope even where it does not.
      const isNext = deliveries.findIndex((other) => other.to === to) === i;
      if (isNext || server.protocol.replies === 'revisions') {
        moves.push(() => deliveries.splice(i, 1)[0].deliver());
      }
    });
    for (const request of requests) {
      const isSave = request.kind === 'save';
      moves.push(request.result ? request.answer : request.apply);
      // To the client, a load lost on the way back is one lost on the way out.
      if (isSave || !request.result) moves.push(() => this.lose(request));
      if (isSave && !request.result) moves.push(() => request.fail(422));
    }
    const isLoading = requests.some(({ kind }) => kind === 'load');
    if (!isLoading && !hasTwoTabs) moves.push(() => tabs[0].vm.refresh());
    for (const timer of this.retries) moves.push(() => this.clock.fire(timer));
    if (!this.hasRestarted) moves.push(() => this.restart());
    return moves;
  }

  lose(request) {
    request.fail(0);
    for (const timer of this.retries) timer.name ??= nameOf(request);
  }

  restart() {
    const { name } = this.device.tabs[0];
    this.hasRestarted = true;
    this.deliveries = this.deliveries.filter(({ to }) => !to.startsWith(`${name} `));
    this.device.restart(0);
  }

  async play(move) {
    this.clock.skip(MOVE_MS);
    move();
    // Only locks are granted by a promise.
    if (this.hasTwoTabs) await settle();
    this.requests = this.requests.filter((request) => request.isAwaited()).sort(by(nameOf));
    this.deliveries.sort(by(({ to }) => to));
    this.world.check();
  }

  /** Lets the network go quiet, pushes first, so that it is the stale replies that come last. */
  async quieten() {
    const isBusy = () => this.requests.length || this.deliveries.length || this.retries.length;
    for (let round = 0; isBusy(); round++) {
      ensure(round < 20, 'G6', () => 'the network never goes quiet');
      await this.play(() => {
        const open = [...this.requests];
        for (const request of open) if (!request.result) request.apply();
        while (this.deliveries.length) this.deliveries.shift().deliver();
        for (const request of open) request.answer();
        for (const timer of this.retries.slice(0, 1)) this.clock.fire(timer);
      });
    }
  }

  async finish() {
    await this.quieten();
    // With no pushes, only a load is sure to bring a tab up to date.
    if (this.hasTwoTabs) {
      await this.play(() => this.world.tabs.forEach(({ vm }) => vm.refresh()));
      await this.quieten();
    }
    this.world.checkQuiet();
  }
}

/** A view-model cannot be copied, so each state is reached by playing its moves from the start. */
async function replay(setting, path, clock) {
  const game = new Game(setting, clock);
  await game.play(() => undefined);
  if (setting.hasTwoTabs) await game.quieten();
  for (const choice of path) await game.play(game.moves()[choice]);
  return game;
}

const digest = (game) => createHash('sha1').update(fingerprint(game)).digest('base64');

/**
 * Visits every state that up to `depth` moves can reach, nearest first, and lets each go quiet.
 * It throws at the first broken guarantee, so the history in the error is a shortest one.
 *
 * @returns How many different states there were, and how many histories lead to them.
 */
export const explore = (setting, depth = setting.depth) =>
  inVirtualTime(async (clock) => {
    const states = new Map();
    async function reach(path) {
      const game = await replay(setting, path, clock);
      const key = digest(game);
      if (!states.has(key)) {
        states.set(key, { path, choices: game.moves().length, next: undefined });
        await game.finish();
      }
      await settle();
      return states.get(key);
    }

    // For each state, the number of histories of the current length that end in it.
    let level = new Map([[await reach([]), 1]]);
    let histories = 1;
    for (let length = 1; length <= depth; length++) {
      const deeper = new Map();
      for (const [state, count] of level) {
        state.next ??= [];
        for (let choice = 0; choice < state.choices; choice++) {
          const next = (state.next[choice] ??= await reach([...state.path, choice]));
          deeper.set(next, (deeper.get(next) ?? 0) + count);
          histories += count;
        }
      }
      level = deeper;
    }
    return { states: states.size, histories };
  });

/**
 * Tests what `explore` relies on. It plays every history of up to `depth` moves, skipping none, and
 * requires that states with one fingerprint lead, move for move, to states with one fingerprint.
 *
 * @returns How many histories there were.
 */
export const checkFingerprints = (setting, depth) =>
  inVirtualTime(async (clock) => {
    const futures = new Map();
    let histories = 0;
    async function visit(path) {
      const game = await replay(setting, path, clock);
      const [key, choices] = [digest(game), game.moves().length];
      histories++;
      await settle();
      if (path.length === depth) return key;
      const next = [];
      for (let choice = 0; choice < choices; choice++) next.push(await visit([...path, choice]));
      const twin = futures.get(key) ?? { path, next };
      futures.set(key, twin);
      if (`${twin.next}` === `${next}`) return key;
      const choice = next.findIndex((it, i) => it !== twin.next[i]);
      const print = async (moves) =>
        `${moves}: ${fingerprint(await replay(setting, moves, clock))}`;
      const texts = [await print([...path, choice]), await print([...twin.path, choice])];
      throw new Error(`The fingerprint leaves out something that matters:\n${texts.join('\n')}`);
    }
    await visit([]);
    return histories;
  });
