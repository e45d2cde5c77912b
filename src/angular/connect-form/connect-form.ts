import type { AbstractControl, FormGroup } from '@angular/forms';
import type { Subscription } from 'rxjs';
import { warnOfControls } from '../../devtools/angular.js';
import type { ViewModel } from '../../view-model/types.js';
import { connect } from '../controls/connect.js';
import type { Form } from '../controls/types.js';
import { recordsOf, type AnyViewModel } from '../records.js';
import { controlAt, isGroup } from './controls.js';
import type { Fitting } from './fitting.js';
import { rebind } from './rows.js';
import { openSlot } from './slot.js';

/** Connects a form to a nested document, leaf by leaf. A control of the wrong type does not compile. */
export function connectForm<G extends FormGroup, V>(
  group: G & NoInfer<Fitting<G, V>>,
  viewModel: ViewModel<V> & { readonly '~shape': 'deep' },
): Subscription;
/**
 * Keeps a reactive form and a view-model in step. Each control that is named after a field shows
 * that field, and its changes become intents once it is valid. A refusal puts the error `rejected`
 * on the control, with the server's message as its value.
 *
 * @returns A subscription that disconnects the two. Disposing of the view-model ends it too.
 * @throws TypeError if `group` is no `FormGroup`, or has a `FormArray` with no row to copy.
 */
export function connectForm<V, W>(
  group: FormGroup,
  viewModel: ViewModel<V, W> & { readonly '~shape'?: never },
): Subscription;
export function connectForm(group: FormGroup, viewModel: object): Subscription {
  if (!isGroup(group)) throw new TypeError('connectForm: the first argument must be a FormGroup');
  const { afterRender } = recordsOf(viewModel as AnyViewModel);
  const onRows = (): void => afterRender(() => rebind(group.root));
  const form: Form<AbstractControl> = {
    partAt: (keys) => controlAt(group, keys),
    isGroup,
    open: (control, _, onChange) => openSlot(control, group, onChange, onRows),
  };
  const { send, subscription } = connect(form, viewModel as AnyViewModel);
  // The status follows every change of value, and also the end of an asynchronous validation.
  subscription.add(group.statusChanges.subscribe(send));
  if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfControls(group, viewModel, subscription);
  return subscription;
}
