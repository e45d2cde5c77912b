import { drawing, icon, part } from '../nodes.js';
import type { ToggleStyle } from '../types.js';

const BOOKMARK = 'M7.5 3.5h9A1.5 1.5 0 0 1 18 5v15.5l-6-4.2-6 4.2V5a1.5 1.5 0 0 1 1.5-1.5z';

export const buttonStyle: ToggleStyle = {
  role: 'button',
  makeBody: ({ label }) =>
    part('button', icon(drawing({ d: BOOKMARK, fill: 'currentColor' }), drawing(BOOKMARK)), label),
  // `--_unit` is 1em at the default height.
  css: `
[part~=body] { --_unit: calc(var(--_height) / 1.75); }
[part~=status] { inset-block-start: -.35em; }
[part~=button] {
  display: flex;
  flex: auto;
  align-items: center;
  justify-content: center;
  gap: calc(var(--_unit) * .4);
  min-block-size: calc(var(--_height) * 1.3);
  padding: calc(var(--_unit) * .25) calc(var(--_unit) * .55);
  border: 1px solid var(--_off);
  border-radius: calc(var(--_unit) * .55);
  transition: background-color var(--_motion), border-color var(--_motion), box-shadow var(--_motion);
}
.on [part~=button] {
  border-color: var(--_tint);
  background-color: color-mix(in srgb, var(--_tint) 14%, transparent);
  box-shadow: inset 0 0 0 1px var(--_tint);
}
[part~=button] [part~=label] { padding-inline-end: .25em; }
[part~=icon] { inline-size: 1.15em; block-size: 1.15em; font-size: var(--_unit); }
.on [part~=icon], [part~=on-icon] { color: var(--_tint); }
@media (forced-colors: active) { .on [part~=button] { outline: 2px solid var(--_tint); outline-offset: -3px; } }`,
};
