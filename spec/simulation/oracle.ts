import { FIELDS } from './server.js';

export function ensure(isTrue, guarantee, what) {
  if (!isTrue) throw new Error(`${guarantee} is broken: ${what()}`);
}

const each = (make) => Object.fromEntries(FIELDS.map((key) => [key, make()]));

/**
 * What one client must show and may send, worked out from the guarantees alone. It imports nothing
 * from src/, sees only the public API, and unlike the client it knows what the server really did.
 */
export class Oracle {
  time = 0;
  /** What the client has been told of each field, and when. */
  told = each(() => ({ value: 0, at: 0, version: -1 }));
  /** For each field the user's latest edit that is still owed an outcome. */
  owed = {};
  /** In manual mode, the edits that save() was called for. */
  submitted = {};
  /** Fields with a save whose outcome the client never heard. */
  unheard = new Set();
  /** The version at which such a save really landed, until the client is told of it. */
  hidden = {};
  flying = undefined;
  /** The client has loaded since it started, and since its last outage or conflict. */
  fresh = false;
  mustShowError = false;

  constructor(options) {
    this.options = options;
    this.manual = options.upload === 'manual';
    /** No failure can have left edits to wait for the user. */
    this.flowing = options.retry !== false;
  }

  sendable(key) {
    const edit = this.manual ? this.submitted[key] : this.owed[key];
    return edit?.refused ? undefined : edit;
  }

  batch() {
    return Object.fromEntries(FIELDS.map((key) => [key, this.sendable(key)]));
  }

  settle(key, edit) {
    if (this.owed[key] === edit) delete this.owed[key];
    if (this.submitted[key] === edit) delete this.submitted[key];
  }

  edited(patch, statusBefore, isNested) {
    if (this.options.lock && ['saving', 'error'].includes(statusBefore)) return;
    // An upload that shows as saving is decided, even if this nested intent gets in before it leaves.
    if (isNested && statusBefore === 'saving' && !this.flying) this.decided = this.batch();
    const intent = ++this.time;
    for (const [key, value] of Object.entries(patch)) {
      const old = this.owed[key];
      if (old?.value !== value || old.refused || old.stalled) this.owed[key] = { value, intent };
    }
    if (!Object.values(this.owed).some((edit) => edit.intent === intent)) return;
    this.candidate = intent;
  }

  turnEnded() {
    this.decided = undefined;
  }

  saveCalled() {
    for (const [key, edit] of Object.entries(this.owed)) {
      edit.refused = edit.stalled = false;
      this.submitted[key] = edit;
    }
  }

  discarded() {
    // The store takes an edit that comes back from under a dropped one for an intent of its own.
    const intent = ++this.time;
    for (const [key, edit] of Object.entries(this.flying?.edits ?? {})) {
      if (edit !== this.owed[key]) edit.storedAs = intent;
    }
    this.owed = { ...this.flying?.edits };
    this.submitted = { ...this.owed };
    for (const edit of Object.values(this.owed)) edit.refused = false;
  }

  restarted() {
    for (const key of FIELDS) {
      Object.assign(this.told[key], { at: 0, version: -1 });
      if (this.submitted[key] !== this.owed[key]) delete this.submitted[key];
      if (this.owed[key]) this.unheard.add(key);
      else delete this.hidden[key];
      const edit = this.owed[key];
      if (edit)
        Object.assign(edit, { alone: false, stalled: false, intent: edit.storedAs ?? edit.intent });
    }
    this.flying = undefined;
    this.fresh = false;
  }

  /** `request` is the load or save that this answers; a push has none. */
  heard({ values, version }, request) {
    const at = ++this.time;
    for (const [key, value] of Object.entries(values)) {
      const told = this.told[key];
      const crossed = request && told.at > request.left && !request.edits?.[key];
      const loses = this.options.revision
        ? version < told.version
        : crossed && value !== told.value;
      if (!loses) this.told[key] = { value, at, version };
      if (!loses && version >= this.hidden[key]) delete this.hidden[key];
    }
  }

  loadLeft() {
    return { left: ++this.time };
  }

  loaded(request, snapshot) {
    this.heard(snapshot, request);
    this.fresh = true;
  }

  saveLeft(changes, written, id) {
    ensure(!this.flying, 'G5', () => 'two saves are in flight');
    const keys = Object.keys(changes);
    ensure(keys.length, 'G5', () => 'an upload is empty');
    const batch = this.decided ?? this.batch();
    const edits = Object.fromEntries(keys.map((key) => [key, batch[key]]));
    for (const key of keys) {
      ensure(edits[key]?.value === changes[key], 'G1', () => `${key} = ${changes[key]} is no edit`);
      const needed = changes[key] !== this.told[key].value || this.unheard.has(key);
      ensure(needed, 'G5', () => `the server is known to hold ${key} = ${changes[key]}`);
    }
    const isSplit = Object.values(edits).some((edit) => edit.alone);
    for (const key of FIELDS.filter((key) => !keys.includes(key))) {
      const waiting = batch[key];
      const mayWait = isSplit || this.options.debounceMs || !this.flowing;
      const isLeft = waiting && waiting.value !== this.told[key].value && !mayWait;
      ensure(!isLeft, 'G5', () => `${key} was left out of an upload`);
      const kept = !(key in written) || (this.fresh && written[key] === this.told[key].value);
      ensure(kept, 'G4', () => `${key} is overwritten with ${written[key]}`);
    }
    const body = JSON.stringify(FIELDS.map((key) => [changes[key], written[key]]));
    ensure(id !== this.last?.id || body === this.last.body, 'G2', () => 'an id was used again');
    this.last = { id, body };
    return (this.flying = { left: ++this.time, edits, written });
  }

  saved(request, snapshot) {
    this.flying = undefined;
    this.heard(snapshot, request);
    for (const [key, edit] of Object.entries(request.edits)) {
      this.settle(key, edit);
      this.unheard.delete(key);
      delete this.hidden[key];
    }
  }

  /** `landedAt` is the version that the save made, if it was applied all the same. */
  lost(request, landedAt) {
    this.flying = undefined;
    this.fresh = false;
    for (const key of Object.keys(request.edits)) {
      this.unheard.add(key);
      if (landedAt > this.told[key].version) this.hidden[key] = landedAt;
    }
    if (this.options.retry === false) this.stall(request);
  }

  stall(request) {
    this.flying = undefined;
    this.flowing = false;
    this.mustShowError = true;
    for (const edit of Object.values(request.edits)) edit.stalled = true;
  }

  conflicted() {
    this.flying = undefined;
    this.fresh = false;
  }

  refused(request, named) {
    this.flying = undefined;
    const edits = Object.entries(request.edits);
    if (!named && !this.manual && new Set(edits.map(([, edit]) => edit.intent)).size > 1) {
      for (const [, edit] of edits) edit.alone = true;
      return;
    }
    this.mustShowError = true;
    for (const [key, edit] of edits.filter(([key]) => !named || named === key)) {
      if (this.options.onReject === 'keep') Object.assign(edit, { refused: true, alone: false });
      else this.settle(key, edit);
    }
  }

  /** Judges the state after an event. */
  check({ values, unsaved, error, status }) {
    ensure(error || !this.mustShowError, 'G2', () => 'a refusal shows no error');
    this.mustShowError = false;
    for (const key of FIELDS) {
      const edit = this.owed[key];
      const told = this.told[key].value;
      if (edit && !unsaved.includes(key)) {
        const isNeedless = edit.value === told && !(key in this.hidden) && !this.flying?.edits[key];
        ensure(isNeedless, 'G2', () => `the edit ${key} = ${edit.value} vanished`);
        delete this.owed[key];
        delete this.submitted[key];
      }
      ensure(edit || !unsaved.includes(key), 'G1', () => `${key} is unsaved without an edit`);
      const expected = edit && this.options.optimistic !== false ? edit.value : told;
      ensure(values[key] === expected, 'G3', () => `${key} shows ${values[key]}, not ${expected}`);
    }
    ensure(status !== 'idle' || !unsaved.length, 'G2', () => 'idle with unsaved edits');
    // An intent that was accepted sets the stalled edits going again.
    if (Object.values(this.owed).some((edit) => edit.intent === this.candidate)) {
      for (const edit of Object.values(this.owed)) edit.stalled = false;
    }
    this.candidate = undefined;
  }
}
