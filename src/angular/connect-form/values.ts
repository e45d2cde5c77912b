import type { AbstractControl, FormControl } from '@angular/forms';
import { isRecord, same } from '../../shared/json.js';
import { hasHeldInput, isArray, isGroup, mapGroup, partOf } from './controls.js';
import { resize } from './rows.js';

// `base` is what a control would hold had the user not touched it: the field, cut to its shape.

export interface WriteOptions {
  readonly dropDrafts: boolean;
  readonly emitEvent: boolean;
  /** There is an edit that has not been sent, so what differs from `base` is the user's. */
  readonly isEdited: boolean;
}

/** Sets the controls that differ from `value` and hold no draft. Returns the new base. */
export function write(
  control: AbstractControl,
  value: unknown,
  base: unknown,
  options: WriteOptions,
): unknown {
  if (isGroup(control)) {
    return mapGroup(control, (part, key) =>
      write(part, partOf(value, key), partOf(base, key), options),
    );
  }
  const { dropDrafts, emitEvent, isEdited } = options;
  const isHeld = hasHeldInput(control);
  const isDraft = !dropDrafts && (isHeld || (isEdited && !same(control.getRawValue(), base)));
  if (isArray(control)) {
    // Rows have no identity to merge by, so a draft in one keeps the whole list.
    if (isDraft) return base;
    const rows: unknown[] = Array.isArray(value) ? value : [];
    resize(control, rows.length, { emitEvent });
    return control.controls.map((row, i) =>
      write(row, rows[i], undefined, { ...options, isEdited: false }),
    );
  }
  const next = value === undefined ? (control as FormControl<unknown>).defaultValue : value;
  if (!isDraft && (isHeld || !same(control.value, next))) control.setValue(next, { emitEvent });
  return next;
}

/** What the user has entered. A disabled control is not validated, so it counts as untouched. */
export function read(control: AbstractControl, base: unknown): unknown {
  if (control.disabled && base !== undefined) return base;
  if (!isGroup(control)) return control.getRawValue();
  return mapGroup(control, (part, key) => read(part, partOf(base, key)));
}

/** Makes the change from `base` to `entered` in `value`, whose parts without a control stay. */
export function applyChange(value: unknown, base: unknown, entered: unknown): unknown {
  if (value !== undefined && same(base, entered)) return value;
  if (!isRecord(value) || !isRecord(base) || !isRecord(entered)) return entered;
  return Object.fromEntries([
    ...Object.entries(value).filter(([key]) => !Object.hasOwn(base, key)),
    ...Object.entries(entered).map(([key, part]): [string, unknown] => [
      key,
      applyChange(partOf(value, key), partOf(base, key), part),
    ]),
  ]);
}
