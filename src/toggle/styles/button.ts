import { drawing, icon, part } from '../nodes.js';
import type { ToggleStyle } from '../types.js';

const BOOKMARK = 'M7.5 3.5h9A1.5 1.5 0 0 1 18 5v15.5l-6-4.2-6 4.2V5a1.5 1.5 0 0 1 1.5-1.5z';

export const buttonStyle: ToggleStyle = {
  role: 'button',
  makeBody: ({ label }) =>
    part('button', icon(drawing({ d: BOOKMARK, fill: 'currentColor' }), drawing(BOOKMARK)), label),
  css: `
[part~=status] { inset-block-start: -.35em; }
[part~=button] {
  display: flex;
  flex: auto;
  align-items: center;
  justify-content: center;
  gap: .4em;
  min-block-size: calc(var(--_height) * 1.3);
  padding: .25em .55em;
  border: 1px solid var(--_off);
  border-radius: .55em;
  transition: background-color var(--_motion), border-color var(--_motion), box-shadow var(--_motion);
}
.on [part~=button] {
  border-color: var(--_tint);
  background-color: color-mix(in srgb, var(--_tint) 14%, transparent);
  box-shadow: inset 0 0 0 1px var(--_tint);
}
[part~=label] { padding-inline-end: .25em; }
[part~=icon] { inline-size: 1.15em; block-size: 1.15em; }
[part~=on-icon] { color: var(--_tint); }
@media (forced-colors: active) { .on [part~=button] { outline: 2px solid var(--_tint); outline-offset: -3px; } }`,
};
