import { Subscription, fromEvent } from 'rxjs';
import { controlNamesOf } from '../editing/control-names.js';
import type { ViewModel } from '../view-model/types.js';
import { assertViewModel } from './assert-view-model.js';
import { isInput, isSubmitButton } from './elements.js';
import { controlsOf, listedIn } from './form-controls.js';
import { link } from './link.js';

const isSameList = (a: readonly Element[], b: readonly Element[] | undefined): boolean =>
  a.length === b?.length && a.every((element, index) => element === b[index]);

/** Remembered, because a "show password" button turns the input into a text input. */
const passwords = new WeakSet<Element>();

/** A password must not reach the store and the server just for standing in the same form. */
function isStrayPassword(elements: Element[], value: unknown): boolean {
  for (const element of elements) if (isInput(element, 'password')) passwords.add(element);
  return value === undefined && elements.some((element) => passwords.has(element));
}

const closesDialog = (form: Element, button: Element | null): boolean =>
  /^dialog$/i.test(button?.getAttribute('formmethod') ?? form.getAttribute('method') ?? '');

/** A button that closes a dialog is its way out if it says so, or if another one really submits. */
const isCancel = (form: HTMLFormElement, button: HTMLButtonElement): boolean =>
  /^(cancel|close)$/i.test(button.value) ||
  button.formNoValidate ||
  listedIn(form).some((other) => isSubmitButton(other) && !closesDialog(form, other));

function assertArguments(form: unknown, viewModel: unknown): void {
  if (Object.prototype.toString.call(form) !== '[object HTMLFormElement]') {
    throw new TypeError('The first argument of bindForm() must be a <form>');
  }
  assertViewModel(viewModel, 'The second argument of bindForm()');
}

/**
 * Binds each control of `form`, now or added later, to the field of its `name`, which is a path
 * under `deep`. Each gets its field's status as `data-status`, and its message when it is refused or
 * invalid. Submitting the form saves; resetting it discards. It ends on unsubscribing, or when the
 * view-model is disposed.
 *
 * @throws TypeError if `form` is no form, or `viewModel` no view-model.
 */
export function bindForm<V extends object, W>(
  form: HTMLFormElement,
  viewModel: ViewModel<V, W>,
): Subscription {
  assertArguments(form, viewModel);
  const links = new Map<string, { elements: Element[]; subscription: Subscription }>();
  const all = new Subscription();

  function relink(groups: Map<string, Element[]>): void {
    for (const [name, { elements, subscription }] of links) {
      if (isSameList(elements, groups.get(name))) continue;
      subscription.unsubscribe();
      links.delete(name);
    }
    for (const [name, elements] of groups) {
      if (links.has(name)) continue;
      const field = viewModel.field(name as keyof V);
      if (isStrayPassword(elements, field.value)) continue;
      controlNamesOf(viewModel).next(name);
      const subscription = link(elements, field);
      links.set(name, { elements, subscription });
      all.add(subscription);
    }
  }

  function submit(event: SubmitEvent): void {
    // A dialog's form loads no page; its default is to close the dialog.
    if (!closesDialog(form, event.submitter)) event.preventDefault();
    else if (event.submitter && isCancel(form, event.submitter as HTMLButtonElement)) return;
    void viewModel.save();
  }

  function reset(event: Event): void {
    if (event.defaultPrevented) return;
    // The browser would go back to the markup's defaults, not to what is saved.
    event.preventDefault();
    viewModel.discard();
  }

  all.add(controlsOf(form).subscribe(relink));
  all.add(fromEvent<SubmitEvent>(form, 'submit').subscribe(submit));
  all.add(fromEvent(form, 'reset').subscribe(reset));
  all.add(viewModel.events$.subscribe({ complete: () => all.unsubscribe() }));
  return all;
}
