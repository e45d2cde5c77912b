import { createViewModel, deep } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { CELLS, each, isInCollection, nameOf, orDefault, toCells, toDocument } from './cells.js';
import { Line } from './line.js';
import { VALIDATIONS, ensure, ruleOf } from './rules.js';
import { RunningTab } from './running-tab.js';

/** A Standard Schema whose output is of no use, so that uploading it would show. */
function schemaOf(validation, cells) {
  function validate(document) {
    const path = VALIDATIONS[validation](toCells(document, cells), cells);
    if (path === null) return { value: toDocument(each(cells, () => '7')) };
    return { issues: [{ message: 'Not allowed', path: path ? path.split('.') : [] }] };
  }
  return { '~standard': { validate } };
}

/** Two records that were created within five seconds pass for one account's. */
function areTwins(...texts) {
  const [one, other] = texts.map((text) => text && JSON.parse(text).created);
  return one !== other && Math.abs(one - other) <= 5000;
}

/** One run of a real view-model, from its start to its death. It shows the judges all that happens. */
export class Tab extends RunningTab {
  /** When the store's first answer came. */
  startedAt = Infinity;
  /** Intents that have been sent and have not had their turn. */
  intents = [];
  /** The cells of the save in flight. */
  saving = [];
  /** The cells that showed as `saving` after the last event, as a text. */
  shownSaving = '';
  /** The save in flight has met a 403, and the load that is made for it will tell what it means. */
  awaitsVerdict = false;
  /** The cells that it has ever uploaded, and those that a load has carried. */
  hasSent = new Set();
  carried = new Set();
  hasLoaded = false;
  /** It has been signed out, so it may be resting until the app starts it again. */
  hasRested = false;
  /** The sign-outs that it has not heard of: the entries that each `ended`, and the record's `text`. */
  unheard = [];

  constructor(name, device) {
    super();
    const { world, options, ledger, disk } = device;
    const { cells, isDeep } = world.server.protocol;
    this.sharesStore = device.names.length > 1;
    Object.assign(this, { name, device, world, options, ledger, cells });
    this.store = disk.open(this);
    this.line = new Line(this, world);
    const vm = createViewModel({
      ...options,
      ...world.server.options,
      initial: toDocument(each(cells, (cell) => CELLS[cell].initial)),
      shape: isDeep ? deep({ sets: cells.includes('set.m') ? ['set'] : [] }) : undefined,
      validate: options.validation && schemaOf(options.validation, cells),
      autoStart: false,
      storage: persist(device.name, { store: this.store }),
      remote: this.line.remote,
    });
    this.watch(vm);
  }

  get oracle() {
    return this.device.oracle;
  }

  note(lane, what) {
    this.world.log.push({ lane, what, who: this.name });
  }

  /** Shows the judges the state after an event. */
  judge(tag) {
    const { screen } = this;
    const { shown, statuses, last } = screen;
    const { state } = this.vm;
    if (tag === 'intent') this.entered(this.intents.shift());
    if (tag === 'clear') this.cleared();
    if (state.status !== 'starting') this.startedAt = Math.min(this.startedAt, Date.now());
    if (state.values !== last.state.values) this.note('shown', { ...shown });
    screen.check(tag && this.isUnjudged ? 2 : 1);
    this.isUnjudged = false;

    const saving = this.cells.filter((cell) => statuses[cell] === 'saving');
    if (this.awaitsVerdict && tag?.startsWith('load')) {
      // The next load may have begun in the same step, so the end of the wait shows in other ways too.
      const isBlamed = state.error !== last.state.error && state.error?.fields.length;
      if (!state.loading || isBlamed || `${saving}` !== this.shownSaving) this.giveVerdict();
    }
    this.shownSaving = `${saving}`;
    // A field whose newer edit is invalid shows as failed, though its older one is still to leave.
    const isSameSave =
      tag === 'upload' || (['intent', 'storage'].includes(tag) && this.saving.length);
    if (!isSameSave) this.saving = saving;
    // The store's news can have a save that has not left put together again, without some cells.
    else if (tag === 'storage')
      this.saving = [
        ...new Set([...saving, ...this.saving.filter((cell) => statuses[cell] === 'failed')]),
      ];
    this.oracle?.check(state, shown, statuses);
    this.ledger.check(this, state, shown, statuses);
  }

  /** Runs a command that `events$` does not tell of, and has its state judged all the same. */
  withoutEvent(command) {
    this.isUnjudged = true;
    command();
    if (this.isUnjudged) this.guard(() => this.judge());
  }

  entered({ values, isPatch }) {
    const { options } = this;
    const { last: before, statuses } = this.screen;
    const { status, unsaved } = before.state;
    this.note('intent', values);
    if (options.lock && ['saving', 'error'].includes(status)) return;
    const isSame = (cell) => values[cell] === before.shown[cell];
    const hasChange = Object.keys(values).some(
      (cell) => !isSame(cell) && !ruleOf(options, cell, 'readOnly'),
    );
    const counts = (cell) =>
      // Before the store is read any value may be a change, but not a default beside a changed leaf.
      !(
        status === 'starting' &&
        hasChange &&
        isSame(cell) &&
        CELLS[cell].key &&
        !before.state.unsaved.includes(cell)
      ) &&
      !ruleOf(options, cell, 'readOnly') &&
      // A dictionary or set in a patch counts as its difference from what was shown.
      !(isPatch && isInCollection(cell) && isSame(cell));
    const edited = Object.keys(values).filter(counts);
    for (const cell of edited) {
      const hidesEdit = options.optimistic === false && unsaved.includes(nameOf(cell));
      // A tab that is behind the store may take a value for the server's that another has replaced.
      const isBehind = this.store.isStale() || (this.sharesStore && !this.device.disk.isPrompt);
      const isMisled = isBehind && statuses[cell] === 'saved';
      const isChange = values[cell] !== before.shown[cell] && !hidesEdit && !isMisled;
      // A list is unseen before the load, and also under another tab's edit of an unseen list.
      const isOverHidden =
        unsaved.includes(cell) && this.ledger.isHidden(this, cell, before.shown[cell]);
      const isBlind = cell === 'list' && (!this.hasLoaded || isOverHidden);
      this.ledger.entered(this, cell, values[cell], { isChange, isBlind, isOverHidden });
    }
    this.oracle?.edited(
      each(edited, (cell) => values[cell]),
      { isStarting: status === 'starting', byField: !isPatch },
    );
  }

  cleared() {
    this.ledger.forfeit(this);
    for (const cell of this.cells) this.ledger.believe(cell, undefined);
    this.carried.clear();
    this.unheard = [];
    this.hasLoaded = this.awaitsVerdict = false;
    this.hasRested = true;
  }

  loaded({ values }) {
    this.hasLoaded = true;
    for (const cell of this.cells) if (values[cell] !== undefined) this.carried.add(cell);
  }

  /** Returns the cells that the upload carries as edits. */
  saveLeft(upload, written, isGuarded) {
    if (this.isUnjudged) this.judge();
    const oracle = this.isLeaving ? undefined : this.oracle;
    const sent =
      oracle?.saveLeft(upload, written, isGuarded || this.line.wasConnected) ?? this.saving;
    this.ledger.saveLeft(this, sent, written);
    for (const cell of sent) this.hasSent.add(cell);
    this.lastWritten = written;
    return sent;
  }

  giveVerdict() {
    this.awaitsVerdict = false;
    this.oracle?.forbidden();
  }

  didRead(record) {
    this.ledger.storeRead(this);
    for (const { ended, text } of this.unheard) {
      if (areTwins(text, record)) this.ledger.carriedOver(this, ended);
    }
  }

  storeFailed() {
    this.note('store', '#');
    // The record comes in later, if at all, and the oracle cannot say when.
    if (this.vm.state.status === 'starting') this.device.dismissOracle();
  }

  checkQuiet() {
    const { unsaved } = this.vm.state;
    ensure(!unsaved.length, 'G2', () => `${unsaved} is never saved in ${this.name}`);
    for (const [cell, held] of Object.entries(this.world.server.snapshot.values)) {
      // A value that only pushes have told of stays when the server drops it.
      if (held === undefined && !isInCollection(cell) && !this.carried.has(cell)) continue;
      const shown = this.screen.shown[cell];
      const what = () => `${this.name} shows ${cell} = ${shown}, the server holds ${held}`;
      ensure(shown === orDefault(cell, held), 'G6', what);
    }
    this.screen.checkSaved();
  }
}
