import type { AbstractControl } from '@angular/forms';
import type { Subscription } from 'rxjs';
import { same } from '../../shared/json.js';
import type { SyncError } from '../../view-model/sync-error.js';
import { showRefusal } from './refusal.js';
import { notePatterns } from './rows.js';
import { applyChange, read, write, type WriteOptions } from './values.js';

/** One control of the form, tied to the field of its name. */
export interface Link {
  readonly control: AbstractControl;
  show(value: unknown, options: Omit<WriteOptions, 'isEdited'>): void;
  showError(error: SyncError | null): void;
  /** The field with the user's edit made in it, if there is one and it is valid. */
  takeEdit(value: unknown): [key: string, value: unknown][];
  close(): void;
}

export function linkControl(key: string, control: AbstractControl, isWriting: () => boolean): Link {
  notePatterns(control);
  let shown: unknown;
  let base: unknown;
  let seen: unknown = control.getRawValue();
  let isEdited = false;
  let lastError: SyncError | null = null;
  let refusal: Subscription | undefined;

  // Enabling, disabling and validating emit too, with the value as it was.
  const listening = control.valueChanges.subscribe(() => {
    const before = seen;
    seen = control.getRawValue();
    if (isWriting() || control.disabled || same(before, seen)) return;
    isEdited = true;
    refusal?.unsubscribe();
  });

  return {
    control,
    show(value, options) {
      // An earlier listener to the control may have caused this call, before the edit is heard here.
      const isUnheard = !same(seen, control.getRawValue());
      if (isUnheard && same(value, shown) && !options.dropDrafts) return;
      shown = value;
      base = write(control, value, base, { ...options, isEdited });
      seen = control.getRawValue();
      if (same(seen, base)) isEdited = false;
    },
    showError(error) {
      if (error === lastError) return;
      lastError = error;
      if (error?.kind !== 'rejected' || !error.fields.includes(key)) {
        refusal?.unsubscribe();
        return;
      }
      // A later refusal of another field names this one too, but its message is not about it.
      if (refusal && !refusal.closed) return;
      // A draft is not the value that was refused, and the error would keep it from being sent.
      if (!isEdited) refusal = showRefusal(control, key, error);
    },
    takeEdit(value) {
      if (!isEdited || !control.valid) return [];
      const entered = read(control, base);
      isEdited = !same(entered, control.getRawValue());
      if (same(entered, base)) return [];
      const edited = applyChange(value, base, entered);
      shown = edited;
      base = entered;
      return [[key, edited]];
    },
    close() {
      listening.unsubscribe();
      refusal?.unsubscribe();
    },
  };
}
