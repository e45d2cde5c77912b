// A component that a server renders and a browser hydrates. `load` differs between the two.
import '@angular/compiler';
import { Component, provideZonelessChangeDetection } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { bootstrapApplication, provideClientHydration } from '@angular/platform-browser';
import { connectForm, injectViewModel } from 'intent-sync/angular';

export function bootstrap(load, providers = [], context = undefined) {
  const Page = Component({
    selector: 'app-root',
    imports: [ReactiveFormsModule],
    template: `@if (vm.ready()) {
        <h1>{{ vm.view().values.name }}</h1>
        <input [formControl]="form.controls.name" />
      } @else {
        <h1>Loading</h1>
      }`,
  })(
    class {
      vm = injectViewModel(() => ({ initial: { name: 'Default' }, remote: { load, save() {} } }));
      form = new FormGroup({ name: new FormControl('') });
      connection = connectForm(this.form, this.vm);
    },
  );
  const all = [provideZonelessChangeDetection(), provideClientHydration(), ...providers];
  return bootstrapApplication(Page, { providers: all }, context);
}
