import type { AbstractControl, ValidatorFn } from '@angular/forms';
import type { Keys } from '../controls/types.js';
import { controlAt } from './controls.js';

/**
 * Marks `control` and those at `inner` as refused, until the result is called. It takes a validator:
 * an error from `setErrors` is gone as soon as the control is enabled or bound to an element.
 */
export function showRefusal(
  control: AbstractControl,
  message: string,
  inner: readonly Keys[],
): () => void {
  const targets = [...inner.flatMap((keys) => controlAt(control, keys) ?? []), control];
  // A new row of an array gets the validators of the first, and so a copy of this one.
  const refused: ValidatorFn = (target) =>
    targets.includes(target) ? { rejected: message } : null;
  for (const target of targets) {
    target.addValidators(refused);
    // Material shows the errors of touched controls only, and the user may not have left this one.
    target.markAsTouched();
  }
  for (const target of targets) target.updateValueAndValidity();
  return () => {
    for (const target of targets) target.removeValidators(refused);
    for (const target of targets) target.updateValueAndValidity();
  };
}
