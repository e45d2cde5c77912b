// What a user does in a tab. The judges hear of a command now, and of an intent when it has its turn.
import { CELLS, isInCollection, toCells, toDocument, toField } from './cells.js';
import { ensure } from './rules.js';

function send({ vm, cells, intents }, { values, byField }) {
  const edited = Object.keys(values);
  if (byField) {
    const [cell] = edited;
    intents.push({ values: { [cell]: values[cell] } });
    vm.field(cell).set(toField(cell, values[cell]));
    return;
  }
  // A patch has to repeat the rest of a dictionary or set.
  const isBeside = (cell) =>
    isInCollection(cell) && edited.some((it) => CELLS[it].top === CELLS[cell].top);
  const complete = { ...toCells(vm.state.values, cells.filter(isBeside)), ...values };
  intents.push({ values: complete, isPatch: true });
  vm.userIntent$.next(toDocument(complete));
}

/** `nested` is sent from inside a subscriber, when it sees the state that `intent` makes. */
export function edit(tab, intent, nested) {
  tab.screen.onNextState = nested && (() => send(tab, nested));
  send(tab, intent);
  tab.screen.onNextState = undefined;
}

function announce(tab, command) {
  tab.note('intent', command);
  // Stored edits that have not been read yet escape the command.
  if (tab.vm.state.status === 'starting') tab.device.dismissOracle();
}

export function save(tab) {
  announce(tab, 'save');
  // It also writes again what the store failed to take.
  if (!tab.device.disk.fault) tab.store.isBehind = false;
  tab.oracle?.saveCalled();
  const checkTrue = tab.ledger.saveCalled(tab);
  void tab.vm.save().then((isSaved) => isSaved && tab.guard(checkTrue));
}

/** Drops the edit of one cell, or of all. */
export function discard(tab, cell) {
  const cells = cell ? [cell] : tab.cells;
  announce(tab, cell ? `drop:${cell}` : 'drop');
  for (const it of cells) tab.ledger.excuse(it);
  tab.oracle?.discarded(cells);
  if (cell) tab.withoutEvent(() => tab.vm.field(cell).discard());
  else tab.vm.discard();
}

export function clear(tab) {
  announce(tab, 'clear');
  tab.device.cleared();
  tab.vm.clear();
}

/** The page is told that it is going, as it is not in a crash. */
export function leave(tab) {
  tab.note('intent', 'leave');
  tab.isLeaving = true;
  const due = tab.oracle?.leaving() ?? {};
  tab.world.browser.leave(tab.page);
  if (!tab.options.isInPage || tab.awaitsVerdict) return;
  for (const [cell, value] of Object.entries(due)) {
    ensure(tab.lastWritten[cell] === value, 'G2', () => `${cell} = ${value} stays in the page`);
  }
}
