import { toSignal } from '@angular/core/rxjs-interop';
import { FormArray, FormControl, FormGroup } from '@angular/forms';
import { FormsModule, ReactiveFormsModule } from '@angular/forms';
import { connectForm as connect } from 'intent-sync/angular';
import { inAngular } from './component.js';

const row = () => new FormGroup({ url: new FormControl('') });

export const connectForm = inAngular({
  imports: [ReactiveFormsModule],
  bind: (key, { rule = '' }) => `formControlName="${key}" ${rule}`,
  around: (html) => `<form [formGroup]="form">${html}</form>`,
  rows: ({ track = 'row' }) => `<div formArrayName="x">
    @for (row of form.controls.x.controls; track ${track}) {
      <p [formGroupName]="$index"><input formControlName="url" /></p>
    }</div>`,
  connect(vm, { html, updateOn }) {
    const x = html ? new FormControl(null, { updateOn }) : new FormArray([row()]);
    const form = new FormGroup({ x, other: new FormControl(false) });
    connect(form, vm);
    return {
      form,
      get: toSignal(x.valueChanges, { initialValue: x.value }),
      set: (value) => x.setValue(value),
      add: () => x.push(new FormGroup({ id: new FormControl(null), ...row().controls })),
      note: () => x.getError('rejected') ?? (x.invalid ? vm.error('x')() : ''),
      isValid: () => form.valid,
    };
  },
});

export const model = inAngular({
  imports: [FormsModule],
  bind: (key, { rule = '', updateOn = 'change' }) =>
    `name="${key}" [(ngModel)]="${key}" [ngModelOptions]="{ updateOn: '${updateOn}' }" ${rule}`,
  rows: () => `@for (row of x(); track $index) {
    <input [ngModel]="row.url" (ngModelChange)="edit($index, $event)" />
  }`,
  connect(vm) {
    const x = vm.model('x');
    return {
      x,
      other: vm.model('other'),
      get: x,
      set: x.set,
      edit: (i, url) => x.update((rows) => rows.with(i, { ...rows[i], url })),
      note: vm.error('x'),
      isValid: () => undefined,
    };
  },
});
