import { Subscription, type ObservedValueOf } from 'rxjs';
import { inTurnOf } from '../binding/turns.js';
import type { Binding } from '../binding/types.js';
import { same } from '../shared/json.js';
import type { Field } from '../view-model/types.js';
import { mayEcho } from './echo.js';
import { openLine } from './line.js';
import type { Editor, Entry, Moment, Surface } from './types.js';

type Origin = ObservedValueOf<Field<unknown>['changes$']>['origin'];

/** How many entries back a late push is still known for an echo. */
const REMEMBERED = 200;

/**
 * Ties one control to a binding, and writes the binding's value to it at once. The rule: while the
 * caret is in the control, nothing that the user's own entry caused is written to it. Otherwise a
 * server that drops a final slash would turn `docs/`, a pause, `intro` into `docsintro`.
 */
export function createEditor(binding: Binding<unknown>, surface: Surface): Editor {
  const { changes$, status$ } = binding as Partial<Field<unknown>>;
  const { partOf = (value: unknown) => value, editsParts = false } = surface;
  const line = openLine(binding, {
    editsParts,
    isKeeping: () => isKeeping(),
    flush: () => finishEntry('saving'),
    reset,
  });

  /** The entry that the control shows and has not sent. */
  let held: Exclude<Entry, { is: 'valid' }> | undefined;
  /** The entries whose consequences may still arrive, the latest last. */
  let sent: unknown[] = [];
  /** The user has sent an entry since they came to the control. */
  let hasTyped = false;
  /** The binding's latest change came of the user's own entry. */
  let isOwn = false;
  /** With `optimistic: false`: the entry was sent, and the binding will show it once confirmed. */
  let isAwaited = false;
  /** Set while the binding takes an entry in, so that what it emits is not mistaken for news. */
  let turn: { isTaken: boolean } | undefined;
  let isOptimistic = false;
  let isUnconfirmed = false;
  let isWriting = false;
  let origin: Origin | undefined;
  let current = partOf(binding.value);

  const isKeeping = (): boolean => !!held || !!turn || isAwaited || (isOwn && surface.hasCaret());

  function show(): void {
    if (isKeeping() || subscription.closed) return;
    isOwn = false;
    // Some controls report a write as they report the user.
    isWriting = true;
    try {
      surface.write(binding.value);
    } finally {
      isWriting = false;
    }
  }

  function isCausedByEntry(next: unknown): boolean {
    const last = sent.at(-1);
    if (!sent.length) return false;
    // A plain binding does not say who changed it. Only a trim is surely not the app's own doing.
    if (!origin) return typeof last === 'string' && last.trim() === next;
    if (origin === 'user') return !isOptimistic && sent.some((entry) => same(entry, next));
    if (origin === 'rollback' || isUnconfirmed) return true;
    // In doubt, wait for blur: a late change does less harm than a garbled one.
    const isInDoubt = hasTyped && (typeof next !== 'string' || !same(current, last));
    return isInDoubt || sent.some((entry) => mayEcho(next, entry));
  }

  function onValue(value: unknown): void {
    const next = partOf(value);
    if (turn) {
      // Another value from the app, as from a `didSet` that formats, overrules the entry.
      if (!origin || origin === 'user') turn.isTaken = same(next, sent.at(-1));
    } else if (!same(next, current)) {
      isOwn = isCausedByEntry(next);
      if (!isOwn && held?.is === 'invalid' && !surface.hasCaret()) hold(undefined);
    }
    current = next;
    show();
  }

  function onStatus(status: string): void {
    isUnconfirmed = status === 'unsaved' || status === 'saving';
    if (turn && isUnconfirmed) turn.isTaken = true;
    if (isUnconfirmed || !isAwaited) return;
    isAwaited = false;
    // An answer that leaves the value as it was is the user's own doing all the same.
    isOwn = sent.length > 0;
    show();
  }

  /** Calls `after` once the binding has taken `entry` in: inside a subscriber, that is later. */
  function put(entry: Entry | undefined, after?: (isTaken: boolean) => void): void {
    const mine = (turn = { isTaken: false });
    try {
      line.put(entry);
    } finally {
      inTurnOf(binding, () => {
        if (turn === mine) turn = undefined;
        after?.(mine.isTaken);
        show();
      });
    }
  }

  function send(value: unknown): void {
    const [before, entered] = [current, partOf(value)];
    held = undefined;
    hasTyped = true;
    sent = [...sent.slice(-REMEMBERED), entered];
    put({ is: 'valid', value }, (isTaken) => {
      const isShown = same(current, entered);
      isOptimistic ||= isUnconfirmed && isShown && !same(before, entered);
      isAwaited = surface.isGradual && isUnconfirmed && !isOptimistic;
      // An entry that left no trace was ignored, by a lock or a veto, and is taken back at once.
      isOwn = isTaken || isShown || isAwaited;
    });
  }

  function hold(entry: typeof held): void {
    held = entry;
    put(entry);
  }

  function take(moment: Moment): void {
    if (isWriting || subscription.closed) return;
    const entry = surface.read(moment);
    if (entry?.is === 'valid') send(entry.value);
    else hold(entry);
  }

  function finishEntry(moment: Moment): void {
    if (held) take(moment);
  }

  function end(moment: Moment): void {
    finishEntry(moment);
    line.finish();
    // After a mere blur, the user may be back in the control before the answer is.
    if (moment === 'saving' && !held) sent = [];
    isOwn = hasTyped = false;
    show();
  }

  function reset(): void {
    line.finish();
    sent = [];
    isOwn = isAwaited = hasTyped = false;
    hold(undefined);
  }

  const subscription = new Subscription(() => line.close());
  // In this order, so that a new value is judged by its origin and by the status before it.
  subscription.add(changes$?.subscribe((change) => (origin = change.origin)));
  subscription.add(binding.value$.subscribe(onValue));
  subscription.add(status$?.subscribe(onStatus));

  return {
    get isKeeping() {
      return isKeeping();
    },
    input: () => take('typing'),
    leave: () => end('leaving'),
    submit: () => end('saving'),
    show,
    reset,
    close: () => subscription.unsubscribe(),
  };
}
