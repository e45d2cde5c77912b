import { createToggleClass } from './element.js';
import { defineToggleStyle, styles } from './registry.js';
import { buttonStyle } from './styles/button.js';
import { captionStyle } from './styles/caption.js';
import { checkboxStyle } from './styles/checkbox.js';
import { dayNightStyle } from './styles/day-night.js';
import { imageStyle } from './styles/image.js';
import { switchStyle } from './styles/switch.js';
import { symbolStyle } from './styles/symbol.js';

const BUILT_IN = {
  switch: switchStyle,
  checkbox: checkboxStyle,
  button: buttonStyle,
  symbol: symbolStyle,
  image: imageStyle,
  'day-night': dayNightStyle,
  caption: captionStyle,
};

/** Shared by the ESM and CommonJS copies of this module, whose classes differ. */
const BRAND = /* @__PURE__ */ Symbol.for('intent-sync.toggle');

/**
 * Registers the toggle element. Calling it again, or on a server, does nothing.
 *
 * @throws Error if some other element already has this tag name.
 */
export function defineToggle(tagName = 'intent-toggle'): void {
  if (typeof customElements === 'undefined') return;
  const existing = customElements.get(tagName);
  if (existing && BRAND in existing) return;
  if (existing) throw new Error(`<${tagName}> is taken: give defineToggle() another tag name`);
  for (const [name, style] of Object.entries(BUILT_IN)) {
    if (!styles.has(name)) defineToggleStyle(name, style);
  }
  customElements.define(tagName, Object.assign(createToggleClass(), { [BRAND]: true }));
}
