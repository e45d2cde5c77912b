import type { AbstractControl, FormGroup } from '@angular/forms';
import { partOf } from '../controls/parts.js';
import type { FormSlot } from '../controls/types.js';
import { controlsIn, hasHeldInput, isFromElement, passOnHeldInput } from './controls.js';
import { isComposing } from '../controls/user-events.js';
import { showRefusal } from './refusal.js';
import { notePatterns } from './rows.js';
import { read, write } from './values.js';

/** The groups around `control`, whose validators speak for several fields. The form is not one. */
const groupsAround = ({ parent }: AbstractControl, form: FormGroup): AbstractControl[] =>
  parent && parent !== form ? [parent, ...groupsAround(parent, form)] : [];

/** Angular's validators give no message, but one of the app's own may: as its error, or in it. */
function messageIn(controls: AbstractControl[]): string {
  const errors = controls.flatMap(({ errors }) => Object.values<unknown>(errors ?? {}));
  const messages = errors.map((error) => partOf(error, 'message') ?? error);
  return messages.find((message) => typeof message === 'string') ?? '';
}

/** Describes a control of a reactive form to its link. */
export function openSlot(
  control: AbstractControl,
  form: FormGroup,
  onChange: (isFromElement: boolean) => void,
  onRows: () => void,
): FormSlot {
  notePatterns(control);
  const listening = control.valueChanges.subscribe(() =>
    onChange(control.updateOn === 'change' && controlsIn(control).some(isFromElement)),
  );
  const isHolding = (): boolean => controlsIn(control).some(hasHeldInput);
  return {
    value: () => read(control),
    read: (base) => read(control, base),
    write: (value, emitEvent) => write(control, value, emitEvent, onRows),
    verdict() {
      if (control.disabled) return undefined;
      const groups = groupsAround(control, form);
      if (control.invalid || groups.some(({ errors }) => errors)) {
        return { message: messageIn([...controlsIn(control), ...groups]) };
      }
      const isPending = groups.some(({ pending, asyncValidator }) => pending && asyncValidator);
      return control.pending || isPending ? 'pending' : 'valid';
    },
    isHolding,
    flush: () => controlsIn(control).filter(hasHeldInput).forEach(passOnHeldInput),
    // Outside a composition, unreported text is this control's only if Angular holds it here.
    owns: (element) => (isComposing(element) ? undefined : isHolding()),
    refuse: (message, inner) => showRefusal(control, message, inner),
    close: () => listening.unsubscribe(),
  };
}
