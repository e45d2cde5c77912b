import type { Look } from './aria.js';
import { buildSafely } from './body.js';
import { morph } from './morph.js';
import { part } from './nodes.js';
import { BASE_CSS } from './styles/base.js';
import type { ToggleStyle } from './types.js';

const sheets = new WeakMap<Document, Map<string, CSSStyleSheet>>();

/** A constructed sheet needs no `unsafe-inline`, but serves only the document that made it. */
function sheetOf(css: string, owner: Document): CSSStyleSheet[] {
  if (!owner.defaultView || !('adoptedStyleSheets' in owner)) return [];
  const known = sheets.get(owner) ?? new Map<string, CSSStyleSheet>();
  sheets.set(owner, known);
  let sheet = known.get(css);
  if (!sheet) {
    sheet = new owner.defaultView.CSSStyleSheet();
    sheet.replaceSync(css);
    known.set(css, sheet);
  }
  return [sheet];
}

/** jsdom lays nothing out, and has no `checkVisibility`. */
const hasBox = (element: Partial<Element>): boolean => !!element.checkVisibility?.();

/** The toggle's shadow tree. */
export interface Shadow {
  draw(style: ToggleStyle, look: Look): void;
  /** Gives the toggle its name back if the style's CSS has hidden the label. Needs fresh styles. */
  rescueLabel(): void;
}

export function createShadow(host: HTMLElement): Shadow {
  const root = host.attachShadow({ mode: 'open' });
  let last: { style: ToggleStyle; look: Look; css: string } | undefined;
  /** The last drawing whose CSS was found to hide the label. */
  let hidden: typeof last;

  // Without a label there should be no gap for one, and CSS cannot ask whether a slot is filled.
  function markEmptyLabel(): void {
    const isEmpty = [...host.childNodes].every((node) =>
      node.nodeType === Node.ELEMENT_NODE
        ? (node as Element).slot
        : node.nodeType !== Node.TEXT_NODE || /^\s+$/.test(node.nodeValue ?? ''),
    );
    root.firstElementChild?.classList.toggle('unlabelled', isEmpty);
  }
  root.addEventListener('slotchange', markEmptyLabel);

  function draw(style: ToggleStyle, look: Look): void {
    const hidesLabel = style === hidden?.style && look.isOn === hidden.look.isOn;
    const { body, css } = buildSafely(style, look, hidesLabel);
    const status = body.appendChild(part('status'));
    status.setAttribute('aria-hidden', 'true');
    // One style's nodes must not slide into another's places.
    if (style !== last?.style) root.replaceChildren();
    if (css !== last?.css || !(root.adoptedStyleSheets as unknown[] | undefined)?.length) {
      root.adoptedStyleSheets = [BASE_CSS, css].flatMap((it) => sheetOf(it, host.ownerDocument));
    }
    const fragment = new DocumentFragment();
    fragment.append(body);
    morph(root, fragment);
    markEmptyLabel();
    last = { style, look, css };
  }

  return {
    draw,
    rescueLabel() {
      const label = root.querySelector('[part~=label]');
      if (!last || !label || !hasBox(host) || hasBox(label)) return;
      if (getComputedStyle(label).display === 'contents') return;
      hidden = last;
      draw(last.style, last.look);
    },
  };
}
