import { hasTextModel } from './frameworks.js';
import type { IntentToggle } from './types.js';

type FormControlElement = Omit<IntentToggle, OwnKey | 'setCustomValidity' | keyof HTMLElement> &
  HTMLElement & {
    setCustomValidity(message: string): void;
    /** Tells the form what this submits and whether it may. */
    reportToForm(): void;
    /** Sets or clears a name for CSS's `:state()`. */
    setState(name: string, isSet: boolean): void;
  };
type OwnKey = 'checked' | 'busy' | 'variant' | 'binding' | 'hideLabel';

let valueMissingMessage: string | undefined;

/** Borrows the browser's own wording, which is in the user's language. */
function missingMessage(): string {
  valueMissingMessage ??= Object.assign(document.createElement('input'), {
    type: 'checkbox',
    required: true,
  }).validationMessage;
  return valueMissingMessage;
}

/** What a native checkbox is to its form. Made on demand, because a server has no HTMLElement. */
export function createFormControlClass(): abstract new () => FormControlElement {
  abstract class FormControl extends HTMLElement {
    static readonly formAssociated = true;

    readonly #internals = this.attachInternals();
    #customMessage = '';

    abstract checked: boolean;
    abstract isFlipping(): boolean;

    get name(): string {
      return this.getAttribute('name') ?? '';
    }
    set name(name: string) {
      this.setAttribute('name', name);
    }

    get value(): string {
      return hasTextModel(this) ? (this.checked as never) : this.#submitted();
    }
    set value(value: string) {
      if (!hasTextModel(this)) this.setAttribute('value', value);
      // Vue writes the model on every render. During a click, that would call the flip off.
      else if (!this.isFlipping()) this.checked = Boolean(value);
    }

    get disabled(): boolean {
      return this.hasAttribute('disabled');
    }
    set disabled(isDisabled: unknown) {
      this.toggleAttribute('disabled', Boolean(isDisabled));
    }

    get required(): boolean {
      return this.hasAttribute('required');
    }
    set required(isRequired: unknown) {
      this.toggleAttribute('required', Boolean(isRequired));
    }

    get form(): HTMLFormElement | null {
      return this.#internals.form;
    }
    get labels(): NodeList {
      return this.#internals.labels;
    }
    get validity(): ValidityState {
      return this.#internals.validity;
    }
    get validationMessage(): string {
      return this.#internals.validationMessage;
    }
    get willValidate(): boolean {
      return this.#internals.willValidate;
    }

    checkValidity(): boolean {
      return this.#internals.checkValidity();
    }
    reportValidity(): boolean {
      return this.#internals.reportValidity();
    }
    setCustomValidity(message: string): void {
      this.#customMessage = message;
      this.reportToForm();
    }

    formStateRestoreCallback(state: unknown): void {
      if (this.getAttribute('autocomplete') !== 'off') this.checked = state === 'true';
    }

    reportToForm(): void {
      // jsdom, where many apps run their tests, has ElementInternals without its form methods.
      const internals: Partial<ElementInternals> = this.#internals;
      const valueMissing = this.required && !this.checked;
      internals.setFormValue?.(this.checked ? this.#submitted() : null, String(this.checked));
      internals.setValidity?.(
        { valueMissing, customError: !!this.#customMessage },
        this.#customMessage || (valueMissing ? missingMessage() : ''),
      );
    }

    setState(name: string, isSet: boolean): void {
      try {
        this.#internals.states[isSet ? 'add' : 'delete'](name);
      } catch {
        // Chromium before 125 refuses a name without two dashes, and jsdom has no states.
      }
    }

    #submitted(): string {
      return this.getAttribute('value') ?? 'on';
    }
  }
  return FormControl;
}
