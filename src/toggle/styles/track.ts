import { part } from '../nodes.js';

/** A thumb on a track, and the label after them. */
export function trackBody(label: HTMLElement, ...onThumb: Node[]): Node {
  const body = new DocumentFragment();
  body.append(part('track', part('thumb', ...onThumb)), label);
  return body;
}

export const TRACK_CSS = `
[part~=body] { --badge-at: var(--width); }
[part~=track] {
  position: relative;
  flex: none;
  inline-size: var(--width);
  block-size: var(--height);
  border-radius: var(--height);
  background-color: var(--off);
  forced-color-adjust: none;
  transition: background-color var(--motion);
}
.on [part~=track] { background-color: var(--tint); }
[part~=thumb] {
  position: absolute;
  z-index: 1;
  inset-block: var(--padding);
  inset-inline-start: var(--padding);
  inline-size: calc(var(--height) - 2 * var(--padding));
  border-radius: 50%;
  background-color: var(--thumb);
  box-shadow: var(--shadow);
  transition: inset-inline-start var(--motion), rotate var(--motion), scale var(--motion),
    color var(--motion), background-color var(--motion);
}
.on [part~=thumb] { inset-inline-start: calc(100% - var(--height) + var(--padding)); }
:host(:active:not(:disabled, [busy])) [part~=thumb] { scale: .9; }
[part~=icon] { position: absolute; inset: 0; }
[part~=status] { z-index: 1; }`;
