import {
  Directive,
  ElementRef,
  Input,
  Renderer2,
  booleanAttribute,
  forwardRef,
  inject,
} from '@angular/core';
import { NG_VALUE_ACCESSOR, type ControlValueAccessor } from '@angular/forms';
import type { Binding } from '../../binding/types.js';
import { defineToggle } from '../../toggle/define-toggle.js';
import type { IntentToggle } from '../../toggle/types.js';

/**
 * Makes `<intent-toggle>` known to templates, and a control for `formControl`, `ngModel` and
 * `formField`. It registers the element on first use.
 */
@Directive({
  selector: 'intent-toggle',
  providers: [
    {
      provide: NG_VALUE_ACCESSOR,
      useExisting: forwardRef(() => IntentToggleDirective),
      multi: true,
    },
  ],
  // Angular would not hear of a state that the browser restores after Back.
  host: { autocomplete: 'off', '(change)': 'flipped($event)', '(blur)': 'onTouched()' },
})
export class IntentToggleDirective implements ControlValueAccessor {
  private readonly element = inject<ElementRef<IntentToggle>>(ElementRef).nativeElement;
  private readonly renderer = inject(Renderer2);
  private onChange: (isOn: boolean) => void = () => undefined;
  protected onTouched: () => void = () => undefined;

  constructor() {
    defineToggle();
  }

  /** For a toggle that is in no form and has no binding. */
  @Input({ transform: booleanAttribute })
  set checked(isOn: boolean) {
    this.writeValue(isOn);
  }

  /** For a toggle that is in no form; a form disables it through its control. */
  @Input({ transform: booleanAttribute })
  set disabled(isDisabled: boolean) {
    this.setDisabledState(isDisabled);
  }

  /** Shows a spinner and ignores the user. */
  @Input({ transform: booleanAttribute })
  set busy(isBusy: boolean) {
    this.setFlag('busy', isBusy);
  }

  /** Hides the label from sight, not from screen readers. */
  @Input({ transform: booleanAttribute })
  set hideLabel(isHidden: boolean) {
    this.setFlag('hide-label', isHidden);
  }

  /** The name of a style. */
  @Input()
  set variant(name: string | null | undefined) {
    if (name) this.renderer.setAttribute(this.element, 'variant', name);
    else this.renderer.removeAttribute(this.element, 'variant');
  }

  /** A field to show and edit directly, in place of a form control. */
  @Input()
  set binding(binding: Binding<boolean> | null | undefined) {
    this.renderer.setProperty(this.element, 'binding', binding);
  }

  writeValue(value: unknown): void {
    // The attribute is what a server renders, and what a reset of the form goes back to.
    this.setFlag('checked', Boolean(value));
    this.renderer.setProperty(this.element, 'checked', Boolean(value));
  }

  registerOnChange(onChange: (isOn: boolean) => void): void {
    this.onChange = onChange;
  }

  registerOnTouched(onTouched: () => void): void {
    this.onTouched = onTouched;
  }

  setDisabledState(isDisabled: boolean): void {
    this.setFlag('disabled', isDisabled);
  }

  protected flipped({ target }: Event): void {
    // The event of a control inside the label bubbles through here too.
    if (target === this.element) this.onChange(this.element.checked);
  }

  private setFlag(name: string, isSet: boolean): void {
    if (isSet) this.renderer.setAttribute(this.element, name, '');
    else this.renderer.removeAttribute(this.element, name);
  }
}
