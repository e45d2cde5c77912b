import { drawing, icon, part } from '../nodes.js';
import type { ToggleStyle } from '../types.js';
import { TICK } from './shapes.js';

export const checkboxStyle: ToggleStyle = {
  role: 'checkbox',
  makeBody({ label }) {
    const body = new DocumentFragment();
    body.append(part('box', icon(drawing(TICK), '')), label);
    return body;
  },
  css: `
[part~=body] { --_size: calc(var(--_height) * .8); --_badge-at: calc(var(--_size) + .15em); }
[part~=box] {
  --_stroke: 3.2;
  position: relative;
  flex: none;
  inline-size: var(--_size);
  block-size: var(--_size);
  border: 2px solid var(--_off);
  border-radius: 28%;
  color: var(--_off);
  forced-color-adjust: none;
  transition: background-color var(--_motion), border-color var(--_motion);
}
.on [part~=box] { border-color: var(--_tint); background-color: var(--_tint); color: var(--_thumb); }
[part~=icon] { position: absolute; inset: 3%; font-size: calc(var(--_size) * .65); }`,
};
