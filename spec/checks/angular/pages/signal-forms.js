import { FormField, debounce, max, pattern, required } from '@angular/forms/signals';
import { syncedForm as sync } from 'intent-sync/angular/signals';
import { inAngular } from './component.js';

/** A signal form has its rules in the schema, where the others have attributes. */
function schema(path, { rule = '', updateOn }) {
  const [name, limit] = rule.split(/="|"/);
  if (name === 'required') required(path);
  if (name === 'max') max(path, Number(limit));
  if (name === 'pattern') pattern(path, new RegExp(`^${limit}$`));
  if (updateOn) debounce(path, updateOn);
}

export const syncedForm = inAngular({
  imports: [FormField],
  bind: (key) => `[formField]="form.${key}"`,
  rows: () => `@for (row of form.x; track row) { <input [formField]="row.url" /> }`,
  connect(vm, kind) {
    const form = sync(vm, (path) => schema(path.x, kind));
    return {
      form,
      get: () => form.x().value(),
      set: (value) => form.x().value.set(value),
      note: () => (form.x().invalid() ? vm.error('x')() : ''),
      isValid: () => form().valid(),
    };
  },
});
