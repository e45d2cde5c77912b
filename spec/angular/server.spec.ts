import '@angular/compiler';
import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { injectViewModel } from 'intent-sync/angular';
import { IntentToggleDirective } from 'intent-sync/angular/forms';
import { httpRemote } from 'intent-sync/http';
import { persist } from 'intent-sync/storage';
import { NEVER, defer, map, timer } from 'rxjs';

function renderOnServer(options, use?) {
  @Component({
    selector: 'app-root',
    imports: [IntentToggleDirective],
    template: `<p>{{ vm.model('on')() }} {{ vm.view().error?.kind ?? 'fine' }}</p>
      <intent-toggle [checked]="vm.model('on')()" />`,
  })
  class App {
    vm = injectViewModel({ initial: { on: false }, ...options });
    constructor() {
      use?.(this.vm);
    }
  }
  const config = { providers: [provideServerRendering()] };
  return renderApplication((context) => bootstrapApplication(App, config, context), {
    document: '<app-root></app-root>',
  });
}

// Angular announces its development mode.
beforeAll(() => jest.spyOn(console, 'log').mockImplementation());

it('renders the loaded values, with no stream and no storage', async () => {
  const touch = jest.fn(() => NEVER);
  const html = await renderOnServer({
    remote: {
      save: touch,
      load: () => timer(30).pipe(map(() => ({ on: true }))),
      changes$: defer(touch),
    },
    storage: persist('key', { store: { getItem: touch, setItem: touch, removeItem: touch } }),
  });
  expect(html).toContain('<p>true fine</p>');
  expect(html).toMatch(/<intent-toggle[^>]* checked/);
  expect(touch).not.toHaveBeenCalled();
});

it("renders the defaults when the load fails, and leaves httpRemote's stream closed", async () => {
  const fetch = jest.fn(() => Promise.reject(new TypeError('Invalid URL')));
  const remote = httpRemote('/settings', { events: '/events', pollMs: 1, fetch });
  expect(await renderOnServer({ remote })).toContain('<p>false fine</p>');
  expect(fetch.mock.calls.map(([url]) => url)).toEqual(['/settings']);
});

it('neither uploads nor wipes for code that runs on both sides', async () => {
  const touch = jest.fn();
  const store = { getItem: touch, setItem: touch, removeItem: touch };
  const options = { remote: { save: touch }, storage: persist('key', { store }) };
  const html = await renderOnServer(options, (vm) => {
    vm.clear();
    vm.model('on').set(true);
  });
  expect(html).toContain('<p>true fine</p>');
  expect(touch).not.toHaveBeenCalled();
});
