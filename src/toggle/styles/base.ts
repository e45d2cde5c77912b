import { ICON_CSS } from './icon.js';
import { STATUS_CSS } from './status.js';
import { TEXTS_CSS } from './texts.js';

/**
 * An empty box of 44 px around the body, whose negative margin keeps it from taking room. It is not
 * positioned and every body is, so it never takes a tap from a toggle that it overlaps.
 */
const TOUCH_TARGET_CSS = `
@media (any-pointer: coarse) {
  :host(:not(:disabled)) ._frame::before {
    content: '';
    grid-area: 1 / 1;
    place-self: center;
    inline-size: max(100%, 44px);
    block-size: max(100%, 44px);
    margin: -44px;
  }
}`;

/**
 * What every style stands on. The public properties are only read here, never set, so a value
 * from any ancestor reaches the toggle. What they resolve to is named `--_*`, so as not to hide
 * a page's own variables from slotted content. A layer's `!important` outranks a style's. The
 * body is isolated, so that no `z-index` in a drawing lifts it through the page's overlays.
 */
export const BASE_CSS = `
@layer base {
  :host {
    display: inline-flex;
    vertical-align: middle;
    border-radius: .375em;
    cursor: pointer;
    -webkit-user-select: none;
    user-select: none;
    -webkit-tap-highlight-color: transparent;
    touch-action: manipulation;
  }
  :host([label-position=start]) { display: flex; }
  :host([hidden]) { display: none !important; }
  :host(:disabled) { cursor: not-allowed; opacity: .45; }
  :host([busy]) { cursor: progress; }
  :host(:focus-visible) {
    outline: 2px solid var(--toggle-focus-color, var(--toggle-tint, light-dark(#4f46e5, #a5b4fc))) !important;
    outline-offset: 3px;
  }
  *, ::before, ::after { box-sizing: border-box; }
  ._frame { display: grid; flex: auto; min-inline-size: 0; }

  [part~=body] {
    --_tint: var(--toggle-tint, light-dark(#4f46e5, #7376f5));
    --_off: var(--toggle-off-color, light-dark(#878d9b, #686f80));
    --_thumb: var(--toggle-thumb-color, #fff);
    --_height: var(--toggle-height, 1.75em);
    --_width: var(--toggle-width, calc(var(--_height) * 1.72));
    --_padding: var(--toggle-thumb-padding, calc(var(--_height) * .107));
    --_shadow: var(--toggle-shadow, 0 1px 2px #0004, 0 2px 6px #0002);
    --_duration: var(--toggle-duration, 220ms);
    --_easing: var(--toggle-easing, cubic-bezier(.3, .9, .4, 1));
    --_error: var(--toggle-error-color, light-dark(#c8222c, #ff8589));
    --_motion: var(--_duration) var(--_easing);
    --_direction: 1;
    grid-area: 1 / 1;
    position: relative;
    isolation: isolate !important;
    display: flex;
    align-items: center;
    gap: .625em;
    min-inline-size: 24px !important;
    min-block-size: 24px !important;
    -webkit-print-color-adjust: exact;
    print-color-adjust: exact;
  }
  [part~=body]:dir(rtl) { --_direction: -1; }

  ${TEXTS_CSS}
  ${ICON_CSS}
  ${STATUS_CSS}
  ${TOUCH_TARGET_CSS}
  ._invalid [part~=body] { --_tint: var(--_error) !important; --_off: var(--_error) !important; }
  [part~=track]:has([part~=thumb]) { touch-action: pan-y pinch-zoom; }

  @media (prefers-reduced-motion: reduce) {
    *, ::before, ::after { transition: none !important; animation: none !important; }
  }
  @media (forced-colors: active) {
    :host(:disabled) { opacity: 1; color: GrayText; }
    [part~=body] {
      --_tint: Highlight !important;
      --_off: CanvasText !important;
      --_thumb: Canvas !important;
      --_error: CanvasText !important;
      --_shadow: none !important;
    }
    :host(:disabled) [part~=body] { --_tint: GrayText !important; --_off: GrayText !important; }
  }
}`;
