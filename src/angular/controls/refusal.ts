import { controlPortOf } from '../../editing/attachments.js';
import type { Field } from '../../view-model/types.js';
import type { Link } from './link.js';

/** The error `rejected` on one control of a form. */
export interface Refusal {
  show(): void;
  /** The user has made another edit. A value that was taken back no longer keeps the form invalid. */
  moveOn(): void;
  close(): void;
}

/** `refuse` puts the error on the control, until its result is called. */
export function watchRefusal(
  field: Field<unknown>,
  link: Link,
  refuse: (message: string) => () => void,
): Refusal {
  const port = controlPortOf(field);
  let error: string | null = null;
  let shown: { message: string; remove(): void } | undefined;
  const listening = port?.fieldError$.subscribe((message) => (error = message));

  return {
    show() {
      // A draft is not the value that was refused, and the error would keep it from being sent.
      const message = link.isEdited() ? null : error;
      if (message === (shown?.message ?? null)) return;
      const old = shown;
      shown = undefined;
      old?.remove();
      if (message !== null) shown = { message, remove: refuse(message) };
    },
    moveOn() {
      if (error !== null && !port?.unsent()) error = null;
    },
    close() {
      listening?.unsubscribe();
      shown?.remove();
    },
  };
}
