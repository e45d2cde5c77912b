import { fromField, read } from './cells.js';
import { ensure } from './rules.js';

/** What an app's subscribers have been shown: two of `state$`, and one of each cell's field. */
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
      vm.field(cell).value$.subscribe((value) => (this.shown[cell] = fromField(value)));
      vm.field(cell).status$.subscribe((status) => (this.statuses[cell] = status));
    }
    this.check(1);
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
    this.last = { state, shown: { ...this.shown } };
  }
}
