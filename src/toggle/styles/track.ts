import { part } from '../nodes.js';

/** A thumb on a track, and the label after them. */
export function trackBody(label: HTMLElement, ...onThumb: Node[]): Node {
  const body = new DocumentFragment();
  body.append(part('track', part('thumb', ...onThumb)), label);
  return body;
}

export const TRACK_CSS = `
[part~=body] { --_badge-at: var(--_width); }
[part~=track] {
  position: relative;
  flex: none;
  inline-size: var(--_width);
  block-size: var(--_height);
  border-radius: var(--_height);
  background-color: var(--_off);
  forced-color-adjust: none;
  transition: background-color var(--_motion);
}
.on [part~=track] { background-color: var(--_tint); }
[part~=thumb] {
  position: absolute;
  z-index: 1;
  inset-block: var(--_padding);
  inset-inline-start: var(--_padding);
  inline-size: calc(var(--_height) - 2 * var(--_padding));
  border-radius: 50%;
  background-color: var(--_thumb);
  box-shadow: var(--_shadow);
  transition: inset-inline-start var(--_motion), rotate var(--_motion), scale var(--_motion),
    color var(--_motion), background-color var(--_motion);
}
.on [part~=thumb] { inset-inline-start: calc(100% - var(--_height) + var(--_padding)); }
._dragged [part~=thumb] {
  inset-inline-start: calc(var(--_position) * (100% - var(--_height)) + var(--_padding));
  transition-property: rotate, scale;
}
:host(:active:not(:disabled, [busy])) [part~=thumb] { scale: .9; }
[part~=icon] { position: absolute; inset: 0; }
[part~=status] { z-index: 1; }`;
