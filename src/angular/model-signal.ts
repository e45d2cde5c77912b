import {
  linkedSignal,
  signal,
  untracked,
  type Injector,
  type Signal,
  type WritableSignal,
} from '@angular/core';
import { invalidityOf } from '../editing/element.js';
import type { Entry, Moment } from '../editing/types.js';
import type { Field } from '../view-model/types.js';
import { createControlEditor, isShownAs } from './controls/control-editor.js';
import { keepIdentity } from './controls/keep-identity.js';
import { isUnreported, isUserEvent, reportHeldText, textOf } from './controls/user-events.js';
import { corrector } from './controls/corrector.js';
import { fieldAt, type AnyPath, type AnyViewModel } from './records.js';
import type { Succession } from './succession.js';

/**
 * `ngModel` writes a value whether or not it is valid, so the element is asked. Only the constraints
 * that are Angular's validators too count: the app could show no error for the others.
 */
function invalidityIn(element: Element): string | undefined {
  const { validity, pattern } = element as Partial<HTMLInputElement>;
  const isInvalid =
    !!validity &&
    (validity.valueMissing ||
      validity.rangeUnderflow ||
      validity.rangeOverflow ||
      validity.tooShort ||
      validity.tooLong ||
      // A RegExp bound to `[pattern]` reaches the attribute with its slashes, and matches nothing.
      (validity.patternMismatch && !/^\/.*\/[a-z]*$/.test(pattern ?? '')) ||
      (validity.typeMismatch && element.hasAttribute('email')));
  return isInvalid ? invalidityOf(element) : undefined;
}

/** One field of one record, as a two-way binding edits it. `onWrite` asks for a new `read()`. */
function editField(field: Field<unknown>, onWrite: () => void) {
  let shown = keepIdentity(undefined, field.value);
  let unsent: { value: unknown } | undefined;

  function readEntry(moment: Moment): Entry | undefined {
    const { element } = editor;
    // The input has left the page, and nobody could mend its entry.
    if (moment !== 'typing' && element?.isConnected === false) return undefined;
    if (isUnreported(element)) return { is: 'pending' };
    if (!unsent) return undefined;
    // A value that the app derived from what was typed is not that input's to judge.
    const isTyped = element && isShownAs(unsent.value, textOf(element));
    const message = isTyped ? invalidityIn(element) : undefined;
    if (message !== undefined) return { is: 'invalid', message };
    const { value } = unsent;
    unsent = undefined;
    return { is: 'valid', value };
  }

  const editor = createControlEditor(field, {
    read: readEntry,
    write() {
      unsent = undefined;
      onWrite();
    },
    value: () => shown,
    owns: () => undefined,
    flush: () => isUnreported(editor.element) && reportHeldText(),
  });

  return {
    read: (): unknown =>
      editor.element && editor.isKeeping ? shown : (shown = keepIdentity(shown, field.value)),
    set(value: unknown): void {
      editor.noteChange();
      shown = value;
      unsent = { value };
      editor.input();
    },
    close: () => editor.close(),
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
      const field = fieldOf((isUserEvent() && succession.shown()) || succession.current());
      const value = change(field.read());
      field.set(value);
      onWrite();
      putBack(value);
    });
  }

  return Object.assign(model, { update, set: (value: unknown) => update(() => value) });
}
