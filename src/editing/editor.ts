import { Subscription } from 'rxjs';
import { inTurnOf } from '../binding/turns.js';
import type { Binding } from '../binding/types.js';
import { same } from '../shared/json.js';
import type { Field } from '../view-model/types.js';
import { controlPortOf } from './attachments.js';
import { Trail } from './echo.js';
import { openLine } from './line.js';
import type { Draft, Editor, Entry, Moment, Surface } from './types.js';

/** How a control stands to the last entry that it sent. */
type Phase =
  /** It follows the binding. */
  | 'showing'
  /** It is being written to. Some controls report that as they report the user. */
  | 'writing'
  /** The binding's value came of that entry, so the control catches up when the caret leaves. */
  | 'ahead'
  /** With `optimistic: false`: the binding will show that entry once it is confirmed. */
  | 'awaiting';

/**
 * Ties one control to a binding, and writes the binding's value to it at once. The rule: while the
 * caret is in the control, nothing that the user's own entry caused is written to it. Otherwise a
 * server that drops a final slash would turn `docs/`, a pause, `intro` into `docsintro`.
 */
export function createEditor(binding: Binding<unknown>, surface: Surface): Editor {
  let phase: Phase = 'showing';
  /** A newer entry, which the control shows and has not sent. */
  let draft: Draft | undefined;
  /** Set while the binding takes an entry in, so that what it emits is not mistaken for news. */
  let turn: { isTaken: boolean } | undefined;
  const trail = new Trail(binding.value);

  const showsLate = (): boolean => controlPortOf(binding)?.isOptimistic() === false;

  const isKeeping = (): boolean =>
    !!draft || !!turn || phase === 'awaiting' || (phase === 'ahead' && surface.hasCaret());

  const line = openLine(binding, {
    editsParts: surface.editsParts ?? false,
    isKeeping,
    flush() {
      surface.flush?.();
      if (draft) take('saving');
    },
    reset,
  });

  function show(): void {
    if (isKeeping() || subscription.closed) return;
    phase = 'writing';
    try {
      surface.write(binding.value);
    } finally {
      phase = 'showing';
    }
  }

  function onValue(value: unknown): void {
    if (turn) {
      // Another value from the app, as from a `didSet` that formats, overrules the entry.
      if ((trail.origin ?? 'user') === 'user') turn.isTaken = same(value, trail.sent.at(-1));
    } else if (phase !== 'awaiting' && !same(value, trail.value)) {
      // Without `optimistic`, an entry shows only when it is confirmed, perhaps after a later one.
      const isEntry = showsLate() && trail.sent.some((entry) => same(entry, value));
      if (isEntry || trail.explains(value, phase === 'ahead' && surface.hasCaret()))
        phase = 'ahead';
      else if (draft?.is === 'invalid' && !surface.hasCaret()) reset();
      else forget();
    }
    trail.value = value;
    show();
  }

  function onStatus(status: string): void {
    trail.isUnconfirmed = status === 'unsaved' || status === 'saving';
    if (turn && trail.isUnconfirmed) turn.isTaken = true;
    if (trail.isUnconfirmed || phase !== 'awaiting') return;
    // An answer that leaves the value as it was is the user's own doing all the same.
    phase = trail.sent.length ? 'ahead' : 'showing';
    show();
  }

  function phaseAfter(entered: unknown, isTaken: boolean): Phase {
    const isAwaited = trail.isUnconfirmed && showsLate();
    if (isAwaited && surface.isGradual) return 'awaiting';
    // An entry that left no trace was ignored, by a lock or a veto, and is taken back at once.
    return isTaken || same(trail.value, entered) ? 'ahead' : 'showing';
  }

  function put(entry: Entry | undefined, wasSent = false): void {
    const mine = (turn = { isTaken: false });
    draft = entry?.is === 'valid' ? undefined : entry;
    if (entry?.is === 'valid') trail.add(entry.value);
    try {
      line.put(entry, wasSent);
    } finally {
      // Inside a subscriber, the binding takes the entry in later.
      inTurnOf(binding, () => {
        if (turn === mine) turn = undefined;
        if (entry?.is === 'valid') phase = phaseAfter(entry.value, mine.isTaken);
        show();
      });
    }
  }

  function take(moment: Moment): void {
    if (phase !== 'writing' && !subscription.closed) put(surface.read(moment));
  }

  function end(moment: Moment): void {
    if (draft) take(moment);
    line.finish();
    // After a mere blur, the user may be back in the control before the answer is.
    if (moment === 'saving' && !draft) trail.sent = [];
    if (phase === 'ahead') phase = 'showing';
    show();
  }

  /** Someone else's value takes the place of the user's, so nothing later can garble that. */
  function forget(): void {
    phase = 'showing';
    trail.sent = [];
  }

  function reset(): void {
    line.finish();
    forget();
    surface.drop?.();
    put(undefined);
  }

  const { changes$, status$ } = binding as Partial<Field<unknown>>;
  const subscription = new Subscription(() => line.close());
  // In this order, so that a new value is judged by its origin and by the status before it.
  subscription.add(changes$?.subscribe(({ origin }) => (trail.origin = origin)));
  subscription.add(binding.value$.subscribe(onValue));
  subscription.add(status$?.subscribe(onStatus));

  return {
    isKeeping,
    input: () => take('typing'),
    follow: (entry) => put(entry, true),
    leave: () => end('leaving'),
    submit: () => end('saving'),
    show,
    reset,
    close: () => subscription.unsubscribe(),
  };
}
