import type { ToggleStyle } from 'intent-sync/toggle';

function span(className: string, ...children: (Node | string)[]): HTMLElement {
  const element = Object.assign(document.createElement('span'), { className });
  element.append(...children);
  return element;
}

export const rocker: ToggleStyle = {
  makeBody({ isOn, label }) {
    const keys = [span(isOn ? 'key' : 'key down', 'OFF'), span(isOn ? 'key down' : 'key', 'ON')];
    return span('row', span('plate', ...keys), label);
  },
  css: `
    .row { display: flex; align-items: center; gap: .625em; }
    .plate { display: flex; padding: 2px; border: 1px solid var(--_off); border-radius: .5em; }
    .key { inline-size: 3.3em; border-radius: .5em; text-align: center; }
    .key { font-size: .7em; font-weight: 700; line-height: 2; transition: all var(--_motion); }
    .down { background: CanvasText; color: Canvas; forced-color-adjust: none; }
    .on .down { background: var(--_tint); }`,
};
