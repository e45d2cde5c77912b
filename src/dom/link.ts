import { EMPTY, Subscription, fromEvent, type Observable } from 'rxjs';
import type { Binding } from '../binding/types.js';
import { controlPortOf } from '../editing/attachments.js';
import { createEditor } from '../editing/editor.js';
import { hasCaret } from '../editing/element.js';
import { formOf, isCheckable } from './elements.js';
import { messagesOf } from './messages.js';
import { mutations } from './observe.js';
import { STATUS, statusOf } from './status.js';
import { surfaceOf } from './surface.js';

const ACTIONS = ['input', 'change', 'compositionstart', 'compositionend'];
const OPTIONS = { childList: true, subtree: true, attributeFilter: ['value'] };

/** Passes the events of one control, which may be a group of elements, to an editor of its own. */
function connect(
  elements: readonly [Element, ...Element[]],
  binding: Binding<unknown>,
  reset$: Observable<unknown>,
): Subscription {
  const [first] = elements;
  const messages = messagesOf(elements);
  const surface = surfaceOf(elements, binding, messages);
  const editor = createEditor(binding, surface);
  const subscription = new Subscription(() => editor.close());
  const on = (source$: Observable<unknown>, action: () => void): void =>
    subscription.add(source$.subscribe(action));

  for (const element of elements) {
    for (const type of ACTIONS) {
      on(fromEvent(element, type), () => {
        surface.hear(element, type);
        editor.input();
      });
    }
    on(fromEvent(element, 'focusout'), () => {
      // It also fires when the window goes to the background, and the user will be back.
      if (!hasCaret(element)) editor.leave();
    });
  }
  const form = formOf(first);
  if (form) on(fromEvent(form, 'submit'), () => editor.submit());
  if (first.localName === 'select') on(mutations(elements, OPTIONS), () => editor.show());
  on(reset$, () => editor.reset());

  subscription.add(controlPortOf(binding)?.fieldError$.subscribe((it) => messages.object(it)));
  subscription.add(() => messages.close());
  return subscription;
}

/** Connects the elements that show one binding. `reset$` makes them drop their drafts. */
export function link(
  elements: readonly Element[],
  binding: Binding<unknown>,
  reset$: Observable<unknown> = EMPTY,
): Subscription {
  const subscription = new Subscription(() => {
    for (const element of elements) element.removeAttribute(STATUS);
  });
  const [box, ...boxes] = elements.filter(isCheckable);
  if (box) subscription.add(connect([box, ...boxes], binding, reset$));
  for (const element of elements) {
    if (!isCheckable(element)) subscription.add(connect([element], binding, reset$));
  }
  subscription.add(
    statusOf(binding).subscribe({
      next(status) {
        for (const element of elements) element.setAttribute(STATUS, status);
      },
      // The view-model was disposed.
      complete: () => subscription.unsubscribe(),
    }),
  );
  return subscription;
}
