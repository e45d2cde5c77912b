import '@angular/compiler';
import { ApplicationRef, ChangeDetectionStrategy, Component, ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { injectViewModel } from 'intent-sync/angular';
import { Subject } from 'rxjs';

TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting(), {
  errorOnUnknownElements: true,
  errorOnUnknownProperties: true,
});

/** Any error that reaches Angular, such as NG0100 or NG0600, fails the test. */
let errors = [];
beforeEach(() => {
  errors = [];
  const handler = { handleError: (error) => errors.push(error) };
  TestBed.configureTestingModule({ providers: [{ provide: ErrorHandler, useValue: handler }] });
});
afterEach(() => expect(errors).toEqual([]));

/** A remote whose saves stay open until the test answers them. */
export function manualRemote() {
  const uploads = [];
  const changes$ = new Subject();
  let reply$;
  return {
    uploads,
    remote: {
      changes$,
      save({ changes }) {
        uploads.push(changes);
        return (reply$ = new Subject());
      },
    },
    push: (wire) => changes$.next(wire),
    confirm: (wire?) => reply$.next(wire),
    fail: (error) => reply$.error(error),
  };
}

export const viewModel = (options) => TestBed.runInInjectionContext(() => injectViewModel(options));

/** Twice, because `ngModel` writes to its element a microtask after a render. */
export async function settle() {
  const app = TestBed.inject(ApplicationRef);
  for (let pass = 0; pass < 2; pass++) await app.whenStable();
}

/** Renders an OnPush component whose members are what `members` returns in its constructor. */
export async function render(template, members, imports = []) {
  @Component({ template, imports, changeDetection: ChangeDetectionStrategy.OnPush })
  class Host {
    constructor() {
      Object.assign(this, members());
    }
  }
  const fixture = TestBed.createComponent(Host);
  fixture.autoDetectChanges();
  await settle();
  const find = (selector) => fixture.nativeElement.querySelector(selector);
  return { ...fixture.componentInstance, host: fixture.componentInstance, fixture, find };
}

export function type(input, text) {
  input.value = text;
  input.dispatchEvent(new Event('input'));
}
