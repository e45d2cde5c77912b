import { BehaviorSubject, Observable } from 'rxjs';
import { exchanges } from '../../src/outcome/exchange.js';
import { each } from './cells.js';

/**
 * One tab's line to the server. It hands each request and push to `network`, which decides when,
 * whether and in what order things arrive, and it tells the judges just before it tells the tab.
 */
export class Line {
  connected$ = new BehaviorSubject(true);
  /** Counts the outages. A push that is on its way when one begins is lost with its connection. */
  outages = 0;

  constructor(tab, { server, network }) {
    Object.assign(this, { tab, server, network });
    const { sends, pushes, ifMatch } = server.protocol;
    const whileAlive = (subscribe) =>
      new Observable((to) => (tab.isAlive ? tab.guard(() => subscribe(to)) : undefined));
    if (network.isDown?.(tab)) this.connected$.next(false);
    this.remote = {
      sends: sends === 'codec' ? undefined : sends,
      save: (upload) => whileAlive((to) => this.save(upload, to)),
      load: (call) => whileAlive((to) => this.load(call, to)),
      changes$: pushes === 'none' ? undefined : whileAlive((to) => this.listen(to)),
      connected$: pushes === 'connected' ? this.connected$ : undefined,
      // So does `httpRemote`, once the server has shown that it checks `If-Match`.
      isGuarded: ifMatch && (() => true),
    };
  }

  /** Now, or for all we know when an upload that has been waiting for the store was put together. */
  get wasConnected() {
    return !!this.remote.connected$ && (this.connected$.value || !!this.tab.device.disk.delay);
  }

  /** A stream with `connected$` falls silent in an outage. One without it fails. */
  setDown(isDown) {
    if (isDown) this.outages++;
    if (this.remote.connected$) this.connected$.next(!isDown);
    else if (isDown) this.cut?.();
  }

  hear(lane, snapshot) {
    this.tab.note(lane, snapshot.isReceipt ? 'ok' : snapshot.values);
    this.tab.ledger.heard(snapshot);
    return snapshot.isReceipt ? { ok: true } : this.server.toWire(snapshot);
  }

  /** Gives an answer its version, in the way that `httpRemote` hands on an ETag. */
  tag({ signal }, value, { version }) {
    if (this.server.protocol.ifMatch)
      exchanges.get(signal).answer = { value, version: `${version}` };
    return value;
  }

  listen(to) {
    const { tab, server, network, connected$ } = this;
    const isOpen = () => !to.closed && tab.isAlive && (connected$.value || !this.remote.connected$);
    const deliver = (snapshot, outages) => {
      if (!isOpen() || outages !== this.outages) return;
      tab.oracle?.heard(snapshot);
      to.next(this.hear('push', snapshot));
    };
    const listener = (snapshot) => {
      const { outages } = this;
      if (isOpen()) network.push(tab, () => deliver(snapshot, outages), snapshot);
    };
    this.cut = () => to.error({ message: 'The stream broke' });
    server.listeners.add(listener);
    if (network.isDown?.(tab)) this.setDown(true);
    return () => server.listeners.delete(listener);
  }

  load(call, to) {
    const { tab, server } = this;
    const isAwaited = () => tab.isAlive && !to.closed;
    const request = {
      kind: 'load',
      tab,
      asked: tab.oracle?.loadLeft(),
      isAwaited,
      apply: () => (request.result = server.snapshot),
      answer: () => {
        if (!isAwaited()) return;
        tab.oracle?.loaded(request.asked, request.result);
        tab.loaded(request.result);
        to.next(this.tag(call, this.hear('load', request.result), request.result));
      },
      fail: (status) => {
        if (!isAwaited()) return;
        tab.note('load', status || '#');
        tab.oracle?.loadFailed(status);
        to.error({ status: status || 503 });
      },
    };
    tab.note('load', '?');
    return this.send(request, () => tab.oracle?.loadFailed(0));
  }

  save(upload, to) {
    const { tab, server } = this;
    const { ledger } = tab;
    const { sends, replies, ifMatch } = server.protocol;
    const written = server.writtenBy(upload);
    const isWhole = sends === 'codec' || sends === 'document' || upload.terms.isOverlaid;
    const basis = ifMatch && isWhole ? upload.terms.basis : undefined;
    const isAwaited = () => tab.isAlive && !to.closed;
    tab.note('upload', written);
    const sent = tab.saveLeft(upload, written, basis !== undefined);

    const lost = () => tab.oracle?.lost(request.result?.version);
    const request = {
      kind: 'save',
      tab,
      sent,
      written,
      isAwaited,
      isOutdated: () => basis !== undefined && basis !== `${server.snapshot.version}`,
      apply: () => {
        ledger.saveLanded(sent, written, isAwaited());
        request.result = server.write(written);
      },
      answer: () => {
        if (!isAwaited()) return;
        let reply = request.result;
        if (replies === 'receipts') {
          const values = sends === 'codec' ? written : each(sent, (cell) => written[cell]);
          reply = { ...reply, values, isReceipt: true };
        }
        ledger.saveEnded(tab, sent);
        tab.oracle?.saved(reply);
        to.next(this.tag(upload, this.hear('reply', reply), reply));
      },
      /** `named` is the path that a 422 blames. */
      fail: (status, named) => {
        if (!isAwaited()) return;
        tab.note('reply', named ? `${status}:${named}` : status || '#');
        if (status === 422 || status === 403) ledger.refused(written, named);
        if (status === 422) tab.oracle?.refused(named);
        else if (status === 403) tab.awaitsVerdict = true;
        else if (status === 401) tab.oracle?.stalled();
        else if (status === 409) tab.oracle?.conflicted();
        else lost();
        to.error({ status, fields: named && [named] });
      },
    };
    const stop = this.send(request, lost);
    return () => {
      stop();
      ledger.saveEnded(tab, sent);
    };
  }

  /** When it is the view-model that stops waiting, the oracle has to hear of it first. */
  send(request, timedOut) {
    const limit = setTimeout(() => {
      if (!request.isAwaited()) return;
      this.tab.note(request.kind === 'load' ? 'load' : 'reply', 'late');
      timedOut();
    }, this.tab.options.timeoutMs ?? 30_000);
    this.network.send(request);
    return () => clearTimeout(limit);
  }
}
