import { drawing, icon } from '../nodes.js';
import type { ToggleStyle } from '../types.js';
import { circle, solid } from './shapes.js';
import { TRACK_CSS, trackBody } from './track.js';

const face = (skin: string, mouth: string): Node =>
  drawing(
    solid(circle(12, 12, 12), skin),
    solid(circle(8.4, 9.6, 1.5) + circle(15.6, 9.6, 1.5)),
    mouth,
  );

export const imageStyle: ToggleStyle = {
  makeBody: ({ label }) =>
    trackBody(label, icon(face('#ffd34e', 'M7.5 14.5q4.5 5 9 0'), face('#e6e9f0', 'M8.5 16h7'))),
  css: `${TRACK_CSS}
[part~=thumb] { --_stroke: 1.8; overflow: hidden; color: #3b3226; }
.on [part~=thumb] { rotate: calc(var(--_direction) * 1turn); }
[part~=icon] { font-size: calc(var(--_height) * .7); }
[part~=on-icon], [part~=off-icon] { scale: 1; }`,
};
