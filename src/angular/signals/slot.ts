import type { WritableSignal } from '@angular/core';
import type { FieldTree } from '@angular/forms/signals';
import { takesDate } from '../../editing/element.js';
import { isDate } from '../../editing/value-type.js';
import { isRecord } from '../../shared/json.js';
import { keepIdentity } from '../controls/rows.js';
import { partAt, partOf, withPart } from '../controls/parts.js';
import type { FormSlot, Keys } from '../controls/types.js';
import { fieldIn, fieldOf, fieldsIn, isHeld, isLocked } from './tree.js';

export interface Refusal {
  readonly keys: Keys;
  readonly message: string;
}

/** What the user has entered. A locked field is not validated, so it counts as untouched. */
function read(tree: FieldTree<unknown> | undefined, value: unknown, base: unknown): unknown {
  if (isLocked(tree) && base !== undefined) return base;
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [
      key,
      read(fieldIn(tree, [key]), part, partOf(base, key)),
    ]),
  );
}

/** Describes the field at `keys` of a signal form to its link. A write to `values` is no intent. */
export function openSlot(
  root: FieldTree<unknown>,
  keys: Keys,
  values: WritableSignal<unknown>,
  refusals: WritableSignal<readonly Refusal[]>,
): Omit<FormSlot, 'close'> {
  const tree = () => fieldIn(root, keys);
  const value = (): unknown => partAt(values(), keys);
  const held = () => fieldsIn(tree()).filter(isHeld);

  return {
    value,
    read: (base) => read(tree(), value(), base),
    write(next) {
      const shown = keepIdentity(value(), next);
      if (shown !== value()) values.set(withPart(values(), keys, shown));
      for (const field of held()) field().controlValue.set(field().value());
    },
    verdict() {
      if (isLocked(tree())) return undefined;
      // A group's own errors speak for all its fields. Those of the whole form hold nothing back.
      const groups = keys.slice(1).map((_, i) => fieldIn(root, keys.slice(0, i + 1)));
      const errors = [
        ...(tree()?.().errorSummary() ?? []),
        ...groups.flatMap((group) => group?.().errors() ?? []),
      ];
      if (errors[0]) return { message: errors[0].message ?? '' };
      return fieldsIn(tree()).some((field) => field().pending()) ? 'pending' : 'valid';
    },
    isHolding: () => held().length > 0,
    flush: () => held().forEach((field) => field().value.set(field().controlValue())),
    owns: (element) => !!fieldOf(tree(), element),
    // The form has kept its last value and a parse error, which only a new `input` event ends.
    rewrite(element) {
      const field = fieldOf(tree(), element)?.();
      if (!field?.errors().some(({ kind }) => kind === 'parse')) return;
      const part = field.value();
      const isNumeric = typeof part === 'number' && takesDate(element);
      const as = isDate(part) ? 'valueAsDate' : isNumeric ? 'valueAsNumber' : 'value';
      Object.assign(element, { [as]: part ?? '' }).dispatchEvent(new Event('input'));
    },
    refuse(message, inner) {
      const added = [[], ...inner].map((rest) => ({ keys: [...keys, ...rest], message }));
      refusals.update((all) => [...all, ...added]);
      // Material shows the errors of touched fields only, and the user may not have left this one.
      // Touching also ends a `debounce`, so it must not happen to a field that holds an entry.
      if (!held().length)
        for (const refusal of added) fieldIn(root, refusal.keys)?.().markAsTouched();
      return () =>
        refusals.update((all) => all.filter((refusal) => !added.includes(refusal as never)));
    },
  };
}
