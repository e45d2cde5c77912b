// A control's line to its field, below the public API.
import { NEVER, Observable, distinctUntilChanged } from 'rxjs';
import { watch } from '../operators/watch.js';
import { copy } from '../shared/json.js';
import {
  fieldPortOf,
  flightOf,
  relatedKeys,
  type FieldHandle,
  type HeldEntry,
} from '../view-model/ports.js';
import { controlsOf, type Bound, type Control } from './controls.js';

export interface Attachment {
  /**
   * Says what the control holds back; `undefined` for nothing. A pending entry makes the field
   * `unsaved`. An invalid one makes it `failed`, is its `error`, and makes `save()` give `false`.
   */
  hold(entry: HeldEntry | undefined): void;
  /** Drops the field's edit unless it is in flight. Unlike `discard()`, it resets no control. */
  withdraw(): void;
  detach(): void;
}

export interface ControlPort {
  /** The field's default. */
  readonly initial: unknown;
  /** The field shows an edit before it is confirmed. */
  isOptimistic(): boolean;
  attach(control: Control): Attachment;
  /** The field's value with its edit, if it has one that `withdraw()` would drop. */
  unsent(): { readonly value: unknown } | undefined;
  /** Like `Field.error`, without what controls hold: why the server or `validate` objects. */
  readonly fieldError$: Observable<string | null>;
}

/** A path into a whole value has no edit of its own to drop, so it is set back. */
function withdraw(field: FieldHandle): void {
  const { key, host } = field;
  const { shape } = host.rules;
  const { document, saving } = host.state();
  const owner = shape.nesting?.ownerOf(key);
  const layers = [document.confirmed, flightOf(saving)?.edits ?? new Map()];
  if (owner !== undefined && shape.valueAt(owner, layers)) field.set(shape.valueAt(key, layers));
  else host.send({ tag: 'withdraw', key: owner ?? key });
}

function unsent({ key, host }: FieldHandle): { readonly value: unknown } | undefined {
  const { document, saving } = host.state();
  const { confirmed, unsaved } = document;
  const isUnsent = (key: string): boolean | undefined => {
    const edit = unsaved.get(key);
    return edit && edit.intent !== flightOf(saving)?.edits.get(key)?.intent;
  };
  if (!relatedKeys(key, host.rules).some(isUnsent)) return undefined;
  return { value: copy(host.rules.shape.valueAt(key, [confirmed, unsaved])) };
}

/** `undefined` for a binding that is no field of a view-model. */
export function controlPortOf(binding: object): ControlPort | undefined {
  const port = fieldPortOf(binding);
  return (
    port && {
      get initial() {
        const { key, host } = port.current();
        return copy(host.rules.shape.valueAt(key, []));
      },
      get fieldError$() {
        const error$ = port.follow((field) =>
          watch(field.host.queue, field, () => field.fieldError()),
        );
        return error$.pipe(distinctUntilChanged());
      },
      isOptimistic: () => port.current().host.rules.optimistic,
      unsent: () => unsent(port.current()),
      attach(control) {
        let controls: Bound | undefined;
        const following = port
          .follow(({ key, host }) => {
            const last = controls;
            last?.place(control);
            (controls = controlsOf(host)).place(control, key);
            // What the control holds was entered for the last view-model.
            if (last) control.reset?.();
            return NEVER;
          })
          .subscribe();
        return {
          hold: (entry) => controls?.hold(control, entry),
          withdraw: () => withdraw(port.current()),
          detach() {
            following.unsubscribe();
            controls?.place(control);
          },
        };
      },
    }
  );
}
