import { drawing, icon } from '../nodes.js';
import type { ToggleStyle } from '../types.js';
import { circle, solid } from './shapes.js';
import { TRACK_CSS, trackBody } from './track.js';

const MOON = 'M10.2 3.2a9 9 0 1 0 10.6 10.6A7.6 7.6 0 0 1 10.2 3.2z';
const RAYS =
  'M12 1.5v2M12 20.5v2M1.5 12h2M20.5 12h2M4.6 4.6L6 6M18 18l1.4 1.4M4.6 19.4L6 18M18 6l1.4-1.4';

/** On is night, as in a "Dark mode" setting. Stars and a cloud fill the rest of the track. */
export const dayNightStyle: ToggleStyle = {
  makeBody: ({ label }) =>
    trackBody(label, icon(drawing(solid(MOON)), drawing(solid(circle(12, 12, 5.2)), RAYS))),
  css: `${TRACK_CSS}
[part~=body] {
  --_off: var(--toggle-day-color, #2f8fdd);
  --_tint: var(--toggle-night-color, light-dark(#232a5c, #5862bd));
}
[part~=thumb] { color: #d97706; }
.on [part~=thumb] { color: var(--_tint); }
[part~=icon] { inset: 13%; font-size: calc(var(--_height) * .55); }
[part~=track]::before, [part~=track]::after {
  content: '';
  position: absolute;
  inset-block: 20%;
  inline-size: calc(var(--_height) * .6);
  transition: opacity var(--_motion), translate var(--_motion);
}
[part~=track]::before {
  inset-inline-start: calc(var(--_height) * .16);
  background:
    radial-gradient(circle at 30% 28%, var(--_thumb) 8%, transparent 11%),
    radial-gradient(circle at 78% 48%, var(--_thumb) 5%, transparent 8%),
    radial-gradient(circle at 42% 80%, var(--_thumb) 5%, transparent 8%);
}
[part~=track]::after {
  inset-inline-end: calc(var(--_height) * .14);
  background:
    radial-gradient(circle at 24% 60%, var(--_thumb) 18%, transparent 21%),
    radial-gradient(circle at 50% 46%, var(--_thumb) 33%, transparent 37%),
    radial-gradient(circle at 76% 60%, var(--_thumb) 18%, transparent 21%),
    linear-gradient(var(--_thumb) 0 0) 50% 71% / 52% 20% no-repeat;
}
.off [part~=track]::before, .on [part~=track]::after { opacity: 0; translate: 0 25%; }
@media (forced-colors: active) { [part~=thumb] { color: var(--_off); } }`,
};
