import type { AbstractControl, AbstractControlOptions, FormArray } from '@angular/forms';
import { isArray, isGroup, mapGroup } from './controls.js';

type ControlClass = new (content: unknown, options: AbstractControlOptions) => AbstractControl;

/** The row that new ones are copied from. It is remembered, because an array may become empty. */
const patterns = new WeakMap<FormArray, AbstractControl>();

function patternOf(array: FormArray): AbstractControl {
  const row = array.controls[0] ?? patterns.get(array);
  if (!row) throw new TypeError('connectForm: start each FormArray with one row, to be copied');
  patterns.set(array, row);
  return row;
}

function copy(control: AbstractControl): AbstractControl {
  const { validator, asyncValidator, updateOn } = control;
  const options = { validators: validator, asyncValidators: asyncValidator, updateOn };
  const Class = control.constructor as ControlClass;
  if (isGroup(control)) return new Class(mapGroup(control, copy), options);
  if (isArray(control)) return new Class([copy(patternOf(control))], options);
  return new Class({ value: null, disabled: control.disabled }, options);
}

/** Finds the pattern of every array at once, so that a missing one is not met by a later push. */
export function notePatterns(control: AbstractControl): void {
  if (isArray(control)) notePatterns(patternOf(control));
  else if (isGroup(control)) Object.values(control.controls).forEach(notePatterns);
}

/** With too few rows, the user's next edit would upload the list without the rest. */
export function resize(array: FormArray, length: number, options: { emitEvent: boolean }): void {
  const pattern = patternOf(array);
  while (array.length > length) array.removeAt(-1, options);
  while (array.length < length) array.push(copy(pattern), options);
}
