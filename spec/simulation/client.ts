import { createViewModel } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { Observable } from 'rxjs';
import { Oracle, ensure } from './oracle.js';
import { FIELDS, dialect } from './server.js';

const digits = (values) => FIELDS.map((key) => values[key] ?? '.').join('');

/**
 * A real view-model with its own disk, watched by an oracle. It hands each request and push to
 * `network`, which decides when, whether and in what order things arrive.
 */
export class Client {
  disk = new Map();

  constructor(name, server, network, options, log) {
    Object.assign(this, { server, network, options, dialect: dialect(options) });
    this.oracle = new Oracle(options);
    this.note = (lane, text) => log.push({ lane: `${name} ${lane}`, text });
    this.boot();
  }

  /** RxJS would swallow or defer what a callback throws, so it is kept for `verify`. */
  guard(task) {
    try {
      return task();
    } catch (error) {
      this.fault ??= error;
    }
  }

  boot() {
    const run = (this.run = { alive: true });
    const whileAlive = (subscribe) =>
      new Observable((to) => (run.alive ? this.guard(() => subscribe(to)) : undefined));
    const store = {
      getItem: (key) => this.disk.get(key) ?? null,
      setItem: (key, text) => run.alive && this.disk.set(key, text),
      removeItem: (key) => run.alive && this.disk.delete(key),
    };
    this.vm = createViewModel({
      ...this.options,
      ...this.dialect.options,
      initial: { a: 0, b: 0 },
      autoStart: false,
      storage: persist('settings', { store }),
      remote: {
        save: (upload) => whileAlive((to) => this.sendSave(upload, to, run)),
        load: () => whileAlive((to) => this.sendLoad(to, run)),
        changes$: whileAlive((to) => this.listen(to)),
      },
    });
    this.watch(run);
    this.vm.start();
  }

  watch(run) {
    const { vm, oracle } = this;
    const [first, second, fields] = [[], [], {}];
    let sentInside;
    const ended = () => run.alive && this.guard(() => ensure(false, 'G8', () => 'a stream ended'));
    vm.state$.subscribe({
      next: (state) => {
        first.push(state);
        if (!this.nested) return;
        [sentInside, this.nested] = [{ ...this.nested }, undefined];
        vm.userIntent$.next(sentInside);
      },
      error: ended,
      complete: ended,
    });
    vm.state$.subscribe((state) => second.push(state));
    for (const key of FIELDS) vm.field(key).value$.subscribe((value) => (fields[key] = value));

    let before = vm.state;
    let count = 1;
    const judge = (event) => {
      const { state } = vm;
      if (event.tag === 'intent') {
        this.note('intent', digits(event.patch));
        oracle.edited(event.patch, before.status, event.patch === sentInside);
      }
      if (state.values !== before.values) this.note('shown', digits(state.values));
      const inStep = first.length === second.length && first.at(-1) === second.at(-1);
      ensure(inStep && first.at(-1) === state, 'G7', () => 'subscribers disagree');
      ensure(first.length - count <= 1, 'G7', () => 'one event made several states');
      ensure(digits(fields) === digits(state.values), 'G7', () => 'a field is out of step');
      [before, count] = [state, first.length];
      if (state.status !== 'starting') oracle.check(state);
    };
    vm.events$.subscribe((event) => run.alive && this.guard(() => judge(event)));
  }

  listen(to) {
    const stream = { open: true, cut: () => to.error(new Error('The stream broke')) };
    const listener = (snapshot) =>
      this.network.push(this, () => {
        if (!stream.open) return;
        this.note('push', digits(snapshot.values));
        this.oracle.heard(snapshot);
        to.next(this.dialect.toWire(snapshot));
      });
    this.stream = stream;
    this.server.listeners.add(listener);
    if (this.network.isDown?.(this)) stream.cut();
    return () => {
      stream.open = false;
      this.server.listeners.delete(listener);
    };
  }

  sendLoad(to, run) {
    const asked = this.oracle.loadLeft();
    const isAwaited = () => run.alive && !to.closed;
    this.note('load', '?');
    const request = {
      kind: 'load',
      isAwaited,
      apply: () => (request.result = this.server.snapshot),
      answer: () => {
        if (!isAwaited()) return;
        this.note('load', digits(request.result.values));
        this.oracle.loaded(asked, request.result);
        to.next(this.dialect.toWire(request.result));
      },
      lose: () => {
        if (!isAwaited()) return;
        this.note('load', '#');
        to.error({ status: 503 });
      },
    };
    this.network.send(this, request);
  }

  sendSave(upload, to, run) {
    const { oracle } = this;
    const written = this.dialect.written(upload);
    const isAwaited = () => run.alive && !to.closed;
    this.note('upload', digits(upload.changes));
    const sent = oracle.saveLeft(upload.changes, written, upload.id);
    const fail = (error, tell) => {
      if (!isAwaited()) return;
      this.note('reply', error.status || '#');
      tell();
      to.error(error);
    };
    const request = {
      kind: 'save',
      changes: upload.changes,
      isAwaited,
      apply: () => (request.result = this.server.write(written)),
      answer: () => {
        if (!isAwaited()) return;
        const { receipts } = this.options;
        this.note('reply', receipts ? 'ok' : digits(request.result.values));
        oracle.saved(sent, receipts ? { ...request.result, values: written } : request.result);
        to.next(receipts ? { ok: true } : this.dialect.toWire(request.result));
      },
      lose: () => fail({ status: 0 }, () => oracle.lost(sent, request.result?.version)),
      refuse: (field) =>
        fail({ status: 422, fields: field && [field] }, () => oracle.refused(sent, field)),
      conflict: () => fail({ status: 409 }, () => oracle.conflicted()),
      expire: () => fail({ status: 401 }, () => oracle.stall(sent)),
    };
    // When it is the view-model that stops waiting, the oracle has to hear of it first.
    const limit = setTimeout(() => {
      if (!isAwaited()) return;
      this.note('reply', 'late');
      oracle.lost(sent, request.result?.version);
    }, this.options.timeoutMs ?? 30_000);
    this.network.send(this, request);
    return () => clearTimeout(limit);
  }

  /** `nested` is sent from inside a subscriber, when it sees the state that `patch` makes. */
  edit(patch, nested) {
    this.nested = nested;
    this.vm.userIntent$.next(patch);
    this.nested = undefined;
    this.oracle.turnEnded();
  }

  save() {
    this.note('intent', 'save');
    this.oracle.saveCalled();
    void this.vm.save();
  }

  discard() {
    this.note('intent', 'drop');
    this.oracle.discarded();
    this.vm.discard();
  }

  /** As when the process dies: nothing more is stored or sent. */
  kill() {
    this.run.alive = false;
    this.vm.clear();
    this.vm.dispose();
  }

  restart() {
    this.note('intent', 'boot');
    this.kill();
    this.oracle.restarted();
    this.boot();
  }

  verify() {
    if (this.fault) throw this.fault;
  }

  verifyQuiet() {
    this.verify();
    const { values, unsaved } = this.vm.state;
    const [shown, truth] = [digits(values), digits(this.server.snapshot.values)];
    ensure(!unsaved.length, 'G2', () => `${unsaved} is never saved`);
    ensure(shown === truth, 'G6', () => `the client shows ${shown}, the server holds ${truth}`);
  }
}
