/**
 * What every style stands on. The public properties are only read here, never set, so a value
 * from any ancestor reaches the toggle. What they resolve to is named `--_*`, so as not to hide
 * a page's own variables from slotted content. A layer's `!important` outranks a style's.
 */
export const BASE_CSS = `
@layer base {
  :host {
    display: inline-flex;
    position: relative;
    vertical-align: middle;
    border-radius: .375em;
    cursor: pointer;
    -webkit-user-select: none;
    user-select: none;
    -webkit-tap-highlight-color: transparent;
    touch-action: manipulation;
  }
  :host([hidden]) { display: none !important; }
  :host(:disabled) { cursor: not-allowed; opacity: .45; }
  :host([busy]) { cursor: progress; }
  :host(:focus-visible) {
    outline: 2px solid var(--toggle-focus-color, var(--toggle-tint, light-dark(#4f46e5, #a5b4fc))) !important;
    outline-offset: 3px;
  }
  *, ::before, ::after { box-sizing: border-box; }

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
    position: relative;
    display: flex;
    flex: auto;
    align-items: center;
    gap: .625em;
    min-inline-size: 24px !important;
    min-block-size: 24px !important;
  }
  [part~=body]:dir(rtl) { --_direction: -1; }

  .unseen, .unlabelled [part~=label], :host([hide-label]) [part~=label] {
    position: absolute !important;
    display: block !important;
    inline-size: 1px !important;
    block-size: 1px !important;
    overflow: hidden !important;
    clip-path: inset(50%) !important;
    white-space: nowrap !important;
  }
  /* An invisible label would give no name. */
  [part~=label], :has([part~=label]) { visibility: inherit !important; }
  [part~=label] ::slotted(:is(svg, img)) { vertical-align: middle; }

  [part~=icon] { display: grid; flex: none; }
  [part~=on-icon], [part~=off-icon] {
    grid-area: 1 / 1;
    display: grid;
    grid-template: 100% / 100%;
    place-items: center;
    min-inline-size: 0;
    min-block-size: 0;
    line-height: 1;
    transition: opacity var(--_motion), scale var(--_motion);
  }
  .on [part~=off-icon], .off [part~=on-icon] { opacity: 0; scale: .5; }
  .drawing, [part~=icon] ::slotted(:is(svg, img)) {
    inline-size: 100%;
    block-size: 100%;
    object-fit: cover;
  }
  .drawing {
    fill: none;
    stroke: currentColor;
    stroke-width: var(--_stroke, 2);
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  [part~=status] {
    display: none;
    place-items: center;
    position: absolute;
    inset-block-start: calc(50% - var(--_height) / 2 - .35em);
    inset-inline-start: calc(var(--_badge-at, 100%) - .65em);
    inline-size: 1em;
    block-size: 1em;
    border-radius: 50%;
    background: var(--_tint);
    color: Canvas;
    box-shadow: 0 0 0 .1em Canvas;
    forced-color-adjust: none;
  }
  :is(.saving, .busy, .failed) > [part~=status] { display: grid; }
  /* A quick save ends before its spinner has appeared. */
  .saving:not(.busy) > [part~=status] { animation: appear 150ms 200ms backwards; }
  :is(.saving, .busy) > [part~=status]::before {
    content: '';
    position: absolute;
    inset: 20%;
    border: .135em solid var(--_thumb);
    border-inline-end-color: transparent;
    border-radius: 50%;
    animation: spin 800ms linear infinite;
  }
  .failed:not(.busy) > [part~=status] { background: var(--_error); }
  .failed:not(.busy) > [part~=status]::before { content: '!'; font: 800 .75em / 1 system-ui, sans-serif; }
  @keyframes appear { from { opacity: 0; } }
  @keyframes spin { to { rotate: 1turn; } }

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
