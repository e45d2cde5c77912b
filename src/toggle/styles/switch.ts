import type { ToggleStyle } from '../types.js';
import { TRACK_CSS, trackBody } from './track.js';

/** The marks are the I and O of a power switch: a cue for those who cannot tell the colours apart. */
export const switchStyle = {
  role: 'switch',
  makeBody: ({ label }) => trackBody(label),
  css: `${TRACK_CSS}
[part~=track]::before, [part~=track]::after {
  content: '';
  position: absolute;
  inset-block: 35%;
  border: calc(var(--_height) * .035) solid var(--_thumb);
  border-radius: var(--_height);
  transition: opacity var(--_motion);
}
[part~=track]::before { inset-inline-start: calc(var(--_height) * .42); background: var(--_thumb); }
[part~=track]::after {
  inset-inline-end: calc(var(--_height) * .27);
  inline-size: calc(var(--_height) * .3);
  border-width: calc(var(--_height) * .055);
}
.off [part~=track]::before, .on [part~=track]::after { opacity: 0; }`,
} satisfies ToggleStyle;
