import { ORIGIN } from '../browser.js';
import { BUSY, EXPIRIES } from './refusals.js';
import { Pipe, responseOf } from './responses.js';

export const DOCUMENT_URL = `${ORIGIN}/settings`;
export const EVENTS_URL = `${ORIGIN}/events`;

const HEARTBEAT_MS = 15_000;
const NO_ANSWER = new TypeError('Failed to fetch');

/** One tab's `fetch`. It tells the judges of each message just before it tells the tab. */
export class Line {
  /** The open event stream, if there is one. */
  stream = undefined;

  constructor(tab) {
    const { server, schedule } = tab.world;
    Object.assign(this, { tab, server, schedule });
  }

  fetch = (url, { method, headers, body, signal }) =>
    new Promise((resolve, reject) => {
      const { tab } = this;
      if (!tab.isAlive || signal.aborted) throw NO_ANSWER;
      const call = { isAwaited: true };
      const exchange = tab.guard(() => {
        if (url === EVENTS_URL) return this.listen(call, signal);
        return method === 'GET' ? this.load() : this.save(call, headers, JSON.parse(body));
      });
      const end = (answer) => {
        if (!call.isAwaited) return;
        call.isAwaited = false;
        if (tab.isAlive) tab.guard(() => exchange.end(answer));
        if (answer) resolve(responseOf(url, answer));
        else reject(signal.reason ?? NO_ANSWER);
      };
      signal.addEventListener('abort', () => end(undefined));
      if (exchange) this.carry(exchange, end);
    });

  /** A request reaches the server even if its tab has died or stopped waiting meanwhile. */
  carry({ serve, isSave }, end) {
    const { tab, server, schedule } = this;
    const { device } = tab;
    const fate = schedule.nextFate();
    const { expires = '401', busy = '503' } = server.habits;
    const isLockedOut = device.isKeyExpired && (isSave || expires !== 'page');
    function arrive() {
      if (fate.end === 'drop' || device.isDown) return undefined;
      if (fate.end === 'busy') return BUSY[busy];
      return isLockedOut ? EXPIRIES[expires] : tab.guard(serve);
    }
    setTimeout(() => {
      const answer = arrive();
      setTimeout(() => end(fate.end === 'lose' || device.isDown ? undefined : answer), fate.back);
    }, fate.out);
  }

  load() {
    const { tab, server } = this;
    const { forbidden } = tab;
    tab.note('GET');
    return {
      serve: () => server.load(),
      end(answer) {
        tab.note('  GET:', answer);
        tab.loadEnded(answer?.shows, forbidden);
      },
    };
  }

  save(call, headers, body) {
    const { tab, server } = this;
    const condition = headers['if-match'] ?? headers['if-none-match'];
    tab.note(`${server.takes} ${JSON.stringify(body)}${condition ? ` if ${condition}` : ''}`);
    const save = tab.saveLeft(call, server.writtenBy(body), headers['if-match']);
    return {
      isSave: true,
      serve() {
        const before = server.now;
        const answer = server.save(headers, body);
        if (answer.landed) tab.saveLanded(save, before, answer);
        return answer;
      },
      end(answer) {
        tab.note(`  ${server.takes}:`, answer);
        tab.saveEnded(save, answer);
      },
    };
  }

  listen(call, signal) {
    const { tab, server, schedule } = this;
    const pipe = new Pipe();
    let heartbeat;
    /** The events that were written before the headers arrived. */
    let early = [];
    const deliver = (event) => {
      if (pipe.error) return;
      tab.note(`event ${event.text.trim().replace('\n', ' ')}`);
      tab.guard(() => tab.gotEvent(event));
      pipe.write(event.text);
    };
    const listener = (event) =>
      early
        ? early.push(event)
        : schedule.inOrder(pipe, () => deliver(event), schedule.pushDelay());
    const close = () => {
      server.listeners.delete(listener);
      clearInterval(heartbeat);
      if (this.stream?.close === close) this.stream = undefined;
      pipe.break(NO_ANSWER);
    };
    signal.addEventListener('abort', close);
    return {
      serve() {
        if (call.isAwaited) server.listeners.add(listener);
        return { status: 200, type: 'text/event-stream', pipe };
      },
      end: (answer) => {
        if (!answer?.pipe) return close();
        tab.note('stream opens');
        this.stream = { close };
        pipe.write(': hello\n\n');
        heartbeat = setInterval(() => pipe.write(':\n\n'), HEARTBEAT_MS);
        const missed = early;
        early = undefined;
        missed.forEach(listener);
      },
    };
  }
}
