import { drawing, icon } from '../nodes.js';
import type { ToggleStyle } from '../types.js';
import { CROSS, TICK } from './shapes.js';
import { TRACK_CSS, trackBody } from './track.js';

export const symbolStyle: ToggleStyle = {
  makeBody: ({ label }) => trackBody(label, icon(drawing(TICK), drawing(CROSS))),
  css: `${TRACK_CSS}
[part~=thumb] { --_stroke: 3; color: var(--_off); }
.on [part~=thumb] { color: var(--_tint); }
[part~=icon] { inset: 16%; font-size: calc(var(--_height) * .5); }`,
};
