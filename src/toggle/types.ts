import type { Binding } from '../binding/types.js';

/** Adds or removes a listener for the cancelable event that comes before a flip. */
type BeforeChange = (
  type: 'beforechange',
  listener: (event: CustomEvent<{ checked: boolean }>) => unknown,
  options?: boolean | AddEventListenerOptions,
) => void;

/** The element that `defineToggle()` registers. */
export interface IntentToggle extends HTMLElement {
  /** Writing it fires no event, and does nothing while `binding` is set. The attribute is the default. */
  checked: boolean;
  /** Takes it out of the tab order and out of its form's data. */
  disabled: boolean;
  /** Shows a spinner and ignores the user, but keeps focus and stays in its form's data. */
  busy: boolean;
  /** The name of a style. Default `'switch'`, which also stands in for a name not yet defined. */
  variant: string;
  /** While set, the toggle shows this binding and the user's actions call its `set()`. */
  binding: Binding<boolean> | null | undefined;
  /** Hides the label and the description from sight, not from screen readers. The attribute is `hide-label`. */
  hideLabel: boolean;
  /** The name in its form's data. */
  name: string;
  /** What its form submits while it is on. Default `'on'`. */
  value: string;
  /** Makes it invalid while it is off. */
  required: boolean;
  /** As on a native input. */
  readonly form: HTMLFormElement | null;
  /** As on a native input. */
  readonly labels: NodeList;
  /** As on a native input. */
  readonly validity: ValidityState;
  /** As on a native input. */
  readonly validationMessage: string;
  /** As on a native input. */
  readonly willValidate: boolean;
  /** As on a native input. */
  checkValidity(): boolean;
  /** As on a native input. */
  reportValidity(): boolean;
  /** As on a native input. */
  setCustomValidity(message: string): void;
  /** `beforechange`: the user is about to flip it to `detail.checked`. Cancel it to veto. */
  addEventListener: HTMLElement['addEventListener'] & BeforeChange;
  /** Takes `beforechange` too. */
  removeEventListener: HTMLElement['removeEventListener'] & BeforeChange;
}

/** What a style is given to draw. */
export interface ToggleConfiguration {
  /** The toggle is on. */
  readonly isOn: boolean;
  /** The toggle's label, to be placed in the body. Left out, it is hidden from sight only. */
  readonly label: HTMLElement;
  /** The toggle, or a fieldset around it, is disabled. */
  readonly isDisabled: boolean;
  /** The toggle's `busy` is set. */
  readonly isBusy: boolean;
  /** The status of the bound field; `'saved'` without one. */
  readonly status: 'saved' | 'unsaved' | 'saving' | 'failed';
}

/** How a toggle looks. It only draws: role, name, focus, keys and forms stay with the element. */
export interface ToggleStyle {
  /** Builds new nodes for each state. They are merged into the old ones, so transitions run. */
  makeBody(configuration: ToggleConfiguration): Node | string;
  /** A style sheet for the shadow root. */
  readonly css?: string | undefined;
  /** What the drawing looks like, so that it is announced as that. Default `'switch'`. */
  readonly role?: 'switch' | 'checkbox' | 'button' | undefined;
}

declare global {
  interface HTMLElementTagNameMap {
    'intent-toggle': IntentToggle;
  }
}
