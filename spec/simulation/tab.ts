import { createViewModel, deep } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import {
  CELLS,
  each,
  fromField,
  isInCollection,
  nameOf,
  orDefault,
  read,
  toCells,
  toDocument,
  toField,
} from './cells.js';
import { Line } from './line.js';
import { VALIDATIONS, ensure, ruleOf } from './rules.js';

/** A Standard Schema whose output is of no use, so that uploading it would show. */
function schemaOf(validation, cells) {
  function validate(document) {
    const path = VALIDATIONS[validation](toCells(document, cells), cells);
    if (path === null) return { value: toDocument(each(cells, () => '7')) };
    return { issues: [{ message: 'Not allowed', path: path ? path.split('.') : [] }] };
  }
  return { '~standard': { validate } };
}

/** One run of a real view-model. It plays the user's part, and shows the judges all that happens. */
export class Tab {
  isAlive = true;
  /** When the store's first answer came. */
  startedAt = Infinity;
  /** What the cells' fields last emitted. */
  shown = {};
  statuses = {};
  /** Intents that have been sent and have not had their turn. */
  intents = [];
  hasSent = new Set();
  /** The cells that a load has carried. */
  carried = new Set();

  constructor(name, device) {
    const { world, options, ledger, disk } = device;
    const { cells, isDeep } = world.server.protocol;
    Object.assign(this, { name, device, world, options, ledger, cells });
    this.store = disk.open(this);
    this.line = new Line(this, world);
    this.vm = createViewModel({
      ...options,
      ...world.server.options,
      initial: toDocument(each(cells, (cell) => CELLS[cell].initial)),
      shape: isDeep ? deep({ sets: cells.includes('set.m') ? ['set'] : [] }) : undefined,
      validate: options.validation && schemaOf(options.validation, cells),
      autoStart: false,
      storage: persist(device.name, { store: this.store }),
      remote: this.line.remote,
    });
    this.watch();
  }

  start() {
    this.page = this.world.browser.open(this.name, () => this.vm.start());
  }

  get oracle() {
    return this.device.oracle;
  }

  note(lane, what) {
    this.world.log.push({ lane, what, who: this.name });
  }

  /** RxJS would swallow or defer what a callback throws, so the world keeps it. */
  guard(task) {
    try {
      return task();
    } catch (error) {
      this.world.fail(error);
    }
  }

  // What the judges are shown.

  watch() {
    const { vm } = this;
    this.states = [[], []];
    const ended = () => {
      if (this.isAlive && !this.isDisposed)
        this.world.fail(new Error('G8 is broken: a stream ended'));
    };
    vm.state$.subscribe({
      next: (state) => {
        this.states[0].push(state);
        const { nested } = this;
        this.nested = undefined;
        if (nested) this.send(nested);
      },
      error: ended,
      complete: ended,
    });
    vm.state$.subscribe((state) => this.states[1].push(state));
    for (const cell of this.cells) {
      vm.field(cell).value$.subscribe((value) => (this.shown[cell] = fromField(value)));
      vm.field(cell).status$.subscribe((status) => (this.statuses[cell] = status));
    }
    this.before = { state: vm.state, shown: { ...this.shown }, count: 1 };
    vm.events$.subscribe((event) => this.isAlive && this.guard(() => this.judge(event)));
  }

  judge(event) {
    const { shown, statuses, before } = this;
    const { state } = this.vm;
    const [first, second] = this.states;
    this.isDiscarding = false;
    if (event.tag === 'intent') this.entered(this.intents.shift());
    if (event.tag === 'clear') this.cleared();
    if (state.status !== 'starting') this.startedAt = Math.min(this.startedAt, Date.now());
    if (state.values !== before.state.values) this.note('shown', { ...shown });

    const inStep = first.length === second.length && first.at(-1) === second.at(-1);
    ensure(inStep && first.at(-1) === state, 'G7', () => 'subscribers disagree');
    ensure(first.length - before.count <= 1, 'G7', () => 'one event made several states');
    for (const cell of this.cells) {
      const isSame = shown[cell] === read(state.values, cell);
      ensure(isSame, 'G7', () => `the field ${cell} is out of step`);
    }
    this.before = { state, shown: { ...shown }, count: first.length };

    const saving = this.cells.filter((cell) => statuses[cell] === 'saving');
    if (this.awaitsVerdict && event.tag.startsWith('load')) {
      // The next load may have begun in the same step, so the end of the wait shows in other ways too.
      const isBlamed = state.error !== before.state.error && state.error?.fields.length;
      if (!state.loading || isBlamed || `${saving}` !== `${this.saving}`) this.giveVerdict(true);
    }
    // A field whose newer edit is invalid shows as failed, though its older one is still to leave.
    if (event.tag !== 'upload' && !(this.saving?.length && event.tag === 'intent'))
      this.saving = saving;
    this.oracle?.check(state, shown, statuses, event.tag);
    this.ledger.check(this, state, shown, statuses);
  }

  entered({ values, isPatch }) {
    const { options, before } = this;
    const { status, unsaved } = before.state;
    this.note('intent', values);
    if (options.lock && ['saving', 'error'].includes(status)) return;
    const counts = (cell) =>
      !ruleOf(options, cell, 'readOnly') &&
      // A dictionary or set in a patch counts as its difference from what was shown.
      !(isPatch && isInCollection(cell) && values[cell] === before.shown[cell]);
    const edited = Object.keys(values).filter(counts);
    for (const cell of edited) {
      const hidesEdit = options.optimistic === false && unsaved.includes(nameOf(cell));
      // A tab that is behind the store may take a value for the server's that another has replaced.
      const isBehind = this.store.isStale() || (this.hasHadCompany && !this.device.disk.isPrompt);
      const isMisled = isBehind && this.statuses[cell] === 'saved';
      const isChange = values[cell] !== before.shown[cell] && !hidesEdit && !isMisled;
      const isBlind = cell === 'list' && !this.hasLoaded;
      this.ledger.entered(this, cell, values[cell], { isChange, isBlind });
    }
    this.oracle?.edited(
      each(edited, (cell) => values[cell]),
      status === 'starting',
    );
  }

  cleared() {
    this.ledger.forfeit(this);
    for (const cell of this.cells) this.ledger.believe(cell, undefined);
    this.carried.clear();
    this.hasLoaded = this.awaitsVerdict = false;
    this.hasRested = true;
  }

  loaded({ values }) {
    this.hasLoaded = true;
    for (const cell of this.cells) if (values[cell] !== undefined) this.carried.add(cell);
  }

  /** Returns the cells that the upload carries as edits. */
  saveLeft(upload, written, isGuarded) {
    // No event tells of one field's discard(), which can set an upload going.
    if (this.isDiscarding) this.judge({ tag: 'discard' });

    const oracle = this.isLeaving ? undefined : this.oracle;
    const sent =
      oracle?.saveLeft(upload, written, isGuarded || this.line.wasConnected) ?? this.saving;
    this.ledger.saveLeft(this, sent, written);
    for (const cell of sent) this.hasSent.add(cell);
    return sent;
  }

  forbidden() {
    this.awaitsVerdict = true;
    if (!this.vm.state.loading) this.giveVerdict(false);
  }

  giveVerdict(hasWaitedForLoad) {
    this.awaitsVerdict = false;
    this.oracle?.forbidden(hasWaitedForLoad);
  }

  didRead() {
    this.ledger.storeRead(this);
  }

  storeFailed() {
    this.note('store', '#');
    // The record comes in later, if at all, and the oracle cannot say when.
    if (this.vm.state.status === 'starting') this.device.dismissOracle();
  }

  // What the user does.

  send({ values, byField }) {
    const [cell] = Object.keys(values);
    if (byField) {
      this.intents.push({ values: { [cell]: values[cell] } });
      this.vm.field(cell).set(toField(cell, values[cell]));
      return;
    }
    const isBeside = (other) =>
      isInCollection(other) && Object.keys(values).some((it) => CELLS[it].top === CELLS[other].top);
    const shown = toCells(this.vm.state.values, this.cells.filter(isBeside));
    this.intents.push({ values: { ...shown, ...values }, isPatch: true });
    this.vm.userIntent$.next(toDocument({ ...shown, ...values }));
  }

  /** `nested` is sent from inside a subscriber, when it sees the state that `intent` makes. */
  edit(intent, nested) {
    this.nested = nested;
    this.send(intent);
    this.nested = undefined;
  }

  command(name) {
    this.note('intent', name);
    // Stored edits that have not been read yet escape the command.
    if (this.vm.state.status === 'starting') this.device.dismissOracle();
  }

  save() {
    this.command('save');
    this.hasHadSaveCalled = true;
    // It also writes again what the store failed to take.
    if (!this.device.disk.fault) this.store.isBehind = false;
    this.oracle?.saveCalled();
    const checkTrue = this.ledger.saveCalled(this);
    void this.vm.save().then((isSaved) => isSaved && this.guard(checkTrue));
  }

  /** Drops the edits of one cell, or of all. */
  discard(cell) {
    const cells = cell ? [cell] : this.cells;
    this.command(cell ? `drop:${cell}` : 'drop');
    for (const cell of cells) this.ledger.excuse(cell);
    this.oracle?.discarded(cells);
    if (!cell) this.vm.discard();
    else {
      // It makes a state with no event of its own.
      this.before.count++;
      this.isDiscarding = true;
      this.vm.field(cell).discard();
      if (this.isDiscarding) this.guard(() => this.judge({ tag: 'discard' }));
    }
  }

  clear() {
    this.command('clear');
    this.device.cleared();
    this.vm.clear();
  }

  /** The page is told that it is going, as it is not in a crash. */
  leave() {
    this.note('intent', 'leave');
    this.isLeaving = true;
    if (this.oracle) this.oracle.isLeaving = true;
    this.page.window.fire({ type: 'pagehide' });
    if (this.oracle) this.oracle.isLeaving = false;
  }

  /** As when the process dies: nothing more is stored or sent. */
  kill() {
    this.isAlive = false;
    this.world.browser.crash(this.page, () => {
      this.vm.clear();
      this.vm.dispose();
    });
  }

  dispose() {
    this.isDisposed = true;
    this.vm.dispose();
  }

  checkQuiet() {
    const { unsaved } = this.vm.state;
    ensure(!unsaved.length, 'G2', () => `${unsaved} is never saved in ${this.name}`);
    for (const [cell, held] of Object.entries(this.world.server.snapshot.values)) {
      // A value that only pushes have told of stays when the server drops it.
      if (held === undefined && !isInCollection(cell) && !this.carried.has(cell)) continue;
      const shown = this.shown[cell];
      const what = () => `${this.name} shows ${cell} = ${shown}, the server holds ${held}`;
      ensure(shown === orDefault(cell, held), 'G6', what);
    }
  }
}
