import { untracked } from '@angular/core';
import type { FormGroup } from '@angular/forms';
import { Subscription } from 'rxjs';
import type { Fields } from '../../shared/json.js';
import type { ViewModel } from '../../view-model/types.js';
import { isGroup } from './controls.js';
import { linkControl, type Link } from './link.js';

/**
 * Keeps a reactive form and a view-model in step. Each control that is named after a field shows
 * that field, and its changes become intents once it is valid. A refusal puts the error `rejected`
 * on the control, with the server's message as its value.
 *
 * @returns A subscription that disconnects the two. Disposing of the view-model ends it too.
 * @throws TypeError if `group` is no `FormGroup`, or has a `FormArray` with no row to copy.
 */
export function connectForm<V, W>(group: FormGroup, viewModel: ViewModel<V, W>): Subscription;
export function connectForm(group: FormGroup, viewModel: ViewModel<Fields, unknown>): Subscription {
  if (!isGroup(group)) throw new TypeError('connectForm: the first argument must be a FormGroup');
  const links = new Map<string, Link>();
  const subscription = new Subscription(() => links.forEach((link) => link.close()));
  // The app's own listeners may change controls in answer to a write. That is no edit either.
  let isWriting = false;

  /** Controls come and go, and a field that `initial` lacks may arrive from the server. */
  function relink(): boolean {
    const { values } = viewModel.state;
    for (const [key, link] of links) {
      if (group.controls[key] === link.control) continue;
      links.delete(key);
      link.close();
    }
    const added = Object.entries(group.controls).filter(
      ([key]) => !links.has(key) && Object.hasOwn(values, key),
    );
    for (const [key, control] of added) {
      links.set(
        key,
        linkControl(key, control, () => isWriting),
      );
    }
    return added.length > 0;
  }

  function show(dropDrafts = false): void {
    if (isWriting) return;
    isWriting = true;
    try {
      relink();
      const { values, error } = viewModel.state;
      // The second pass is silent: it undoes what listeners did to other controls in the first.
      for (const emitEvent of [true, false]) {
        links.forEach((link, key) => link.show(values[key], { dropDrafts, emitEvent }));
      }
      links.forEach((link) => link.showError(error));
    } finally {
      isWriting = false;
    }
  }

  function send(): void {
    if (isWriting) return;
    const { values } = viewModel.state;
    const edits = [...links].flatMap(([key, link]) => link.takeEdit(values[key]));
    if (edits.length) viewModel.userIntent$.next(Object.fromEntries(edits));
    if (relink()) show();
  }

  untracked(() => {
    show();
    // The status follows every change of value, and also the end of an asynchronous validation.
    subscription.add(group.statusChanges.subscribe(send));
    // Events, not states: an ignored intent leaves the state alone, but its control must go back.
    subscription.add(
      viewModel.events$.subscribe({
        next: ({ tag }) => show(tag === 'discard' || tag === 'clear'),
        complete: () => subscription.unsubscribe(),
      }),
    );
  });
  return subscription;
}
