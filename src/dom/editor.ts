import type { Binding } from '../binding/types.js';
import { same } from '../shared/json.js';
import { controlOf } from './controls.js';
import { hasFocus, isInvalid } from './elements.js';
import { learnType } from './value-type.js';

/** Decides, for one element, when the user's entry is an intent and when the binding may replace it. */
export interface Editor {
  readonly element: Element;
  /** The value that the user now asks for; `undefined` if there is nothing new or fit to send. */
  take(): unknown;
  /** Keeps what the user entered on screen although the binding does not show it yet. */
  hold(): void;
  /** Ends a `hold()`. */
  release(): void;
  /** Keeps an input method's unfinished text from being sent or replaced. */
  compose(isUnderWay: boolean): void;
  /** Shows the binding's value, unless that would take something from under the user's hands. */
  show(): void;
  /** Focus has moved on. An invalid entry stays to be corrected; anything else gives way. */
  leave(): void;
  /** Shows the binding's value, whatever the user had entered. */
  reset(): void;
}

export function createEditor(
  element: Element,
  group: readonly Element[],
  binding: Binding<unknown>,
): Editor {
  const control = controlOf(element, group);
  let entry: 'shown' | 'draft' | 'held' | 'writing' = 'shown';
  let isComposing = false;
  let seen = control.raw();

  function reset(): void {
    // Some custom elements fire `change` on a property write, and that is not the user.
    entry = 'writing';
    isComposing = false;
    try {
      control.write(binding.value, learnType(binding));
    } finally {
      entry = 'shown';
      seen = control.raw();
    }
  }

  /** A server that trims would otherwise eat the space between two words as they are typed. */
  function differsOnlyBySpace(): boolean {
    const raw = control.raw();
    return typeof raw === 'string' && raw !== binding.value && raw.trim() === binding.value;
  }

  function show(): void {
    if (isComposing || entry === 'held') return;
    const isTyping = control.isGradual && hasFocus(element);
    if (!isTyping || (entry !== 'draft' && !differsOnlyBySpace())) reset();
  }

  return {
    element,
    show,
    reset,
    take() {
      if (isComposing || entry === 'writing') return undefined;
      // One action fires both `input` and `change`.
      if (entry !== 'draft' && same(control.raw(), seen)) return undefined;
      seen = control.raw();
      const value = isInvalid(element)
        ? undefined
        : control.read(learnType(binding), binding.value);
      entry = value === undefined ? 'draft' : 'shown';
      return value;
    },
    hold() {
      if (control.isGradual) entry = 'held';
    },
    release() {
      if (entry !== 'held') return;
      entry = 'shown';
      show();
    },
    compose(isUnderWay) {
      isComposing = isUnderWay;
    },
    leave() {
      if ((entry === 'draft' || differsOnlyBySpace()) && !isInvalid(element)) show();
    },
  };
}
