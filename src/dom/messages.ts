import { Subscription, filter, fromEvent, merge, switchMap, timer, type Observable } from 'rxjs';
import { lend } from '../editing/element.js';
import type { Entry } from '../editing/types.js';
import { isSubmitButton } from './elements.js';

/** Tells the user, the browser and a screen reader what is wrong with one control. */
export interface Messages {
  /** The server's or `validate`'s reason. That of an invalid entry comes before it. */
  setFieldError(reason: string | null): void;
  /** Calls `read` with the control's validity as the page made it, and shows what it finds wrong. */
  judge(read: () => Entry | undefined): Entry | undefined;
  /** The refused value is gone, and the user has moved on: its message no longer blocks the form. */
  release(): void;
  close(): void;
}

const DESCRIBED_BY = 'aria-describedby';

const idsOf = (element: Element, name: string): string[] =>
  element.getAttribute(name)?.match(/\S+/g) ?? [];

/** Where the page wants the message. A hint that has a text of its own is never overwritten. */
function noteOf(element: Element): Element | undefined {
  const root = element.getRootNode() as Partial<Document>;
  const named = (name: string): Element[] =>
    idsOf(element, name).flatMap((id) => root.getElementById?.(id) ?? []);
  return (
    named('aria-errormessage')[0] ??
    named(DESCRIBED_BY).find((note) => !note.childElementCount && !note.textContent.trim())
  );
}

/** Shows `message` until the result is unsubscribed. */
function display(elements: readonly Element[], message: string): Subscription {
  const shown = new Subscription();
  // Look first and write then: the members of a group share a note, which must still be empty.
  for (const [element, note] of elements.map((each) => [each, noteOf(each)] as const)) {
    // `<intent-toggle>` marks itself, and takes its own mark away.
    if (element.getAttribute('aria-invalid') !== 'true') {
      shown.add(lend(element, 'aria-invalid', 'true'));
    }
    if (!note) {
      shown.add(lend(element, 'aria-description', message));
      continue;
    }
    note.textContent = message;
    shown.add(() => (note.textContent = ''));
    // Many screen readers do not read `aria-errormessage`.
    const ids = idsOf(element, DESCRIBED_BY);
    if (!ids.includes(note.id)) shown.add(lend(element, DESCRIBED_BY, [note.id, ...ids].join(' ')));
  }
  return shown;
}

/** The clicks and keys that the browser answers by validating a form, in the same task. */
const submitAttempts = (root: Node): Observable<unknown> =>
  merge(
    fromEvent(root, 'click', { capture: true }).pipe(
      filter(({ target }) => target !== root && isSubmitButton(target as Element)),
    ),
    fromEvent<KeyboardEvent>(root, 'keypress', { capture: true }).pipe(
      filter(({ key }) => key === 'Enter'),
    ),
  );

/** Makes `message` the element's custom validity, unless the page finds fault with it already. */
function invalidate(element: Element, message: string): Subscription {
  const input = element as Partial<HTMLInputElement>;
  function set(): void {
    if (input.validity?.valid) input.setCustomValidity?.(message);
  }
  function lift(): void {
    // The page may have put a message of its own there since.
    if (!input.willValidate || input.validationMessage === message) input.setCustomValidity?.('');
  }

  set();
  // The browser submits no invalid form, yet submitting is how a user tries a refused value again.
  const lifting = submitAttempts(element.getRootNode())
    .pipe(
      switchMap(() => {
        lift();
        return timer(0);
      }),
    )
    .subscribe(set);
  lifting.add(lift);
  return lifting;
}

export function messagesOf(elements: readonly Element[]): Messages {
  let fieldError: string | null = null;
  let invalidity: string | undefined;
  let shown: { message: string; subscription: Subscription } | undefined;
  let validities: Subscription[] = [];

  function lift(): void {
    for (const validity of validities) validity.unsubscribe();
  }

  function render(): void {
    const message = invalidity ?? fieldError;
    lift();
    validities = message ? elements.map((element) => invalidate(element, message)) : [];
    // Writing the same text again would make a live region repeat it at each key.
    if (message === shown?.message) return;
    shown?.subscription.unsubscribe();
    shown = message ? { message, subscription: display(elements, message) } : undefined;
  }

  return {
    setFieldError(reason) {
      fieldError = reason;
      render();
    },
    judge(read) {
      lift();
      const entry = read();
      invalidity = entry?.is === 'invalid' ? entry.message : undefined;
      render();
      return entry;
    },
    release: () => invalidity ?? lift(),
    close() {
      fieldError = null;
      invalidity = undefined;
      render();
    },
  };
}
