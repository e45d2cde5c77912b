import type { AbstractControl, FormArray, FormGroup } from '@angular/forms';
import { isRecord, own, same } from '../../shared/json.js';

// Controls are told apart by shape, so that this entry does not load @angular/forms.

export const isGroup = (control: unknown): control is FormGroup =>
  typeof (control as Partial<FormGroup> | undefined)?.addControl === 'function';

export const isArray = (control: unknown): control is FormArray =>
  Array.isArray((control as Partial<FormArray>).controls);

export const partOf = (value: unknown, key: string): unknown =>
  isRecord(value) ? own(value, key) : undefined;

/** A group's value, with each part computed from its control. */
export const mapGroup = (
  group: FormGroup,
  part: (control: AbstractControl, key: string) => unknown,
): unknown =>
  Object.fromEntries(
    Object.entries(group.controls).map(([key, control]) => [key, part(control, key)]),
  );

/**
 * Whether the user has typed what `updateOn: 'blur'` or `'submit'` still holds back. Angular has no
 * public way to ask. Should these members go, a push to that very control would replace the text.
 */
export function hasHeldInput(control: AbstractControl): boolean {
  const held = control as { _pendingChange?: boolean; _pendingValue?: unknown };
  return !!held._pendingChange && !same(held._pendingValue, control.value);
}
