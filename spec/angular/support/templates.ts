import { manualRemote, render, settle, type } from './test-bed.js';
import { AsyncPipe } from '@angular/common';
import { Component, EventEmitter, Input, Output, effect } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { injectViewModel } from 'intent-sync/angular';
import { throwError } from 'rxjs';

const initial = { on: false, name: '' };
const CHECKBOX = `<input type="checkbox" [(ngModel)]="on" />`;

@Component({ selector: 'app-switch', template: '<button (click)="flip()">{{ on }}</button>' })
class Switch {
  @Input() on = false;
  @Output() onChange = new EventEmitter();
  flip() {
    this.onChange.emit((this.on = !this.on));
  }
}

@Component({ selector: 'app-eager', template: '' })
class Eager {
  @Output() ready = new EventEmitter();
  ngOnInit() {
    this.ready.emit(true);
  }
}

async function screen(template, options = {}, more = (vm) => ({ vm })) {
  const server = manualRemote();
  const members = () => {
    const vm = injectViewModel({ initial, remote: server.remote, ...options });
    return { vm, on: vm.model('on'), name: vm.model('name'), ...more(vm) };
  };
  const imports = [FormsModule, AsyncPipe, Switch, Eager];
  return { ...server, ...(await render(template, members, imports)) };
}

/** What must hold in a template, with zone.js and without. */
export function templateTests() {
  it('shows a push through ngModel, view and the async pipe, and uploads nothing', async () => {
    const { find, push, uploads } = await screen(`${CHECKBOX}
      <p>{{ vm.view().values.on }} {{ vm.model('on')() }}</p>
      <b>{{ (vm.state$ | async).values.on }} {{ vm.field('on').value$ | async }}</b>`);
    push({ on: true });
    await settle();
    expect(find('input').checked).toBe(true);
    expect([find('p').textContent, find('b').textContent]).toEqual(['true true', 'true true']);
    expect(uploads).toEqual([]);
  });

  it('uploads a click once, and takes it back on a refusal', async () => {
    const { find, fail, uploads } = await screen(`${CHECKBOX}<p>{{ vm.view().status }}</p>`);
    find('input').click();
    await settle();
    expect([find('input').checked, find('p').textContent]).toEqual([true, 'saving']);
    fail({ status: 422 });
    await settle();
    expect([find('input').checked, find('p').textContent]).toEqual([false, 'error']);
    expect(uploads).toEqual([{ on: true }]);
  });

  it.each([
    ['at once', () => throwError(() => ({ status: 422 }))],
    ['in a microtask', () => Promise.reject({ status: 422 })],
  ])('takes back every click that is refused %s', async (_, refuse) => {
    const save = jest.fn(refuse);
    const { find } = await screen(CHECKBOX, { remote: { save } });
    for (const clicks of [1, 2]) {
      find('input').click();
      await settle();
      expect(find('input').checked).toBe(false);
      expect(save).toHaveBeenCalledTimes(clicks);
    }
  });

  it('puts a control back when the lock ignores it', async () => {
    const template = `${CHECKBOX}<app-switch [(on)]="on" />`;
    const { find, name, on, uploads } = await screen(template, { lock: true });
    name.set('Ada');
    find('input').click();
    find('button').click();
    expect(on()).toBe(false);
    await settle();
    expect([find('input').checked, find('button').textContent]).toEqual([false, 'false']);
    expect(uploads).toEqual([{ name: 'Ada' }]);
  });

  it('moves a control only on confirmation when not optimistic', async () => {
    const { find, confirm, uploads } = await screen(CHECKBOX, { optimistic: false });
    find('input').click();
    await settle();
    expect(find('input').checked).toBe(false);
    confirm();
    await settle();
    expect(find('input').checked).toBe(true);
    expect(uploads).toEqual([{ on: true }]);
  });

  it("shows the server's correction of a text", async () => {
    const { find, confirm } = await screen('<input [(ngModel)]="name" />');
    type(find('input'), ' Ada ');
    confirm({ name: 'Ada' });
    await settle();
    expect(find('input').value).toBe('Ada');
  });

  it('binds a component both ways', async () => {
    const { find, confirm, push, uploads } = await screen('<app-switch [(on)]="on" />');
    find('button').click();
    await settle();
    confirm();
    push({ on: false });
    await settle();
    expect(find('button').textContent).toBe('false');
    expect(uploads).toEqual([{ on: true }]);
  });

  it('takes an edit made in the middle of a render', async () => {
    const { find } = await screen(`<p>{{ on() }} {{ (vm.state$ | async).status }}</p>
      <app-eager (ready)="on.set($event)" />`);
    expect(find('p').textContent).toBe('true saving');
  });

  it('lets an effect repeat a write that does not show, without a loop', async () => {
    const { find, uploads } = await screen(CHECKBOX, { optimistic: false }, (vm) => {
      effect(() => vm.model('on')() || vm.model('on').set(true));
      return {};
    });
    expect(find('input').checked).toBe(false);
    expect(uploads).toEqual([{ on: true }]);
  });
}
