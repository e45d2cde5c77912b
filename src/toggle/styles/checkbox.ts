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
[part~=body] { --size: calc(var(--height) * .8); --badge-at: calc(var(--size) + .15em); }
[part~=box] {
  --stroke: 3.2;
  position: relative;
  flex: none;
  inline-size: var(--size);
  block-size: var(--size);
  border: 2px solid var(--off);
  border-radius: 28%;
  color: var(--off);
  forced-color-adjust: none;
  transition: background-color var(--motion), border-color var(--motion);
}
.on [part~=box] { border-color: var(--tint); background-color: var(--tint); color: var(--thumb); }
[part~=icon] { position: absolute; inset: 3%; font-size: calc(var(--size) * .65); }`,
};
