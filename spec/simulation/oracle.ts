import { CELLS, applyToList, each, isInCollection, nameOf, orDefault } from './cells.js';
import { ensure, hasIssue, ruleOf } from './rules.js';

/**
 * Exactly what a client must show and may send, worked out from the guarantees alone. It imports
 * nothing from src/, sees only the public API, and unlike the client it knows what the server really
 * did. It follows a client that has its store to itself; the ledger judges the others too.
 */
export class Oracle {
  time = 0;
  /** For each cell the user's latest edit that is still owed an outcome. */
  owed = {};
  /** In manual mode, the edits that save() was called for. */
  submitted = {};
  /** Cells with a save whose outcome the client never heard. */
  unheard = new Set();
  /** The version at which such a save really landed, until the client is told of it. */
  hidden = {};
  /** The save that shows as `saving`. It may still be waiting for the store. */
  flying = undefined;
  /** The client has loaded since it started. */
  hasLoaded = false;
  /** And since its last outage or conflict. */
  isFresh = false;
  mustShowError = false;

  constructor(protocol, options) {
    Object.assign(this, { protocol, options, cells: protocol.cells });
    this.isManual = options.upload === 'manual';
    /** What the client has been told of each cell, and when. */
    this.told = each(this.cells, () => ({ value: undefined, at: 0, version: -1 }));
    /** No failure can have left edits to wait for the user. */
    this.isFlowing = options.retry !== false;
  }

  confirmed(cell) {
    return orDefault(cell, this.told[cell].value);
  }

  sendable(cell) {
    const edit = this.isManual ? this.submitted[cell] : this.owed[cell];
    return edit?.isRefused || edit?.isInvalid ? undefined : edit;
  }

  settle(cell, edit) {
    if (this.owed[cell] === edit) delete this.owed[cell];
    if (this.submitted[cell] === edit) delete this.submitted[cell];
  }

  // What the user does.

  edited(values, { isStarting, byField }) {
    const intent = ++this.time;
    let isNew = false;
    for (const [cell, value] of Object.entries(values)) {
      // An entry that is removed before the first load goes whatever that load shows.
      if (value === undefined && !this.hasLoaded && byField) this.unheard.add(cell);
      const old = this.owed[cell];
      const repeats = old && old.value === value && !old.isRefused && !old.isStalled;
      if (repeats && !(isStarting && old.isRestored)) continue;
      // An edit that is made before the store is read wins over the stored one, submitted or not.
      if (isStarting && this.submitted[cell]?.isRestored) delete this.submitted[cell];
      const isUnseen = isStarting || (old ? old.isBlind : !this.told[cell].isGiven);
      const isBlind = cell === 'list' && this.protocol.isDeep && !this.hasLoaded && isUnseen;
      const waitsUntil = Date.now() + (ruleOf(this.options, cell, 'debounceMs') ?? 0);
      const isChange = old?.isChange || value !== this.confirmed(cell);
      this.owed[cell] = { value, intent, isBlind, isChange, waitsUntil };
      // Repeating the server's value is an edit only if the client doubts that value.
      if (old || isStarting || value !== this.confirmed(cell)) isNew = true;
    }
    this.lastIntent = { intent, isNew, isStarting };
    this.quietSince = Date.now();
  }

  /** An intent that made an edit sets the stalled edits going again, and has all edits validated. */
  takeIntent(isUnsaved) {
    const { intent, isNew, isStarting } = this.lastIntent;
    const made = this.cells.filter((cell) => this.owed[cell]?.intent === intent);
    this.lastIntent = undefined;
    if (!isNew && !made.some(isUnsaved)) return;
    // In manual mode they go back to being drafts.
    for (const cell of this.cells) if (this.submitted[cell]?.isStalled) delete this.submitted[cell];
    for (const edit of Object.values(this.owed)) edit.isStalled = false;
    this.validate(true, isStarting);
  }

  validate(mayRelease, isStarting) {
    if (!this.options.validation) return;
    const { cells, owed } = this;
    const values = each(cells, (cell) => (owed[cell] ? owed[cell].value : this.confirmed(cell)));
    for (const [cell, edit] of Object.entries(owed)) {
      if (edit.isRefused || edit === this.flying?.edits[cell]) continue;
      // An intent that comes before the store has been read cannot reach the stored edits.
      if (edit.isRestored && isStarting) continue;
      const isInvalid = hasIssue(this.options, cells, values, cell);
      if (isInvalid && this.submitted[cell] === edit) delete this.submitted[cell];
      if (isInvalid) edit.isAlone = edit.isStalled = false;
      if (isInvalid || mayRelease) edit.isInvalid = isInvalid;
    }
  }

  saveCalled() {
    const edits = Object.entries(this.owed);
    for (const [, edit] of edits) {
      Object.assign(edit, { isRefused: false, isStalled: false, waitsUntil: 0 });
    }
    this.validate(true);
    for (const [cell, edit] of edits) if (!edit.isInvalid) this.submitted[cell] = edit;
  }

  discarded(cells) {
    const intent = ++this.time;
    for (const cell of cells) {
      const sent = this.flying?.edits[cell];
      // The store takes an edit that comes back from under a dropped one for a new intent.
      if (sent && sent !== this.owed[cell]) sent.storedAs = `${sent.intent} again at ${intent}`;
      delete this.owed[cell];
      delete this.submitted[cell];
      if (!sent) continue;
      this.owed[cell] = this.submitted[cell] = sent;
      sent.isRefused = sent.isAlone = false;
    }
  }

  /** The page is going. Returns the edits that wait only for the save in flight, and so must go now. */
  leaving() {
    this.isLeaving = true;
    const due = this.cells.filter((cell) => this.sendable(cell));
    const mayWait = (cell) => {
      const { isBlind, isAlone, isRestored } = this.sendable(cell);
      return isBlind || isAlone || isRestored || this.isPart(cell);
    };
    if (!this.flying?.hasLeft || !this.isFlowing || !this.isFresh || due.some(mayWait)) return {};
    const isNew = (cell) => this.sendable(cell).value !== this.confirmed(cell);
    return each(due.filter(isNew), (cell) => this.sendable(cell).value);
  }

  restarted() {
    for (const cell of this.cells) {
      const edit = this.owed[cell];
      Object.assign(this.told[cell], { at: 0, version: -1 });
      if (this.submitted[cell] !== edit) delete this.submitted[cell];
      if (!edit) continue;
      this.unheard.add(cell);
      edit.intent = edit.storedAs ?? edit.intent;
      Object.assign(edit, { isAlone: false, isStalled: false, isRestored: true, waitsUntil: 0 });
    }
    this.flying = undefined;
    this.hasLoaded = this.isFresh = this.isLeaving = false;
    this.isRestoring = true;
  }

  // What the server says.

  /** `request` is the load or save that this answers; a push has none. */
  heard({ values, version, isReceipt }, request) {
    const at = ++this.time;
    for (const [cell, value] of Object.entries(values)) {
      const told = this.told[cell];
      const isLeftOut = value === undefined && !isInCollection(cell);
      // Only a load says anything by leaving a cell out, and only of one that has been carried.
      if (isLeftOut && !(request?.isLoad && told.wasCarried)) continue;
      if (request && !isReceipt) told.wasCarried = true;
      const crossed = request && told.at > request.left && !request.edits?.[cell];
      const loses =
        this.protocol.replies === 'revisions'
          ? version < told.version
          : crossed && value !== told.value;
      if (loses) continue;
      Object.assign(told, { value, at, version, isGiven: true });
      if (version >= this.hidden[cell]) delete this.hidden[cell];
    }
  }

  loadLeft() {
    return { isLoad: true, left: ++this.time };
  }

  loaded(request, snapshot) {
    this.heard(snapshot, request);
    this.hasLoaded = this.isFresh = this.hasJustLoaded = true;
    const blind = new Set([this.owed.list, this.submitted.list].filter((edit) => edit?.isBlind));
    for (const edit of blind) {
      edit.value = applyToList(edit.value, this.confirmed('list'));
      edit.isBlind = false;
    }
    if (blind.size) this.validate(true);
  }

  loadFailed(status) {
    this.hasLoadFailed = true;
    if (status === 401 || status === 403) this.isFlowing = false;
  }

  // The life of a save.

  /** The cells `saving` have begun to show so. Those `covered` go too, unless they await a load. */
  saveBegan(saving, covered) {
    const edits = each([...saving, ...covered], (cell) => this.sendable(cell));
    for (const [cell, edit] of Object.entries(edits)) {
      ensure(edit, 'G1', () => `${cell} is being saved, and has no edit that may go`);
      ensure(!edit.isBlind, 'G10', () => `${cell} is sent before its value was seen`);
      const isNeeded = this.isNeeded(cell, edit);
      ensure(isNeeded, 'G5', () => `the server is known to hold ${cell} = ${edit.value}`);
      const hasWaited = this.isManual || this.options.maxWaitMs || Date.now() >= edit.waitsUntil;
      ensure(hasWaited, 'G5', () => `${cell} is sent within its debounce`);
    }
    for (const cell of this.cells.filter((cell) => !edits[cell])) {
      ensure(
        this.mayStayBehind(cell, edits, saving),
        'G5',
        () => `${cell} was left out of an upload`,
      );
    }
    const { isFresh, hasJustLoaded } = this;
    const base = each(this.cells, (cell) => {
      const { value, isGiven } = this.told[cell];
      // A cell that the server dropped stays gone. One that it never had goes as its default.
      return isGiven ? value : CELLS[cell].initial;
    });
    this.flying = { left: ++this.time, edits, covered, base, isFresh, hasJustLoaded };
  }

  isNeeded(cell, edit) {
    return edit.value !== this.confirmed(cell) || this.unheard.has(cell) || this.isDefault(cell);
  }

  /** What it shows as confirmed is only a default, which says nothing of what the server holds. */
  isDefault(cell) {
    return !this.hasLoaded && !this.told[cell].isGiven;
  }

  /** A submitted value goes unseen if an invalid draft lies on it, as its field shows `failed`. */
  liesUnderInvalid(cell) {
    const edit = this.sendable(cell);
    return edit && this.owed[cell]?.isInvalid && this.isNeeded(cell, edit);
  }

  mayStayBehind(cell, sent, saving) {
    const edit = this.sendable(cell);
    if (!edit || edit.value === this.confirmed(cell) || !this.isFlowing) return true;
    const debounceMs = ruleOf(this.options, cell, 'debounceMs');
    return (
      Object.values(sent).some(({ isAlone }) => isAlone) ||
      (debounceMs && Date.now() <= this.quietSince + debounceMs) ||
      // In a page, each earlier run's edits are taken over when its lock is granted.
      (edit.isRestored && this.options.isInPage) ||
      edit.isBlind ||
      edit.mayBeGone ||
      (this.isPart(cell) && !saving.some((other) => this.isPart(other)))
    );
  }

  /** Sending it overwrites its neighbours too, so it may have to wait for a load. */
  isPart(cell) {
    const { isDeep, sends } = this.protocol;
    const { kind, key } = CELLS[cell];
    return isDeep && (sends === 'document' || kind === 'member' || (!!key && sends === 'fields'));
  }

  /** @param isCovered Pushes are connected, or `If-Match` guards it. */
  saveLeft({ changes, id }, written, isCovered) {
    const covered = this.cells.filter((cell) => this.liesUnderInvalid(cell));
    if (!this.flying && covered.length) this.saveBegan([], covered);
    const save = this.flying;
    ensure(save, 'G1', () => 'an upload leaves, and no field is saving');
    ensure(!save.hasLeft, 'G5', () => 'two saves are in flight');
    save.hasLeft = true;
    for (const cell of save.covered) if (!(cell in written)) delete save.edits[cell];
    const sent = this.cells.filter((cell) => save.edits[cell]);
    const tops = [...new Set(sent.map((cell) => CELLS[cell].top))].sort().join();
    ensure(tops === Object.keys(changes).sort().join(), 'G4', () => `changes is not just ${tops}`);
    for (const cell of this.cells) {
      const value = written[cell];
      if (save.edits[cell]) {
        const isEdit = cell in written && value === save.edits[cell].value;
        ensure(isEdit, 'G1', () => `${cell} = ${value} is no edit`);
      } else if (cell in written) {
        ensure(value === save.base[cell], 'G10', () => `${cell} is overwritten with ${value}`);
        const isCurrent = save.hasJustLoaded || isCovered || !this.protocol.isDeep;
        ensure(save.isFresh && isCurrent, 'G4', () => `${cell} is overwritten with no fresh load`);
      }
    }
    // A repeat of a whole document keeps its id if the edits are the same, whatever they lie on.
    const body = JSON.stringify(
      this.protocol.sends === 'document'
        ? each(sent, (cell) => written[cell] ?? null)
        : [sent, written],
    );
    ensure(id !== this.last?.id || body === this.last.body, 'G2', () => 'an id was used again');
    this.last = { id, body };
    return sent;
  }

  end() {
    const save = this.flying;
    this.flying = undefined;
    return save;
  }

  saved(snapshot) {
    const save = this.end();
    this.heard(snapshot, save);
    for (const [cell, edit] of Object.entries(save.edits)) {
      this.settle(cell, edit);
      this.unheard.delete(cell);
      delete this.hidden[cell];
    }
  }

  /** `landedAt` is the version that the save made, if it was applied all the same. */
  lost(landedAt) {
    this.isFresh = false;
    for (const cell of Object.keys(this.flying.edits)) {
      this.unheard.add(cell);
      if (landedAt > this.told[cell].version) this.hidden[cell] = landedAt;
    }
    if (this.options.retry === false) this.stalled();
    else this.end();
  }

  stalled() {
    for (const [cell, edit] of Object.entries(this.end().edits)) this.stall(cell, edit);
    this.isFlowing = false;
    this.mustShowError = true;
  }

  /** It waits for the user. If a newer draft has replaced it, that is all that `save()` will send. */
  stall(cell, edit) {
    Object.assign(edit, { isStalled: true, isAlone: false });
    if (this.owed[cell] !== edit) this.settle(cell, edit);
  }

  conflicted() {
    this.end();
    this.isFresh = false;
  }

  /** A 403 refuses the values only if the load that was made for it has worked. */
  forbidden() {
    if (this.hasJustLoaded) this.refused();
    else this.stalled();
  }

  /** `named` is the path of a cell or of a group, if the refusal names one. */
  refused(named) {
    const edits = Object.entries(this.end().edits);
    if (!named && !this.isManual && new Set(edits.map(([, edit]) => edit.intent)).size > 1) {
      for (const [, edit] of edits) edit.isAlone = true;
      return;
    }
    this.mustShowError = true;
    for (const [cell, edit] of edits) {
      if (named && named !== cell && named !== CELLS[cell].top) continue;
      if (ruleOf(this.options, cell, 'onReject') !== 'keep') this.settle(cell, edit);
      else Object.assign(edit, { isRefused: true, isAlone: false });
    }
  }

  /** Judges the state after an event. `shown` and `statuses` are those of the cells' fields. */
  check({ unsaved, error, status, loading }, shown, statuses) {
    // A set is listed as a whole, so only a member's own status tells whether it is meant.
    const isUnsaved = (cell) => unsaved.includes(nameOf(cell)) && statuses[cell] !== 'saved';
    if (this.lastIntent) this.takeIntent(isUnsaved);
    if (status === 'starting') return;
    if (this.isRestoring) this.validate(false);
    ensure(error || !this.mustShowError, 'G2', () => 'a refusal shows no error');
    ensure(status !== 'idle' || !unsaved.length, 'G2', () => 'idle with unsaved edits');
    for (const cell of this.cells)
      this.checkCell(cell, shown[cell], statuses[cell], isUnsaved(cell));
    for (const name of unsaved) {
      const isOwed = Object.keys(this.owed).some((cell) => nameOf(cell) === name);
      ensure(isOwed, 'G1', () => `${name} is unsaved without an edit`);
    }
    // A page takes stored edits over in a second step, and validates them only then.
    for (const [cell, { isInvalid, isRestored }] of Object.entries(this.owed)) {
      const isMarked =
        !isInvalid || statuses[cell] === 'failed' || (isRestored && this.options.isInPage);
      ensure(isMarked, 'G9', () => `the invalid ${cell} is ${statuses[cell]}`);
    }
    if (status === 'saving' && !this.flying && !this.isLeaving) {
      const saving = this.cells.filter((cell) => statuses[cell] === 'saving');
      const covered = this.cells.filter((cell) => this.liesUnderInvalid(cell));
      if (saving.length || (covered.length && !loading)) this.saveBegan(saving, covered);
    }
    this.mustShowError = this.hasJustLoaded = this.hasLoadFailed = this.isRestoring = false;
  }

  checkCell(cell, shown, status, isUnsaved) {
    const confirmed = this.confirmed(cell);
    let edit = this.owed[cell];
    const isUnchecked = edit?.isChange && this.isDefault(cell);
    const isSure = !(cell in this.hidden) && !this.flying?.edits[cell] && !isUnchecked;
    const isNeedless = edit && ((edit.value === confirmed && isSure) || edit.mayBeGone);
    // While a member shows as failed, nothing tells whether its needless edit has been dropped.
    if (isNeedless && status === 'failed' && CELLS[cell].kind === 'member') edit.mayBeGone = true;
    const hasGone = edit?.mayBeGone && shown !== edit.value && this.options.optimistic !== false;
    if (edit && (!isUnsaved || hasGone)) {
      const broken = status === 'saved' ? 'G9' : 'G2';
      ensure(isNeedless, broken, () => `the edit ${cell} = ${edit.value} vanished`);
      delete this.owed[cell];
      delete this.submitted[cell];
      edit = undefined;
    }

    // An edit that waited for a load has failed with it.
    if (edit && this.hasLoadFailed && status === 'failed' && edit === this.sendable(cell)) {
      Object.assign(edit, { isStalled: true, isAlone: false });
    }
    const expected = edit && this.options.optimistic !== false ? edit.value : confirmed;
    ensure(shown === expected, 'G3', () => `${cell} shows ${shown}, not ${expected}`);
  }
}
