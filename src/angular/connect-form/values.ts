import type { AbstractControl, FormControl } from '@angular/forms';
import { isRecord, same, type Fields } from '../../shared/json.js';
import { partOf } from '../controls/parts.js';
import { hasHeldInput, isArray, isGroup, mapGroup } from './controls.js';
import { arrange } from './rows.js';

/** What a group's item has that no control shows, such as a row's `id`. It moves with the row. */
const unseen = new WeakMap<AbstractControl, Fields>();

/** The whole value. Given `base`, a disabled control counts as untouched: it is not validated. */
export function read(control: AbstractControl, base?: unknown): unknown {
  if (control.disabled && base !== undefined) return base;
  if (isArray(control)) return control.controls.map((row) => read(row));
  if (!isGroup(control)) return control.getRawValue();
  return {
    ...unseen.get(control),
    ...mapGroup(control, (part, key) => read(part, partOf(base, key))),
  };
}

/** Sets the controls that differ from `value`. `onRows` hears that rows came, went or moved. */
export function write(
  control: AbstractControl,
  value: unknown,
  emitEvent: boolean,
  onRows: () => void,
): void {
  if (isGroup(control)) {
    const members = Object.entries(isRecord(value) ? value : {});
    unseen.set(
      control,
      Object.fromEntries(members.filter(([key]) => !Object.hasOwn(control.controls, key))),
    );
    mapGroup(control, (part, key) => write(part, partOf(value, key), emitEvent, onRows));
  } else if (isArray(control)) {
    const items: unknown[] = Array.isArray(value) ? value : [];
    const hasMoved = arrange(control, read(control) as unknown[], items);
    control.controls.forEach((row, i) => write(row, items[i], emitEvent, onRows));
    if (!hasMoved) return;
    control.updateValueAndValidity({ emitEvent });
    onRows();
  } else {
    const next = value === undefined ? (control as FormControl<unknown>).defaultValue : value;
    if (hasHeldInput(control) || !same(control.value, next)) control.setValue(next, { emitEvent });
  }
}
