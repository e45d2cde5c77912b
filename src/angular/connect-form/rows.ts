import { signal } from '@angular/core';
import type { AbstractControl, AbstractControlOptions, FormArray } from '@angular/forms';
import { pairRows } from '../controls/rows.js';
import { isArray, isGroup, mapGroup } from './controls.js';

type ControlClass = new (content: unknown, options: AbstractControlOptions) => AbstractControl;

/** The row that new ones are copied from. It is remembered, because an array may become empty. */
const patterns = new WeakMap<FormArray, AbstractControl>();

/**
 * Angular draws a list of rows anew only after an event in its view, which the server's change is
 * not. Behind a signal, `controls` tells whichever template reads it, in whichever component.
 */
function trackRows(array: FormArray): void {
  const rows = signal(array.controls, { equal: () => false });
  Object.defineProperty(array, 'controls', { get: rows, set: rows.set.bind(rows) });
}

function patternOf(array: FormArray): AbstractControl {
  const row = array.controls[0] ?? patterns.get(array);
  if (!row) throw new TypeError('connectForm: start each FormArray with one row, to be copied');
  if (!patterns.has(array)) trackRows(array);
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

/**
 * Gives `array` a row for each of `items`: the one that shows it in `shown`, so that the caret and
 * the row's state go along, or else a spare or a new one. Returns whether that changed anything.
 */
export function arrange(array: FormArray, shown: unknown[], items: unknown[]): boolean {
  const pattern = patternOf(array);
  const { controls } = array;
  const pairs = pairRows(shown, items);
  const spare = controls.filter((_, i) => !pairs.includes(i));
  const rows = pairs.map((at) => controls[at] ?? spare.shift() ?? copy(pattern));
  if (rows.length === controls.length && rows.every((row, i) => row === controls[i])) return false;
  controls.splice(0, controls.length, ...rows);
  for (const row of rows) row.setParent(array);
  array.controls = controls;
  return true;
}

/** A template with `track $index` keeps each element, and has to be told of its new control. */
export function rebind(form: AbstractControl): void {
  if (!isGroup(form)) return;
  // Angular rebinds the whole form for any control that is added, and keeps one that is there.
  for (const [name, control] of Object.entries(form.controls).slice(0, 1)) {
    form.addControl(name, control, { emitEvent: false });
  }
}
