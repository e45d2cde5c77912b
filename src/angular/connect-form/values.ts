import type { AbstractControl, FormControl } from '@angular/forms';
import { same } from '../../shared/json.js';
import { partOf } from '../controls/parts.js';
import type { WriteOptions } from '../controls/types.js';
import { controlsIn, hasHeldInput, isArray, isGroup, mapGroup } from './controls.js';
import { resize } from './rows.js';

// `base` is what a control would hold had the user not touched it: the field, cut to its shape.

/** Sets the controls that differ from `value` and hold nothing of the user's. Returns the new base. */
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
  const { dropHeld, emitEvent } = options;
  const shown: unknown = control.getRawValue();
  const next = value === undefined ? (control as FormControl<unknown>).defaultValue : value;
  const isHeld = controlsIn(control).some(hasHeldInput);
  // Rows have no identity to merge by, so an entry in one keeps the whole list.
  if (options.isDraft(shown, base)) return next;
  if ((isHeld && !dropHeld) || options.isTyped(shown)) return base;

  if (isArray(control)) {
    const rows: unknown[] = Array.isArray(value) ? value : [];
    const all = { ...options, isDraft: () => false, isTyped: () => false };
    resize(control, rows.length, { emitEvent });
    return control.controls.map((row, i) => write(row, rows[i], undefined, all));
  }
  if (isHeld || !same(shown, next)) control.setValue(next, { emitEvent });
  return next;
}

/** What the user has entered. A disabled control is not validated, so it counts as untouched. */
export function read(control: AbstractControl, base: unknown): unknown {
  if (control.disabled && base !== undefined) return base;
  if (!isGroup(control)) return control.getRawValue();
  return mapGroup(control, (part, key) => read(part, partOf(base, key)));
}
