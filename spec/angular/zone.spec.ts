/** @jest-environment jsdom */
import 'zone.js';
import { manualRemote, render, settle, type, viewModel } from './support/test-bed.js';
import { NgZone, provideZoneChangeDetection } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { didSet } from 'intent-sync';
import { connectForm, injectViewModel } from 'intent-sync/angular';
import { NEVER, Subject, interval, map, throwError } from 'rxjs';
import { templateTests } from './support/templates.js';

beforeEach(() => TestBed.configureTestingModule({ providers: [provideZoneChangeDetection()] }));

const initial = { on: false };
const inZone = (task) => TestBed.inject(NgZone).run(task);
const holdsApp = () => TestBed.inject(NgZone).hasPendingMacrotasks;

describe('in a template with zone.js', templateTests);

describe('stability', () => {
  const unavailable = () => throwError(() => ({ status: 503 }));

  it('is lost to a timer in the zone, which is what the other tests look for', () => {
    const timer = inZone(() => interval(1000).subscribe());
    expect(holdsApp()).toBe(true);
    timer.unsubscribe();
  });

  it('survives an open stream and the retries of a load', async () => {
    const changes$ = interval(60_000).pipe(map(() => ({})));
    const remote = { save: unavailable, load: unavailable, changes$ };
    const { vm } = await render('', () => ({ vm: injectViewModel({ initial, remote }) }));
    expect(vm.state.error.kind).toBe('unreachable');
    expect(holdsApp()).toBe(false);
  });

  it.each([
    ['userIntent$', (vm) => vm.userIntent$.next({ on: true })],
    ['a field', (vm) => vm.field('on').set(true)],
    ['a model', (vm) => vm.model('on').set(true)],
    ['a wrapped field', (vm) => didSet(vm.field('on'), () => {}).set(true)],
    ['a first emission', (vm) => vm.state$.subscribe(() => vm.field('on').set(true))],
  ])('survives the retries of an edit through %s', (_, edit) => {
    const vm = viewModel({ initial, remote: { save: unavailable } });
    inZone(() => edit(vm));
    expect([vm.state.status, holdsApp()]).toEqual(['offline', false]);
    inZone(() => vm.save());
    expect([vm.state.status, holdsApp()]).toEqual(['offline', false]);
  });

  it('survives a reply, a broken stream and a reconnection that arrive in the zone', () => {
    const { remote, fail } = manualRemote();
    const online$ = new Subject();
    const vm = viewModel({ initial, remote: { ...remote, load: () => NEVER }, online$ });
    vm.model('on').set(true);
    inZone(() => fail({ status: 503 }));
    expect([vm.state.status, holdsApp()]).toEqual(['offline', false]);
    inZone(() => remote.changes$.error(new Error('Dropped')));
    inZone(() => [false, true].forEach((online) => online$.next(online)));
    expect([vm.state.status, holdsApp()]).toEqual(['saving', false]);
  });
});

it("calls a form's listeners in the zone when a control catches up on blur", async () => {
  const { remote, confirm } = manualRemote();
  const name = new FormControl('');
  const members = () => {
    connectForm(new FormGroup({ name }), injectViewModel({ initial: { name: '' }, remote }));
    return { name };
  };
  const { find } = await render('<input [formControl]="name" />', members, [ReactiveFormsModule]);
  const heard = [];
  find('input').focus();
  type(find('input'), 'Ada ');
  name.valueChanges.subscribe((value) => heard.push([value, NgZone.isInAngularZone()]));
  confirm({ name: 'Ada' });
  expect(heard).toEqual([]);
  find('input').blur();
  expect(heard).toEqual([['Ada', true]]);
});

it('calls each subscriber in the zone that it subscribed in', async () => {
  const { remote, push } = manualRemote();
  const vm = viewModel({ initial, remote });
  const zones = [];
  const listen = () =>
    vm.field('on').changes$.subscribe(() => zones.push(NgZone.isInAngularZone()));
  inZone(listen);
  listen();
  push({ on: true });
  await settle();
  expect(zones).toEqual([true, false]);
});
