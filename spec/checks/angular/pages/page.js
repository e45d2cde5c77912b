// A page that binds the same few controls through any adapter, as native or Material controls, to
// a server that the test answers by hand. It is compiled in the browser, so it needs no Angular build.
import '@angular/compiler';
import {
  ChangeDetectionStrategy,
  Component,
  provideZoneChangeDetection,
  provideZonelessChangeDetection,
} from '@angular/core';
import { MatInputModule } from '@angular/material/input';
import { MatListModule } from '@angular/material/list';
import { bootstrapApplication } from '@angular/platform-browser';
import { deep } from 'intent-sync';
import { injectViewModel } from 'intent-sync/angular';
import { BehaviorSubject, Subject } from 'rxjs';

const initial = { profile: { name: '', bio: '' }, code: '', limit: null, due: '', days: [] };

const INPUTS = {
  'profile.name': '',
  'profile.bio': '',
  code: 'pattern="[a-z]*"',
  limit: 'type="number" max="365"',
  due: 'type="date"',
};

const DAYS = ['mon', 'tue', 'wed'];
const options = (tag) => DAYS.map((day) => `<${tag} value="${day}">${day}</${tag}>`).join('');

const LOOKS = {
  native: {
    input: (attributes, message) => `<p><input ${attributes} /> <output>${message}</output></p>`,
    list: (binding) => `<select multiple ${binding}>${options('option')}</select>`,
  },
  Material: {
    input: (attributes, message) =>
      `<mat-form-field><input matInput ${attributes} /><mat-error>${message}</mat-error></mat-form-field>`,
    list: (binding) =>
      `<mat-selection-list ${binding}>${options('mat-list-option')}</mat-selection-list>`,
  },
};

function manualServer() {
  const server = { uploads: [], load$: new Subject(), changes$: new Subject() };
  server.remote = {
    changes$: server.changes$,
    // With pushes arriving, a group that goes whole needs no load of its own first.
    connected$: new BehaviorSubject(true),
    load: () => server.load$,
    save({ changes }) {
      server.uploads.push(changes);
      return (server.reply$ = new Subject());
    },
  };
  return server;
}

let app;

export async function mount(adapter, { look, isNested, onBlur, ...more }) {
  app?.destroy();
  document.body.innerHTML = '<app-root></app-root>';
  const server = (window.server = manualServer());
  const { input, list } = LOOKS[look];
  const inputs = Object.entries(INPUTS).map(([path, attributes]) =>
    input(`id="${path}" ${adapter.bind(path, attributes, onBlur)}`, adapter.message(path)),
  );
  const controls = inputs.join('') + list(adapter.bind('days', ''));

  const Page = Component({
    selector: 'app-root',
    template: `<div (keydown.enter)="save()">${controls}</div>${adapter.extra ?? ''}`,
    imports: [MatInputModule, MatListModule, ...adapter.imports],
    changeDetection: ChangeDetectionStrategy.OnPush,
  })(
    class {
      vm = (window.vm = injectViewModel({
        initial: { ...initial, links: [] },
        shape: isNested ? deep() : undefined,
        remote: server.remote,
        debounceMs: 60_000,
        timeoutMs: 3_600_000,
        ...more,
      }));
      form = adapter.connect(this.vm, onBlur);
      save = () => (window.saving = this.vm.save());
    },
  );
  const detection = window.Zone ? provideZoneChangeDetection() : provideZonelessChangeDetection();
  app = await bootstrapApplication(Page, { providers: [detection] });
  await app.whenStable();
}
