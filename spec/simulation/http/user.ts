// What a user does in a tab.
import { CELLS, isInCollection, nameOf, toDocument } from '../cells.js';

/** `kinds` says for each cell what to enter: a new value of that kind, or `back` for an old one. */
export function edit(tab, kinds) {
  const { world, screen, cells, confirmed } = tab;
  const { shown } = screen;
  const values = {};
  for (const [cell, kind] of Object.entries(kinds)) {
    const old = [confirmed[cell], CELLS[cell].initial].filter((value) => value !== shown[cell]);
    values[cell] =
      kind === 'back' && old.length
        ? old[0]
        : world.newValue(cell, kind === 'back' ? 'plain' : kind, shown[cell]);
  }
  // A patch has to repeat the rest of a dictionary or set.
  const patch = { ...values };
  for (const cell of cells.filter((it) => isInCollection(it) && !(it in values))) {
    if (Object.keys(values).some(isInCollection)) patch[cell] = shown[cell];
  }
  tab.note(`user enters ${Object.entries(values).map(([cell, value]) => `${cell} = ${value}`)}`);
  tab.intent = values;
  tab.vm.userIntent$.next(toDocument(patch));
}

export function save(tab) {
  tab.note('user saves');
  const checkTrue = tab.choices.saveCalled(tab);
  void tab.vm.save().then((isSaved) => isSaved && tab.isAlive && tab.guard(checkTrue));
}

/** Drops the edit of one cell, or of all. What is in flight stays. */
export function discard(tab, only) {
  const { shown, statuses } = tab.screen;
  tab.note(`user discards ${only ?? 'all'}`);
  for (const cell of only ? [only] : tab.cells) {
    const isInFlight = statuses[cell] === 'saving' && tab.upload?.values[cell] === shown[cell];
    const isEdit = statuses[cell] !== 'saved' && tab.vm.state.unsaved.includes(nameOf(cell));
    if (isEdit && !isInFlight) tab.choices.discarded(tab, cell, shown[cell]);
  }
  if (!only) return tab.vm.discard();
  tab.isDiscarding = true;
  tab.vm.field(only).discard();
  tab.guard(() => tab.judge());
  tab.isDiscarding = false;
}

/** The page is told that it is going, as it is not in a crash. */
export function leave(tab) {
  tab.note('user leaves');
  tab.isLeaving = true;
  tab.world.browser.leave(tab.page);
}
