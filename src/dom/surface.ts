import type { Binding } from '../binding/types.js';
import { controlPortOf } from '../editing/attachments.js';
import { hasBadInput, hasCaret, invalidityOf } from '../editing/element.js';
import { entryOf } from '../editing/entry.js';
import type { Surface } from '../editing/types.js';
import { learnType, type ValueType } from '../editing/value-type.js';
import { same } from '../shared/json.js';
import { controlOf } from './controls.js';
import { isInput } from './elements.js';
import type { Messages } from './messages.js';

export interface ElementSurface extends Surface {
  /** Notes which element the user acts on, and whether an input method is at work there. */
  hear(element: Element, eventType: string): void;
  /** The user has acted on it since it was last written, so its content is theirs. */
  isUsers(): boolean;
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
  const initial = controlPortOf(binding)?.initial;
  const typeNow = (): ValueType => ({
    ...learnType(binding, [initial, binding.value]),
    ...(isInput(first.element, 'number', 'range') && { item: 'number' }),
  });

  let active: typeof first | undefined;
  let isComposing = false;
  /** How the control looked when it was last written or sent; `undefined` while it has a draft. */
  let settled = look();

  return {
    isGradual: first.control.isGradual,
    editsParts:
      binding.value == null ? !!first.control.isMultiple : typeof binding.value === 'object',
    hasCaret: () => hasCaret((active ?? first).element),
    isUsers: () => !!active,
    hear(element, eventType) {
      active = members.find((member) => member.element === element);
      if (eventType.startsWith('composition')) isComposing = eventType === 'compositionstart';
    },
    read(moment) {
      // One action fires both `input` and `change`.
      if (!active || (same(look(), settled) && !(isComposing && moment === 'typing')))
        return undefined;
      const { element, control } = active;
      // A choice is in the field's type already, or is none of that type, as `auto` among numbers.
      const [value, type] = control.read
        ? [control.read(typeNow(), binding.value), {}]
        : [control.raw(), typeNow()];
      const entry = messages.judge(() =>
        entryOf({ element, value, type, isComposing, message: invalidityOf(element) }, moment),
      );
      if (entry?.is === 'valid') settled = look();
      // A composition that is cancelled leaves the text as it was, and is no entry.
      else if (!isComposing) settled = undefined;
      return entry;
    },
    write(value) {
      isComposing = false;
      // All of them, because checking one radio unchecks another without an event.
      for (const { control } of members) control.write(value, typeNow());
      settled = look();
      active = undefined;
      messages.judge(() => undefined);
    },
  };
}
