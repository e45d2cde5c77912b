import { CELLS, nameOf } from './cells.js';
import { Schedule } from './schedule.js';

/** The fifth conflict in a row would be a refusal, which has a fate of its own. */
const MOST_CONFLICTS = 4;

/** Carries the requests and pushes of a remote that is written by hand. */
export class Network extends Schedule {
  down = new Set();
  /** For each device whose session has ended, the status that its requests get. */
  signedOut = new Map();
  /** The devices that have met a 401 or a 403, and so may be waiting for their user. */
  stopped = new Set();
  conflicts = new Map();

  constructor(history) {
    super(history);
    this.keepsOrder = history.protocol.replies !== 'revisions';
  }

  isDown(tab) {
    return this.down.has(tab.device);
  }

  push(tab, deliver) {
    const ms = this.pushDelay();
    if (this.keepsOrder) this.inOrder(tab, deliver, ms);
    else setTimeout(deliver, ms);
  }

  /** Does at the server what `end` says, and returns what the client will hear. */
  arrive(request, end) {
    const { tab } = request;
    const fail = (status, named) => () => request.fail(status, named);
    const isSave = request.kind === 'save';
    if (end === 'drop') return fail(0);
    const refusal = this.signedOut.get(tab.device) ?? (isSave && end === 'expire' && 401);
    if (refusal) {
      this.stopped.add(tab.device);
      return fail(refusal);
    }
    if (isSave) {
      const [cell] = [...request.sent, ...Object.keys(request.written)];
      if (end === 'refuse') return fail(422);
      if (end === 'blame') return fail(422, request.sent[2] ? CELLS[cell].top : nameOf(cell));
      if (end === 'conflict' || request.isOutdated()) {
        this.conflicts.set(tab, (this.conflicts.get(tab) ?? 0) + 1);
        if (this.conflicts.get(tab) <= MOST_CONFLICTS) return fail(409);
        this.conflicts.delete(tab);
        return fail(0);
      }
    }
    // This happens even if the client has died or stopped waiting meanwhile.
    request.apply();
    return end === 'lose' ? fail(0) : request.answer;
  }

  send(request) {
    const { end, out, back } = this.nextFate();
    setTimeout(() => {
      const reply = this.arrive(request, this.isDown(request.tab) ? 'drop' : end);
      setTimeout(() => (this.isDown(request.tab) ? request.fail(0) : reply()), back);
    }, out);
  }
}
