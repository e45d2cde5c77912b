/**
 * The label, the description, and the row that `label-position="start"` makes of them. An invisible
 * label would give no name, so no style can set its `visibility`. The drawing prints in its own
 * colours, but text is left to the browser, which darkens it if the page's background is dropped.
 */
export const TEXTS_CSS = `
.unseen, .unlabelled [part~=label], :host([hide-label]) :is([part~=label], ._texts) {
  position: absolute !important;
  display: block !important;
  inline-size: 1px !important;
  block-size: 1px !important;
  overflow: hidden !important;
  clip-path: inset(50%) !important;
  white-space: nowrap !important;
}
[part~=label], :has([part~=label]) { visibility: inherit !important; }
[part~=label] ::slotted(:is(svg, img)) { vertical-align: middle; }
[part~=label], [part~=description], [part~=caption] {
  -webkit-print-color-adjust: economy;
  print-color-adjust: economy;
}
._texts { display: grid; }
[part~=description] { font-size: .85em; color: color-mix(in srgb, currentColor 72%, transparent); }
[part~=description][hidden] { display: none !important; }
[part~=description] ::slotted(*) { display: block; margin: 0; }
._control {
  position: relative;
  display: flex;
  flex: none;
  align-items: center;
  gap: inherit;
  margin-inline-start: auto;
}
:host([label-position=start]) :is([part~=label], ._texts) { min-inline-size: 0; overflow-wrap: anywhere; }`;
