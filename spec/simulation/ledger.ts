import { CELLS, applyToList, each, nameOf, orDefault } from './cells.js';
import { ensure } from './rules.js';

/** Two tabs on a store that is slow or fails cannot tell which of two edits this close came first. */
const SAME_MOMENT_MS = 50;

/** A list that was edited before it was seen may end up as any list with that edit applied. */
const fits = (entry, value) =>
  entry.value === value || (entry.isBlind && applyToList(entry.value, value ?? 'u') === value);

/**
 * All that the user entered on one device and all that the server gave it. It does not know which
 * tab has heard what, so it asks less than the oracle does. In return it holds for any number of
 * tabs, whatever their store does. Like the oracle, it imports nothing from src/.
 */
export class Ledger {
  constructor({ cells, normalises }, disk) {
    Object.assign(this, { cells, normalises, disk });
    this.entries = each(cells, () => []);
    /** The calls of `save()` in a tab that showed the cell unsaved. Each counts as entering it. */
    this.saves = each(cells, () => []);
    this.given = each(cells, (cell) => new Set([undefined, CELLS[cell].initial]));
    /** What the device has had reason to think that the server holds, since it last wrote the cell. */
    this.believed = each(cells, (cell) => new Set([CELLS[cell].initial]));
  }

  latest(cell) {
    return this.entries[cell].at(-1);
  }

  /** The blind edits that `tab` may be showing as they were entered, with no load applied. */
  blindIn(tab, cell, shown) {
    const isShown = ({ value }) => value === shown || tab.options.optimistic === false;
    return this.entries[cell].filter((entry) => entry.isBlind && isShown(entry));
  }

  /** Whether `tab` shows a blind edit that its own load could not apply, as another tab had it. */
  isHidden(tab, cell, shown) {
    return this.blindIn(tab, cell, shown).some(
      ({ holders, isOverHidden }) => isOverHidden || holders.some((holder) => holder !== tab),
    );
  }

  /** The guarantees no longer say what becomes of the latest entry. */
  excuse(cell, applies = () => true) {
    const entry = this.latest(cell);
    if (entry && applies(entry)) entry.isExcused = true;
  }

  isHeld(cell, entry) {
    return [...this.believed[cell]].some((value) => fits(entry, value));
  }

  believe(cell, value) {
    this.believed[cell].add(orDefault(cell, value));
    for (const entry of this.entries[cell]) entry.wasTaken ||= fits(entry, orDefault(cell, value));
  }

  /** @param isChange It differs from what the tab had, so it is an edit for certain. */
  entered(tab, cell, value, { isChange, isBlind, isOverHidden }) {
    const last = this.latest(cell);

    // An edit that was made before the store had been read counts from when it was.
    const isRival = (other) =>
      other.tab !== tab && Date.now() - Math.max(other.at, other.tab.startedAt) < SAME_MOMENT_MS;
    const isTie = !this.disk.isPrompt && [...this.entries[cell], ...this.saves[cell]].some(isRival);
    const entry = { tab, value, isBlind, isOverHidden, at: Date.now(), readBy: new Set([tab]) };
    Object.assign(entry, { owners: [tab], holders: [tab] });
    if (!isChange && last && last.value === value) {
      this.entries[cell].splice(-1, 0, entry);
      return;
    }
    entry.isExcused = !isChange || isTie;
    entry.wasTaken = this.isHeld(cell, entry);
    this.entries[cell].push(entry);
  }

  storeRead(tab) {
    for (const cell of this.cells) this.latest(cell)?.readBy.add(tab);
  }

  /** The edits of `tab` are gone, or of every tab. */
  forfeit(tab) {
    for (const cell of this.cells) this.excuse(cell, (entry) => !tab || entry.tab === tab);
  }

  /** A tab has died before its store had all that it knew, so older values may come back. */
  storeLost() {
    this.forfeit();
    for (const cell of this.cells) for (const value of this.given[cell]) this.believe(cell, value);
  }

  /** Returns the entries of the account that has ended. */
  cleared() {
    const ended = { ...this.entries };
    this.forfeit();
    for (const cell of this.cells) {
      this.believe(cell, undefined);
      // Each tab reads the store before it uploads, so a store that works ends these edits at once.
      if (this.disk.isPrompt && !this.disk.fault) this.entries[cell] = [];
    }
    return ended;
  }

  /** A tab has missed a sign-out, and takes those of the `ended` entries that it knows along. */
  carriedOver(tab, ended) {
    for (const cell of this.cells) {
      const entries = this.entries[cell];
      const known = ended[cell].filter((it) => it.readBy.has(tab) && !entries.includes(it));
      entries.unshift(...known.map((entry) => Object.assign(entry, { isExcused: true })));
    }
  }

  heard({ values }) {
    for (const cell in values) {
      this.given[cell].add(values[cell]);
      this.believe(cell, values[cell]);
    }
  }

  /** `sent` are the cells that go as edits. */
  saveLeft(tab, sent, written) {
    for (const [cell, value] of Object.entries(written)) {
      const entries = this.entries[cell].filter((entry) => fits(entry, value));
      const isKnown = entries.length || this.given[cell].has(value);
      ensure(isKnown, 'G10', () => `nobody entered or gave ${cell} = ${value}`);
      if (!sent.includes(cell)) continue;
      // A tab whose save crosses another tab's word on the cell sends that word after it.
      const mayRace = tab.hasSent.has(cell) && tab.sharesStore;
      const isOwn = ({ owners }) => owners.some((owner) => owner === tab || !owner.isAlive);
      ensure(
        mayRace || entries.some(isOwn),
        'G1',
        () => `${cell} = ${value} is not this tab's edit`,
      );
    }
  }

  /** @param isAwaited If not, the save is one that timed out or outlived its tab: none can order it. */
  saveLanded(sent, written, isAwaited) {
    for (const cell in written) {
      if (isAwaited && sent.includes(cell)) this.believed[cell].clear();
      this.believe(cell, written[cell]);
    }
  }

  /** A tab can mend a crossing only if it hears of the later edit while its own save is in flight. */
  saveEnded(tab, sent) {
    const wasHeard = (entry) => tab.isAlive && this.disk.isPrompt && entry.readBy.has(tab);
    for (const cell of sent) {
      const entry = this.latest(cell);
      if (entry && entry.tab !== tab && !wasHeard(entry)) entry.mayBeOverwritten = true;
    }
  }

  refused(written, named) {
    for (const cell in written) {
      if (named && named !== cell && named !== CELLS[cell].top) continue;
      this.excuse(cell, (entry) => fits(entry, written[cell]));
    }
  }

  /** Judges a tab's state after an event: its user's last word stands until the server has it. */
  check(tab, { unsaved }, shown, statuses) {
    for (const cell of this.cells) {
      const entry = this.latest(cell);
      if (entry?.tab !== tab || entry.isExcused || entry.wasTaken) continue;
      const what = () => `${cell} = ${entry.value}, which the server never took,`;
      ensure(statuses[cell] !== 'saved', 'G9', () => `${what()} is called saved`);
      ensure(unsaved.includes(nameOf(cell)), 'G2', () => `${what()} is not unsaved`);
      const isShown = tab.options.optimistic === false || fits(entry, shown[cell]);
      ensure(isShown, 'G3', () => `${what()} has turned into ${shown[cell]}`);
    }
  }

  /** Returns the judge of a `true` from this call of `save()`. */
  saveCalled(tab) {
    // It saves the drafts that the tab shows, though another tab may have replaced them since.
    const isUnheard = (entry) =>
      entry.tab !== tab && !(this.disk.isPrompt && entry.readBy.has(tab));
    for (const cell of this.cells.filter((cell) => tab.screen.statuses[cell] !== 'saved')) {
      this.excuse(cell, isUnheard);
      this.saves[cell].push({ tab, at: Date.now() });
      for (const { holders } of this.blindIn(tab, cell, tab.screen.shown[cell])) holders.push(tab);
    }
    for (const cell of this.cells) for (const { owners } of this.entries[cell]) owners.push(tab);
    const awaited = this.cells.map((cell) => [cell, this.latest(cell)]);
    const open = awaited.filter(([, entry]) => entry?.tab === tab && !entry.isExcused);
    return () => {
      for (const [cell, entry] of open) {
        const since = this.entries[cell].slice(this.entries[cell].indexOf(entry));
        const isTaken = since.some((it) => it.wasTaken || (it !== entry && it.isExcused));
        ensure(
          isTaken || !since.length,
          'G9',
          () => `save() is true without ${cell} = ${entry.value}`,
        );
      }
    };
  }

  /** When all is quiet, the last thing that the device wrote is the last that its user entered. */
  checkQuiet() {
    for (const cell of this.cells) {
      const entry = this.latest(cell);
      if (!entry || entry.isExcused) continue;
      const isKept = entry.mayBeOverwritten ? entry.wasTaken : this.isHeld(cell, entry);
      // A tab that mends a crossing sends the entry as the server stored it.
      const isNormalised = this.normalises && entry.value === 2 && this.believed[cell].has(1);
      ensure(isKept || isNormalised, 'G2', () => `the edit ${cell} = ${entry.value} is lost`);
    }
  }
}
