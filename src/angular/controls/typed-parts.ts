import type { Binding } from '../../binding/types.js';
import { controlPortOf } from '../../editing/attachments.js';
import {
  browserWords,
  hasBadInput,
  invalidityOf,
  takesDate,
  takesText,
} from '../../editing/element.js';
import type { ControlElement } from '../../editing/element.js';
import { entryOf } from '../../editing/entry.js';
import type { Entry, Moment } from '../../editing/types.js';
import { isDate, learnType } from '../../editing/value-type.js';
import { same } from '../../shared/json.js';
import { changedKeys, movedKeys, partAt, partOf, withPart } from './parts.js';
import type { Keys } from './types.js';
import { isComposing } from './user-events.js';

export const isGradual = (element: ControlElement): boolean =>
  takesText(element) || element.type === 'range';

/** Whether an element that shows `value`, or a part of it, would hold `text`. */
export const isShownAs = (value: unknown, text: string | undefined): boolean =>
  typeof value === 'object' && value
    ? Object.values(value).some((part) => isShownAs(part, text))
    : (value ?? '') === text || (!!text && value === Number(text));

/** Whether `value` is the element's own, and not one that the app has derived from it. */
export const shows = (element: ControlElement, value: unknown): boolean =>
  element.type === 'checkbox'
    ? value === element.checked
    : isDate(value) || isShownAs(value, element.value);

/** What `value` has at `keys`, in every row of a list on the way. */
const columnOf = (value: unknown, [key, ...rest]: Keys): unknown[] =>
  key === undefined
    ? [value]
    : (Array.isArray(value) ? value : [partOf(value, key)]).flatMap((it) => columnOf(it, rest));

/**
 * The browser finds two faults that no Angular template means: a fraction where it gives no `step`,
 * and any text at all where a RegExp bound to `[pattern]` reached the attribute with its slashes.
 */
function faultOf(element: ControlElement): string | undefined {
  const { validity, step, pattern = '' } = element;
  const ignored = [!step && 'stepMismatch', /^\/.*\/[a-z]*$/.test(pattern) && 'patternMismatch'];
  for (const fault in validity) {
    if (Reflect.get(validity, fault) && !ignored.includes(fault)) return invalidityOf(element);
  }
  return undefined;
}

/** The element that the user was in last, and how far they have got with it. */
interface Watched {
  readonly own: ControlElement | undefined;
  readonly moment: Moment;
}

/** The elements that the user has edited one field through, each with the part that it shows. */
export class TypedParts extends Map<ControlElement, Keys> {
  constructor(private readonly field: Binding<unknown>) {
    super();
  }

  /** The control went from `before` to `after`, through `element` or else by the app's doing. */
  note(before: unknown, after: unknown, element: ControlElement | undefined): void {
    this.move(
      before,
      after,
      (from, to) =>
        this.get(element as Element) === from || same(partAt(before, from), partAt(after, to)),
    );
    if (!element) return;
    const changed = changedKeys(before, after);
    const own = changed.find((keys) => shows(element, partAt(after, keys)));
    const keys = own ?? this.get(element) ?? (isGradual(element) ? (changed[0] ?? []) : undefined);
    if (keys) this.set(element, keys);
  }

  /** Follows each part to its place in `after`, and forgets those that have gone or fail `stays`. */
  move(before: unknown, after: unknown, stays?: (from: Keys, to: Keys) => boolean): void {
    for (const [element, keys] of this) {
      const to = movedKeys(before, after, keys);
      if (to && stays?.(keys, to) !== false) this.set(element, to);
      else this.delete(element);
    }
  }

  /** `next`, with these parts as they are in `shown`; or `shown` if it has no place for one. */
  keptIn(next: unknown, shown: unknown): unknown {
    let value = next;
    for (const [element, keys] of this) {
      const to = movedKeys(shown, next, keys);
      if (!to) return shown;
      if (isGradual(element)) value = withPart(value, to, partAt(shown, keys));
    }
    return value;
  }

  /**
   * What `entered` amounts to by the rules of each element. `message` is that of Angular's validators.
   * What is no entry after all, as a number that was left empty, gives way to its part of `base`.
   */
  read(entered: unknown, base: unknown, message: string | undefined, watch: Watched): Entry {
    let value = entered;
    for (const element of new Set([watch.own ?? [], ...this.keys()].flat())) {
      const keys = this.get(element) ?? [];
      const moment = element === watch.own ? watch.moment : 'leaving';
      const entry = this.entryIn(element, keys, partAt(entered, keys), message, moment);
      if (entry && entry.is !== 'valid') return entry;
      const from = movedKeys(entered, base, keys);
      value = withPart(value, keys, entry ? entry.value : from ? partAt(base, from) : null);
    }
    if (message === undefined) return { is: 'valid', value };
    return { is: 'invalid', message: message || 'This entry is not valid.' };
  }

  private entryIn(
    element: ControlElement,
    keys: Keys,
    part: unknown,
    message: string | undefined,
    moment: Moment,
  ): Entry | undefined {
    const { field } = this;
    const examples = [controlPortOf(field)?.initial, field.value].flatMap((it) =>
      columnOf(it, keys),
    );
    const type = learnType(
      keys.length ? element : field,
      isDate(part) ? [...examples, part] : examples,
    );
    const isOwn = shows(element, part) || hasBadInput(element);
    const fault = isOwn ? faultOf(element) : undefined;
    // Nobody could mend the entry of an input that has left the page.
    if (fault && !element.isConnected) return undefined;
    const isDated = takesDate(element);
    return entryOf(
      {
        element,
        // A signal form makes a `Date` of a date input whenever its value was `null` before.
        value: isDated && type.isText && isDate(part) ? element.value : part,
        type: isOwn || isDated || type.item === 'date' ? type : {},
        isComposing: isComposing(element),
        message:
          message === ''
            ? (fault ?? browserWords(element, element.value ?? ''))
            : (message ?? fault),
      },
      moment,
    );
  }
}
