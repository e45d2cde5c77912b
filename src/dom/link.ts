import { EMPTY, Subscription, fromEvent, type Observable } from 'rxjs';
import type { Binding } from '../binding/types.js';
import { afterDispatch } from '../editing/after-dispatch.js';
import { controlPortOf } from '../editing/attachments.js';
import { createEditor } from '../editing/editor.js';
import { hasCaret, takesText } from '../editing/element.js';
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
  const port = controlPortOf(binding);
  const messages = messagesOf(elements);
  const surface = surfaceOf(elements, binding, messages);
  const editor = createEditor(binding, { ...surface, flush: readAgain });
  const subscription = new Subscription(() => editor.close());
  const on = <T>(source$: Observable<T>, action: (value: T) => void): void =>
    subscription.add(source$.subscribe(action));

  /** An input mask may have changed the text with no event, on `keyup` or from a timer. */
  function readAgain(): void {
    if (surface.isUsers()) editor.input();
  }

  for (const element of elements) {
    for (const type of ACTIONS) {
      const take = (): void => {
        surface.hear(element, type);
        editor.input();
      };
      // Any listener may still change what the element shows, as an input mask does.
      on(fromEvent(element, type, { capture: true }), (event) => {
        surface.hear(element, type);
        afterDispatch(event, take);
      });
      // A click is taken at once too, so that the page's own listeners find it in the state.
      if (!takesText(element)) on(fromEvent(element, type), take);
    }
    // Before the page's own listeners, which may format the text for show.
    on(fromEvent(element, 'blur', { capture: true }), readAgain);
    // It also fires when the window goes to the background, and the user will be back.
    on(fromEvent(element, 'focusout'), () => hasCaret(element) || editor.leave());
  }
  // After Back, the browser has put in what the user last left here, and tells no one.
  on(fromEvent(first.ownerDocument.defaultView ?? first, 'pageshow'), () => editor.show());
  const form = formOf(first);
  if (form) {
    on(fromEvent(form, 'submit'), () => editor.submit());
    on(fromEvent(form, 'input', { capture: true }), () => !port?.unsent() && messages.release());
  }
  if (first.localName === 'select') on(mutations(elements, OPTIONS), () => editor.show());
  on(reset$, () => editor.reset());

  subscription.add(port?.fieldError$.subscribe((it) => messages.setFieldError(it)));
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
