import type { WritableSignal } from '@angular/core';
import type { FieldTree } from '@angular/forms/signals';
import { isRecord } from '../../shared/json.js';
import { keepIdentity } from '../controls/keep-identity.js';
import { partOf, withPart } from '../controls/parts.js';
import type { Keys, Slot, WriteOptions } from '../controls/types.js';
import { fieldIn, fieldsIn, isHeld, isLocked } from './tree.js';

export interface Refusal {
  readonly keys: Keys;
  readonly message: string;
}

/** `value`, around what the user has in `tree`; and the base that goes with it. */
function around(
  tree: FieldTree<unknown> | undefined,
  value: unknown,
  base: unknown,
  options: WriteOptions,
): { shown: unknown; base: unknown } {
  const shown = tree?.().value();
  if (isRecord(shown) && isRecord(value)) {
    const parts = Object.keys({ ...shown, ...value }).map((key) => ({
      key,
      ...around(fieldIn(tree, [key]), partOf(value, key), partOf(base, key), options),
    }));
    const join = (side: 'shown' | 'base'): unknown =>
      Object.fromEntries(
        parts.flatMap((part) => (part[side] === undefined ? [] : [[part.key, part[side]]])),
      );
    return { shown: join('shown'), base: join('base') };
  }
  if (options.isDraft(shown, base)) return { shown, base: value };
  const isKept =
    (!options.dropHeld && fieldsIn(tree).some(isHeld)) || (tree && options.isTyped(shown));
  return isKept ? { shown, base } : { shown: value, base: value };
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
): Slot {
  const tree = () => fieldIn(root, keys);
  const value = (): unknown => keys.reduce(partOf, values());
  const held = () => fieldsIn(tree()).filter(isHeld);

  return {
    value,
    read: (base) => read(tree(), value(), base),
    write(next, base, options) {
      const result = around(tree(), next, base, options);
      const shown = keepIdentity(value(), result.shown);
      if (shown !== value()) values.set(withPart(values(), keys, shown));
      if (options.dropHeld) for (const field of held()) field().controlValue.set(field().value());
      return result.base;
    },
    verdict() {
      if (isLocked(tree())) return undefined;
      // A group's own errors speak for all its fields. Those of the whole form hold nothing back.
      const groups = keys.slice(1).map((_, i) => fieldIn(root, keys.slice(0, i + 1)));
      const errors = [
        ...(tree()?.().errorSummary() ?? []),
        ...groups.flatMap((group) => group?.().errors() ?? []),
      ];
      if (errors[0]) return { is: 'invalid', message: errors[0].message ?? '' };
      return fieldsIn(tree()).some((field) => field().pending()) ? { is: 'pending' } : 'valid';
    },
    isHolding: () => held().length > 0,
    flush: () => held().forEach((field) => field().value.set(field().controlValue())),
    owns: (element) =>
      fieldsIn(tree()).some((field) =>
        field()
          .formFieldBindings()
          .some((binding) => binding.element.contains(element)),
      ),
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
