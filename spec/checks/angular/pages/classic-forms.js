import { FormControl, FormGroup, FormsModule, ReactiveFormsModule } from '@angular/forms';
import { connectForm } from 'intent-sync/angular';

export const reactive = {
  imports: [ReactiveFormsModule],
  bind: (path, attributes) => `[formControl]="form.get('${path}')" ${attributes}`,
  message: (path) => `{{ form.get('${path}').getError('rejected') }}`,
  connect(vm, onBlur) {
    const control = () => new FormControl(null, { updateOn: onBlur ? 'blur' : 'change' });
    const form = new FormGroup({
      profile: new FormGroup({ name: control(), bio: control() }),
      code: control(),
      limit: control(),
      due: control(),
      days: new FormControl([]),
    });
    connectForm(form, vm);
    return form;
  },
};

export const ngModel = {
  imports: [FormsModule],
  bind: (path, attributes, onBlur) =>
    `[(ngModel)]="form['${path}']" [ngModelOptions]="{ updateOn: '${onBlur ? 'blur' : 'change'}' }" ${attributes}`,
  message: (path) => `{{ vm.error('${path}')() }}`,
  connect: (vm) =>
    Object.fromEntries(
      ['profile.name', 'profile.bio', 'code', 'limit', 'due', 'days'].map((path) => [
        path,
        vm.model(path),
      ]),
    ),
};
