import type { Binding } from '../binding/types.js';
import { hasCaret, hasShortYear, invalidityOf } from '../editing/element.js';
import type { Entry, Moment, Surface } from '../editing/types.js';
import { same } from '../shared/json.js';
import { controlOf } from './controls.js';
import { hasBadInput, isInput } from './elements.js';
import type { Messages } from './messages.js';
import { isNumberPrefix, learnType } from './value-type.js';

export interface ElementSurface extends Surface {
  /** Notes which element the user acts on, and whether an input method is at work there. */
  hear(element: Element, eventType: string): void;
}

/** Borrows the browser's own words for a missing number, which are in the user's language. */
const missingNumber = ({ ownerDocument }: Element): string =>
  Object.assign(ownerDocument.createElement('input'), { type: 'number', required: true })
    .validationMessage;

/** What the element's content amounts to. `value` is `undefined` for text that is no number. */
function entryOf(
  element: Element,
  raw: unknown,
  value: unknown,
  moment: Moment,
): Entry | undefined {
  const isTyping = moment === 'typing';
  // The browser finds no fault with a control that was disabled since, yet its draft is no better.
  if (element.matches(':disabled')) return undefined;
  // The browser hides half-typed text from scripts: "1e" and "02/__/2030" both read as empty.
  if (isTyping && hasBadInput(element)) {
    return { is: isInput(element, 'number') ? 'pending' : 'blank' };
  }
  if (isTyping && hasShortYear(element) && hasCaret(element)) return { is: 'blank' };

  const message = invalidityOf(element);
  if (message) return { is: 'invalid', message };
  if (value !== undefined) return { is: 'valid', value };

  if (moment === 'leaving') return undefined;
  if (!isTyping) return { is: 'invalid', message: missingNumber(element) };
  return { is: isNumberPrefix(raw) ? 'pending' : 'blank' };
}

/** Describes one control to an editor: a single element, or a group of radios or checkboxes. */
export function surfaceOf(
  elements: readonly [Element, ...Element[]],
  binding: Binding<unknown>,
  messages: Messages,
): ElementSurface {
  const first = { element: elements[0], control: controlOf(elements[0], elements) };
  const members = elements.map((element) => ({ element, control: controlOf(element, elements) }));
  const look = (): unknown =>
    members.map(({ element, control }) => [control.raw(), hasBadInput(element)]);

  let active = first;
  let isComposing = false;
  /** How the control looked when it was last written or sent; `undefined` while it has a draft. */
  let settled = look();

  return {
    isGradual: first.control.isGradual,
    editsParts:
      binding.value == null ? !!first.control.isMultiple : typeof binding.value === 'object',
    hasCaret: () => hasCaret(active.element),
    hear(element, eventType) {
      active = members.find((member) => member.element === element) ?? first;
      if (eventType.startsWith('composition')) isComposing = eventType === 'compositionstart';
    },
    read(moment) {
      if (isComposing && moment === 'typing') return { is: 'pending' };
      // One action fires both `input` and `change`.
      if (same(look(), settled)) return undefined;
      const { element, control } = active;
      const value = control.read(learnType(binding), binding.value);
      const entry = messages.judge(() => entryOf(element, control.raw(), value, moment));
      settled = entry?.is === 'valid' ? look() : undefined;
      return entry;
    },
    write(value) {
      isComposing = false;
      // All of them, because checking one radio unchecks another without an event.
      for (const { control } of members) control.write(value, learnType(binding));
      settled = look();
      messages.judge(() => undefined);
    },
  };
}
