import { Subject, Subscription, audit, filter } from 'rxjs';
import type { Binding } from '../binding/types.js';
import { STATUS, assertBinding, statusOf } from '../dom/status.js';
import { clickOnKeys, onClick } from './activation.js';
import { describe, pointAtTexts, type Look } from './aria.js';
import { drags } from './drag.js';
import { createFormControlClass } from './form-control.js';
import { VETTED_ATTRIBUTES, vetAttribute, reactBinding, reportLostBinding } from './frameworks.js';
import { nextFrame } from './next-frame.js';
import { styleDefined$, styles } from './registry.js';
import { createShadow } from './shadow.js';
import { switchStyle } from './styles/switch.js';
import type { IntentToggle } from './types.js';
import { validityShown } from './user-validity.js';

const REFLECTED = ['name', 'value', 'disabled', 'required', 'busy', 'variant', 'hideLabel'];
const STATUSES = ['unsaved', 'saving', 'failed'] as const;

/** The toggle's class. Made on demand, because a server has no HTMLElement. */
export function createToggleClass(): new () => IntentToggle {
  return class Toggle extends createFormControlClass() implements IntentToggle {
    static observedAttributes = [
      ...VETTED_ATTRIBUTES,
      'value',
      'variant',
      'label-position',
      STATUS,
    ];

    declare addEventListener: IntentToggle['addEventListener'];
    declare removeEventListener: IntentToggle['removeEventListener'];

    readonly #shadow = createShadow(this);
    readonly #drawn$ = new Subject<void>();
    #isOn = false;
    /** What a click asks for, while it is on its way through the page. `checked` reports it. */
    #asked: boolean | undefined;
    #showsValidity = false;
    /** `undefined` until it is first set. */
    #binding: Binding<boolean> | null | undefined;
    /** Present while the element is in a document, so a removed toggle holds on to nothing. */
    #connection: Subscription | undefined;

    constructor() {
      super();
      onClick(this, () => this.#beginFlip());
      clickOnKeys(this);
      const point = (): void => pointAtTexts(this, this.labels);
      // A label or a description may have been added since the element was connected.
      this.addEventListener('focus', point);
      this.shadowRoot?.addEventListener('slotchange', point);
    }

    get checked(): boolean {
      // A field that has no value yet is undefined.
      return this.#asked ?? (this.#binding ? Boolean(this.#binding.value as unknown) : this.#isOn);
    }
    set checked(isOn: unknown) {
      this.#isOn = Boolean(isOn);
      // A click listener that writes the old value back has the last word.
      if (!this.#binding && this.#asked !== this.#isOn) this.#asked = undefined;
      this.#update();
    }

    get binding(): Binding<boolean> | null {
      return this.#binding ?? null;
    }
    set binding(binding: Binding<boolean> | null | undefined) {
      if (binding != null) assertBinding(binding, "A toggle's binding");
      if ((binding ?? null) === this.#binding) return;
      this.#isOn = this.checked;
      this.#binding = binding ?? null;
      if (this.#connection) this.#connect();
      else this.#update();
    }

    get busy(): boolean {
      return this.hasAttribute('busy');
    }
    set busy(isBusy: unknown) {
      this.toggleAttribute('busy', Boolean(isBusy));
    }

    get hideLabel(): boolean {
      return this.hasAttribute('hide-label');
    }
    set hideLabel(isHidden: unknown) {
      this.toggleAttribute('hide-label', Boolean(isHidden));
    }

    get variant(): string {
      return this.getAttribute('variant') ?? 'switch';
    }
    set variant(name: string | null | undefined) {
      if (name) this.setAttribute('variant', name);
      else this.removeAttribute('variant');
    }

    connectedCallback(): void {
      this.#connect();
      pointAtTexts(this, this.labels);
      // A property set before the element was defined hides the accessor of its name.
      for (const key of [...REFLECTED, 'checked', 'binding']) {
        if (!Object.hasOwn(this, key)) continue;
        const value: unknown = Reflect.get(this, key);
        Reflect.deleteProperty(this, key);
        Reflect.set(this, key, value);
      }
      this.#takeReactBinding();
    }

    disconnectedCallback(): void {
      const connection = this.#connection;
      this.#connection = undefined;
      connection?.unsubscribe();
    }

    attributeChangedCallback(name: string, _: unknown, value: string | null): void {
      vetAttribute(this, name, value);
      if (name === 'checked') this.#isOn = value !== null;
      this.#update();
    }

    formDisabledCallback(): void {
      this.#update();
    }

    formResetCallback(): void {
      this.#showsValidity = false;
      this.checked = this.hasAttribute('checked');
    }

    override setCustomValidity(message: string): void {
      super.setCustomValidity(message);
      this.#update();
    }

    isFlipping(): boolean {
      return this.#asked !== undefined;
    }

    /** Takes a binding that React rendered and failed to set. Returns whether there was one. */
    #takeReactBinding(): boolean {
      const lost = this.#binding === undefined && reactBinding(this);
      if (lost) this.binding = lost;
      return Boolean(lost);
    }

    #connect(): void {
      this.disconnectedCallback();
      const connection = (this.#connection = new Subscription());
      const update = (): void => this.#update();
      connection.add(styleDefined$.pipe(filter((name) => name === this.variant)).subscribe(update));
      // By the next frame the styles are computed, and a label that follows has been parsed.
      connection.add(
        this.#drawn$.pipe(audit(nextFrame)).subscribe(() => {
          pointAtTexts(this, this.labels);
          this.#shadow.rescueLabel();
        }),
      );
      connection.add(drags(this, (position) => this.#shadow.placeThumb(position)).subscribe());
      connection.add(
        validityShown(this).subscribe(() => {
          this.#showsValidity = true;
          update();
        }),
      );
      if (this.#binding) {
        connection.add(this.#binding.value$.subscribe(update));
        connection.add(statusOf(this.#binding).subscribe((it) => this.setAttribute(STATUS, it)));
        connection.add(() => this.removeAttribute(STATUS));
      }
      update();
    }

    /** As on a checkbox, a click's listeners see the new value, and can still call the flip off. */
    #beginFlip(): (isCancelled: boolean) => void {
      if (this.busy || this.matches(':disabled')) return () => undefined;
      const checked = (this.#asked = !this.checked);
      this.reportToForm();
      return (isCancelled) => {
        const stands = !isCancelled && this.#asked === checked;
        this.#asked = undefined;
        this.#update();
        if (stands) this.#flip(checked);
      };
    }

    #flip(checked: boolean): void {
      if (this.#takeReactBinding()) reportLostBinding(this);
      const init = { bubbles: true, composed: true };
      const ask = new CustomEvent('beforechange', {
        ...init,
        cancelable: true,
        detail: { checked },
      });
      if (!this.dispatchEvent(ask)) return;
      if (this.#binding) this.#binding.set(checked);
      else this.#isOn = checked;
      this.#update();
      // The binding may have ignored the intent, or be waiting for a confirmation.
      if (this.checked !== checked) return;
      this.dispatchEvent(new Event('input', init));
      this.dispatchEvent(new Event('change', { bubbles: true }));
    }

    #update(): void {
      this.reportToForm();
      const isUserInvalid = this.#showsValidity && this.willValidate && !this.validity.valid;
      this.setState('checked', this.checked);
      this.setState('user-invalid', isUserInvalid);
      if (!this.#connection) return;
      const style = styles.get(this.variant) ?? switchStyle;
      const look: Look = {
        isOn: this.checked,
        isDisabled: this.matches(':disabled'),
        isBusy: this.busy,
        status: STATUSES.find((status) => status === this.getAttribute(STATUS)) ?? 'saved',
      };
      describe(this, style.role, look, isUserInvalid);
      this.#shadow.markInvalid(isUserInvalid);
      this.#shadow.draw(style, look);
      this.#drawn$.next();
    }
  };
}
