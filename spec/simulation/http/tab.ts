import { createViewModel, deep } from 'intent-sync';
import { httpRemote } from 'intent-sync/http';
import { persist } from 'intent-sync/storage';
import { CELLS, each, isInCollection, nameOf, orDefault, read, toDocument } from '../cells.js';
import { ensure } from '../rules.js';
import { RunningTab } from '../running-tab.js';
import { DOCUMENT_URL, EVENTS_URL, Line } from './line.js';
import { checkCarried, checkOverwrites } from './overwrites.js';

/** The fifth conflict in a row counts as a refusal. */
const MOST_CONFLICTS = 5;

/** It changes nothing on the wire, but makes the document one value. */
const CODEC = { encode: ({ a, b }) => ({ a, b }), decode: ({ a = 0, b = 0 }) => ({ a, b }) };

/** One run of the README's wiring, from its start to its death. It shows the judges all that happens. */
export class Tab extends RunningTab {
  hasLoaded = false;
  /** The upload that has begun. A JSON Patch may take several requests. */
  upload = undefined;
  /** The save that has left and has no answer yet. */
  flying = undefined;
  /** The save that has met a 403, and the one that `verify` checks. A load decides each. */
  forbidden = undefined;
  unverified = undefined;
  conflicts = 0;
  /** The newest version that a load, and that an event, has brought, and when a load last came. */
  loaded = -1;
  pushed = -1;
  loadedAt = undefined;

  constructor(name, device) {
    super();
    const { world, options, choices, disk } = device;
    const { cells, habits, takes } = world.server;
    Object.assign(this, { name, device, world, options, choices, cells });
    /** For each cell the newest version that it has been told of. */
    this.told = each(cells, () => -1);
    /** What it has had reason to think that the server holds, since it last wrote the cell. */
    this.beliefs = each(
      cells,
      (cell) => new Set(device.tabs.flatMap((it) => [...it.beliefs[cell]])),
    );
    /** What each cell showed when it last had no edit. */
    this.confirmed = {};
    const isOneValue = takes === 'PUT' && !world.isDeep && habits.events !== 'changes';
    this.hasCodec = options.hasCodec && isOneValue;
    this.line = new Line(this);
    const vm = createViewModel({
      ...options,
      codec: this.hasCodec ? CODEC : undefined,
      initial: toDocument(each(cells, (cell) => CELLS[cell].initial)),
      shape: world.isDeep ? deep({ sets: cells.includes('set.m') ? ['set'] : [] }) : undefined,
      revision: habits.hasRevisions && ((wire) => wire.revision),
      autoStart: false,
      storage: persist(device.name, { store: disk.open(this) }),
      remote: httpRemote(DOCUMENT_URL, {
        method: takes === 'PUT' ? takes : undefined,
        format: takes.endsWith('-patch') ? takes : undefined,
        events: habits.events && EVENTS_URL,
        fetch: this.line.fetch,
        headers: (upload) => {
          if (upload && this.isAlive) this.guard(() => this.uploadBegan(upload));
        },
      }),
    });
    this.watch(vm);
  }

  start() {
    this.note('opens');
    super.start();
  }

  note(text, answer) {
    this.world.note(this.name, text, answer);
  }

  /** Shows the judges the state after an event. */
  judge(tag) {
    const { screen, vm } = this;
    const { state } = vm;
    if (tag === 'intent') this.choices.entered(this, this.intent);
    if (tag === 'loaded') this.tookLoad();
    // A load that times out has failed too, and the save then counts as it would without `verify`.
    if (tag === 'loadFailed') this.loadEnded();
    if (screen.hasChanged) this.world.noteScreen(this);
    for (const cell of this.cells) {
      if (!state.unsaved.includes(nameOf(cell))) this.confirmed[cell] = screen.shown[cell];
    }
    // A field's `discard()` makes a state and no event.
    screen.check(this.isDiscarding ? 2 : 1);
    this.choices.check(this, state, screen);
  }

  didRead() {
    this.choices.storeRead(this);
  }

  // What the server says.

  hear({ values }, cells = this.cells) {
    for (const cell of cells) {
      this.choices.heard(cell, values[cell]);
      // The store passes it on.
      for (const tab of this.device.tabs) tab.beliefs[cell].add(orDefault(cell, values[cell]));
    }
  }

  tell({ version }, cells = this.cells) {
    for (const cell of cells) this.told[cell] = Math.max(this.told[cell], version);
  }

  gotEvent({ shows, cells }) {
    this.pushed = shows.version;
    this.hear(shows, cells);
    this.tell(shows, cells);
  }

  /** @param forbidden The save that had met a 403 when this load left. */
  loadEnded(shows, forbidden) {
    const { unverified, choices } = this;
    if (shows) {
      this.arriving = shows;
      this.loadedAt = Date.now();
      this.hear(shows);
    }
    // A load that works shows that the session does, so the 403 was about the values.
    if (shows && forbidden && forbidden === this.forbidden) choices.refused(forbidden);
    // After an unclear reply the load decides, even if another write has come in between.
    if (unverified?.isUnclear && shows) choices.shownReplaced(unverified.save, shows);
    if (unverified && shows) choices.shownIgnored(unverified.save, unverified.ignored);
    else if (unverified && !unverified.isUnclear)
      this.assumeStored(unverified.save, unverified.ignored);
  }

  /** Unlike a load that a JSON Patch makes for itself, this one has reached the view-model. */
  tookLoad() {
    this.hasLoaded = true;
    this.loaded = Math.max(this.loaded, this.arriving.version);
    this.tell(this.arriving);
  }

  assumeStored(save, ignored) {
    this.choices.hiddenIgnored(save, ignored);
    for (const cell in save.edits) this.device.assumed[cell].add(save.written[cell]);
    this.world.isMisled ||= ignored.length > 0;
  }

  // The life of a save.

  uploadBegan({ changes }) {
    const { loaded, pushed, told, screen } = this;
    const isConnected = !!this.line.stream;
    // When the page is left, the upload that replaces the one in flight lies on the same load.
    const hasJustLoaded =
      this.loadedAt === Date.now() || (this.isLeaving && this.upload?.knowledge.hasJustLoaded);
    this.forbidden = this.unverified = undefined;
    const saving = this.cells.filter((cell) => screen.statuses[cell] === 'saving');
    ensure(saving.length, 'G1', () => 'an upload leaves, and no field is saving');
    this.upload = {
      values: each(saving, (cell) => read(changes, cell)),
      edits: each(saving, (cell) => this.choices.sending(cell, read(changes, cell))),
      knowledge: { isConnected, hasJustLoaded, loaded, pushed, told: { ...told } },
    };
  }

  saveLeft(call, written, ifMatch) {
    const { upload, world } = this;
    ensure(!this.flying?.call.isAwaited, 'G5', () => 'two saves are in flight');
    for (const [cell, value] of Object.entries(upload.values)) {
      ensure(written[cell] === value, 'G2', () => `the request lacks ${cell} = ${value}`);
    }
    const { assumed } = this.device;
    this.flying = { ...upload, tab: this, call, written, assumed };
    checkCarried(world.server, this.flying, ifMatch);
    world.count(ifMatch ? 'saves with If-Match' : 'saves without If-Match');
    return this.flying;
  }

  saveLanded(save, before, { landed, ignored }) {
    const { world } = this;
    world.note('server', `has v${landed.version}: ${JSON.stringify(landed.document)}`);
    checkOverwrites(world.server, save, before, world.count);
    this.choices.landed(save, ignored);
    for (const cell in save.edits) {
      if (save.call.isAwaited && !ignored.includes(cell)) this.beliefs[cell].clear();
      for (const tab of this.device.tabs) tab.beliefs[cell].add(save.written[cell]);
    }
  }

  saveEnded(save, answer = {}) {
    const { choices, device } = this;
    const { status, landed, names, isRefusal, isConflict, headers } = answer;
    // With a codec the fields are not known, so an `error` in a 200 may be one of them.
    const isUnclear = answer.isUnclear || (this.hasCodec && isRefusal && status === 200);
    choices.saveEnded(save);
    this.conflicts = isConflict ? this.conflicts + 1 : 0;
    if (status === 403 && !headers?.['retry-after']) this.forbidden = save;
    else if (isRefusal || this.conflicts >= MOST_CONFLICTS) choices.refused(save, names);
    if (this.forbidden) device.mayBeStopped = true;
    if (isUnclear && !landed) {
      // A load can show only that each field has its earlier value.
      for (const choice of Object.values(save.edits)) choice.wasIgnored = true;
      this.unverified = { save, ignored: Object.keys(save.edits), isUnclear };
    } else if (landed) this.saved(save, answer);
  }

  saved(save, { shows, ignored, isUnclear }) {
    const { choices } = this;
    // What a codec makes of an answer is taken as it is.
    if (this.hasCodec) choices.hiddenIgnored(save, ignored);
    if (shows) {
      this.hear(shows);
      this.tell(shows);
    }
    // A reply says nothing of a leaf by leaving it out.
    const isShown = (cell) => shows && (shows.values[cell] !== undefined || isInCollection(cell));
    const unshown = ignored.filter((cell) => !isShown(cell));
    choices.shownIgnored(save, ignored.filter(isShown));
    if (shows && !unshown.length) return;
    if (isUnclear || this.options.verify) this.unverified = { save, ignored: unshown, isUnclear };
    else this.assumeStored(save, unshown);
  }

  kill() {
    this.note('closes');
    this.choices.closed(this);
    super.kill();
  }
}
