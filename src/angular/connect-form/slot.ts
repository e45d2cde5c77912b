import type { AbstractControl, FormGroup } from '@angular/forms';
import type { Slot } from '../controls/types.js';
import { controlsIn, hasHeldInput, passOnHeldInput } from './controls.js';
import { showRefusal } from './refusal.js';
import { notePatterns } from './rows.js';
import { read, write } from './values.js';

/** The groups around `control`, whose validators speak for several fields. The form is not one. */
const groupsAround = ({ parent }: AbstractControl, form: FormGroup): AbstractControl[] =>
  parent && parent !== form ? [parent, ...groupsAround(parent, form)] : [];

/** Angular's validators give no message, but one of the app's own may. */
function messageIn(controls: AbstractControl[]): string {
  const errors = controls.flatMap(({ errors }) => Object.values<unknown>(errors ?? {}));
  return errors.find((error) => typeof error === 'string') ?? '';
}

/** Describes a control of a reactive form to its link. */
export function openSlot(control: AbstractControl, form: FormGroup, onChange: () => void): Slot {
  notePatterns(control);
  const listening = control.valueChanges.subscribe(onChange);
  return {
    value: (): unknown => control.getRawValue(),
    read: (base) => read(control, base),
    write: (value, base, options) => write(control, value, base, options),
    verdict() {
      if (control.disabled) return undefined;
      const groups = groupsAround(control, form);
      if (control.invalid || groups.some(({ errors }) => errors)) {
        return { is: 'invalid', message: messageIn([...controlsIn(control), ...groups]) };
      }
      const isPending = groups.some(({ pending, asyncValidator }) => pending && asyncValidator);
      return control.pending || isPending ? { is: 'pending' } : 'valid';
    },
    isHolding: () => controlsIn(control).some(hasHeldInput),
    flush: () => controlsIn(control).filter(hasHeldInput).forEach(passOnHeldInput),
    owns: () => undefined,
    refuse: (message, inner) => showRefusal(control, message, inner),
    close: () => listening.unsubscribe(),
  };
}
