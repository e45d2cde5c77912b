import type { AbstractControl, FormArray, FormGroup } from '@angular/forms';
import { own, same, type Fields } from '../../shared/json.js';
import type { Keys } from '../controls/types.js';

// Controls are told apart by shape, so that this entry does not load @angular/forms.

export const isGroup = (control: unknown): control is FormGroup =>
  typeof (control as Partial<FormGroup> | undefined)?.addControl === 'function';

export const isArray = (control: unknown): control is FormArray =>
  Array.isArray((control as Partial<FormArray>).controls);

const childrenOf = (control: AbstractControl): Fields =>
  (control as Partial<FormGroup>).controls ?? {};

/** Unlike `control.get`, this finds nothing in a key such as `length`. */
export function controlAt(
  control: AbstractControl,
  [key, ...rest]: Keys,
): AbstractControl | undefined {
  if (key === undefined) return control;
  const child = own(childrenOf(control), key);
  return typeof child === 'object' ? controlAt(child as AbstractControl, rest) : undefined;
}

/** `control`, and all the controls inside it. */
export const controlsIn = (control: AbstractControl): AbstractControl[] => [
  control,
  ...(Object.values(childrenOf(control)) as AbstractControl[]).flatMap(controlsIn),
];

/** A group's value, with each part computed from its control. */
export const mapGroup = (
  group: FormGroup,
  part: (control: AbstractControl, key: string) => unknown,
): Fields =>
  Object.fromEntries(
    Object.entries(group.controls).map(([key, control]) => [key, part(control, key)]),
  );

/**
 * Where Angular keeps an entry that `updateOn: 'blur'` or `'submit'` holds back. It has no public way
 * to ask. Should these members go, a push would replace that entry and `save()` would miss it.
 */
interface Holding {
  _pendingChange?: boolean;
  _pendingValue?: unknown;
}

/** Whether its element has just given it a value, or has one waiting. */
export const isFromElement = (control: AbstractControl): boolean =>
  !!(control as Holding)._pendingChange;

export function hasHeldInput(control: AbstractControl): boolean {
  return isFromElement(control) && !same((control as Holding)._pendingValue, control.value);
}

export function passOnHeldInput(control: AbstractControl): void {
  control.markAsDirty();
  control.setValue((control as Holding)._pendingValue, { emitModelToViewChange: false });
}
