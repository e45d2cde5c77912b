import { Client } from './client.js';
import { withDiagram } from './diagram.js';
import { ensure } from './oracle.js';
import { FIELDS, Server } from './server.js';
import { inVirtualTime } from './virtual-time.js';

export const MODES = { plain: {}, revision: { revision: true }, codec: { codec: true } };

const RETRY_MS = 1;

/** One client, and a network where nothing arrives until a move says so. It starts mid-load. */
class World {
  server = new Server();
  requests = [];
  pushes = [];
  log = [];
  /** The two fields are alike, so histories that touch `b` first are mirror images. */
  fields = ['a'];
  hasRestarted = false;
  isRetryDue = false;

  constructor(options, clock) {
    this.clock = clock;
    const network = {
      send: (_, request) => this.requests.push(request),
      push: (_, deliver) => this.pushes.push(deliver),
    };
    const retry = { delay: () => RETRY_MS };
    this.client = new Client('client', this.server, network, { ...options, retry }, this.log);
  }

  open() {
    return (this.requests = this.requests.filter((request) => request.isAwaited()));
  }

  flip(key, values) {
    this.fields = FIELDS;
    return { [key]: 1 - values[key] };
  }

  /** Everything that can happen next. */
  moves() {
    const { client, server, pushes } = this;
    const moves = [];
    for (const key of this.fields) {
      moves.push(() => client.edit(this.flip(key, client.vm.state.values)));
      moves.push(() => server.write(this.flip(key, server.snapshot.values)));
    }
    // A stream keeps its order. Revisions must cope even where it does not.
    const reachable = client.options.revision ? pushes.length : Math.min(pushes.length, 1);
    for (let i = 0; i < reachable; i++) moves.push(() => pushes.splice(i, 1)[0]());

    const open = this.open();
    for (const request of open) {
      moves.push(request.result ? request.answer : request.apply);
      // To the client, a load lost on the way back is one lost on the way out.
      if (request.kind === 'save' || !request.result) {
        moves.push(() => {
          this.isRetryDue = true;
          request.lose();
        });
      }
      if (request.refuse && !request.result) moves.push(() => request.refuse());
    }
    if (!open.some(({ kind }) => kind === 'load')) moves.push(() => client.vm.refresh());
    if (this.isRetryDue) moves.push(() => this.wait());
    if (!this.hasRestarted) moves.push(() => this.restart());
    return moves;
  }

  wait() {
    this.isRetryDue = false;
    this.clock.tick(RETRY_MS);
  }

  restart() {
    this.hasRestarted = true;
    this.isRetryDue = false;
    this.pushes.length = 0;
    this.client.restart();
  }

  /** Lets the network go quiet, pushes first, so that it is the stale replies that come last. */
  quieten() {
    for (let round = 0; this.open().length || this.pushes.length || this.isRetryDue; round++) {
      ensure(round < 20, 'G6', () => 'the network never goes quiet');
      const open = [...this.open()];
      for (const request of open) if (!request.result) request.apply();
      while (this.pushes.length) this.pushes.shift()();
      for (const request of open) request.answer();
      if (this.isRetryDue) this.wait();
    }
  }
}

/**
 * Plays every history of up to `depth` moves on a fresh view-model, lets each go quiet, and returns
 * how many there were. Nothing is pruned by state, because the search cannot see inside.
 */
export const explore = (options, depth) =>
  inVirtualTime((clock, restart) => {
    function play(path) {
      restart();
      const world = new World(options, clock);
      return withDiagram(world.log, () => {
        for (const choice of path) {
          world.moves()[choice]();
          world.client.verify();
        }
        const choices = world.moves().length;
        world.quieten();
        world.client.verifyQuiet();
        return choices;
      });
    }

    function visit(path) {
      const choices = play(path);
      let histories = 1;
      if (path.length === depth) return histories;
      for (let choice = 0; choice < choices; choice++) histories += visit([...path, choice]);
      return histories;
    }

    return visit([]);
  });
