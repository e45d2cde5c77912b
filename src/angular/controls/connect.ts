import { untracked } from '@angular/core';
import { Subject, Subscription } from 'rxjs';
import { inTurnOf } from '../../binding/turns.js';
import { createQueue } from '../../operators/queue.js';
import { queueOf } from '../../operators/watch.js';
import { readFailure } from '../../outcome/failure.js';
import type { Fields } from '../../shared/json.js';
import { viewModelPortOf } from '../../view-model/ports.js';
import type { Field } from '../../view-model/types.js';
import { fieldAt, recordsOf, type AnyViewModel } from '../records.js';
import { createLink, type Link } from './link.js';
import { partOf, withPart } from './parts.js';
import { watchRefusal, type Refusal } from './refusal.js';
import type { Form, Keys } from './types.js';

export interface Connection {
  /** Sends the edits that have become valid, as one intent. */
  readonly send: () => void;
  /** Disconnects the form. It ends with the view-model too. */
  readonly subscription: Subscription;
}

interface FormLink extends Link {
  readonly keys: Keys;
  readonly refusal: Refusal;
}

/** Keeps a form in step with a view-model, and with each one that takes its place. */
export function connect<P>(form: Form<P>, viewModel: AnyViewModel): Connection {
  const links = new Map<P, FormLink>();
  const subscription = new Subscription(unlinkAll);
  const queue = queueOf(viewModel.state$) ?? createQueue();
  const { record$, deliver } = recordsOf(viewModel);
  const showDue$ = new Subject<void>();
  let record: AnyViewModel | undefined;
  // The app's own listeners may change controls in answer to a write. That is no edit either.
  let isWriting = false;
  let isShowDue = false;

  /** The controls inside this field that the latest refusal names. */
  const refusedWithin = (keys: Keys): Keys[] =>
    readFailure(record?.state.error?.cause)
      .reasons.filter(({ path }) => keys.every((key, i) => key === path[i]))
      .map(({ path }) => path.slice(keys.length))
      .filter((inner) => inner.length);

  function open(part: P, keys: Keys, field: Field<unknown>): FormLink {
    const slot = form.open(part, keys, (isFromElement) => {
      if (link.noteChange(isFromElement)) refusal.show();
    });
    const link = createLink(field, slot, {
      isWriting: () => isWriting,
      // In a later turn, when the editors of the other fields have heard of the same change.
      requestShow() {
        if (isShowDue || isWriting) return;
        isShowDue = true;
        inTurnOf(field, () => isShowDue && showDue$.next());
      },
      send,
    });
    const refusal = watchRefusal(field, link, (message) =>
      slot.refuse(message, refusedWithin(keys)),
    );
    const close = (): void => [link, slot, refusal].forEach((it) => it.close());
    return { ...link, keys, refusal, close };
  }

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
      links.set(part, open(part, keys, fieldAt(current, keys)));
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
      links.forEach((link) => link.refusal.show());
    });
  }

  function send(): void {
    const current = record;
    if (isWriting || !current) return;
    const edits = [...links.values()]
      .filter((link) => link.isDue())
      .map((link) => ({ link, entry: link.read() }));
    let patch: unknown;
    for (const { link, entry } of edits) {
      if (entry?.is === 'valid') patch = withPart(patch, link.keys, entry.value);
    }
    // In one turn, so that each editor expects its entry by the time the intent is taken in.
    queue.now(() => {
      if (patch) current.userIntent$.next(patch);
      for (const { link, entry } of edits) link.editor.follow(entry);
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
          links.forEach((link) => link.drop());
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
      viewModel.events$.subscribe({
        next({ tag }) {
          if (tag === 'intent') links.forEach((link) => link.refusal.moveOn());
          show();
        },
        complete: () => subscription.unsubscribe(),
      }),
    );
  });
  return { send, subscription };
}
