import { each, nameOf, orDefault } from '../cells.js';
import { ensure } from '../rules.js';

/**
 * The judge of what the user chose on one device, and of what became of it on the server. It
 * imports nothing from src/. A choice has its `tab`, `value` and `intent`, and these marks:
 *
 * - `wasTaken`: the server has stored it, or the tab had reason to think that it holds that value.
 * - `wasStored`: the first of these.
 * - `stands`: it was taken, and no older choice of this device has landed on top of it.
 * - `mayFail`: the server has refused it or passed it over, so its tab may end it as `failed`.
 * - `isOver`: it was discarded, or has ended as `failed`. It may not be sent again.
 * - `isExcused`: a stated limit applies, so nothing is promised of it.
 */
export class Choices {
  intents = 0;

  constructor(cells, options, count) {
    Object.assign(this, { cells, options, count });
    this.all = each(cells, () => []);
  }

  latest(cell) {
    return this.all[cell].at(-1);
  }

  entered(tab, values) {
    const intent = ++this.intents;
    for (const [cell, value] of Object.entries(values)) {
      const last = this.latest(cell);
      if (last && last.tab !== tab && !last.wasTaken && !last.isOver) {
        this.count("edits over another tab's unsaved edit");
      }
      const wasTaken = tab.beliefs[cell].has(value);
      const before = tab.hasLoaded ? { value: tab.confirmed[cell] } : undefined;
      const readBy = new Set([tab]);
      this.all[cell].push({ tab, value, intent, before, wasTaken, stands: wasTaken, readBy });
    }
  }

  /** The user has dropped the edit that showed as `value`. */
  discarded(tab, cell, value) {
    const known = this.all[cell].filter(({ readBy }) => readBy.has(tab));
    const choice = known.findLast((it) => it.value === value);
    if (choice) choice.isOver = true;
    // It drops the field's edit in every tab, so perhaps a later one that it has not heard of.
    const latest = this.latest(cell);
    if (latest && !latest.readBy.has(tab)) latest.isExcused = true;
  }

  storeRead(tab) {
    for (const cell of this.cells) for (const { readBy } of this.all[cell]) readBy.add(tab);
  }

  /** Some tab of the device has been told that the server holds `value`. */
  heard(cell, value) {
    for (const choice of this.all[cell]) {
      // Once the field has moved, a client cannot tell a value that was passed over from a tidied one.
      if (choice.before?.value !== orDefault(cell, value)) choice.before = undefined;
      if (choice.value !== orDefault(cell, value) || choice.wasStored) continue;
      choice.wasTaken = choice.stands = true;
    }
  }

  /** Returns the choice behind an edit that `tab` is sending. */
  sending(cell, value) {
    const choices = this.all[cell].filter((choice) => choice.value === value);
    ensure(choices.length, 'G1', () => `${cell} = ${value} is sent, and nobody chose it`);
    const choice = choices.findLast(({ isOver }) => !isOver);
    ensure(choice, 'G1', () => `${cell} = ${value} is sent after it was taken back`);
    return choice;
  }

  landed(save, ignored) {
    for (const [cell, choice] of Object.entries(save.edits)) {
      if (ignored.includes(cell)) {
        choice.wasIgnored = true;
        continue;
      }
      for (const later of this.all[cell].slice(this.all[cell].indexOf(choice))) {
        if (later.value === choice.value) {
          later.wasTaken = later.wasStored = later.stands = true;
          later.crossedBy = undefined;
        } else if (!save.call.isAwaited) {
          // A save that timed out or outlived its page can land after a later one.
          later.isExcused ||= later.wasTaken;
        } else if (later.wasStored || later.tab === save.tab) {
          if (later.wasStored) this.count('saves that land on a later one');
          later.stands = false;
          later.crossedBy = later.tab === save.tab ? undefined : save.tab;
        }
      }
    }
  }

  /** A tab mends a crossing only if it hears of the later edit while its own save is in flight. */
  saveEnded({ tab, edits }) {
    for (const cell in edits) {
      const choice = this.latest(cell);
      if (choice.crossedBy === tab && !choice.readBy.has(tab)) choice.isExcused = true;
    }
  }

  /** And only if it lives to do so. */
  closed(tab) {
    for (const cell of this.cells) {
      const choice = this.latest(cell);
      if (choice?.crossedBy === tab) choice.isExcused = true;
    }
  }

  /** A refusal is about the cells that it `names`. With none, it is about an intent that went alone. */
  refused({ tab, edits }, names) {
    const intents = new Set(Object.values(edits).map(({ intent }) => intent));
    if (!names && intents.size > 1 && this.options.upload !== 'manual') return;
    this.count('refusals');
    if (this.options.onReject === 'keep') return;
    for (const cell of names ?? Object.keys(edits)) this.letFail(edits[cell], tab);
  }

  /** The server has answered, and its document shows that it passed these edits over. */
  shownIgnored({ tab, edits }, ignored) {
    for (const cell of ignored) if (edits[cell]) this.letFail(edits[cell], tab);
  }

  /** A load that has to prove these edits stored does not show them. */
  shownReplaced({ tab, edits, written }, { values }) {
    for (const cell in edits) if (values[cell] !== written[cell]) this.letFail(edits[cell], tab);
  }

  /** Nothing tells the tab that the server has passed these edits over. */
  hiddenIgnored({ edits }, ignored) {
    for (const cell of ignored) if (edits[cell]) edits[cell].isExcused = true;
  }

  letFail(choice, tab) {
    choice.mayFail = true;
    // Another tab tells only how the field ended up.
    if (choice.tab !== tab) choice.isExcused = true;
  }

  /** Whether the server still lacks a choice, as far as anyone on the device can know. */
  isOpen(choice) {
    if (!choice || choice.wasTaken || choice.isOver || choice.isExcused) return false;
    return !(choice.wasIgnored && choice.mayFail && !choice.before);
  }

  /** Judges a tab's state after an event: its user's last word stands until the server has it. */
  check(tab, { unsaved }, { shown, statuses, summary }) {
    for (const cell of this.cells) {
      for (const choice of this.all[cell]) {
        if (choice.tab !== tab || !choice.mayFail || choice.isOver) continue;
        // The members of a set share one name in `unsaved`.
        const isHeld = unsaved.includes(nameOf(cell)) && shown[cell] === choice.value;
        if (statuses[cell] !== 'failed' || isHeld) continue;
        choice.isOver = true;
        if (choice.wasIgnored) this.count('values that were reported as not kept');
      }
      const choice = this.latest(cell);
      if (choice?.tab !== tab || !this.isOpen(choice)) continue;
      const what = () => `${cell} = ${choice.value}, which the server never took,`;
      ensure(statuses[cell] !== 'saved', 'G9', () => `${what()} is called saved`);
      ensure(summary?.status !== 'saved', 'G9', () => `${what()} is summed up as saved`);
      ensure(unsaved.includes(nameOf(cell)), 'G2', () => `${what()} is taken back`);
      ensure(shown[cell] === choice.value, 'G3', () => `${what()} has turned into ${shown[cell]}`);
    }
  }

  /** Returns the judge of a `true` from this call of `save()`. */
  saveCalled(tab) {
    const awaited = [];
    for (const cell of this.cells) {
      const choice = this.latest(cell);
      if (choice?.tab === tab && this.isOpen(choice)) awaited.push([cell, choice]);
      // It counts as entering the drafts that its tab shows, which another tab may have replaced.
      if (tab.screen.statuses[cell] === 'saved' || !choice) continue;
      const shown = this.all[cell].findLast(({ value }) => value === tab.screen.shown[cell]);
      if (shown && shown !== choice && !choice.readBy.has(tab)) choice.isExcused = true;
      if (shown?.isOver && tab.vm.state.unsaved.includes(nameOf(cell))) {
        Object.assign(shown, { isOver: false, isExcused: true });
      }
    }
    return () => {
      for (const [cell, choice] of awaited) {
        const since = this.all[cell].slice(this.all[cell].indexOf(choice));
        const isTaken = since.some(
          (it) => it.wasTaken || it.isExcused || (it.wasIgnored && !it.before),
        );
        ensure(isTaken, 'G9', () => `save() is true without ${cell} = ${choice.value}`);
      }
    };
  }

  /** The last choices that have yet to stand on the server. */
  get owed() {
    const isOwed = (choice) =>
      choice && !choice.stands && !choice.isOver && !choice.isExcused && !choice.mayFail;
    return this.cells.map((cell) => [cell, this.latest(cell)]).filter(([, it]) => isOwed(it));
  }
}
