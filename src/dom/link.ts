import { Subscription, fromEvent, merge, type Observable } from 'rxjs';
import { inTurnOf } from '../binding/turns.js';
import type { Binding } from '../binding/types.js';
import { same } from '../shared/json.js';
import { createEditor, type Editor } from './editor.js';
import { mutations } from './observe.js';
import { STATUS, statusOf } from './status.js';

const OPTIONS = { childList: true, subtree: true, attributeFilter: ['value'] };

/** Connects the elements that show one binding. `reset$` makes them drop their drafts. */
export function link(
  elements: readonly Element[],
  binding: Binding<unknown>,
  reset$: Observable<unknown>,
): Subscription {
  const editors = elements.map((element) => createEditor(element, elements, binding));
  const subscription = new Subscription();
  let isUnconfirmed = false;
  let isOptimistic = false;

  // All of them, because checking one radio unchecks another without an event.
  const show = (): void => editors.forEach((editor) => editor.show());

  function commit(editor: Editor): void {
    const value = editor.take();
    if (value === undefined) return;
    const before = binding.value;
    try {
      binding.set(value);
    } finally {
      // An ignored intent emits nothing, so look at the binding once the intent has had its turn.
      inTurnOf(binding, () => {
        isOptimistic ||= !same(binding.value, before);
        // With `optimistic: false`, taking each keystroke back would make typing impossible.
        if (isUnconfirmed && !isOptimistic) editor.hold();
        show();
      });
    }
  }

  for (const editor of editors) {
    const on = (types: string[], action: () => void): void =>
      subscription.add(
        merge(...types.map((type) => fromEvent(editor.element, type))).subscribe(action),
      );
    on(['compositionstart'], () => editor.compose(true));
    on(['compositionend'], () => editor.compose(false));
    on(['input', 'change', 'compositionend'], () => commit(editor));
    // A composition that was called off leaves room for a push that came meanwhile.
    on(['compositionend'], () => editor.show());
    on(['focusout'], () => editor.leave());
    subscription.add(reset$.subscribe(() => editor.reset()));
    subscription.add(() => editor.element.removeAttribute(STATUS));
  }

  const menus = elements.filter(({ localName }) => localName === 'select');
  if (menus.length) subscription.add(mutations(menus, OPTIONS).subscribe(show));
  subscription.add(binding.value$.subscribe(show));
  subscription.add(
    statusOf(binding).subscribe({
      next(status) {
        isUnconfirmed = status === 'unsaved' || status === 'saving';
        for (const editor of editors) {
          editor.element.setAttribute(STATUS, status);
          if (!isUnconfirmed) editor.release();
        }
      },
      // The view-model was disposed.
      complete: () => subscription.unsubscribe(),
    }),
  );
  return subscription;
}
