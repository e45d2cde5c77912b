import {
  DestroyRef,
  Injector,
  assertInInjectionContext,
  effect,
  inject,
  linkedSignal,
  signal,
  untracked,
} from '@angular/core';
import {
  apply,
  form,
  validateTree,
  type FieldTree,
  type SchemaOrSchemaFn,
} from '@angular/forms/signals';
import type { ViewModel } from '../../view-model/types.js';
import { connect } from '../controls/connect.js';
import { keepIdentity } from '../controls/rows.js';
import type { Form } from '../controls/types.js';
import { corrector } from '../controls/corrector.js';
import type { AnyViewModel } from '../records.js';
import { openSlot, type Refusal } from './slot.js';
import { fieldIn, fieldOf, isHeld } from './tree.js';

/**
 * Angular 22 reads a date input again whenever a CSS animation tells of its validity. That is no
 * edit, and just after a load it finds the input still empty, which would be uploaded.
 */
function fieldReadByMonitor(tree: FieldTree<unknown>): FieldTree<unknown> | undefined {
  const { event } = globalThis as { event?: Partial<AnimationEvent> };
  const isMonitor = /^ng-(in)?valid$/.test(event?.animationName ?? '');
  return isMonitor ? fieldOf(tree, event?.target as Element) : undefined;
}

/**
 * Makes a signal form over a view-model's values. An entry becomes an intent once `schema` finds it
 * valid. A refused field has an error of the kind `rejected`, with the server's message.
 *
 * @throws Error outside an injection context.
 */
export function syncedForm<V, W>(
  viewModel: ViewModel<V, W>,
  schema?: SchemaOrSchemaFn<NoInfer<V>>,
): FieldTree<V>;
export function syncedForm(viewModel: AnyViewModel, schema?: SchemaOrSchemaFn<unknown>): unknown {
  assertInInjectionContext(syncedForm);
  const refusals = signal<readonly Refusal[]>([]);
  const listeners = new Set<() => void>();

  // Read on first use, because a view-model that depends on an input has no values before that.
  const values = linkedSignal(() =>
    untracked(() => keepIdentity(undefined, viewModel.state.values)),
  );
  // The same, but for the one render in which a control is being put back.
  const model = linkedSignal(values);
  const putBack = corrector(values, model.set.bind(model), inject(Injector));

  model.update = (change) =>
    untracked(() => {
      const stale = fieldReadByMonitor(tree);
      if (stale) {
        if (isHeld(stale)) stale().controlValue.set(stale().value());
        return;
      }
      const entered = change(values());
      values.set(entered);
      for (const listener of listeners) listener();
      send();
      putBack(entered);
    });
  model.set = (entered) => model.update(() => entered);

  const tree: FieldTree<unknown> = form(model, (root) => {
    if (schema) apply(root, schema);
    validateTree(root, () =>
      refusals().flatMap(({ keys, message }) => {
        const fieldTree = fieldIn(tree, keys);
        return fieldTree ? { kind: 'rejected', message, fieldTree } : [];
      }),
    );
  });

  const parts: Form<string> = {
    partAt: (keys) => JSON.stringify(keys),
    isGroup: () => true,
    open(_, keys, onChange) {
      listeners.add(onChange);
      return { ...openSlot(tree, keys, values, refusals), close: () => listeners.delete(onChange) };
    },
  };
  const { send, subscription } = connect(parts, viewModel);
  inject(DestroyRef).onDestroy(() => subscription.unsubscribe());

  // An entry can turn valid with no write: a validator has answered, or one of its signals changed.
  effect(() => {
    tree().errorSummary();
    tree().pending();
    untracked(send);
  });
  return tree;
}
