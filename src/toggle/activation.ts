import { afterDispatch } from '../editing/after-dispatch.js';

/** What has a click or a key press of its own. */
export const INTERACTIVE =
  'a[href], button, input, select, textarea, summary, iframe, [controls], [contenteditable], [tabindex]';

/** A link in the label is followed, and flips nothing. */
function isForSlottedControl(event: Event, host: HTMLElement): boolean {
  const control = (event.target as Element).closest(INTERACTIVE);
  return control !== host && host.contains(control);
}

/** What Enter does in a native checkbox: it presses the form's first submit button. */
function submit(form: HTMLFormElement | null): void {
  const controls = Array.from(form?.elements ?? []) as HTMLButtonElement[];
  controls.find(({ type }) => type === 'submit')?.click();
}

/**
 * Calls `begin` when a click reaches the toggle, also one from a `<label>`. The function that it
 * returns is called when the page has had its say on that click.
 */
export function onClick(host: HTMLElement, begin: () => (isCancelled: boolean) => void): void {
  const endings = new WeakMap<Event, (isCancelled: boolean) => void>();

  function end(event: Event): void {
    const ending = endings.get(event);
    if (!ending) return;
    const isCancelled = event.defaultPrevented;
    // In Firefox, a label around the toggle would answer this click with a second one.
    if (host.closest('label')) event.preventDefault();
    ending(isCancelled);
  }

  host.addEventListener('click', (event) => afterDispatch(event, () => end(event)), true);
  host.addEventListener('click', (event) => {
    if (!event.defaultPrevented && !isForSlottedControl(event, host)) endings.set(event, begin());
  });
}

/** Turns Space and Enter into clicks. */
export function clickOnKeys(host: HTMLElement & { readonly form: HTMLFormElement | null }): void {
  let isSpaceDown = false;

  host.addEventListener('keydown', (event) => {
    const { key, target, defaultPrevented, altKey, ctrlKey, metaKey } = event;
    if (target !== host || defaultPrevented || altKey || ctrlKey || metaKey) return;
    if (key !== ' ' && key !== 'Enter') return;
    // Space would scroll the page.
    event.preventDefault();
    if (event.repeat) return;
    if (key === ' ') isSpaceDown = true;
    else if (host.getAttribute('role') === 'checkbox') submit(host.form);
    else host.click();
  });

  // As in native controls, Space acts on release, and moving focus first calls it off.
  host.addEventListener('keyup', ({ key }) => {
    if (key !== ' ' || !isSpaceDown) return;
    isSpaceDown = false;
    host.click();
  });
  host.addEventListener('blur', () => (isSpaceDown = false));
}
