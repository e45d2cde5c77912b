import { summaryOf } from 'intent-sync';
import { fromField, read } from './cells.js';
import { ensure } from './rules.js';

/** No history needs as many in one moment. */
const MOST_EVENTS = 2000;

/** What an app's subscribers have been shown: two of `state$`, each cell's field, and the summary. */
export class Screen {
  shown = {};
  statuses = {};
  first = [];
  second = [];
  /** Runs once, inside the first subscriber, at the next state. */
  onNextState = undefined;

  constructor(vm, cells, onEnd) {
    Object.assign(this, { vm, cells });
    const next = (state) => {
      const task = this.onNextState;
      this.onNextState = undefined;
      this.first.push(state);
      task?.();
    };
    vm.state$.subscribe({ next, error: onEnd, complete: onEnd });
    vm.state$.subscribe((state) => this.second.push(state));
    for (const cell of cells) {
      vm.field(cell).value$.subscribe((value) => this.show(this.shown, cell, fromField(value)));
      vm.field(cell).status$.subscribe((status) => this.show(this.statuses, cell, status));
    }
    summaryOf(vm).subscribe((summary) => (this.summary = summary));
    this.check(1);
  }

  /** Virtual time stands still in a loop of events, so only their number can show one. */
  watchForLoop(onLoop) {
    let [at, events] = [0, 0];
    this.vm.events$.subscribe(() => {
      events = at === Date.now() ? events + 1 : 0;
      at = Date.now();
      if (events === MOST_EVENTS) onLoop(new Error('G6 is broken: its events never end'));
    });
  }

  show(lane, cell, what) {
    lane[cell] = what;
    this.hasChanged = true;
  }

  /** Requires that all agree after so many events, and keeps what they show as `last`. */
  check(events) {
    const { state } = this.vm;
    const [first, second] = [this.first.splice(0), this.second.splice(0)];
    const agree = first.length === second.length && first.every((it, i) => it === second[i]);
    ensure(
      agree && (first.at(-1) ?? this.last.state) === state,
      'G7',
      () => 'subscribers disagree',
    );
    ensure(first.length <= events, 'G7', () => 'one event made several states');
    for (const cell of this.cells) {
      const isSame = this.shown[cell] === read(state.values, cell);
      ensure(isSame, 'G7', () => `the field ${cell} is out of step`);
    }
    this.checkSummary(state);
    this.last = { state, shown: { ...this.shown } };
    this.hasChanged = false;
  }

  /** The judges hold each field to its word, and the summary must not say more than the fields do. */
  checkSummary({ unsaved }) {
    const { vm, summary, statuses, cells } = this;
    if (!summary || summary.status === 'failed') return;
    // A field stays `failed` when its edit is discarded, but then it has nothing to report.
    const failed = cells.find((cell) => statuses[cell] === 'failed' && vm.field(cell).error);
    ensure(!failed, 'G9', () => `the summary is ${summary.status}, and ${failed} has failed`);
    if (summary.status !== 'saved') return;
    const open = unsaved[0] ?? cells.find((cell) => statuses[cell] === 'saving');
    ensure(!open, 'G9', () => `the summary is saved, and ${open} is not`);
  }

  /** When the server has everything, the summary says so as soon as the errors are dismissed. */
  checkSaved() {
    this.vm.dismissError();
    const { status = 'saved' } = this.summary ?? {};
    ensure(status === 'saved', 'G9', () => `all is saved, and the summary is ${status}`);
  }
}
