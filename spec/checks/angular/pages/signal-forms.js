import { FormField, debounce, max, pattern } from '@angular/forms/signals';
import { syncedForm } from 'intent-sync/angular/signals';

export const signals = {
  imports: [FormField],
  // The schema says the rest.
  bind: (path, attributes) => `[formField]="form.${path}" ${/type="\w+"/.exec(attributes) ?? ''}`,
  message: (path) => `{{ form.${path}().errors()[0]?.message }}`,
  extra: `@for (row of form.links; track row) { <input class="link" [formField]="row.url" /> }`,
  connect: (vm, onBlur) =>
    syncedForm(vm, (path) => {
      max(path.limit, 365);
      pattern(path.code, /^[a-z]*$/);
      if (onBlur) debounce(path.code, 'blur');
    }),
};
