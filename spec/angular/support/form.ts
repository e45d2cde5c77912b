import { manualRemote, render, viewModel } from './test-bed.js';
import { ReactiveFormsModule } from '@angular/forms';
import { connectForm } from 'intent-sync/angular';

/** Connects `form` to a view-model of `initial`, and renders `controls` inside it. */
export async function connected(form, initial, { controls = '', ...options } = {}) {
  const server = manualRemote();
  const vm = viewModel({ initial, remote: server.remote, ...options });
  const subscription = connectForm(form, vm);
  const template = `<form [formGroup]="form">${controls}</form>`;
  const { find } = await render(template, () => ({ form }), [ReactiveFormsModule]);
  return { ...server, vm, subscription, find };
}
