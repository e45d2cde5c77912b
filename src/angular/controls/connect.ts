import { untracked } from '@angular/core';
import { Subject, Subscription } from 'rxjs';
import { inTurnOf } from '../../binding/turns.js';
import { createQueue } from '../../operators/queue.js';
import { queueOf } from '../../operators/watch.js';
import { readFailure } from '../../outcome/failure.js';
import type { Fields } from '../../shared/json.js';
import { viewModelPortOf } from '../../view-model/ports.js';
import { fieldAt, recordsOf, type AnyViewModel } from '../records.js';
import { createLink, type Host, type Link } from './link.js';
import { partOf, withPart } from './parts.js';
import type { Form, Keys } from './types.js';

export interface Connection {
  /** Sends the edits that have become valid, as one intent. */
  readonly send: () => void;
  /** Disconnects the form. It ends with the view-model too. */
  readonly subscription: Subscription;
}

/** Keeps a form in step with a view-model, and with each one that takes its place. */
export function connect<P>(form: Form<P>, viewModel: AnyViewModel): Connection {
  const links = new Map<P, Link>();
  const subscription = new Subscription(unlinkAll);
  const queue = queueOf(viewModel.state$) ?? createQueue();
  const { record$, deliver } = recordsOf(viewModel);
  const showDue$ = new Subject<void>();
  let record: AnyViewModel | undefined;
  // The app's own listeners may change controls in answer to a write. That is no edit either.
  let isWriting = false;
  let isShowDue = false;

  const host: Host = {
    isWriting: () => isWriting,
    // In a later turn, when the editors of the other fields have heard of the same change.
    requestShow(field) {
      if (isShowDue || isWriting) return;
      isShowDue = true;
      inTurnOf(field, () => isShowDue && showDue$.next());
    },
    refusedWithin: (keys) =>
      readFailure(record?.state.error?.cause)
        .reasons.filter(({ path }) => keys.every((key, i) => key === path[i]))
        .map(({ path }) => path.slice(keys.length))
        .filter((inner) => inner.length),
  };

  function unlinkAll(): void {
    record = undefined;
    links.forEach((link) => link.close());
    links.clear();
  }

  /** The controls that are named after a field. A group of `deep` is searched for its leaves. */
  function findParts(current: AnyViewModel, group: unknown, outer: Keys): [P, Keys][] {
    return Object.keys(group as Fields).flatMap((key) => {
      const keys = [...outer, key];
      const part = form.partAt(keys);
      if (part === undefined) return [];
      const shape = viewModelPortOf(current)?.current().rules.shape;
      return form.isGroup(part) && shape?.isGroup(shape.keyOf(keys))
        ? findParts(current, partOf(group, key), keys)
        : [[part, keys]];
    });
  }

  /** Controls come and go, and a field that `initial` lacks may arrive from the server. */
  function relink(current: AnyViewModel): void {
    for (const [part, link] of links) {
      if (form.partAt(link.keys) === part) continue;
      links.delete(part);
      link.close();
    }
    for (const [part, keys] of findParts(current, current.state.values, [])) {
      if (links.has(part)) continue;
      const open = (onChange: () => void) => form.open(part, keys, onChange);
      links.set(part, createLink(keys, fieldAt(current, keys), open, host));
      isShowDue = true;
    }
  }

  function writing(task: () => void): void {
    isWriting = true;
    try {
      untracked(task);
    } finally {
      isWriting = false;
    }
  }

  function show(): void {
    const current = record;
    if (isWriting || !current) return;
    writing(() => {
      relink(current);
      isShowDue = false;
      // The second pass is silent: it undoes what listeners did to other controls in the first.
      for (const emitEvent of [true, false]) links.forEach((link) => link.show(emitEvent));
      links.forEach((link) => link.showRefusal());
    });
  }

  function send(): void {
    const current = record;
    if (isWriting || !current) return;
    let patch: unknown;
    const edits = [...links.values()].flatMap((link) => {
      const edit = link.takeEdit();
      if (edit?.entry?.is === 'valid') patch = withPart(patch, link.keys, edit.entry.value);
      return edit ?? [];
    });
    // In one turn, so that each editor expects its entry by the time the intent is taken in.
    queue.now(() => {
      if (patch) current.userIntent$.next(patch);
      for (const edit of edits) edit.finish();
    });
    writing(() => relink(current));
    if (isShowDue) show();
  }

  let isConnected = false;
  untracked(() => {
    subscription.add(
      deliver(record$).subscribe((next) => {
        const isSwap = !!record;
        unlinkAll();
        record = next;
        if (isSwap) {
          // What Angular still holds back was entered for the last record.
          writing(() => relink(next));
          links.forEach((link) => link.reset());
        }
        if (isConnected) show();
      }),
    );
    // Outside the subscriber, so that a form which cannot be connected throws to the caller.
    try {
      show();
    } catch (error) {
      subscription.unsubscribe();
      throw error;
    }
    isConnected = true;
    subscription.add(deliver(showDue$).subscribe(show));
    // Events, not states: an ignored intent leaves the state alone, but its control must go back.
    subscription.add(
      viewModel.events$.subscribe({ next: show, complete: () => subscription.unsubscribe() }),
    );
  });
  return { send, subscription };
}
