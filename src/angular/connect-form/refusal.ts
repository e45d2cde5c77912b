import type { AbstractControl, ValidatorFn } from '@angular/forms';
import { Subscription } from 'rxjs';
import { describeFailure } from '../../shared/failure.js';
import type { SyncError } from '../../view-model/sync-error.js';

/** The controls inside `control` that the server named, as in `address.city` or `tags[0]`. */
function namedParts(control: AbstractControl, key: string, error: SyncError): AbstractControl[] {
  return describeFailure(error.cause, 0).fields.flatMap((name) => {
    const [field, ...path] = name.split(/[.[\]]+/).filter(Boolean);
    return (field === key ? control.get(path) : null) ?? [];
  });
}

/**
 * Marks `control` as refused until the result is unsubscribed. It takes a validator: an error from
 * `setErrors` is gone as soon as the control is enabled or bound to an element.
 */
export function showRefusal(control: AbstractControl, key: string, error: SyncError): Subscription {
  const refused: ValidatorFn = () => ({ rejected: error.message });
  const targets = [...namedParts(control, key, error), control];
  for (const target of targets) target.addValidators(refused);
  for (const target of targets) target.updateValueAndValidity();
  return new Subscription(() => {
    for (const target of targets) target.removeValidators(refused);
    for (const target of targets) target.updateValueAndValidity();
  });
}
