import {
  linkedSignal,
  signal,
  untracked,
  type Injector,
  type Signal,
  type WritableSignal,
} from '@angular/core';
import type { Field } from '../view-model/types.js';
import { corrector } from './controls/corrector.js';
import { createLink } from './controls/link.js';
import { keepIdentity } from './controls/rows.js';
import type { Slot } from './controls/types.js';
import { eventUnderWay, isUnreported, reportHeldText } from './controls/user-events.js';
import { fieldAt, type AnyPath, type AnyViewModel } from './records.js';
import type { Succession } from './succession.js';

/** One field of one record, as a two-way binding edits it. `onWrite` asks for a new `read()`. */
function editField(field: Field<unknown>, onWrite: () => void) {
  let shown = keepIdentity(undefined, field.value);
  // `ngModel` gives a value and nothing else, so all that is known of its control is the element.
  const slot: Slot = {
    value: () => shown,
    read: () => shown,
    write: (value) => (shown = keepIdentity(shown, value)),
    verdict: () => 'valid',
    isHolding: isUnreported,
    flush: (element) => isUnreported(element) && reportHeldText(),
    owns: () => undefined,
  };
  const send = (): unknown => link.isDue() && link.editor.input();
  const link = createLink(field, slot, { isWriting: () => false, requestShow: onWrite, send });

  return {
    read(): unknown {
      link.show(false);
      return shown;
    },
    set(value: unknown): void {
      shown = value;
      // The value that it shows already is an intent too: it may undo one that is not shown yet.
      if (link.noteChange(eventUnderWay() === 'input')) send();
      else field.set(value);
    },
    close: () => link.close(),
  };
}

/** A signal that shows the field at `path`, and sends its writes there. */
export function modelSignal(
  path: AnyPath,
  succession: Succession,
  view: Signal<unknown>,
  injector: Injector,
): WritableSignal<unknown> {
  const writes = signal({});
  const onWrite = (): void => untracked(() => writes.set({}));
  const fields = new WeakMap<AnyViewModel, ReturnType<typeof editField>>();

  function fieldOf(viewModel: AnyViewModel): ReturnType<typeof editField> {
    const known = fields.get(viewModel);
    if (known) return known;
    const field = editField(fieldAt(viewModel, path), () => {
      // At once, because rows are easier to recognise after one change than after several.
      fields.get(viewModel)?.read();
      if (fields.has(viewModel)) onWrite();
    });
    fields.set(viewModel, field);
    viewModel.events$.subscribe({ complete: field.close });
    return field;
  }

  const read = (): unknown => untracked(() => fieldOf(succession.wanted()).read());
  const model = linkedSignal({ source: () => [view(), writes()], computation: read });
  const putBack = corrector(read, model.set.bind(model), injector);

  function update(change: (value: unknown) => unknown): void {
    untracked(() => {
      // Until the next render, the user is still looking at the last record.
      const field = fieldOf((!!eventUnderWay() && succession.shown()) || succession.current());
      const value = change(field.read());
      field.set(value);
      onWrite();
      putBack(value);
    });
  }

  return Object.assign(model, { update, set: (value: unknown) => update(() => value) });
}
