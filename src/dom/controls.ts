import { hasBadInput, hasCaret } from '../editing/element.js';
import { valueIn } from '../editing/entry.js';
import { parseChoice, parseNumber, type ValueType } from '../editing/value-type.js';
import { same } from '../shared/json.js';
import { isCheckable, isCustom, isInput } from './elements.js';

/** One kind of element, reduced to what a binding needs of it. */
export interface Control {
  /** The user builds its value step by step, by typing or dragging. */
  readonly isGradual: boolean;
  /** It offers several choices at once, so it edits a list even while the field has none. */
  readonly isMultiple?: boolean;
  /** What it shows, unparsed. */
  raw(): unknown;
  /** The value that it asks for, where that takes more than `raw()`. */
  read?(type: ValueType, current: unknown): unknown;
  /** `undefined`, a field that has no value yet, shows the default from the markup. */
  write(value: unknown, type: ValueType): void;
}

interface Choice {
  readonly value: string;
}

/** An object has no text that a control could show. */
const textOf = (value: unknown): string =>
  ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : '';

/** Whether the choice with this text is `value`, or is among its items. */
const isChosen = (text: string, value: unknown): boolean =>
  Array.isArray(value)
    ? value.some((item) => isChosen(text, item))
    : text === textOf(value) || (typeof value === 'number' && parseNumber(text) === value);

/** Items that the page offers no choice for stay in the list: the user did not remove them. */
function listOf(offered: Choice[], chosen: Choice[], type: ValueType, current: unknown): unknown[] {
  const items: unknown[] = Array.isArray(current) ? current : [];
  return [
    ...chosen.map(({ value }) => parseChoice(value, type)),
    ...items.filter((item) => !offered.some(({ value }) => isChosen(value, item))),
  ];
}

function checkable(box: HTMLInputElement, group: HTMLInputElement[]): Control {
  const isShared = group.length > 1;
  const initial = box.checked;

  function meaning(type: ValueType): 'choice' | 'item' | 'flag' {
    if (box.type === 'radio') return 'choice';
    if (type.isList === undefined) return isShared ? 'item' : 'flag';
    if (type.isList) return 'item';
    // Custom radios cannot be told from checkboxes, except by sharing one value that is no flag.
    return isShared && type.item !== 'boolean' ? 'choice' : 'flag';
  }

  return {
    isGradual: false,
    isMultiple: isShared && isInput(box, 'checkbox'),
    raw: () => box.checked,
    read(type, current) {
      switch (meaning(type)) {
        case 'choice':
          return box.checked ? parseChoice(box.value, type) : current;
        case 'item': {
          const chosen = group.filter(({ checked }) => checked);
          return listOf(group, chosen, type, current);
        }
        case 'flag':
          return type.item === 'number' ? Number(box.checked) : box.checked;
      }
    },
    write(value, type) {
      if (value === undefined) box.checked = isCustom(box) ? initial : box.defaultChecked;
      else box.checked = meaning(type) === 'flag' ? Boolean(value) : isChosen(box.value, value);
    },
  };
}

function select(menu: HTMLSelectElement): Control {
  const options = (): HTMLOptionElement[] => [...menu.options];
  const chosen = (): HTMLOptionElement[] => options().filter(({ selected }) => selected);
  return {
    isGradual: false,
    isMultiple: menu.multiple,
    raw: () => chosen().map(({ value }) => value),
    read: (type, current) =>
      menu.multiple ? listOf(options(), chosen(), type, current) : parseChoice(menu.value, type),
    write(value) {
      const isWanted = (option: HTMLOptionElement): boolean =>
        value === undefined ? option.defaultSelected : isChosen(option.value, value);
      if (menu.multiple) {
        for (const option of options()) option.selected = isWanted(option);
      } else {
        const index = options().findIndex(isWanted);
        menu.selectedIndex = value === undefined ? Math.max(index, 0) : index;
      }
    },
  };
}

/** Assigning `value` sends the caret to the end, which is right only if it was there. */
function replaceText(input: HTMLInputElement, text: string): void {
  const { selectionStart: start, selectionEnd, selectionDirection, scrollTop, value } = input;
  if (value === text) return;
  input.value = text;
  if (start === null || start === value.length || !hasCaret(input)) return;
  input.setSelectionRange(start, selectionEnd, selectionDirection ?? undefined);
  input.scrollTop = scrollTop;
}

function text(input: HTMLInputElement): Control {
  return {
    isGradual: true,
    raw: () => input.value,
    write(value, type) {
      if (value === undefined) replaceText(input, input.defaultValue);
      // "1.50" already shows 1.5, and the user may be on the way to 1.505.
      else if (valueIn(input, input.value, type) !== value) replaceText(input, textOf(value));
      // Text such as "1e" reads as empty, so only an assignment clears it.
      if (hasBadInput(input)) input.value = '';
    },
  };
}

function custom(element: Element & { value: unknown }): Control {
  const initial = element.value;
  return {
    isGradual: true,
    raw: () => element.value,
    write(value, type) {
      if (value === undefined) element.value = initial;
      else if (!same(valueIn(element as Element, element.value, type), value))
        element.value = value;
    },
  };
}

/** `group` is the radios or checkboxes that share the binding, this one included. */
export function controlOf(element: Element, group: readonly Element[]): Control {
  if (isCheckable(element))
    return checkable(element as HTMLInputElement, group as HTMLInputElement[]);
  if (isCustom(element)) return custom(element as Element & { value: unknown });
  return element.localName === 'select'
    ? select(element as HTMLSelectElement)
    : text(element as HTMLInputElement);
}
