// The controls that are bound to one view-model, and their part in `save()` and `discard()`.
import {
  Subject,
  defaultIfEmpty,
  every,
  filter,
  first,
  map,
  merge,
  switchMap,
  take,
  takeUntil,
  type Observable,
} from 'rxjs';
import { some } from '../shared/lists.js';
import { reportUnhandled } from '../shared/report-unhandled.js';
import {
  relatedKeys,
  type Controls,
  type HeldEntry,
  type Host,
  type Step,
} from '../view-model/ports.js';

/** A control that is bound to a field, as the view-model sees it. */
export interface Control {
  /**
   * It edits a list or an object in parts, as a group of checkboxes does. An edit of its field made
   * before the value was ever seen then waits for the load, and only the difference is applied.
   */
  readonly editsParts?: boolean;
  /** Whether it still shows what the user entered, whatever the field's value is by now. */
  isKeeping?(): boolean;
  /** `save()` was called: send what is pending, now. `save()` waits for what stays pending. */
  flush?(): void;
  /** The field's edits were discarded, or the view-model was cleared: show the field's value. */
  reset?(): void;
}

class BoundControls implements Controls {
  /** The field of each control. */
  private readonly keys = new Map<Control, string>();
  private readonly entries = new Map<Control, { key: string; entry: HeldEntry }>();
  private readonly entryChanged$ = new Subject<void>();

  constructor(private readonly host: Host) {}

  /** Binds `control` to a field, or with no key to none. */
  place(control: Control, key?: string): void {
    this.hold(control, undefined);
    if (key === undefined) this.keys.delete(control);
    else this.keys.set(control, key);
    if (!control.editsParts) return;
    const keys = [...this.keys].flatMap(([{ editsParts }, key]) => (editsParts ? key : []));
    this.host.send({ tag: 'editedInParts', keys });
  }

  hold(control: Control, entry: HeldEntry | undefined): void {
    const { host, entries } = this;
    const key = this.keys.get(control);
    if (key === undefined || entry === entries.get(control)?.entry) return;
    if (entry) entries.set(control, { key, entry });
    else entries.delete(control);
    host.queue.later(() => {
      host.refresh([key, ...host.rules.shape.above(key)]);
      this.entryChanged$.next();
    });
  }

  private isWithin(key: string, outer: string | undefined): boolean {
    return outer === undefined || key === outer || this.host.rules.shape.above(key).includes(outer);
  }

  held(outer?: string): { key: string; entry: HeldEntry }[] {
    return [...this.entries.values()].filter(({ key }) => this.isWithin(key, outer));
  }

  /** A control that throws must not keep the others, or the events in the queue, from their turn. */
  private call(action: 'flush' | 'reset', outer?: string): void {
    for (const [control] of [...this.keys].filter(([, key]) => this.isWithin(key, outer))) {
      try {
        control[action]?.();
      } catch (error) {
        reportUnhandled(error);
      }
    }
  }

  onStep({ event }: Step): void {
    if (event.tag === 'discard' || event.tag === 'clear') this.call('reset');
    if (event.tag === 'discardField') this.call('reset', event.key);
  }

  /** Whether a control still shows text under the caret that was refused and taken back. */
  showsRefused(): boolean {
    const { host } = this;
    const { unsaved } = host.state().document;
    return some(
      this.keys,
      ([control, key]) =>
        control.isKeeping?.() &&
        host.field(key).fieldError() !== null &&
        !relatedKeys(key, host.rules).some((part) => unsaved.get(part)),
    );
  }

  /** Also saves what the controls hold back. An entry that cannot be had yet is waited for. */
  save(saveEdits: () => Observable<boolean>): Observable<boolean> {
    this.call('flush');
    const isRefused = this.showsRefused();
    const now$ = saveEdits().pipe(map((isSaved) => isSaved && !isRefused));
    if (!this.entries.size) return now$;
    const dropped$ = this.host.published$.pipe(
      first(({ event }) => ['discard', 'clear'].includes(event.tag), undefined),
    );
    const later$ = this.entryChanged$.pipe(
      filter(() => !some(this.entries.values(), ({ entry }) => entry.is === 'pending')),
      takeUntil(dropped$),
      take(1),
      switchMap(() => this.save(saveEdits)),
      defaultIfEmpty(false),
    );
    return merge(now$, later$).pipe(every(Boolean));
  }
}

/** Its public members, since another copy of the package may have made it. */
export type Bound = Pick<BoundControls, keyof BoundControls>;

/** A view-model has no code for controls of its own. It gets this with the first that is bound. */
export const controlsOf = (host: Host): Bound =>
  (host.controls ??= new BoundControls(host)) as Bound;

/** Whether closing the page now would lose an entry, or an unsaved edit that is not stored. */
export const wouldLose = (host: Host): boolean =>
  !host.isDisposed &&
  (controlsOf(host).held().length > 0 ||
    controlsOf(host).showsRefused() ||
    (host.state().document.unsaved.size > 0 && !host.isStored()));
