import { same } from '../shared/json.js';
import type { Look } from './aria.js';
import { buildSafely } from './body.js';
import { contentOf, type Content } from './content.js';
import { morph } from './morph.js';
import { span } from './nodes.js';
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
  /** Holds the thumb between 0 (off) and 1 (on), or with `undefined` lets it go. */
  placeThumb(position: number | undefined): void;
  markInvalid(isInvalid: boolean): void;
}

export function createShadow(host: HTMLElement): Shadow {
  const root = host.attachShadow({ mode: 'open' });
  /** Holds the body and the touch target. Its classes outlast each drawing. */
  const frame = root.appendChild(span('_frame'));
  let last: { style: ToggleStyle; look: Look; css: string; content: Content } | undefined;
  /** The last drawing whose CSS was found to hide the label. */
  let hidden: typeof last;

  function draw(style: ToggleStyle, look: Look): void {
    const content = contentOf(host);
    const isRow = host.getAttribute('label-position') === 'start';
    const hidesLabel = style === hidden?.style && look.isOn === hidden.look.isOn;
    const label = hidesLabel ? 'unseen' : isRow ? 'start' : 'drawn';
    const { body, css } = buildSafely(style, look, { ...content, label });
    // One style's nodes must not slide into another's places.
    if (style !== last?.style) frame.replaceChildren();
    if (css !== last?.css || !(root.adoptedStyleSheets as unknown[] | undefined)?.length) {
      root.adoptedStyleSheets = [BASE_CSS, css].flatMap((it) => sheetOf(it, host.ownerDocument));
    }
    morph(frame, span('_frame', body));
    last = { style, look, css, content };
  }

  // Drawing can itself change the slots, so drawing again for every such event might never end.
  root.addEventListener('slotchange', () => {
    if (last && !same(last.content, contentOf(host))) draw(last.style, last.look);
  });

  return {
    draw,
    rescueLabel() {
      const label = root.querySelector('[part~=label]');
      if (!last || !label || !hasBox(host) || hasBox(label)) return;
      if (getComputedStyle(label).display === 'contents') return;
      hidden = last;
      draw(last.style, last.look);
    },
    markInvalid: (isInvalid) => void frame.classList.toggle('_invalid', isInvalid),
    placeThumb(position) {
      frame.classList.toggle('_dragged', position !== undefined);
      frame.style.setProperty('--_position', String(position ?? ''));
    },
  };
}
