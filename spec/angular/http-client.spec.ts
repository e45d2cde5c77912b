/** @jest-environment jsdom */
import { render, viewModel } from './support/test-bed.js';
import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { EnvironmentInjector, createEnvironmentInjector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { injectViewModel } from 'intent-sync/angular';
import { persist } from 'intent-sync/storage';

const URL = '/api/settings';
const initial = { on: false, name: '' };
const signIn = (request, next) =>
  next(request.clone({ setHeaders: { Authorization: 'Bearer t' } }));

let backend;
let remote;
beforeEach(() => {
  TestBed.configureTestingModule({
    providers: [provideHttpClient(withInterceptors([signIn])), provideHttpClientTesting()],
  });
  backend = TestBed.inject(HttpTestingController);
  const http = TestBed.inject(HttpClient);
  remote = { save: ({ changes }) => http.patch(URL, changes), load: () => http.get(URL) };
});
afterEach(() => jest.useRealTimers());

const next = (method) => backend.expectOne({ method, url: URL });
const failWith = (status, body = null, headers = {}) =>
  next('PATCH').flush(body, { status, statusText: 'Failed', headers });

function edited(patch = { on: true }) {
  jest.useFakeTimers({ now: Date.UTC(2030, 0, 1) });
  const vm = viewModel({ initial, remote });
  next('GET').flush(initial);
  vm.userIntent$.next(patch);
  return vm;
}

it("saves through the app's interceptors, and takes the reply", () => {
  const vm = edited();
  const call = next('PATCH');
  expect(call.request.body).toEqual({ on: true });
  expect(call.request.headers.get('Authorization')).toBe('Bearer t');
  call.flush({ on: true, name: 'Ada' });
  expect(vm.view()).toMatchObject({ values: { on: true, name: 'Ada' }, status: 'idle' });
});

it('takes a 204 as a confirmation', () => {
  const vm = edited();
  next('PATCH').flush(null, { status: 204, statusText: 'No Content' });
  expect(vm.view()).toMatchObject({ values: { on: true }, status: 'idle', error: null });
});

it.each([0, 408, 425, 429, 500, 503])('retries after status %i', (status) => {
  const vm = edited();
  if (status) failWith(status);
  else next('PATCH').error(new ProgressEvent('error'));
  expect(vm.view()).toMatchObject({ values: { on: true }, status: 'offline' });
  jest.advanceTimersByTime(2000);
  expect(next('PATCH').request.body).toEqual({ on: true });
});

it.each(['120', 'Tue, 01 Jan 2030 00:02:00 GMT'])('waits for Retry-After: %s', (value) => {
  edited();
  failWith(429, null, { 'Retry-After': value });
  jest.advanceTimersByTime(119_999);
  expect(backend.match(URL)).toHaveLength(0);
  jest.advanceTimersByTime(1);
  expect(backend.match(URL)).toHaveLength(1);
});

it('keeps the edit after a 401', () => {
  const vm = edited();
  failWith(401);
  expect(vm.view()).toMatchObject({ unsaved: ['on'], error: { kind: 'unauthorized' } });
});

it.each([409, 412])('loads and sends again after a %i', (status) => {
  const vm = edited();
  failWith(status);
  next('GET').flush({ on: false, name: 'Ada' });
  expect(next('PATCH').request.body).toEqual({ on: true });
  expect(vm.view().values).toEqual({ on: true, name: 'Ada' });
});

it('takes back only the field that a 422 names', () => {
  const vm = edited({ on: true, name: '?' });
  failWith(422, { errors: { name: ['Letters only'] } });
  expect(next('PATCH').request.body).toEqual({ on: true });
  expect(vm.view()).toMatchObject({
    values: { on: true, name: '' },
    error: { kind: 'rejected', fields: ['name'], message: expect.stringContaining('Letters only') },
  });
});

describe('an edit in its debounce', () => {
  const options = () => ({ initial, remote: { save: remote.save }, debounceMs: 60_000 });

  it('is sent, and not cancelled, when its component is destroyed', async () => {
    const { vm, fixture } = await render('', () => ({ vm: injectViewModel(options()) }));
    vm.model('on').set(true);
    fixture.destroy();
    const call = next('PATCH');
    expect([call.request.body, call.cancelled]).toEqual([{ on: true }, false]);
  });

  it("is sent when a route's injector is destroyed", () => {
    const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
    injectViewModel({ ...options(), injector })
      .model('on')
      .set(true);
    injector.destroy();
    expect(next('PATCH').request.body).toEqual({ on: true });
  });

  it("stays in storage when HttpClient's own injector is destroyed, and goes on the next start", () => {
    viewModel({ ...options(), storage: persist('last') })
      .model('on')
      .set(true);
    TestBed.resetTestingModule();
    expect(backend.match(URL)).toHaveLength(0);

    const save = jest.fn();
    viewModel({ initial, remote: { save }, storage: persist('last') });
    expect(save.mock.calls.map(([{ changes }]) => changes)).toEqual([{ on: true }]);
  });
});
