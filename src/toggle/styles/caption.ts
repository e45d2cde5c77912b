import { drawing, icon, part, slot } from '../nodes.js';
import type { ToggleStyle } from '../types.js';

const SPEAKER = { d: 'M3 9.5v5h3.5L11 18.5v-13L6.5 9.5z', fill: 'currentColor' };
const WAVES = 'M14.8 9a4.2 4.2 0 0 1 0 6M17.8 6a8.5 8.5 0 0 1 0 12';
const MUTED = 'M15.5 9.5l5 5M20.5 9.5l-5 5';

export const captionStyle: ToggleStyle = {
  makeBody: ({ label }) =>
    part(
      'tile',
      icon(drawing(SPEAKER, WAVES), drawing(SPEAKER, MUTED)),
      label,
      part(
        'caption',
        part('on-caption', slot('on-caption', 'On')),
        part('off-caption', slot('off-caption', 'Off')),
      ),
    ),
  // Both captions take up room, so the tile keeps its size when it flips.
  css: `
[part~=status] { inset-block-start: -.3em; }
[part~=tile] {
  display: flex;
  flex: auto;
  flex-direction: column;
  align-items: center;
  min-inline-size: var(--toggle-width, 5.5em);
  padding: .7em .8em .6em;
  border: 1px solid var(--_off);
  border-radius: .8em;
  text-align: center;
  transition: background-color var(--_motion), border-color var(--_motion), box-shadow var(--_motion);
}
.on [part~=tile] {
  border-color: var(--_tint);
  background-color: color-mix(in srgb, var(--_tint) 14%, transparent);
  box-shadow: inset 0 0 0 1px var(--_tint);
}
[part~=icon] {
  --_stroke: 1.7;
  inline-size: 1em;
  block-size: 1em;
  margin-block-end: .1em;
  font-size: calc(var(--_height) * 1.25);
}
.on [part~=icon], [part~=on-icon] { color: var(--_tint); }
.off [part~=icon], [part~=off-icon] { color: var(--_off); }
[part~=caption] { display: grid; font-size: .85em; font-weight: 600; }
[part~=caption] > * { grid-area: 1 / 1; }
.on [part~=off-caption], .off [part~=on-caption] { visibility: hidden; }`,
};
