import type { Binding } from '../binding/types.js';
import { same } from '../shared/json.js';
import { controlPortOf } from './attachments.js';
import type { Control } from './controls.js';
import type { Entry } from './types.js';

type Edit = { readonly value: unknown } | undefined;

/** The way from a control to its field: it sends valid entries, and reports the others. */
export interface Line {
  /** `undefined` says that the control holds nothing back any more. */
  put(entry: Entry | undefined, wasSent?: boolean): void;
  /** What was sent so far is a finished entry, and no longer the prefix of the next. */
  finish(): void;
  close(): void;
}

export function openLine(binding: Binding<unknown>, control: Control): Line {
  const port = controlPortOf(binding);
  const attachment = port?.attach(control);
  /** What the entry that is being typed last sent: 40, on the way to 400. */
  let prefix: Edit;
  /** The unsent edit that the prefix replaced, such as one made offline an hour ago. */
  let replaced: Edit;

  const isPrefixUnsent = (): boolean => !!prefix && same(port?.unsent()?.value, prefix.value);

  function send(value: unknown, wasSent: boolean): void {
    if (!isPrefixUnsent()) replaced = port?.unsent();
    prefix = { value };
    try {
      if (!wasSent) binding.set(value);
    } finally {
      // Only now, or the field would be `saved` for a moment between the two.
      attachment?.hold(undefined);
    }
  }

  function withdraw(): void {
    if (!isPrefixUnsent()) return;
    prefix = undefined;
    if (replaced) binding.set(replaced.value);
    else attachment?.withdraw();
  }

  return {
    put(entry, wasSent = false) {
      if (entry?.is === 'valid') {
        send(entry.value, wasSent);
        return;
      }
      attachment?.hold(entry && (entry.is === 'invalid' ? entry : { is: 'pending' }));
      if (entry?.is === 'invalid' || entry?.is === 'blank') withdraw();
    },
    finish: () => (prefix = undefined),
    close: () => attachment?.detach(),
  };
}
